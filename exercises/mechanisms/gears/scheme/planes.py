"""A coaxial stage's wheels, stacked in planes from the main axis outward, and their sizes."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from exercises.mechanisms.gears.scheme.sketch import Undrawable
from solver.gears.train import FRAME, GearTrain, Mesh

_LOWEST_SATELLITE, _SHORTEST_BELT, _SMALLEST_PULLEY = 34, 60, 12
_STILL_TO_SCALE = 0.04


@dataclass(frozen=True)
class Planes:
    stacks: list[list[str]]
    """A wheel with more than two meshes is a wide one, and stands in several planes."""
    heights: dict[str, float]
    """Satellite → the height of its axis. A satellite is a planet, an idler or a countershaft."""
    radii: list[list[float]]
    to_scale: bool
    pins: list[list[str]]
    """Planets that share a pin, as Ferguson's thin wheels do."""
    belts: dict[int, Mesh]
    """The planes that hold a belt or a chain, each with its two wheels alone."""


def stack_planes(
    train: GearTrain,
    meshes: Sequence[Mesh],
    central: Collection[str],
    radius: Callable[[str], float],
) -> Planes:
    contacts = _contacts(train, meshes, central)
    flexible = {frozenset(mesh.gears): mesh for mesh in meshes if mesh.flexible}
    toothed = [contact for contact in contacts if frozenset(contact) not in flexible]
    stacks: list[list[str]] = []
    for below, above in toothed:
        is_sun = train.body_of(below) in central
        stack = None if is_sun else next((s for s in stacks if s[-1] == below), None)
        if stack:
            stack.append(above)
        else:
            stacks.append([below, above])

    # Where the meshes disagree on a height, the highest wins and the other wheels stretch.
    heights: dict[str, float] = {}
    geared = {train.body_of(g) for c in toothed if {*map(train.body_of, c)} & {*central} for g in c}
    for below, above in contacts:
        if train.gears[above].internal:
            satellite, height = train.body_of(below), radius(above) - radius(below)
        else:
            base = heights.get(train.body_of(below), 0)
            satellite, height = train.body_of(above), base + radius(below) + radius(above)
        if (below, above) not in toothed:
            height = 0 if satellite in geared else height + _SHORTEST_BELT
        heights[satellite] = max(heights.get(satellite, _LOWEST_SATELLITE), height)
    pins = _shared_pins(train, contacts, central)
    for pin in pins:
        heights |= dict.fromkeys(pin, max(heights[planet] for planet in pin))

    radii = []
    for stack in stacks:
        sun = train.body_of(stack[0]) in central
        first = heights[train.body_of(stack[1])] - radius(stack[1]) if sun else radius(stack[0])
        sizes, reach = [first], heights.get(train.body_of(stack[0]), 0) + first
        for gear in stack[1:]:
            body = train.body_of(gear)
            sizes.append(reach if body in central else heights[body] - reach)
            reach += 2 * sizes[-1]
        radii.append(sizes)
    misses = [
        size / radius(gear) - 1
        for stack, sizes in zip(stacks, radii, strict=True)
        for gear, size in zip(stack, sizes, strict=True)
    ]
    if min(misses, default=0) < -0.5:
        raise Undrawable

    belts = {}
    for contact in (contact for contact in contacts if contact not in toothed):
        low, high = (heights.get(train.body_of(gear), 0) for gear in contact)
        share = min(1, (high - low - _SHORTEST_BELT / 2) / sum(map(radius, contact)))
        if share * min(map(radius, contact)) < _SMALLEST_PULLEY:
            raise Undrawable
        belts[len(stacks)] = flexible[frozenset(contact)]
        stacks.append([*contact])
        radii.append([share * radius(gear) for gear in contact])
    to_scale = all(abs(miss) <= _STILL_TO_SCALE for miss in misses)
    return Planes(stacks, heights, radii, to_scale, pins, belts)


def _shared_pins(
    train: GearTrain, contacts: Sequence[tuple[str, str]], central: Collection[str]
) -> list[list[str]]:
    """Planets that mesh with one and the same planet's wheel, and with nothing else."""
    uses = Counter(train.body_of(gear) for contact in contacts for gear in contact)
    mates: dict[str, list[str]] = {}
    for below, above in contacts:
        body = train.body_of(above)
        if (
            uses[body] == 1
            and train.carrier_of(body) != FRAME
            and train.body_of(below) not in central
        ):
            mates.setdefault(below, []).append(body)
    return [planets for planets in mates.values() if len(planets) > 1]


def _contacts(
    train: GearTrain, meshes: Sequence[Mesh], central: Collection[str]
) -> list[tuple[str, str]]:
    """Each mesh as (lower wheel, upper wheel), from the axis outward."""
    depth = _depths(train, meshes, central)
    # Of two planets that each have a sun, as in Ravigneaux's train, the ring's is the outer.
    pairs = [{*map(train.body_of, mesh.gears)} for mesh in meshes]
    paired = {body for pair in pairs if pair <= {*depth} for body in pair}
    in_rings = {train.body_of(g) for mesh in meshes if train.is_internal(mesh) for g in mesh.gears}
    ranked = sorted(depth, key=lambda body: body in paired and body in in_rings)

    def level(gear: str) -> float:
        body, ring = train.body_of(gear), train.gears[gear].internal
        if body in central:
            if train.carrier_of(train.gears[gear].link) != FRAME:
                raise Undrawable
            return float("inf") if ring else float("-inf")
        if ring or body not in depth:
            raise Undrawable
        return depth[body] + ranked.index(body) / len(depth)

    for mesh in meshes:
        if mesh.crosses or all(train.body_of(gear) in central for gear in mesh.gears):
            raise Undrawable
    ordered = [sorted(mesh.gears, key=level) for mesh in meshes]
    # A ring's contact comes before other planets' that share its pinion, as it may raise that.
    ordered.sort(key=lambda pair: (level(pair[0]), -level(pair[1])))
    return [(below, above) for below, above in ordered]


def _depths(train: GearTrain, meshes: Sequence[Mesh], central: Collection[str]) -> dict[str, int]:
    """How many meshes each satellite is from a sun; or, negative, from a ring if no sun is near."""
    ends = [(gear, train.body_of(mesh.other(gear))) for mesh in meshes for gear in mesh.gears]
    depth: dict[str, int] = {}
    for rings, step in ((False, 1), (True, -1)):
        queue = [
            (body, step)
            for gear, body in ends
            if train.body_of(gear) in central and train.gears[gear].internal == rings
        ]
        for body, distance in queue:
            if body not in depth and body not in central:
                depth[body] = distance
                queue += [(other, distance + step) for g, other in ends if train.body_of(g) == body]
    return depth
