"""The torques and forces in a loaded train, from the equilibrium of each moving body."""

from dataclasses import dataclass
from fractions import Fraction
from math import lcm, pi, prod

from solver.errors import MechanismError
from solver.gears.analysis import Analysis
from solver.gears.kinematics import independent_speeds, willis_terms
from solver.gears.load import Load, Size
from solver.gears.train import FRAME, GearTrain, Mesh
from solver.linear import Echelon

_MM_IN_A_METRE = 1000


@dataclass(frozen=True)
class Statics:
    """What holds a torque of +1 on the input, without losses."""

    torques: dict[str, Fraction]
    """Outer shaft → the torque put on it from outside."""
    moments: dict[Mesh, Fraction | None]
    """A mesh's moment on its first wheel, over that wheel's size and for all planets together.

    None where meshes repeat one another, since stiffness then shares the load out.
    """


@dataclass(frozen=True)
class Loads:
    """Torques in N·m, signed like the speeds. Forces are sizes in N, without losses."""

    statics: Statics
    input_torque: Size
    output_torque: Size
    other_torques: dict[str, Size]
    """On each further shaft that a motor turns."""
    holding_torque: Size | None
    """None where axes cross, since torques about them do not add."""
    forces: dict[Mesh, Size | None]
    pin_loads: dict[str, Size]
    """Planet → the load across its carrier's arm, for one planet."""
    rack_force: Size | None
    """With losses. None unless the output's shaft drives a rack."""
    lossless_rack_force: Size


def find_loads(analysis: Analysis, load: Load) -> Loads:
    train = analysis.train
    driver, driven = train.body[train.input], train.body[train.output]
    torque = load.input_torque(analysis.motion.speeds[train.input], bool(train.speeds))
    statics = unit_statics(train)
    others = {
        shaft: torque * share
        for shaft, share in statics.torques.items()
        if shaft not in (driver, driven) and analysis.motion.speeds[shaft]
    }
    passed = statics.torques[driven]
    if load.efficiency is not None and (others or not analysis.motion.speeds[driver]):
        if load.efficiency != 1:
            raise MechanismError("efficiency-of-two-inputs", "load.efficiency")
    elif load.efficiency is not None:
        speeds = analysis.motion.speeds
        passed = -load.efficiency * speeds[driver] / speeds[driven]
    output, holding = torque * passed, -(1 + passed + sum(map(statics.torques.__getitem__, others)))
    parallel = not any(m.crosses and train.holders[m] == FRAME for m in train.meshes)
    parallel &= not {driver, driven, *others} & train.crossed_planets
    shares = {mesh: _force(train, statics, mesh) for mesh in train.meshes}
    drives_rack = train.rack and train.body_of(train.rack.pinion) == driven
    lever = radius(train, train.rack.pinion) if train.rack and drives_rack else None
    return Loads(
        statics,
        torque,
        output,
        others,
        torque * holding if parallel else None,
        {mesh: None if share is None else abs(torque * share) for mesh, share in shares.items()},
        {planet: abs(torque * share) for planet, share in _pin_loads(train, statics).items()},
        abs(output) / lever if lever else None,
        abs(torque * statics.torques[driven]) / lever if lever else Fraction(0),
    )


def unit_statics(train: GearTrain) -> Statics:
    """The outer shafts are the input, the output, and those whose speeds drive the train."""
    driver, driven = train.body[train.input], train.body[train.output]
    several = len(given := independent_speeds(train)) > 1
    outer = dict.fromkeys([driver, driven, *(train.body[link] for link in given if several)])
    if driver == driven:  # As with a lone pinion and its rack: no mesh is loaded.
        return Statics({driven: Fraction(-1)}, dict.fromkeys(train.meshes, Fraction(0)))
    scale = lcm(*(gear.size.denominator for gear in train.gears.values()))
    balances = {body: {body: scale} if body in outer else {} for body in train.moving_bodies}
    unknowns = {mesh: f"\0mesh {index}" for index, mesh in enumerate(train.meshes)}
    for mesh, unknown in unknowns.items():
        for body, sign, gear in willis_terms(train, mesh):
            moment = int(sign * train.gears[gear].size * scale)
            balances[body][unknown] = balances[body].get(unknown, 0) + moment
    system = Echelon()
    system.assign(driver, 1)
    try:
        for balance in balances.values():
            system.add(balance)
    except ArithmeticError:
        raise MechanismError("load-not-balanced", "load") from None
    torques = {shaft: torque for shaft in outer if (torque := system.value(shaft)) is not None}
    if len(torques) < len(outer):
        raise MechanismError("load-not-balanced", "load")
    return Statics(torques, {mesh: system.value(unknown) for mesh, unknown in unknowns.items()})


def moment_on(train: GearTrain, statics: Statics, mesh: Mesh, gear: str) -> Fraction | None:
    """The moment of a mesh about one of its wheels' axes, for all planets together."""
    moment = statics.moments[mesh]
    sign = 1 if gear == mesh.first else -train.sign(mesh)
    return None if moment is None else sign * moment * train.gears[gear].size


def radius(train: GearTrain, gear: str) -> Fraction:
    """The pitch radius in metres, or zero where it is not known."""
    return Fraction(train.gears[gear].pitch_diameter or 0, 2 * _MM_IN_A_METRE)


def carriers_over(train: GearTrain, mesh: Mesh) -> list[str]:
    """The mesh's carrier, and any that carry that one."""
    carriers = [train.holders[mesh]]
    while carriers[-1] != FRAME and carriers[-1] not in carriers[:-1]:
        carriers.append(train.carrier_of(carriers[-1]))
    return carriers[:-1]


def _force(train: GearTrain, statics: Statics, mesh: Mesh, gear: str = "") -> Fraction | None:
    """The force on one wheel along its positive turn. A worm pair's is that on the wheel."""
    gear = gear or max(mesh.gears, key=lambda name: train.gears[name].size)
    moment = moment_on(train, statics, mesh, gear)
    # A helical wheel's diameter depends on its helix angle.
    if moment is None or mesh.type == "crossed-helical" or not radius(train, gear):
        return None
    planets = prod(map(train.planet_count, carriers_over(train, mesh)))
    return moment / radius(train, gear) / planets


def pin_forces(train: GearTrain, statics: Statics, planet: str) -> dict[Mesh, Fraction]:
    """A planet's tooth forces, signed along its path. Empty unless they all act along it."""
    forces = {}
    for mesh in train.meshes:
        for own in (gear for gear in mesh.gears if train.body_of(gear) == planet):
            central = mesh.other(own)
            force = _force(train, statics, mesh, central)
            is_planet = train.carrier_of(train.gears[central].link) == train.holders[mesh]
            if force is None or is_planet or mesh.type not in ("parallel", "bevel"):
                return {}
            # A planet that encloses its central wheel touches it on the far side of the axis.
            forces[mesh] = force if train.gears[own].internal else -force
    return forces


def _pin_loads(train: GearTrain, statics: Statics) -> dict[str, Fraction]:
    carriers = {train.body[link] for link in train.carriers.values()}
    planets = [b for b in train.moving_bodies if train.carrier_of(b) != FRAME and b not in carriers]
    forces = {planet: pin_forces(train, statics, planet) for planet in planets}
    return {planet: sum(found.values(), Fraction(0)) for planet, found in forces.items() if found}


def rack_speed(analysis: Analysis) -> float | None:
    """Its size, in mm/s."""
    train = analysis.train
    if not train.rack:
        return None
    pinion = train.gears[train.rack.pinion]
    return pi * float(abs(analysis.motion.speeds[pinion.link]) * (pinion.pitch_diameter or 0) / 60)
