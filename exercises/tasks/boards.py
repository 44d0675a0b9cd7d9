"""A board: the grid on which a student places points, on a page or on paper."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import floor, log10

from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.tasks.teaching import PER_MM

Coordinates = tuple[Fraction, Fraction]
LARGEST_BOARD = 170, 200
_SCALES = (1, 2, Fraction(5, 2), 4, 5, 10)
_MARGIN = 4
"""Millimetres that are left between a fitted point and the edge."""


@dataclass(frozen=True)
class FixedPoint:
    """A point that is given, such as a diagram's pole."""

    name: str
    symbol: Symbol
    x: Fraction = Fraction(0)
    y: Fraction = Fraction(0)


@dataclass(frozen=True)
class Guide:
    """A direction on the mechanism, along which and square to which lines can be drawn."""

    name: str
    """As the figure has it, such as AB."""
    angle: Fraction
    """In degrees, anticlockwise from x."""


@dataclass(frozen=True)
class Board:
    name: str
    title: Text
    unit: str
    scale: Fraction
    """How many of the `unit` one millimetre of paper stands for."""
    fixed: tuple[FixedPoint, ...] = ()
    guides: tuple[Guide, ...] = ()
    drawing: str = ""
    """Names what `Family.named_figure` draws on it, with `on_figure`. It holds none of the key."""
    window: tuple[int, ...] = (-80, -80, 80, 80)
    """Its left, bottom, right and top, in millimetres of paper from the origin."""
    within: Fraction = Fraction(2)
    """The millimetres of paper by which a point may miss."""

    def __post_init__(self) -> None:
        left, bottom, right, top = self.window
        fits = 0 < right - left <= LARGEST_BOARD[0] and 0 < top - bottom <= LARGEST_BOARD[1]
        if not fits or any(edge % 10 for edge in self.window) or min(self.scale, self.within) <= 0:
            raise ValueError(
                f"A board is at most {LARGEST_BOARD[0]} by {LARGEST_BOARD[1]} mm, in whole "
                "centimetres, and its scale and tolerance are above zero."
            )

    def on_figure(self, x: Fraction | float, y: Fraction | float) -> tuple[float, float]:
        """Where a point of the board is in its figure."""
        return float(x / self.scale) * PER_MM, float(y / self.scale) * PER_MM

    def holds(self, x: Fraction | float, y: Fraction | float) -> bool:
        left, bottom, right, top = self.window
        return left <= x / self.scale <= right and bottom <= y / self.scale <= top


def scale_to_fit(points: Iterable[complex], reach: int = 80) -> Fraction:
    """The finest usual scale that keeps the points within `reach` mm of the origin both ways.

    Scales come in steps, and the origin stays in the middle, so neither tells where a point is.
    """
    needed = max(max(abs(p.real), abs(p.imag)) for p in points) / (reach - _MARGIN) or 1
    power = Fraction(10) ** floor(log10(needed))
    return next(scale * power for scale in _SCALES if scale * power >= needed)
