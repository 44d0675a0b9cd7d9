"""Recognising the epicyclic trains that have names of their own, by their structure alone."""

from collections.abc import Sequence

from solver.gears.train import FRAME, PARALLEL, GearTrain, Mesh


def classic_name(train: GearTrain, meshes: Sequence[Mesh]) -> str | None:
    """The kind of a stage with one turning carrier, whichever of its shafts drive or are held."""
    carrier, *others = {train.holders[mesh] for mesh in meshes}
    if others or carrier == FRAME:
        return None
    gears = {gear for mesh in meshes for gear in mesh.gears}
    on_planets = {g for g in gears if train.carrier_of(train.gears[g].link) == carrier}
    planets = {train.body_of(gear) for gear in on_planets}
    rings = {gear for gear in gears if train.gears[gear].internal}
    suns = gears - on_planets - rings
    types = {mesh.type for mesh in meshes}
    if rings & on_planets:
        return None
    if types == {"bevel"}:
        return "humpage" if len(planets) == 1 and len(suns) == len(meshes) == 3 else None
    if len(meshes) == 1 and meshes[0].sign is None:
        return "ring-and-planet" if rings else "sun-and-planet"
    if types != {PARALLEL}:
        return None
    if len(planets) == 1:
        if (len(suns), len(rings), len(meshes)) == (1, 2, 3):
            return "wolfrom"
        return "ferguson" if len(suns) > 2 and not rings and len(on_planets) == 1 else None
    if len(suns) == 1 and not rings and len(on_planets) == len(planets):
        # One thick wheel joins the sun to each of the others.
        shared = on_planets.intersection(*(mesh.gears for mesh in meshes))
        return "ferguson" if shared else None
    if (len(planets), len(suns), len(rings), len(meshes)) == (2, 2, 1, 4):
        with_suns = {train.body_of(m.other(s)) for m in meshes for s in suns & {*m.gears}}
        in_mesh = any(on_planets.issuperset(mesh.gears) for mesh in meshes)
        return "ravigneaux" if with_suns == planets and in_mesh else None
    return None
