"""A grooved cam, flat or wrapped on a barrel, and the frame that holds its follower clear of it."""

from math import ceil, pi

import numpy as np

from exercises.figures.shapes import MEDIUM, PAPER, THIN, Shape, xy
from exercises.figures.symbols import ground
from exercises.mechanisms.cams.drawing import FINE_CHAIN, METAL, line, pin
from solver.cams.extremes import Numbers

RIM = 14
"""Metal left round the groove, in units of the figure."""
_BRACKET_FOOT, _CLEARANCE = 13, 12
_MOST_TURNS_DRAWN = 12


def rectangle(low: complex, high: complex) -> list[complex]:
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag), low]


def groove_outline(near: Numbers, far: Numbers) -> Numbers:
    """Both walls, joined by a half circle round the roller at each end."""
    half_turn = np.exp(1j * np.linspace(0, pi, 13))

    def end(start: complex, finish: complex) -> Numbers:
        return (start + finish) / 2 + (start - finish) / 2 * half_turn

    return np.concatenate([near, end(near[-1], far[-1]), far[::-1], end(far[0], near[0])])


def plate(groove: Numbers) -> list[Shape]:
    low = complex(groove.real.min() - RIM, groove.imag.min() - RIM)
    high = complex(groove.real.max() + RIM, groove.imag.max() + RIM)
    return [
        line(rectangle(low, high), part="cam", fill=METAL),
        line(groove, MEDIUM, "groove", fill=PAPER),
    ]


def wedge(profile: Numbers) -> list[Shape]:
    """A plate whose upper edge is the profile, with a level piece at each end."""
    first, last, floor = profile[0] - RIM, profile[-1] + RIM, 1j * (profile.imag.min() - 2 * RIM)
    outline = first, *profile, last, last.real + floor, first.real + floor, first
    return [line(outline, part="cam", fill=METAL)]


def barrel(groove: Numbers, radius: float, repeats: bool) -> list[Shape]:
    """The front of a barrel whose axis is x = 0, on a shaft that stands in a bearing below it.

    `groove` is unrolled, with x = 0 facing the viewer. `repeats` wraps its further turns too.
    """
    bottom, top = groove.imag.min() - RIM, groove.imag.max() + RIM
    low, high = complex(-radius, bottom), complex(radius, top)
    shapes: list[Shape] = [line(rectangle(low, high), part="cam", fill=METAL)]
    angles = groove.real / radius
    turns = min(_MOST_TURNS_DRAWN, ceil(abs(angles).max() / (2 * pi))) if repeats else 0
    for turn in range(-turns, turns + 1):
        seen = np.clip(angles + 2 * pi * turn, -pi / 2, pi / 2)
        if np.ptp(seen):
            front = radius * np.sin(seen) + 1j * groove.imag
            shapes.append(line(front, MEDIUM, "groove", fill=PAPER))
    shapes.append(line((1j * bottom, 1j * (bottom - 34))))
    shapes.append(line((1j * bottom, 1j * (top + 6)), FINE_CHAIN))
    for side in (1, -1):
        shapes += ground((5 * side, bottom - 30), (5 * side, bottom - 10), (side, 0), "frame")
    return shapes


def bracket(pivot: complex, cam_top: float) -> list[Shape]:
    """A hinge that hangs from the frame above the cam, so that the cam passes behind it."""
    foot = complex(pivot.real, max(cam_top + _CLEARANCE, pivot.imag + 20))
    corners = pivot, foot - _BRACKET_FOOT, foot + _BRACKET_FOOT, pivot
    return [
        line(corners, MEDIUM, "bracket", fill=PAPER),
        *ground(xy(foot - 20), xy(foot + 18), (0, 1), "frame"),
        pin(pivot),
    ]


def end_view() -> list[Shape]:
    """Seen along the travel: the cam, the rocker and the bracket each have a plane of their own."""
    section = (0, 24, 24 + 52j, 10 + 52j, 10 + 80j, 24 + 80j, 24 + 100j, 100j, 0)
    return [
        line(section, MEDIUM, fill=METAL),
        *ground((-8, -4), (30, -4), (0, -1)),
        line(rectangle(13 + 54j, 26 + 78j), MEDIUM, fill=PAPER),
        line((26 + 66j, 37 + 66j, 37 + 28j, 66 + 28j)),
        line(rectangle(47 + 22j, 59 + 34j), THIN, fill=PAPER),
        line((37 + 28j, 66 + 28j)),
        line((53 + 34j, 53 + 112j), MEDIUM),
        *ground((36, 112), (70, 112), (0, 1)),
    ]
