"""A gear train as coupled differentials.

Seen from the link that holds both axes, each mesh is a differential. Meshes that share a planet,
an idler or a countershaft are then merged, so that the usual basic trains remain.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from solver.errors import MechanismError
from solver.gears.stages import Passage, chain_ratio
from solver.gears.train import FRAME, PARALLEL, GearTrain, Mesh
from solver.power.flow import PowerFlow, power_flow
from solver.power.train import A, B, CompoundTrain, Differential, End, solve_speeds

EXTERNAL_MESH, INTERNAL_MESH, BEVEL_MESH = Fraction(98, 100), Fraction(99, 100), Fraction(97, 100)
_MOST_LOADED_WHEELS = 3


def losses_are_known(train: GearTrain) -> bool:
    """Tooth counts do not tell the lead angle, on which a worm's losses depend, nor a belt's."""
    return all(mesh.type in (PARALLEL, "bevel") for mesh in train.meshes)


def frame_name(train: GearTrain) -> str:
    name = "frame"
    while name in train.links:
        name += "'"
    return name


def as_differentials(train: GearTrain) -> CompoundTrain | None:
    """None for a train that has no such form, or whose torques statics leaves open."""
    if any(mesh.slip for mesh in train.meshes):  # Its torques are not in the ratio of its speeds.
        return None
    meshes = mesh_differentials(train)
    outer = {meshes.input, meshes.output, *meshes.speeds}
    if (
        meshes.input == meshes.output
        or not outer <= meshes.ends.keys()
        or outer & {train.body[link] for link in train.crossed_planets}
    ):
        return None
    try:
        flow = power_flow(meshes, solve_speeds(meshes))
    except MechanismError:
        return None
    if flow is None:
        return None
    inner = {
        shaft
        for shaft, ends in meshes.ends.items()
        if shaft not in (*outer, *meshes.fixed)
        and len(ends) > 1
        and all(end.member in (A, B) for end in ends)
        and len({meshes.differentials[end.differential].carrier for end in ends}) == 1
    }
    merged = tuple(d for group in _groups(meshes, inner) for d in _merged(flow, group, inner))
    return replace(meshes, differentials=merged)


def mesh_differentials(train: GearTrain) -> CompoundTrain:
    """One differential for each mesh. A fixed link keeps its own name."""
    frame = frame_name(train)

    def shaft(link: str) -> str:
        return train.body[link] or link

    def differential(mesh: Mesh) -> Differential:
        first, second = (train.gears[gear] for gear in mesh.gears)
        carriers = [train.carriers[g.link] for g in (first, second) if g.link in train.carriers]
        held = (c for c in carriers if train.body[c] == train.holders[mesh])
        parallel = INTERNAL_MESH if train.is_internal(mesh) else EXTERNAL_MESH
        return Differential(
            shaft(first.link),
            shaft(second.link),
            next(map(shaft, held), frame),
            chain_ratio(train, (Passage(mesh.first, mesh.second, mesh),)),
            {PARALLEL: parallel, "bevel": BEVEL_MESH}.get(mesh.type, Fraction(1)),
        )

    differentials = tuple(map(differential, train.meshes))
    shafts = dict.fromkeys(name for d in differentials for name in d.shafts)
    return CompoundTrain(
        differentials,
        tuple(name for name in shafts if train.body.get(name, FRAME) == FRAME),
        shaft(train.input),
        shaft(train.output),
        {shaft(link): speed for link, speed in train.speeds.items() if train.body[link]},
    )


def _groups(meshes: CompoundTrain, inner: set[str]) -> Iterator[list[int]]:
    left = list(range(len(meshes.differentials)))
    while left:
        group = [left.pop(0)]
        for index in group:
            for shaft in meshes.differentials[index].shafts:
                for other, _ in meshes.ends[shaft] if shaft in inner else ():
                    if other in left:
                        left.remove(other)
                        group.append(other)
        yield sorted(group)


def _merged(flow: PowerFlow, group: Sequence[int], inner: set[str]) -> list[Differential]:
    """Differentials from one central wheel to each of the others.

    Of three loaded wheels, one gives or takes all of the relative power. With that one shared,
    every mesh's loss is counted once, on the power that really passes through it.
    """
    meshes = flow.train
    ends = [End(index, member) for index in group for member in (A, B)]
    central = [end for end in ends if meshes.shaft(end) not in inner]
    joints = len(ends) - len(central) - len({meshes.shaft(end) for end in ends} & inner)
    loaded = [end for end in central if flow.torques[end]]
    if joints != len(group) - 1 or len(loaded) > _MOST_LOADED_WHEELS:
        return [meshes.differentials[index] for index in group]
    shared = max(loaded or central, key=lambda end: abs(flow.relative_powers[end.differential]))
    carrier = meshes.differentials[group[0]].carrier
    found = []
    for end, ratio, efficiency in _reached(meshes, shared, inner):
        a, b = sorted((shared, end))
        basic = ratio if a == shared else 1 / ratio
        found.append(Differential(meshes.shaft(a), meshes.shaft(b), carrier, basic, efficiency))
    return found


def _reached(
    meshes: CompoundTrain, entry: End, inner: set[str]
) -> Iterator[tuple[End, Fraction, Fraction]]:
    """Each central wheel beyond a mesh, with the ratio and the efficiency of the way to it."""
    mesh = meshes.differentials[entry.differential]
    far = End(entry.differential, B if entry.member == A else A)
    ratio = mesh.basic_ratio if entry.member == A else 1 / mesh.basic_ratio
    if meshes.shaft(far) not in inner:
        yield far, ratio, mesh.basic_efficiency
        return
    for onward in meshes.ends[meshes.shaft(far)]:
        if onward != far:
            for end, further, efficiency in _reached(meshes, onward, inner):
                yield end, ratio * further, mesh.basic_efficiency * efficiency
