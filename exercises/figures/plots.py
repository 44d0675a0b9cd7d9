"""Plots, as shapes. All words stand outside the frame, where no curve can run over them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor, log10

from exercises.figures.shapes import (
    INK,
    THIN,
    Label,
    Line,
    Pen,
    Placement,
    Point,
    Shape,
    joint_bounds,
    text_width,
)
from exercises.language.i18n import number_text

PALETTE = ("#14569c", "#b3540e", "#1b7a4b", "#7b3fa0", "#9c1f4e", "#0f7383")
CURVE, LIMIT = Pen(2.2), Pen(1.4, (7, 5))
_GRID, _GRID_COLOUR, _TEXT = Pen(0.7), "#d0d6dc", 15


@dataclass(frozen=True)
class Series:
    points: Sequence[Point]
    name: str = ""
    """Named series are listed in a legend."""
    pen: Pen = CURVE
    colour: str | None = None


def ticks(low: float, high: float, most: int = 5) -> list[float]:
    """Round values that enclose a range."""
    span = (high - low) or abs(high) or 1
    power = 10.0 ** floor(log10(span / most))
    step = next(size * power for size in (1, 2, 5, 10, 20) if span / (size * power) <= most)
    first = floor(low / step + 1e-6)
    last = max(ceil(high / step - 1e-6), first + 1)
    return [round(index * step, 12) for index in range(first, last + 1)]


def plot(
    series: Sequence[Series],
    x_title: str,
    y_title: str,
    size: Point = (520, 150),
    x_ticks: Sequence[float] = (),
    y_ticks: Sequence[float] = (),
) -> list[Shape]:
    """A framed plot whose lower left corner is the origin."""
    xs, ys = zip(*(point for one in series for point in one.points), strict=True)
    across, up = x_ticks or ticks(min(xs), max(xs), 8), y_ticks or ticks(min(ys), max(ys))
    width, height = size

    def at(x: float, y: float) -> Point:
        return (
            width * (x - across[0]) / (across[-1] - across[0]),
            height * (y - up[0]) / (up[-1] - up[0]),
        )

    shapes: list[Shape] = []
    for value in across:
        x = at(value, 0)[0]
        shapes.append(Line(((x, 0), (x, height)), _GRID, colour=_GRID_COLOUR))
        shapes.append(Label((x, -15), _tick_text(value), _TEXT))
    for value in up:
        y = at(0, value)[1]
        shapes.append(Line(((0, y), (width, y)), _GRID, colour=_GRID_COLOUR if value else INK))
        shapes.append(Label((-7, y), _tick_text(value), _TEXT, anchor="end"))
    shapes.append(Line(((0, 0), (width, 0), (width, height), (0, height), (0, 0)), THIN))
    shapes.append(Label((0, height + 18), y_title, _TEXT + 1, anchor="start"))
    if x_title:
        shapes.append(Label((width, -36), x_title, _TEXT + 1, anchor="end"))
    x, y = 0.0, -58 if x_title else -38
    for index, one in enumerate(series):
        colour = one.colour or PALETTE[index % len(PALETTE)]
        shapes.append(Line(tuple(at(*point) for point in one.points), one.pen, colour=colour))
        if one.name:
            needed = 52 + text_width(one.name, _TEXT)
            x, y = (0, y - 22) if x and x + needed > width else (x, y)
            shapes.append(Line(((x, y), (x + 26, y)), one.pen, colour=colour))
            shapes.append(Label((x + 33, y), one.name, _TEXT, anchor="start"))
            x += needed
    return shapes


def _tick_text(value: float) -> str:
    return number_text(Fraction(repr(float(value))))


def stacked(*groups: Sequence[Shape], gap: float = 16) -> list[Shape]:
    """Groups of shapes one under another, with their origins on one vertical."""
    shapes: list[Shape] = []
    top = 0.0
    for group in groups:
        box = joint_bounds(group)
        shapes += map(Placement((0, top - box.top)).shape, group)
        top -= box.height + gap
    return shapes


def histogram(counts: Sequence[int], span: float, x_title: str, y_title: str) -> list[Shape]:
    """Bars of equal width from 0 to `span`."""
    width, height, step = 520, 150, span / len(counts)
    most = max(5, *counts)
    edges = [step * index for index in range(len(counts) + 1)]
    frame = plot([Series([(0, 0), (span, most)])], x_title, y_title, (width, height), edges)[:-1]
    bars = []
    for index, count in enumerate(counts):
        left, right = (width * (index + share) / len(counts) for share in (0.08, 0.92))
        top = height * count / ticks(0, most)[-1]
        corners = (left, 0), (left, top), (right, top), (right, 0)
        bars.append(Line(corners, THIN, colour=PALETTE[0], fill=PALETTE[0]))
    return [*frame, *bars]
