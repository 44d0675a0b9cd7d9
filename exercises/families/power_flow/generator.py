"""Random trains that are worth working by hand."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import NamedTuple

from exercises.families.power_flow.limits import is_sensible, overspeed
from exercises.language.rounding import round_to_figures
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
_MAKES: tuple[Make, ...] = ("AJ", "AA", "JJ")
_SCHEMES, _OPEN_SCHEMES = two_coupling_schemes(), one_coupling_schemes()


class Layout(NamedTuple):
    kind: str
    scheme: int
    makes: tuple[Make, ...]

    def __str__(self) -> str:
        schemes = {"three": (), "two-inputs": _OPEN_SCHEMES}.get(self.kind, _SCHEMES)
        return f"{self.kind} {schemes[self.scheme].name}" if schemes else self.kind


def random_layout(level: int, rng: Random) -> Layout:
    kinds = {
        1: ("series", "two-inputs"),
        2: ("closed",),
        3: ("closed", "three"),
    }
    kind = rng.choice(kinds[level])
    scheme = rng.randrange(len(_OPEN_SCHEMES if kind == "two-inputs" else _SCHEMES))
    # The carrier sums only in AJ, so with these odds each member sums about as often as another.
    makes = rng.choices(_MAKES, k=3 if kind == "three" else 2)
    return Layout(kind, scheme, tuple(makes))


def random_flow(layout: Layout, rng: Random) -> PowerFlow | None:
    couplings = _couplings(layout, rng)
    if INPUT not in couplings[0] or (INPUT in couplings[-1] and OUTPUT not in couplings[-1]):
        couplings.reverse()
    speeds = {INPUT: Fraction(rng.choice(_MOTOR_SPEEDS))}
    if layout.kind == "two-inputs":
        speeds[_EXTRA] = Fraction(rng.choice((1, -1)) * rng.randrange(100, 1001, 20))
    pairs = zip(couplings, layout.makes, strict=True)
    differentials = (_differential(*pair, rng) for pair in pairs)
    train = CompoundTrain(tuple(differentials), (FIXED,), INPUT, OUTPUT, speeds)
    try:
        motion = solve_speeds(train)
    except MechanismError:
        return None
    flow = power_flow(train, motion) if overspeed(train, motion.speeds) <= 1 else None
    return flow if flow and is_sensible(flow) else None


def _couplings(layout: Layout, rng: Random) -> list[Coupling]:
    first, second = rng.sample((INPUT, OUTPUT), 2)
    match layout.kind:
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
    wheels = _wheels(make, make != "AJ" or rng.random() < 0.25, rng)
    efficiency = Fraction(rng.randrange(*_EFFICIENCIES_IN_THOUSANDTHS[make], 5), 1000)
    return Differential(*shafts, wheels.basic_ratio, efficiency, wheels)


def _wheels(make: Make, double_planet: bool, rng: Random) -> Wheels:
    recipe = "aj-double" if make == "AJ" and double_planet else make.lower()
    while True:
        teeth, _ = random_teeth(Recipe(f"{recipe}-differential", "abH"), rng)
        wheels = Wheels(make, tuple(teeth))
        # Near 1, the carrier's torque is a small difference, and rounding would swamp it.
        # At 2 and 1/2, two torques can be of one size, and a slip's sequel looks like a copy.
        size = abs(wheels.basic_ratio)
        if not 0.75 < size < 1.33 and size not in (2, 0.5):
            return wheels


def with_other_teeth(train: CompoundTrain, rng: Random) -> CompoundTrain:
    """The same couplings and makes. A basic ratio without wheels changes by up to a quarter."""

    def varied(own: Differential) -> Differential:
        if not own.wheels:
            ratio = own.basic_ratio * Fraction(rng.randint(750, 1250), 1000)
            return replace(own, basic_ratio=round_to_figures(ratio, 3))
        while True:
            wheels = _wheels(own.wheels.make, len(own.wheels.teeth) == 4, rng)
            other = replace(own, basic_ratio=wheels.basic_ratio, wheels=wheels)
            if own.summing_member in (other.summing_member, None):
                return other

    return replace(train, differentials=tuple(map(varied, train.differentials)))
