"""Colours and strokes as PDF operators. reportlab spends most of a page on formatting these."""

from collections.abc import Iterable
from functools import cache
from itertools import chain

from reportlab.lib.colors import toColor

_ROUNDNESS = 0.5523
"""Where a Bézier curve has its handles, to follow a quarter of the unit circle."""


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{part:.3f}" for part in toColor(colour).rgb())


def fill_colour(colour: str) -> str:
    return f"{_rgb(colour)} rg"


def pen(colour: str, width: float, dashes: Iterable[float] = ()) -> str:
    return f"{_rgb(colour)} RG {width:.2f} w [{' '.join(map(str, dashes))}] 0 d"


def stroke(points: Iterable[tuple[float, float]], filled: bool = False) -> str:
    numbers = tuple(chain.from_iterable(points))
    lines = " ".join(["%.2f %.2f l"] * (len(numbers) // 2 - 1))
    return f"%.2f %.2f m {lines} {'B' if filled else 'S'}" % numbers


def circle(x: float, y: float, radius: float, filled: bool = False) -> str:
    handle = radius * _ROUNDNESS
    left, near_left, x0, near_right, right, bottom, near_bottom, y0, near_top, top = (
        f"{middle + way:.2f}" for middle in (x, y) for way in (-radius, -handle, 0, handle, radius)
    )
    return (
        f"{right} {y0} m {right} {near_top} {near_right} {top} {x0} {top} c "
        f"{near_left} {top} {left} {near_top} {left} {y0} c "
        f"{left} {near_bottom} {near_left} {bottom} {x0} {bottom} c "
        f"{near_right} {bottom} {right} {near_bottom} {right} {y0} c {'B' if filled else 'S'}"
    )
