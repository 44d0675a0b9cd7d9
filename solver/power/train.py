"""Coupled differentials, and their speeds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from solver.errors import MechanismError
from solver.gears.kinematics import Motion
from solver.gears.load import Load
from solver.linear import Echelon
from solver.power.wheels import Wheels

A, B, CARRIER = MEMBERS = range(3)


class End(NamedTuple):
    """One of a differential's three shaft ends."""

    differential: int
    member: int


@dataclass(frozen=True)
class Differential:
    a: str
    b: str
    carrier: str
    basic_ratio: Fraction
    """i0 = (n_a − n_H)/(n_b − n_H)."""
    basic_efficiency: Fraction
    wheels: Wheels | None = None

    @property
    def shafts(self) -> tuple[str, str, str]:
        return self.a, self.b, self.carrier

    @property
    def summing_member(self) -> int | None:
        """The end whose torque opposes the other two. With i0 = 1 the carrier has no torque."""
        if self.basic_ratio == 1:
            return None
        return CARRIER if self.basic_ratio < 0 else A if self.basic_ratio < 1 else B

    def torque_shares(self, exponent: int = 0) -> tuple[int, int, int]:
        """T_a : T_b : T_H = 1 : −i0·η0^x : (i0·η0^x − 1), in whole numbers."""
        ratio = self.basic_ratio * self.basic_efficiency**exponent if exponent else self.basic_ratio
        above, below = ratio.as_integer_ratio()
        return below, -above, above - below


@dataclass(frozen=True)
class CompoundTrain:
    differentials: tuple[Differential, ...]
    fixed: tuple[str, ...]
    input: str
    output: str
    speeds: Mapping[str, Fraction] = field(default_factory=dict)
    load: Load | None = None

    @cached_property
    def ends(self) -> dict[str, list[End]]:
        """Shaft → the ends that it couples."""
        ends: dict[str, list[End]] = {}
        for index, differential in enumerate(self.differentials):
            for member, shaft in enumerate(differential.shafts):
                ends.setdefault(shaft, []).append(End(index, member))
        return ends

    def shaft(self, end: End) -> str:
        return self.differentials[end.differential].shafts[end.member]


def solve_speeds(train: CompoundTrain) -> Motion:
    """Willis: n_a − i0·n_b + (i0 − 1)·n_H = 0, whose factors are the lossless torque shares."""
    system = Echelon()
    for shaft in train.fixed:
        system.assign(shaft, 0)
    for differential in train.differentials:
        equation = dict.fromkeys(differential.shafts, 0)
        for shaft, share in zip(differential.shafts, differential.torque_shares(), strict=True):
            equation[shaft] += share
        system.add(equation)
    mobility = len(train.ends) - system.rank
    if train.input in train.fixed:
        raise MechanismError("input-fixed", "input", shaft=train.input)
    if system.value(train.input) is not None:
        raise MechanismError("locked", shaft=train.input)
    for shaft, speed in (train.speeds or {train.input: Fraction(1)}).items():
        forced = system.value(shaft)
        if forced is None:
            system.assign(shaft, speed)
        elif forced != speed:
            raise MechanismError("over-driven", "speeds", shaft=shaft, speed=forced)
    speeds = {shaft: n for shaft in train.ends if (n := system.value(shaft)) is not None}
    if free := tuple(shaft for shaft in train.ends if shaft not in speeds):
        raise MechanismError("under-driven", "speeds", mobility=mobility, shafts=free)
    if not speeds[train.output]:
        raise MechanismError("still-output", "output", shaft=train.output)
    ratio = speeds[train.input] / speeds[train.output] if mobility == 1 else None
    return Motion(mobility, speeds, ratio)
