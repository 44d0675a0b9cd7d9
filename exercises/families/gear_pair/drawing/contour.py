"""The limiting contour: the shifts that keep every limit, with the pair's own point among them."""

from dataclasses import replace

import numpy as np

from exercises.families.gear_pair.drawing.level_lines import zero_lines
from exercises.families.gear_pair.drawing.mesh import CONTACT_COLOUR, PATH_PEN
from exercises.families.gear_pair.drawing.window import cut, holds
from exercises.figures.bench import tint
from exercises.figures.labels import Obstacles
from exercises.figures.plots import PALETTE, Series, plot, ticks
from exercises.figures.shapes import (
    INK,
    MEDIUM,
    THIN,
    Bounds,
    Circle,
    Figure,
    Label,
    Line,
    Pen,
    Shape,
    points_of,
    polar,
    xy,
)
from exercises.language.i18n import gettext
from solver.involute.limits import LARGEST_SHIFT, Limits, with_pinion_shift
from solver.involute.pair import Pair

_FRAME = Bounds(0, 0, 400, 300)
_CELLS, _ROOM, _FARTHEST = 100, 0.25, 1.8
"""The last two are shifts: round the region, and the most that is shown from the pair's point."""
_FEWEST_POINTS = 12
"""Shorter pieces of a limit are crumbs, at the edge of the shifts that can mesh at all."""
_COLOURS = {
    "undercut": PALETTE[0],
    "tip_thickness": PALETTE[1],
    "contact_ratio": PALETTE[3],
    "interference": PALETTE[5],
}
_REGION, _WANTED = tint(PALETTE[2], 0.25), Pen(1.3, (8, 4))


def _grid(pair: Pair, across: tuple[float, float], up: tuple[float, float]) -> Pair:
    """The pair with every choice of shifts in a rectangle, each in its own tight mesh."""
    first, second = np.meshgrid(
        *(np.linspace(*one, _CELLS + 1) for one in (across, up)), indexing="ij"
    )
    return replace(pair, shifts=(first, second), mounted_at=None)


def _axes(pair: Pair, limits: Limits) -> list[list[float]]:
    """Round values of each shift that enclose the region near the pair's own point."""
    across, up = ((own - _FARTHEST, own + _FARTHEST) for own in pair.shifts)
    near = _grid(pair, across, up)
    allowed = limits.least_margin(near) >= 0
    inside = (
        np.append(tried[allowed], own) for tried, own in zip(near.shifts, pair.shifts, strict=True)
    )
    return [ticks(shifts.min() - _ROOM, shifts.max() + _ROOM) for shifts in inside]


def contour_figure(pair: Pair, limits: Limits) -> Figure:
    across, up = _axes(pair, limits)
    grid = _grid(pair, (across[0], across[-1]), (up[0], up[-1]))

    def at(shifts: tuple[float, float]) -> complex:
        return complex(
            _FRAME.width * (shifts[0] - across[0]) / (across[-1] - across[0]),
            _FRAME.height * (shifts[1] - up[0]) / (up[-1] - up[0]),
        )

    span = Series([(across[0], up[0]), (across[-1], up[-1])])
    paper = plot([span], "x₁", "x₂", (_FRAME.width, _FRAME.height), across, up)[:-1]
    shapes: list[Shape] = [*_region(limits.least_margin(grid)), *paper]
    curves = {
        (name, index): [Line(points_of(line), MEDIUM, colour=_COLOURS[name]) for line in found]
        for name, margins in limits.margins(grid).items()
        for index, margin in enumerate(margins)
        if (found := _zero_lines(margin))
    }
    shapes += [line for lines in curves.values() for line in lines]
    allowed = limits.pinion_shifts(pair) or (pair.shifts[0],) * 2
    for ends, pen in ((-LARGEST_SHIFT, LARGEST_SHIFT), _WANTED), (allowed, PATH_PEN):
        points = points_of(at(with_pinion_shift(pair, end).shifts) for end in ends)
        shapes += cut(Line(points, pen, colour=CONTACT_COLOUR), _FRAME)
    shapes.append(Circle(xy(at(pair.shifts)), 5, THIN, fill=INK))
    obstacles, legend = Obstacles(shapes), []
    for number, ((name, index), lines) in enumerate(curves.items(), 1):
        label = Label((0, 0), str(number), 17, colour=_COLOURS[name])
        shapes += filter(None, [obstacles.place(label, _spots_beside(lines))])
        legend.append(f"{number}: {_limit_words(name, index + 1)}")
    description = gettext(
        "The plane of the two shifts. The limits bound a region, the line of the wanted centre "
        "distance crosses it, and the key's shifts lie on that line inside the region."
    )
    caption = gettext(
        "The limiting contour. The shaded shifts keep every limit, and those on the dashed line "
        "give $a_w$. The bold part is right, and the dot is the key's choice. Limits: {limits}.",
        limits="; ".join(legend),
    )
    return Figure(shapes, description, caption)


def _zero_lines(values: np.ndarray, border: int = 0) -> list[list[complex]]:
    across, up = _FRAME.width / _CELLS, _FRAME.height / _CELLS
    return [
        [complex((p.real - border) * across, (p.imag - border) * up) for p in line]
        for line in zero_lines(values)
        if len(line) >= _FEWEST_POINTS or border
    ]


def _region(margins: np.ndarray) -> list[Line]:
    """A border of far-off values closes the region where it runs out of the frame."""
    loops = _zero_lines(np.pad(margins, 1, constant_values=-1e6), border=1)
    return [Line(points_of(loop), Pen(0.1), colour=_REGION, fill=_REGION) for loop in loops]


def _spots_beside(lines: list[Line]) -> list[tuple[float, float]]:
    """Near the curve's ends first, where the others have parted from it."""
    points = max((line.points for line in lines), key=len)
    order = sorted(range(len(points)), key=lambda index: min(index, len(points) - 1 - index))
    spots = (
        complex(*points[i]) + polar(13, turn) for i in order[::3] for turn in range(0, 360, 45)
    )
    return [xy(spot) for spot in spots if holds(_FRAME.grown(-8), spot)]


def _limit_words(name: str, wheel: int) -> str:
    return {
        "undercut": gettext("undercut of wheel {wheel}", wheel=wheel),
        "tip_thickness": gettext("tip thickness of wheel {wheel}", wheel=wheel),
        "contact_ratio": gettext("contact ratio"),
        "interference": gettext("interference on wheel {wheel}", wheel=wheel),
    }[name]
