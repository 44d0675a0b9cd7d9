"""The conditions for building a train with no profile shift."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from math import cos, gcd, lcm, pi, radians, sin

from solver.gears.stages import Kind, Stage
from solver.gears.train import FRAME, PARALLEL, GearTrain, Mesh

FEWEST_TEETH = 17
RING_MARGIN = 8
LARGEST_PAIR_RATIO = 8
PRESSURE_ANGLE = radians(20)


@dataclass(frozen=True)
class Condition:
    code: str
    gears: tuple[str, ...]
    met: bool


def neighbours_clear(distance: int, planet_teeth: int, planets: int) -> bool:
    """distance·sin(π/k) > z + 2, with the centre distance doubled and in modules."""
    # The margin keeps touching tips (k = 2 or 6, where the sine is rational) from passing.
    return planets < 2 or distance * sin(pi / planets) > planet_teeth + 2 + 1e-9


def ring_tips_clear(ring: int, pinion: int) -> bool:
    """Whether a ring's tips stay off its pinion's flanks below their involutes, at 20°.

    (z_ring − 2)² ≥ (z_ring·cos 20°)² + ((z_ring − z_pinion)·sin 20°)²
    """
    base, along = ring * cos(PRESSURE_ANGLE), (ring - pinion) * sin(PRESSURE_ANGLE)
    return (ring - 2) ** 2 >= base**2 + along**2


def assembles(teeth: tuple[int, int, int, int], one_ring: bool, planets: int) -> bool:
    """(z1·z2′ ± z2·z3)/(k·gcd(z2, z2′)) is whole: plus for AJ, minus for AA and JJ.

    With z2 = z2′ this is the single planet's (z1 + z3)/k.
    """
    z1, z2, z2_prime, z3 = teeth
    total = z1 * z2_prime + (z2 * z3 if one_ring else -z2 * z3)
    return total % (planets * gcd(z2, z2_prime)) == 0


def distance_terms(train: GearTrain, mesh: Mesh) -> dict[str, int]:
    """Twice the centre distance in modules, as signs on the two tooth counts."""
    internal = train.is_internal(mesh)
    return {gear: -1 if internal and not train.gears[gear].internal else 1 for gear in mesh.gears}


def centre_distance(train: GearTrain, mesh: Mesh) -> int:
    return sum(sign * train.gears[gear].teeth for gear, sign in distance_terms(train, mesh).items())


def whole_modules(train: GearTrain, meshes: Sequence[Mesh]) -> list[int]:
    """Whole numbers in the proportion of the meshes' modules, or ones unless each has a module."""
    modules = [module for mesh in meshes if (module := train.gears[mesh.first].module)]
    if len(modules) < len(meshes):
        return [1] * len(meshes)
    unit = Fraction(gcd(*(m.numerator for m in modules)), lcm(*(m.denominator for m in modules)))
    return [int(module / unit) for module in modules]


def distance_sum(train: GearTrain, *signed: tuple[int, Mesh]) -> dict[str, int]:
    """A sum of centre distances with signs, as factors on tooth counts, to some scale."""
    modules = whole_modules(train, [mesh for _, mesh in signed])
    total: dict[str, int] = {}
    for (sign, mesh), module in zip(signed, modules, strict=True):
        for gear, factor in distance_terms(train, mesh).items():
            total[gear] = total.get(gear, 0) + sign * factor * module
    return {gear: factor for gear, factor in total.items() if factor}


def _same_distances(train: GearTrain, meshes: Sequence[Mesh]) -> bool:
    scaled = zip(meshes, whole_modules(train, meshes), strict=True)
    return len({centre_distance(train, mesh) * module for mesh, module in scaled}) == 1


def central_bodies(train: GearTrain, stage: Stage) -> set[str]:
    """The bodies on a stage's main axis: its carriers, and whatever meshes with their planets."""
    central = set()
    for mesh in stage.meshes:
        if (holder := train.holders[mesh]) != FRAME:
            links = [train.gears[gear].link for gear in mesh.gears]
            central |= {holder, *(train.body[k] for k in links if train.carrier_of(k) != holder)}
    return central


