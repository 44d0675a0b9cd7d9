"""Checking that the wheels of each mesh suit it, and settling their modules and the rack."""

from dataclasses import replace
from fractions import Fraction

from solver.errors import MechanismError
from solver.gears.kinematics import independent_speeds
from solver.gears.train import CHAIN, FRAME, PARALLEL, GearTrain, Mesh, Rack


def check_meshes(train: GearTrain) -> None:
    seen: set[frozenset[str]] = set()
    for index, mesh in enumerate(train.meshes):
        place = f"meshes[{index}]"
        for gear in mesh.gears:
            if gear not in train.gears:
                raise MechanismError("unknown-gear", place, gear=gear, known=tuple(train.gears))
        first, second = (train.gears[gear] for gear in mesh.gears)
        if first.link == second.link:
            raise MechanismError("mesh-on-one-link", place, gears=mesh.gears)
        if first.internal and second.internal:
            raise MechanismError("two-rings", place, gears=mesh.gears)
        if frozenset(mesh.gears) in seen:
            raise MechanismError("mesh-twice", place, gears=mesh.gears)
        if not mesh.crosses and mesh.sign is not None:
            raise MechanismError("needless-sign", place)
        if mesh.crosses and mesh.sign is None:
            raise MechanismError("missing", f"{place}.sign")
        if mesh.slip and (not mesh.flexible or mesh.type == CHAIN):
            raise MechanismError("only-belts-slip", f"{place}.slip")
        if not mesh.flexible and (first.diameter or second.diameter):
            raise MechanismError("pulley-in-mesh", place, gears=mesh.gears)
        if bool(first.diameter) != bool(second.diameter):
            raise MechanismError("teeth-with-diameter", place, gears=mesh.gears)
        if mesh.flexible and (first.internal or second.internal):
            raise MechanismError("internal-pulley", place, gears=mesh.gears)
        seen.add(frozenset(mesh.gears))


def meshing_gears(train: GearTrain) -> set[str]:
    """The gears that a train's common module is for: all but pulleys and sprockets."""
    meshing = {gear for mesh in train.meshes if not mesh.flexible for gear in mesh.gears}
    return meshing | {train.rack.pinion} if train.rack else meshing


def with_modules(train: GearTrain, common: Fraction | None) -> GearTrain:
    """Give each gear its own module, or else the common one, or else that of its mates."""
    meshing = meshing_gears(train)
    modules = {n: g.module or (common if n in meshing else None) for n, g in train.gears.items()}
    if not any(modules.values()):
        return train
    for _ in train.meshes:
        for index, mesh in enumerate(train.meshes):
            if mesh.flexible:
                continue
            first, second = modules[mesh.first], modules[mesh.second]
            if first and second and first != second:
                raise MechanismError(
                    "modules-differ",
                    f"meshes[{index}]",
                    gears=mesh.gears,
                    modules=(float(first), float(second)),
                )
            modules[mesh.first] = modules[mesh.second] = first or second
    return replace(train, gears={n: replace(g, module=modules[n]) for n, g in train.gears.items()})


def with_rack_apart(train: GearTrain, name: str) -> GearTrain:
    """Move the gear `name` and its mesh to `rack`. The pinion's shaft takes its place as output."""
    link = train.gears[name].link
    meshes = [mesh for mesh in train.meshes if name in mesh.gears]
    others = {gear: wheel for gear, wheel in train.gears.items() if gear != name}
    used = {train.input, *train.carriers, *train.carriers.values(), *train.fixed, *train.speeds}
    used |= {wheel.link for wheel in others.values()} | {k for pair in train.joined for k in pair}
    if len(meshes) != 1 or link in used:
        raise MechanismError("rack-not-last", f"gears.{name}", gear=name)
    pinion = meshes[0].other(name)
    shaft = others[pinion].link
    if meshes[0].type != PARALLEL or train.is_internal(meshes[0]) or shaft in train.carriers:
        raise MechanismError("rack-needs-pinion", f"gears.{name}", gear=name)
    if not others[pinion].module:
        raise MechanismError("rack-needs-module", "module", gear=pinion)
    return replace(
        train,
        gears=others,
        meshes=tuple(mesh for mesh in train.meshes if mesh != meshes[0]),
        output=shaft if train.output == link else train.output,
        rack=Rack(name, link, pinion, train.meshes.index(meshes[0]), train.output == link),
    )


def with_driving_pulleys(train: GearTrain) -> GearTrain:
    """Name the driver of each belt that slips: the pulley that motion reaches first."""
    if not any(mesh.slip for mesh in train.meshes):
        return train
    given = independent_speeds(train)
    starts = [train.body[link] for link in (train.input, *(given if len(given) > 1 else ()))]
    # With several motors, each drives its own branch as far as the output's side of the train.
    drivers: dict[Mesh, str] = {}
    for mesh in (mesh for mesh in train.meshes if mesh.slip):
        sides = {gear: _reached(train, train.body_of(gear), mesh) for gear in mesh.gears}
        if train.holders[mesh] != FRAME or sides[mesh.first] & sides[mesh.second]:
            raise MechanismError("slip-in-a-loop", f"meshes[{train.meshes.index(mesh)}].slip")
        driven_by_motor = [gear for gear in mesh.gears if sides[gear] & {*starts}]
        drivers[mesh] = min(
            driven_by_motor or mesh.gears, key=lambda g: train.body[train.output] in sides[g]
        )
    meshes = tuple(replace(mesh, driver=drivers.get(mesh, "")) for mesh in train.meshes)
    return replace(train, meshes=meshes)


def _reached(train: GearTrain, start: str, without: Mesh) -> set[str]:
    """The moving bodies that the other meshes tie to one."""
    ties = [{*map(train.body_of, m.gears), train.holders[m]} for m in train.meshes if m != without]
    reached = {start} - {FRAME}
    for _ in ties:
        reached = reached.union(*(tie for tie in ties if tie & reached)) - {FRAME}
    return reached
