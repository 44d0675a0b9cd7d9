"""What other tooth counts must keep for a train's wheels to fit together as they do now."""

from collections.abc import Iterator
from itertools import combinations, permutations

from solver.gears.buildability import RING_MARGIN, distance_sum, distance_terms
from solver.gears.train import FRAME, PARALLEL, GearTrain, Mesh

Terms = dict[str, int]
"""Gear → its factor in a sum of tooth counts."""

_TIPS_APART = 5  # Two tips of one module and a gap, doubled as centre distances are.
_ROOM_FOR_A_SHAFT = 10


def value_of(terms: Terms, train: GearTrain) -> int:
    return sum(factor * train.gears[gear].teeth for gear, factor in terms.items())


def _sum(*parts: tuple[int, Terms]) -> Terms:
    total: Terms = {}
    for sign, terms in parts:
        for gear, factor in terms.items():
            total[gear] = total.get(gear, 0) + sign * factor
    return {gear: factor for gear, factor in total.items() if factor}


def spans(train: GearTrain) -> dict[Mesh, dict[str, str]]:
    """For each mesh on parallel axes: its gears → the axes that they turn about."""
    axis = {link: link for link in train.links}
    shared = list(train.joined)
    centre = {name: gear.link for name, gear in train.gears.items()}
    for mesh, holder in train.holders.items():
        for gear in mesh.gears if holder != FRAME else ():
            link = train.gears[gear].link
            # A wheel on the body that bears a carrier need not be on that body's own axis.
            if train.body[link] == train.carrier_of(holder):
                centre[gear] = holder
            elif train.carrier_of(link) != holder:
                shared.append((link, holder))
    for first, second in shared:
        axis = {link: axis[first] if name == axis[second] else name for link, name in axis.items()}
    return {
        mesh: {gear: axis[centre[gear]] for gear in mesh.gears}
        for mesh in train.meshes
        if mesh.type == PARALLEL
    }


def kept_sums(train: GearTrain) -> list[Terms]:
    """Sums that must keep their values, so that what is coaxial stays so.

    Where a profile shift or an unstated module makes up a difference, that difference is kept.
    """
    sums = []
    for (first, one), (second, other) in combinations(spans(train).items(), 2):
        common = {*one.values()} & {*other.values()}
        # A file does not say that a train on fixed axes returns to its first axis: its teeth do.
        difference = distance_sum(train, (1, first), (-1, second))
        on_frame = train.holders[first] == train.holders[second] == FRAME
        if len(common) == 2 or (common and on_frame and value_of(difference, train) == 0):
            sums.append(difference)
    bevels = [m for m in train.meshes if m.type == "bevel" and train.holders[m] != FRAME]
    for first, second in combinations(bevels, 2):
        for planet in {*first.gears} & {*second.gears}:
            sums.append({first.other(planet): 1, second.other(planet): -1})
    return sums


def least_sums(train: GearTrain) -> Iterator[tuple[Terms, int]]:
    """Sums with their least values.

    A ring exceeds its pinion, and a planetary on a planet's axis clears the main axis. Where
    meshes join three axes, as with paired planets, the centre distances make a triangle, and two
    wheels that mesh with a third stay clear of each other.
    """
    axes = spans(train)
    for mesh in filter(train.is_internal, axes):
        yield distance_terms(train, mesh), RING_MARGIN
    for (first, one), (second, other) in permutations(axes.items(), 2):
        if train.holders[first] == train.carrier_of(train.holders[second]) != FRAME:
            for gear in (gear for gear, axis in other.items() if axis in one.values()):
                yield _sum((1, distance_terms(train, first)), (-1, {gear: 1})), _ROOM_FOR_A_SHAFT
        ends = {*one.values()} ^ {*other.values()}
        for third in (mesh for mesh, span in axes.items() if {*span.values()} == ends):
            sides = [distance_terms(train, mesh) for mesh in (first, second, third)]
            yield distance_sum(train, (1, first), (1, second), (-1, third)), 0
            for middle in {*first.gears} & {*second.gears}:
                wheel, neighbour = first.other(middle), second.other(middle)
                if train.gears[wheel].internal:
                    yield _sum((1, {wheel: 1, neighbour: -1}), (-1, sides[2])), _TIPS_APART
                elif not train.gears[neighbour].internal:
                    yield _sum((1, sides[2]), (-1, {wheel: 1, neighbour: 1})), _TIPS_APART