def radial_meshes(train: GearTrain, stage: Stage) -> dict[str, list[Mesh]]:
    """For each planet or countershaft, its meshes with wheels on the axis that it goes round."""
    central = central_bodies(train, stage)
    found: dict[str, list[Mesh]] = {}
    for mesh in stage.meshes:
        holder = train.holders[mesh]
        links = [train.gears[gear].link for gear in mesh.gears]
        if holder == FRAME:
            outer = [link for link in links if train.body[link] not in central]
        else:
            outer = [link for link in links if train.carrier_of(link) == holder]
        if mesh.type == PARALLEL and len(outer) == 1:
            found.setdefault(train.body[outer[0]], []).append(mesh)
    return found


def check_buildable(train: GearTrain, stages: tuple[Stage, ...]) -> tuple[Condition, ...]:
    conditions = [condition for mesh in train.meshes for condition in _teeth(train, mesh)]
    for stage in stages:
        if not stage.row:
            conditions += _geometry(train, stage)
    return tuple(dict.fromkeys(conditions))


def _teeth(train: GearTrain, mesh: Mesh) -> list[Condition]:
    if mesh.flexible:
        return []
    small, large = sorted(mesh.gears, key=lambda gear: train.gears[gear].teeth)
    wheels = [large] if mesh.type == "worm" else [small, large]
    found = [Condition("fewest-teeth", (g,), train.gears[g].teeth >= FEWEST_TEETH) for g in wheels]
    if mesh.type != "worm":
        within = train.gears[large].teeth <= LARGEST_PAIR_RATIO * train.gears[small].teeth
        found.append(Condition("pair-ratio", mesh.gears, within))
    if mesh.type == PARALLEL and train.is_internal(mesh):
        found.append(
            Condition("ring-margin", mesh.gears, centre_distance(train, mesh) >= RING_MARGIN)
        )
        pinion, ring = sorted((train.gears[g] for g in mesh.gears), key=lambda g: g.internal)
        found.append(Condition("ring-tips", mesh.gears, ring_tips_clear(ring.teeth, pinion.teeth)))
    return found


def _geometry(train: GearTrain, stage: Stage) -> list[Condition]:
    found = []
    for planet, meshes in radial_meshes(train, stage).items():
        gears = tuple(dict.fromkeys(gear for mesh in meshes for gear in mesh.gears))
        if len(meshes) > 1:
            found.append(Condition("coaxial", gears, _same_distances(train, meshes)))
        carrier = train.carrier_of(planet)
        if carrier == FRAME or (count := train.planet_count(carrier)) < 2:
            continue
        clear = (
            neighbours_clear(centre_distance(train, mesh), train.gears[gear].teeth, count)
            for mesh in meshes
            for gear in train.gears_on(planet)
            if train.gears[gear].module == train.gears[mesh.first].module
        )
        found.append(Condition("neighbours", gears, all(clear)))
        for first, second in combinations(meshes, 2):
            z2, z1 = _planet_first(train, first, planet)
            z2_prime, z3 = _planet_first(train, second, planet)
            one_ring = train.is_internal(first) != train.is_internal(second)
            found.append(
                Condition("assembly", gears, assembles((z1, z2, z2_prime, z3), one_ring, count))
            )
    return found


def _planet_first(train: GearTrain, mesh: Mesh, planet: str) -> list[int]:
    ordered = sorted(mesh.gears, key=lambda gear: train.body_of(gear) != planet)
    return [train.gears[gear].teeth for gear in ordered]


def tooth_relations(train: GearTrain, stage: Stage) -> list[dict[str, int]]:
    """The equations Σ factor·z = 0 that keep a stage coaxial, where its own wheels meet them."""
    pairs = [p for meshes in radial_meshes(train, stage).values() for p in combinations(meshes, 2)]
    if stage.kind == Kind.IDLER_ROW and len(stage.meshes) == 2:
        pairs.append((stage.meshes[0], stage.meshes[1]))
    relations = []
    for first, second in pairs:
        relation = distance_sum(train, (1, first), (-1, second))
        if stage.kind != Kind.IDLER_ROW or train.is_internal(first) != train.is_internal(second):
            relations.append(relation)
    if stage.basic and [p.mesh.type for p in stage.basic.chain] == ["bevel", "bevel"]:
        relations.append({stage.basic.chain[0].driver: 1, stage.basic.chain[1].driven: -1})
    return [
        relation
        for relation in relations
        if sum(factor * train.gears[gear].teeth for gear, factor in relation.items()) == 0
    ]
