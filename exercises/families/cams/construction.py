"""The classic construction for a rocker's cam: the grid's axes, a sample, and the key's drawing."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, floor, log10
from typing import NamedTuple

from exercises.families.cams.groove import rectangle
from exercises.families.cams.limit_lines import LimitLine, LimitLines
from exercises.figures.plots import CURVE, PALETTE
from exercises.figures.shapes import INK, MEDIUM, PAPER, THIN, Circle, Label, Shape, polar, xy
from exercises.figures.symbols import arrow
from exercises.language.i18n import number_text
from exercises.mechanisms.cams.drawing import Drawing, direction, line, pin
from exercises.mechanisms.cams.plots import axis_title
from exercises.tasks.teaching import PER_MM
from solver.cams.region import Boundary

GRID = 180, 190
_MARGIN, _TICK = 10, 20
"""Millimetres of the grid."""
_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
_REGION, _FAINT = "#dcefe2", "#9aa5b1"


class Window(NamedTuple):
    """The part of the plane that a drawing shows."""

    low: complex
    high: complex

    @classmethod
    def round(cls, points: Iterable[complex]) -> "Window":
        xs, ys = zip(*map(xy, points), strict=True)
        return cls(complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    @property
    def size(self) -> complex:
        return self.high - self.low


def _seen(lines: LimitLines, beyond: float) -> Window:
    tips = [one.tip for one in (*lines.shortest[1], *lines.deciding)]
    return Window.round([*tips, lines.pole, lines.pole + beyond * (lines.best - lines.pole)])


def grid_window(lines: LimitLines) -> tuple[Window, float]:
    """What the grid covers, and the millimetres that each of its own stands for."""
    seen = _seen(lines, 1.1)
    room = [side - 3 * _MARGIN for side in GRID]
    least = max(seen.size.real / room[0], seen.size.imag / room[1])
    power = 10.0 ** floor(log10(least))
    scale = power * next(size for size in _SCALES if size * power >= least)
    square = _MARGIN * scale
    low = complex(*(square * (floor(value / square) - 1) for value in xy(seen.low)))
    return Window(low, low + complex(*GRID) * scale), scale


def grid_axes(lines: LimitLines) -> list[Shape]:
    window, scale = grid_window(lines)
    unit = PER_MM / scale
    origin, size = -unit * window.low, unit * window.size
    left = max(origin.real, 0)
    shapes: list[Shape] = [
        *arrow((0, origin.imag), (size.real, origin.imag), MEDIUM),
        *arrow((left, 0), (left, size.imag), MEDIUM),
        Label((size.real - 6, origin.imag + 16), axis_title("x", "mm"), 15, anchor="end"),
        Label((left + 10, size.imag - 10), axis_title("y", "mm"), 15, anchor="start"),
    ]
    for x in _ticks(window.low.real, window.high.real, _TICK * scale):
        at = origin + unit * x
        shapes += [line((at - 4j, at + 4j), THIN), Label(xy(at - 14j), _text(x), 12)] if x else []
    for y in _ticks(window.low.imag, window.high.imag, _TICK * scale):
        at = complex(left, origin.imag + unit * y)
        mark = line((at, at + 4), THIN), Label(xy(at + 7), _text(y), 12, anchor="start")
        shapes += mark if y else ()
    pole = origin + unit * lines.pole
    return [*shapes, pin(pole, 3), Label(xy(pole + 11 + 13j), "B" if lines.on_disc else "O", 17)]


def _ticks(low: float, high: float, step: float) -> list[float]:
    """Clear of both edges."""
    return [step * n for n in range(ceil(low / step + 0.25), floor(high / step - 0.25) + 1)]


def _text(value: float) -> str:
    return number_text(Fraction(f"{value:.6g}"))


def worked_construction(lines: LimitLines) -> list[Shape]:
    """Every line of the sheet's method, the two that decide, and the point that they give."""
    drawing, scale, window = _drawn(lines, lines.shortest[1], 620 + 430j)
    for number, one in enumerate(lines.deciding, 1):
        end = _chord(one, window, lines.best)
        drawing.shapes.append(line([scale * p for p in end], MEDIUM, "deciding", PALETTE[2]))
        drawing.shapes.append(_dot(scale * one.tip, PALETTE[2], 4))
        away = direction(one.tip - lines.best)
        drawing.label(f"{number}: k = {_text(round(one.k, 3))}", scale * one.tip, away, size=15)
    x, y = (_text(float(f"{value:.4g}")) for value in xy(lines.best))
    drawing.label(f"P ({x}; {y})", scale * lines.best, direction(lines.best - lines.pole), size=16)
    return drawing.finished()


