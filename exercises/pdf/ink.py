"""Colours and strokes as PDF operators. reportlab spends most of a page on formatting these."""

from collections.abc import Iterable
from functools import cache

from reportlab.lib.colors import Color, toColor
from reportlab.pdfgen.canvas import Canvas


@cache
def colour_of(name: str) -> Color:
    return toColor(name)


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{part:.3f}" for part in colour_of(colour).rgb())


def set_fill(canvas: Canvas, colour: str) -> None:
    canvas.addLiteral(f"{_rgb(colour)} rg")


def set_stroke(canvas: Canvas, colour: str, width: float, dashes: Iterable[float] = ()) -> None:
    canvas.addLiteral(f"{_rgb(colour)} RG {width:.2f} w [{' '.join(map(str, dashes))}] 0 d")


def stroke(canvas: Canvas, points: Iterable[tuple[float, float]], filled: bool = False) -> None:
    (x, y), *rest = points
    lines = " ".join(f"{x:.2f} {y:.2f} l" for x, y in rest)
    canvas.addLiteral(f"{x:.2f} {y:.2f} m {lines} {'B' if filled else 'S'}")
