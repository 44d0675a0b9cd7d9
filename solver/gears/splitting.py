"""Splitting a train into stages, in the order that motion passes."""

from collections.abc import Sequence

from solver.gears.kinematics import Motion, mesh_system, willis_terms
from solver.gears.stages import Kind, Stage, named_stage
from solver.gears.train import FRAME, PARALLEL, GearTrain, Mesh


def find_stages(train: GearTrain, motion: Motion) -> tuple[Stage, ...]:
    """A stage is a part that meets the rest of the train at single shafts only."""
    touched = {
        mesh: tuple(dict.fromkeys(term[0] for term in willis_terms(train, mesh)))
        for mesh in train.meshes
    }

    def bodies_of(meshes: tuple[Mesh, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(body for mesh in meshes for body in touched[mesh]))

    blocks = {meshes: bodies_of(meshes) for meshes in _blocks(touched)}
    # A part that jams itself acts as frame for its neighbours, so they are no stages of their own.
    if any(len(m) >= len(b) and mesh_system(train, m).rank == len(b) for m, b in blocks.items()):
        blocks = {train.meshes: bodies_of(train.meshes)}
    exits = _ways_to(train.body[train.output], blocks)
    main: list[tuple[Mesh, ...]] = []
    shaft = train.body[train.input]
    while onward := [b for b in exits if shaft in blocks[b] and exits[b] != shaft]:
        main.append(onward[0])
        shaft = exits[onward[0]]

    known = [train.body[train.input]] if motion.mobility == 1 else _driven_bodies(train)
    waiting = sorted(blocks, key=lambda block: (block not in main, block not in exits))
    stages: list[Stage] = []
    while waiting:
        block = next((b for b in waiting if _is_driven(train, b, blocks[b], known)), waiting[0])
        waiting.remove(block)
        inputs = tuple(body for body in known if body in blocks[block])
        found = [body for body in blocks[block] if body not in known]
        if found and inputs:
            shared = [b for b in found if any(b in blocks[other] for other in waiting)]
            central = [b for b in found if train.carrier_of(b) == FRAME]
            output = exits[block] if exits.get(block) in found else (shared or central or found)[-1]
            stage = named_stage(train, motion, block, blocks[block], inputs, output, block in main)
            _append(stages, stage)
        known += found
    return tuple(stages)


def _driven_bodies(train: GearTrain) -> list[str]:
    bodies = dict.fromkeys(train.body[link] for link in train.given_speeds)
    return sorted(filter(None, bodies), key=lambda body: body != train.body[train.input])


def _blocks(touched: dict[Mesh, tuple[str, ...]]) -> list[tuple[Mesh, ...]]:
    """Groups of meshes that no single shaft separates: biconnected parts of the bodies' graph."""
    neighbours: dict[str, set[str]] = {}
    for bodies in touched.values():
        for body in bodies:
            neighbours.setdefault(body, set()).update(bodies)
    depth: dict[str, int] = {}
    trail: list[str] = []
    parts: list[set[str]] = []

    def visit(body: str) -> int:
        lowest = depth[body] = len(depth)
        trail.append(body)
        for other in neighbours[body]:
            if other not in depth:
                mark = len(trail)
                reach = visit(other)
                lowest = min(lowest, reach)
                if reach >= depth[body]:
                    parts.append({body, *trail[mark:]})
                    del trail[mark:]
            lowest = min(lowest, depth[other])
        return lowest

    for body in neighbours:
        if body not in depth:
            visit(body)
    groups: dict[int, list[Mesh]] = {}
    for index, (mesh, bodies) in enumerate(touched.items()):
        if len(bodies) > 1:
            groups.setdefault(next(i for i, p in enumerate(parts) if p >= set(bodies)), []).append(
                mesh
            )
        elif bodies:
            groups[len(parts) + index] = [mesh]
    return [tuple(meshes) for meshes in groups.values()]


def _ways_to(
    output: str, blocks: dict[tuple[Mesh, ...], tuple[str, ...]]
) -> dict[tuple[Mesh, ...], str]:
    """For each block, its shaft that is nearest to the output."""
    exits: dict[tuple[Mesh, ...], str] = {}
    queue = [output]
    for shaft in queue:
        for block, bodies in blocks.items():
            if shaft in bodies and block not in exits:
                exits[block] = shaft
                queue += [body for body in bodies if body != shaft]
    return exits


def _is_driven(
    train: GearTrain, meshes: Sequence[Mesh], bodies: Sequence[str], known: Sequence[str]
) -> bool:
    if not any(body in known for body in bodies):
        return False
    system = mesh_system(train, meshes)
    for body in bodies:
        if body in known:
            system.add({body: 1})
    return system.rank == len(bodies)


def _append(stages: list[Stage], stage: Stage) -> None:
    """Add a stage, or lengthen the last one where its driven wheel is an idler."""
    last = stages[-1] if stages else None
    if (
        last
        and last.row
        and stage.row
        and last.main == stage.main
        and last.row[-1].driven == stage.row[0].driver
        and all(mesh.type == PARALLEL for mesh in last.meshes + stage.meshes)
    ):
        stages[-1] = Stage(
            Kind.IDLER_ROW,
            last.meshes + stage.meshes,
            (*last.bodies, stage.output),
            last.inputs,
            stage.output,
            last.ratio * stage.ratio if last.ratio and stage.ratio else None,
            stage.main,
            row=last.row + stage.row,
        )
    else:
        stages.append(stage)
