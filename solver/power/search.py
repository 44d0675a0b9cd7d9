"""The schemes and basic ratios that give a wanted ratio, and the `planetary-schemes` file."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations
from typing import Annotated, Any

from pydantic import Field

from solver.errors import MechanismError
from solver.files import Exact, MechanismFile, Whole, validate
from solver.power.catalogue import (
    FIXED,
    INNER,
    INPUT,
    OUTPUT,
    Coupling,
    coupled_train,
    two_coupling_schemes,
)
from solver.power.file import check_efficiency
from solver.power.flow import PowerFlow, power_flow
from solver.power.train import solve_speeds

ONE_DIFFERENTIAL = "single"


class Wish(MechanismFile):
    ratio: Exact | None = None
    basic_ratios: Annotated[list[Exact], Field(min_length=2, max_length=2)] = [
        Fraction(-8),
        Fraction(-3, 2),
    ]
    basic_efficiency: Exact = Fraction(97, 100)
    intervals: Annotated[Whole, Field(ge=1, le=100)] = 13


@dataclass(frozen=True)
class Candidate:
    scheme: str
    flow: PowerFlow


def read_wish(data: Any) -> Wish:
    wish = validate(Wish, data)
    if wish.ratio in (0, 1):
        raise MechanismError("needless-ratio", "ratio")
    if max(wish.basic_ratios) >= 0:
        raise MechanismError("positive-basic-ratio", "basic_ratios")
    check_efficiency(wish.basic_efficiency, "basic_efficiency")
    return wish


def trains_for(ratio: Fraction, wish: Wish) -> list[Candidate]:
    """The best train of each scheme and drive that gives `ratio` exactly, best efficiency first.

    One basic ratio steps through the range, and Willis's equations then give the other.
    """
    low, high = sorted(wish.basic_ratios)
    grid = [low + (high - low) * step / wish.intervals for step in range(wish.intervals + 1)]
    speeds = {INPUT: ratio, OUTPUT: Fraction(1), FIXED: Fraction(0)}
    drives = [(ONE_DIFFERENTIAL, [(a, b, h)]) for a, b, h in permutations(speeds)]
    drives += [(s.name, couplings) for s in two_coupling_schemes() for couplings in s.drives()]
    found = []
    for name, couplings in drives:
        trains = [
            coupled_train(couplings, ratios, wish.basic_efficiency)
            for ratios in dict.fromkeys(_basic_ratios(couplings, speeds, grid))
            if all(low <= basic <= high for basic in ratios)
        ]
        flows = [flow for train in trains if (flow := power_flow(train, solve_speeds(train)))]
        best = max(flows, key=lambda flow: flow.efficiency, default=None)
        if best and best.efficiency:
            found.append(Candidate(name, best))
    return sorted(found, key=lambda candidate: -candidate.flow.efficiency)


def _basic_ratios(
    couplings: Sequence[Coupling], outer: Mapping[str, Fraction], grid: Sequence[Fraction]
) -> Iterator[tuple[Fraction, ...]]:
    if len(couplings) == 1:
        yield (_basic_ratio(couplings[0], outer),)
        return
    for stepped in couplings:
        for basic in grid:
            shares = dict(zip(stepped, (Fraction(1), -basic, basic - 1), strict=True))
            inner = -sum(shares.get(shaft, 0) * n for shaft, n in outer.items()) / shares[INNER]
            with suppress(ZeroDivisionError):
                speeds = {**outer, INNER: inner}
                yield tuple(_basic_ratio(coupling, speeds) for coupling in couplings)


def _basic_ratio(coupling: Coupling, speeds: Mapping[str, Fraction]) -> Fraction:
    a, b, carrier = (speeds[shaft] for shaft in coupling)
    return (a - carrier) / (b - carrier)
