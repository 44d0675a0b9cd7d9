"""Tooth counts by proportions, in the few trials that a student makes with a calculator.

With u = z2·z3/(z1·z2′), the ratio fixes the proportion z1 : z3 = z2 : u·z2′, and coaxiality fixes
the difference z3 − z1. So a chosen planet leaves a short range for z1.
"""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import count, islice
from math import ceil, floor, sqrt
from typing import NamedTuple

from solver.design.brief import CARRIER, Brief
from solver.design.search import largest_searched
from solver.power.wheels import Wheels

MOST_TRIALS = 8
FEWEST_INSIDE_A_RING = 20
"""A smaller planet wheel is cut by the tips of any ring of a usual size."""
PLANET_FACTORS = {"AA": Fraction(17, 10), "JJ": Fraction(7, 10)}
"""z2′ ≈ factor·(z2′ − z2)/(1 − u) makes two suns compact, and leaves room inside two rings."""

Choice = Mapping[str, int]
"""Wheel → teeth, for the wheels that a trial starts from."""


class Trial(NamedTuple):
    chosen: Choice
    window: tuple[Fraction, Fraction]
    """The teeth of the sought wheel that keep the ratio within its tolerance."""
    wheels: Wheels | None
    """The counts that were taken, if any in the window assemble."""
    broken: str | None
    """The condition that ends the trial, or None for a design."""


class Derivation(NamedTuple):
    trials: list[Trial]
    wheels: Wheels


def tooth_ratio(brief: Brief, ratio: Fraction) -> Fraction:
    """The u that gives `ratio`. It is not positive where the scheme cannot give that ratio."""
    held = 1 - (ratio if brief.output == CARRIER else 1 / ratio)
    basic = 1 / held if held and brief.fixed == "1" else held
    return -basic if brief.make == "AJ" else basic


def ratio_limits(brief: Brief) -> list[Fraction]:
    return sorted(brief.ratio * (1 + side * brief.tolerance) for side in (-1, 1))


def fewest_on_planet(brief: Brief) -> int:
    return max(brief.fewest_teeth, FEWEST_INSIDE_A_RING if "J" in brief.make else 0)


def sought_wheel(brief: Brief) -> str:
    """Of a sun and a single planet the larger is sought, since its range holds more counts."""
    return "2" if brief.scheme == "AJ" and tooth_ratio(brief, brief.ratio) > 3 else "1"


def by_proportions(brief: Brief) -> Derivation | None:
    """None where the usual first guess leads to no design within a few trials."""
    return _derived(brief, _usual_choices(brief))


def from_known_design(brief: Brief, wheels: Wheels) -> Derivation | None:
    """The one trial that starts from a design's own planet, or sun."""
    teeth = zip(brief.wheel_names[:-1], wheels.teeth[:-1], strict=True)
    return _derived(brief, iter([{name: z for name, z in teeth if name != sought_wheel(brief)}]))


def _derived(brief: Brief, choices: Iterator[Choice]) -> Derivation | None:
    limits = [tooth_ratio(brief, ratio) for ratio in ratio_limits(brief)]
    if min(limits) <= 0:
        return None
    trials = []
    for chosen in islice(choices, MOST_TRIALS):
        if not (window := _window(brief, chosen, limits)):
            return None
        trials.append(trial := _trial(brief, chosen, window))
        if trial.wheels and not trial.broken:
            return Derivation(trials, trial.wheels)
    return None


def _usual_choices(brief: Brief) -> Iterator[Choice]:
    u, fewest = tooth_ratio(brief, brief.ratio), fewest_on_planet(brief)
    if sought_wheel(brief) == "2":
        first = max(brief.fewest_teeth, ceil(2 * fewest / (u - 1)))
        yield from ({"1": z1} for z1 in count(first))
    elif brief.scheme == "AJ":
        yield from ({"2": z2} for z2 in count(fewest))
    elif brief.scheme == "AJ-double":
        first = round(fewest * (sqrt(1 + u) - 1))
        yield from ({"2": z2, "2'": fewest} for z2 in count(max(first, 1)))
    elif u != 1:
        for size in range(1, largest_searched(brief)):
            difference = size if u < 1 else -size
            first = round(PLANET_FACTORS[brief.scheme] * difference / (1 - u))
            if min(first, first - difference) >= fewest:
                yield from ({"2": z - difference, "2'": z} for z in count(first))


def _central_difference(brief: Brief, z2: int, z2_prime: int) -> int:
    """z3 − z1 in a coaxial train."""
    return {"AJ": z2 + z2_prime, "AA": z2 - z2_prime, "JJ": z2_prime - z2}[brief.make]


def _window(
    brief: Brief, chosen: Choice, limits: list[Fraction]
) -> tuple[Fraction, Fraction] | None:
    """None where the range has no end, and so tells a student nothing."""
    if "1" in chosen:
        ends = [chosen["1"] * (u - 1) / 2 for u in limits]
    else:
        z2, z2_prime = chosen["2"], chosen.get("2'", chosen["2"])
        gap = _central_difference(brief, z2, z2_prime)
        ends = [z2 * gap / (u * z2_prime - z2) for u in limits if u * z2_prime != z2]
    return (min(ends), max(ends)) if len(ends) == 2 and min(ends) > 0 else None


def _trial(brief: Brief, chosen: Choice, window: tuple[Fraction, Fraction]) -> Trial:
    whole = range(ceil(window[0]), floor(window[1]) + 1)[: largest_searched(brief)]
    trains = (_coaxial(brief, {**chosen, sought_wheel(brief): z}) for z in whole)
    assembled = [w for w in trains if min(w.teeth) > 0 and brief.meets("assembly", w)]
    if not assembled:
        return Trial(chosen, window, None, "assembly" if whole else "ratio")
    wheels = next(filter(brief.is_met_by, assembled), assembled[0])
    broken = next((name for name in brief.conditions if not brief.meets(name, wheels)), None)
    return Trial(chosen, window, wheels, broken)


def _coaxial(brief: Brief, teeth: Choice) -> Wheels:
    z3 = teeth["1"] + _central_difference(brief, teeth["2"], teeth.get("2'", teeth["2"]))
    return Wheels(brief.make, (*(teeth[name] for name in brief.wheel_names[:-1]), z3))
