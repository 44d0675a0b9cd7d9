"""Motion laws. For k from 0 to 1, a(k) runs from 0 to 1, b = a′ and c = a″.

Every named law is symmetric: a(k) = 1 − a(1 − k).
"""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from math import pi
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.cams.extremes import GRID, Numbers, highest
from solver.errors import MechanismError

STANDSTILL = 2e-3
"""A b this small is zero: a handbook's rounded coefficients leave as much."""


@dataclass(frozen=True)
class Piece:
    """a = polynomial(x) + amplitude·sin(frequency·x + phase), where x = k − start."""

    start: float
    end: float
    polynomial: tuple[float, ...]
    """Coefficients, from the constant up."""
    amplitude: float = 0
    frequency: float = 0
    phase: float = 0

    def k(self, along: Numbers) -> Numbers:
        return self.start + along * (self.end - self.start)

    def at(self, k: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """a, b and c."""
        x = k - self.start
        a = b = c = 0 * x
        for coefficient in reversed(self.polynomial):
            a, b, c = a * x + coefficient, b * x + a, c * x + 2 * b
        if not self.amplitude:
            return a, b, c
        angle, w = self.frequency * x + self.phase, self.frequency
        library = np if isinstance(x, np.ndarray) else math
        sine, cosine = self.amplitude * library.sin(angle), self.amplitude * library.cos(angle)
        return a + sine, b + w * cosine, c - w * w * sine


class Peaks(NamedTuple):
    velocity: float
    """B, the peak of b."""
    acceleration: float
    """C, the peak of |c| inside the move."""
    power: float
    """D, the peak of |b·c| inside the move."""


@dataclass(frozen=True)
class Law:
    name: str
    pieces: tuple[Piece, ...]

    def piece_at(self, k: float) -> Piece:
        return next((piece for piece in self.pieces if k <= piece.end), self.pieces[-1])

    def at(self, k: float) -> tuple[float, float, float]:
        return self.piece_at(k).at(k)

    @cached_property
    def table(self) -> NDArray[np.float64]:
        """k, a, b and c, each with a row of samples for each piece."""
        return np.stack([(p.k(GRID), *p.at(p.k(GRID))) for p in self.pieces], axis=1)

    def highest(self, of: Callable[[Numbers, Numbers, Numbers], Numbers]) -> tuple[float, float]:
        """The peak of a function of a, b and c, and the k at which it stands."""
        pieces = self.pieces
        top = highest(of(*self.table[1:]), lambda n, along: of(*pieces[n].at(pieces[n].k(along))))
        return top.value, pieces[top.piece].k(top.along)

    @cached_property
    def peaks(self) -> Peaks:
        return Peaks(
            self.highest(lambda a, b, c: b)[0],
            self.highest(lambda a, b, c: abs(c))[0],
            self.highest(lambda a, b, c: abs(b * c))[0],
        )

    @cached_property
    def first_half(self) -> "Law":
        early = (piece for piece in self.pieces if piece.start < 0.5 - 1e-9)
        return Law(self.name, tuple(replace(p, end=min(p.end, 0.5)) for p in early))

    @property
    def soft_impact(self) -> bool:
        """Whether the acceleration starts or ends with a jump."""
        return any(abs(self.at(k)[2]) > STANDSTILL for k in (0, 1))

    @cached_property
    def hard_impact(self) -> bool:
        """Whether the velocity starts or ends with a jump, so that the acceleration is infinite."""
        return any(abs(self.at(k)[1]) > STANDSTILL for k in (0, 1))


class _Push(NamedTuple):
    """A stretch of acceleration: a straight line from `first` to `last`, plus a sine."""

    length: float
    first: float = 0
    last: float = 0
    frequency: float = 0
    phase: float = 0

    def mirrored(self) -> "_Push":
        phase = -self.frequency * self.length - self.phase
        return _Push(self.length, -self.last, -self.first, self.frequency, phase)


def _integrated(*first_half: _Push) -> tuple[Piece, ...]:
    """The law whose acceleration has this shape up to the middle, and mirrors after it."""
    pushes = [push for push in first_half if push.length]
    pieces, start, a, b = [], 0.0, 0.0, 0.0
    for length, first, last, w, phase in (*pushes, *(p.mirrored() for p in reversed(pushes))):
        size = -1 / w**2 if w else 0
        constant, linear = a - size * math.sin(phase), b - size * w * math.cos(phase)
        polynomial = constant, linear, first / 2, (last - first) / (6 * length)
        pieces.append(Piece(start, round(start + length, 12), polynomial, size, w, phase))
        start = pieces[-1].end
        a, b, _ = pieces[-1].at(start)
    return tuple(
        replace(p, polynomial=tuple(term / a for term in p.polynomial), amplitude=p.amplitude / a)
        for p in pieces
    )


def _trapezoid(climb: int, hold: int) -> tuple[Piece, ...]:
    fall = 50 - climb - hold
    return _integrated(_Push(climb / 100, 0, 1), _Push(hold / 100, 1, 1), _Push(fall / 100, 1, 0))


_QUARTER_WAVE = _Push(1 / 8, frequency=4 * pi)
_NAMED = {
    "parabolic": _trapezoid(0, 50),
    "cubic": (Piece(0, 1, (0, 0, 3, -2)),),
    "harmonic": (Piece(0, 1, (1 / 2,), -1 / 2, pi, pi / 2),),
    "cycloidal": (Piece(0, 1, (0, 1), -1 / (2 * pi), 2 * pi),),
    "polynomial-345": (Piece(0, 1, (0, 0, 0, 10, -15, 6)),),
    "polynomial-4567": (Piece(0, 1, (0, 0, 0, 0, 35, -84, 70, -20)),),
    "modified-sine": _integrated(_QUARTER_WAVE, _Push(3 / 8, frequency=4 * pi / 3, phase=pi / 2)),
    "modified-trapezoid": _integrated(
        _QUARTER_WAVE, _Push(1 / 4, 1, 1), _QUARTER_WAVE._replace(phase=pi / 2)
    ),
}
LAW_NAMES = (*_NAMED, "trapezoid-MMNN")
REST = Law("", (Piece(0, 1, (0,)),))
UNIFORM = Law("uniform", (Piece(0, 1, (0, 1)),))
"""For cams alone: the other mechanisms need a law that starts from rest."""


@lru_cache(maxsize=64)
def law_named(name: str, place: str = "law", *also: Law) -> Law:
    if own := [law for law in also if law.name == name]:
        return own[0]
    if name in _NAMED:
        return Law(name, _NAMED[name])
    code = re.fullmatch(r"trapezoid-([0-9]{2})([0-9]{2})", name)
    if not code:
        known = [*(law.name for law in also), *LAW_NAMES]
        raise MechanismError("unknown-law", place, law=name[:40], known=known)
    if int(code[1]) + int(code[2]) > 50:
        raise MechanismError("trapezoid-too-long", place)
    return Law(name, _trapezoid(int(code[1]), int(code[2])))