def sample_construction(lines: LimitLines) -> list[Shape]:
    """The method, on a stand-in cam: a few tips, one of them with its arm and its angles."""
    moving = [number for number, move in enumerate(lines.cam.motion.moves) if move.sense]
    drawn = [lines.at(number, k) for number in moving for k in (0.2, 0.4, 0.6)]
    drawing, scale, _ = _drawn(lines, drawn, 420 + 270j)
    one = max(drawn, key=lambda line: line.reach) if lines.on_disc else drawn[1]
    tip = scale * one.tip
    drawing.shapes += arrow((0, 0), xy(tip), MEDIUM, PALETTE[0])
    drawing.label(
        "lq" if lines.on_disc else "V",
        (0.8 if lines.on_disc else 0.55) * tip,
        -100 if lines.on_disc else 0,
    )
    if lines.on_disc:
        drawing.angle(0, 0.35 * abs(tip), -one.swung, 0, "ψ", -100)
    else:
        drawing.angle(0, 0.8 * abs(tip), 90 - one.swung, 90, "ψ")
    drawing.label("P", scale * lines.best, direction(lines.best - lines.pole))
    return drawing.finished()


def _drawn(
    lines: LimitLines, drawn: Sequence[LimitLine], size: complex
) -> tuple[Drawing, float, Window]:
    seen = Window.round([*_seen(lines, 1.45), *(one.tip for one in drawn), 0])
    rim = 0.05 * abs(seen.size) * (1 + 1j)
    window = Window(seen.low - rim, seen.high + rim)
    scale = min(size.real / window.size.real, size.imag / window.size.imag)
    region = [corner - lines.pole for corner in rectangle(*window)[:-1]]
    for one in (*drawn, *lines.deciding):
        region = _clipped(region, one.boundary)
    drawing = Drawing()
    if region:
        outline = [scale * (point + lines.pole) for point in (*region, region[0])]
        drawing.shapes.append(line(outline, THIN, "region", _REGION, _REGION))
    for one in drawn:
        ends = [scale * end for end in _chord(one, window, lines.best)]
        drawing.shapes.append(line(ends, THIN, colour=_FAINT))
    drawing.shapes += [_dot(scale * one.tip, PALETTE[0], 2.5) for one in drawn]
    right, best = scale * window.high.real + 10, scale * lines.best
    drawing.shapes += [*arrow((0, 0), (right, 0)), line((0, best), CURVE, colour=PALETTE[1])]
    top = 1j * scale * window.high.imag
    drawing.shapes += arrow((0, 0), xy(top))
    drawing.label("x", right, 0)
    drawing.label("y", top, 180)
    drawing.label("O", 0, 180)
    drawing.label("A" if lines.on_disc else "H", 0.6 * best, 90 if best.imag > 0 else -90)
    drawing.angle(0, 0.35 * abs(best), 0, direction(best), "ψ_0")
    if lines.on_disc:
        drawing.shapes += [line((scale * lines.pole, best), MEDIUM), pin(scale * lines.pole, 3.5)]
        drawing.label("B", scale * lines.pole, -90)
    drawing.shapes += [pin(0, 3.5), Circle(xy(best), 3.5, MEDIUM, part="best", fill=PAPER)]
    return drawing, scale, window


def _dot(at: complex, colour: str = INK, radius: float = 3) -> Circle:
    return Circle(xy(at), radius, THIN, colour=colour, fill=colour)


def _chord(one: LimitLine, window: Window, best: complex) -> tuple[complex, complex]:
    """From the tip to the window's edge, on the side where P lies."""
    along = polar(1, one.angle + 90)
    if (along.conjugate() * (best - one.tip)).real < 0:
        along = -along
    reaches = [
        ((high if step > 0 else low) - start) / step
        for start, step, low, high in zip(xy(one.tip), xy(along), *map(xy, window), strict=True)
        if abs(step) > 1e-9
    ]
    return one.tip, one.tip + along * max(0, min(reaches))


def _clipped(polygon: list[complex], boundary: Boundary) -> list[complex]:
    short = [boundary.shortfall(point) for point in polygon]
    kept = []
    for index, point in enumerate(polygon):
        before, earlier = polygon[index - 1], short[index - 1]
        if (earlier > 0) != (short[index] > 0):
            kept.append(before + (point - before) * earlier / (earlier - short[index]))
        if short[index] <= 0:
            kept.append(point)
    return kept
