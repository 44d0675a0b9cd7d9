"""What holds a torque on a train's input, from the equilibrium of each moving body."""

from dataclasses import dataclass
from fractions import Fraction
from math import lcm, prod

from solver.errors import MechanismError
from solver.gears.kinematics import independent_speeds, willis_terms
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


def tooth_force(train: GearTrain, statics: Statics, mesh: Mesh, gear: str = "") -> Fraction | None:
    """The force on one wheel along its positive turn. A worm pair's is that on the wheel."""
    gear = gear or max(mesh.gears, key=lambda name: train.gears[name].size)
    moment = moment_on(train, statics, mesh, gear)
    first, second = (train.gears[name] for name in mesh.gears)
    # A helical wheel's diameter depends on its helix angle, and a sprocket's on its chain.
    is_sized = radius(train, gear) and first.module == second.module
    if moment is None or mesh.type == "crossed-helical" or not is_sized:
        return None
    planets = prod(map(train.planet_count, carriers_over(train, mesh)))
    return moment / radius(train, gear) / planets
