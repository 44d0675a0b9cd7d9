"""Random trains that are worth working by hand."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random
from typing import NamedTuple

from exercises.mechanisms.gears.recipes import Recipe
from exercises.mechanisms.gears.teeth import random_teeth
from solver.errors import MechanismError
from solver.power.catalogue import (
    FIXED,
    INNER,
    INPUT,
    OUTPUT,
    Coupling,
    one_coupling_schemes,
    two_coupling_schemes,
)
from solver.power.flow import PowerFlow, power_flow
from solver.power.train import CompoundTrain, Differential, solve_speeds
from solver.power.wheels import Make, Wheels

_EXTRA = "E"
"""The second input, or the second inner shaft."""
_MOTOR_SPEEDS = (720, 750, 960, 1000, 1440, 1500, 2880, 3000)
_EFFICIENCIES_IN_THOUSANDTHS = {"AJ": (960, 981), "AA": (950, 971), "JJ": (970, 986)}
_SCHEMES, _OPEN_SCHEMES = two_coupling_schemes(), one_coupling_schemes()


class Layout(NamedTuple):
    kind: str
    scheme: int = 0

    def __str__(self) -> str:
        schemes = {"single": (), "three": (), "two-inputs": _OPEN_SCHEMES}.get(self.kind, _SCHEMES)
        return f"{self.kind} {schemes[self.scheme].name}" if schemes else self.kind


def random_layout(level: int, rng: Random) -> Layout:
    kinds = {
        1: ("single", "series", "series", "two-inputs", "two-inputs"),
        2: ("closed",),
        3: ("closed", "three"),
    }
    kind = rng.choice(kinds[level])
    return Layout(kind, rng.randrange(len(_OPEN_SCHEMES if kind == "two-inputs" else _SCHEMES)))


def random_flow(layout: Layout, level: int, rng: Random) -> PowerFlow | None:
    couplings = _couplings(layout, rng)
    if INPUT not in couplings[0] or (INPUT in couplings[-1] and OUTPUT not in couplings[-1]):
        couplings.reverse()
    makes: list[Make] = ["AJ"] * len(couplings)
    if level == 3 and (layout.kind == "closed" or rng.random() < 0.5):
        makes[rng.randrange(len(makes))] = rng.choice(("AA", "JJ"))
    speeds = {INPUT: Fraction(rng.choice(_MOTOR_SPEEDS))}
    if layout.kind == "two-inputs":
        speeds[_EXTRA] = Fraction(rng.choice((1, -1)) * rng.randrange(100, 1001, 20))
    differentials = (_differential(*pair, rng) for pair in zip(couplings, makes, strict=True))
    train = CompoundTrain(tuple(differentials), (FIXED,), INPUT, OUTPUT, speeds)
    try:
        flow = power_flow(train, solve_speeds(train))
    except MechanismError:
        return None
    return flow if flow and _is_sensible(flow) else None


def _couplings(layout: Layout, rng: Random) -> list[Coupling]:
    first, second = rng.sample((INPUT, OUTPUT), 2)
    match layout.kind:
        case "single":
            return [_shuffled((INPUT, OUTPUT, FIXED), rng)]
        case "series":
            return _SCHEMES[layout.scheme].couplings(first, FIXED, second)
        case "closed":
            singles = rng.sample((first, FIXED), 2)
            return _SCHEMES[layout.scheme].couplings(singles[0], second, singles[1])
        case "two-inputs":
            singles = rng.sample((INPUT, OUTPUT, FIXED, _EXTRA), 4)
            return _OPEN_SCHEMES[layout.scheme].couplings(singles)
    # A chain through two inner shafts, so that each torque follows from one found before.
    outer = (INPUT, OUTPUT, FIXED)
    while True:
        left, right = (INPUT, rng.choice(outer[1:])), rng.sample(outer, 2)
        middle = rng.choice(outer)
        if len({*left, middle, *right}) == len(outer):
            shafts = (*left, INNER), (INNER, middle, _EXTRA), (_EXTRA, *right)
            return [_shuffled(three, rng) for three in shafts]


def _shuffled(shafts: Sequence[str], rng: Random) -> Coupling:
    a, b, carrier = rng.sample(shafts, 3)
    return a, b, carrier


def _differential(shafts: Coupling, make: Make, rng: Random) -> Differential:
    recipe = "aj-double" if make == "AJ" and rng.random() < 0.25 else make.lower()
    while True:
        teeth, _ = random_teeth(Recipe(f"{recipe}-differential", "abH"), rng)
        wheels = Wheels(make, tuple(teeth))
        # Near 1, the carrier's torque is a small difference, and rounding would swamp it.
        # At 2 and 1/2, two torques can be of one size, and a slip's sequel looks like a copy.
        size = abs(wheels.basic_ratio)
        if not 0.75 < size < 1.33 and size not in (2, 0.5):
            efficiency = Fraction(rng.randrange(*_EFFICIENCIES_IN_THOUSANDTHS[make], 5), 1000)
            return Differential(*shafts, wheels.basic_ratio, efficiency, wheels)


def _is_sensible(flow: PowerFlow) -> bool:
    """A train that one might build, in which no result is a small difference of large numbers."""
    train, speeds = flow.train, flow.motion.speeds
    moving = [abs(speed) for shaft, speed in speeds.items() if shaft not in train.fixed]
    torques = [abs(torque) for torque in flow.torques.values()]
    sums_are_steady = all(
        5 * abs(torque) >= max(abs(flow.torques[end]) for end in train.ends[shaft])
        for shaft, torque in flow.outer_torques.items()
    )
    return (
        sums_are_steady
        and min(moving) * 60 >= max(moving)
        and max(moving) <= 12_000
        and min(torques) * 60 >= max(torques)
        and all(abs(power) >= 0.05 for power in flow.relative_powers)
        and not 0 < flow.circulating_power < 0.05
        and all(flow.powers[train.ends[motor][0]] >= 0.1 for motor in flow.loaded[1:])
        and flow.efficiency >= 0.6
        and (not flow.reverse or flow.reverse.efficiency >= 0.5)
    )
