"""A board as a figure: its rulings and numbers, what is given on it, and points."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from exercises.figures.grid import grid_lines
from exercises.figures.labels import Obstacles
from exercises.figures.shapes import (
    INK,
    MEDIUM,
    THIN,
    Circle,
    Figure,
    Label,
    Line,
    Pen,
    Placement,
    Point,
    Shape,
    joint_bounds,
    polar,
    xy,
)
from exercises.formula.tree import Symbol
from exercises.language.i18n import gettext, list_separator, number_text
from exercises.language.units import unit_label
from exercises.tasks import Step
from exercises.tasks.boards import Board, Coordinates, Guide
from exercises.tasks.teaching import PER_MM

_AXIS, _AXIS_COLOUR, _NUMBER_COLOUR = Pen(1.0), "#7a8591", "#55616e"
_DRAWN, _RING = "#14569c", Pen(1.4, (4, 4))
_NUMBERED_EVERY = 20
_GUIDES_WIDTH = 172 * PER_MM


class Placed(NamedTuple):
    step: Step
    at: Coordinates
    colour: str = _DRAWN
    sign: str = ""
    """A tick or a cross for its label."""


def pair_text(point: Coordinates) -> str:
    return "({})".format(f"{list_separator()} ".join(map(number_text, point)))


def point_name(symbol: Symbol | None) -> str:
    return "".join(symbol or ()).replace("'", "′")


def rulings(board: Board, finest: int) -> list[Shape]:
    """The grid with its axes, and with numbers along its left and lower edges."""
    left, bottom, right, top = board.window
    x0, y0, x1, y1 = (float(edge * PER_MM) for edge in board.window)
    grid = grid_lines(right - left, top - bottom, PER_MM, finest)
    shapes = list(map(Placement((x0, y0)).shape, grid))
    if left <= 0 <= right:
        shapes.append(Line(((0, y0), (0, y1)), _AXIS, colour=_AXIS_COLOUR))
    if bottom <= 0 <= top:
        shapes.append(Line(((x0, 0), (x1, 0)), _AXIS, colour=_AXIS_COLOUR))
    label = Label((0, 0), "", 11, colour=_NUMBER_COLOUR)
    for mm in _numbered(left, right):
        shapes.append(replace(label, at=(mm * PER_MM, y0 - 10), text=number_text(mm * board.scale)))
    for mm in _numbered(bottom, top):
        text = number_text(mm * board.scale)
        shapes.append(replace(label, at=(x0 - 4, mm * PER_MM), text=text, anchor="end"))
    unit = unit_label(board.unit)
    shapes.append(replace(label, at=(x1, y0 - 25), text=f"x, {unit}", size=13, anchor="end"))
    shapes.append(replace(label, at=(x0, y1 + 12), text=f"y, {unit}", size=13, anchor="start"))
    return shapes


def _numbered(low: int, high: int) -> Iterator[int]:
    return (mm for mm in range(low, high + 1, 10) if not mm % _NUMBERED_EVERY)


def board_in_words(board: Board) -> str:
    left, bottom, right, top = (edge * board.scale for edge in board.window)
    words = gettext(
        "{title}: a grid in {unit}, with x from {left} to {right} and y from {bottom} to {top}.",
        title=board.title,
        unit=unit_label(board.unit),
        left=left,
        right=right,
        bottom=bottom,
        top=top,
    )
    given = [f"{point_name(one.symbol)} {pair_text((one.x, one.y))}" for one in board.fixed]
    angles = [f"{one.name} {_degrees(one)}" for one in board.guides]
    sentences = (
        words,
        given and gettext("Given: {points}.", points=given),
        angles and gettext("Directions, from the x axis: {angles}.", angles=angles),
    )
    return " ".join(sentence for sentence in sentences if isinstance(sentence, str))


def _degrees(guide: Guide) -> str:
    return f"{number_text(round(guide.angle, 1))}°"


def guides_figure(board: Board) -> Figure:
    """A line in each of the board's directions, to carry over to the paper grid."""
    shapes: list[Shape] = []
    in_a_row = min(max(len(board.guides), 6), 8)
    size = _GUIDES_WIDTH / in_a_row - 10
    for place, guide in enumerate(board.guides):
        down, across = divmod(place, in_a_row)
        middle = complex(across * (size + 10), -down * (size + 34))
        half = polar(size / 2, float(guide.angle))
        shapes.append(Line((xy(middle - half), xy(middle + half)), THIN))
        below = xy(middle - 1j * (size / 2 + 12))
        shapes.append(Label(below, f"{guide.name}, {_degrees(guide)}", 13))
    return Figure(shapes, board_in_words(board))


def board_figure(
    board: Board,
    backdrop: Figure | None = None,
    placed: Sequence[Placed] = (),
    finest: int = 1,
    beneath: Sequence[Shape] = (),
) -> Figure:
    """The board with points on it. `finest` is the millimetres between its closest rulings."""
    drawn = _points(board, [*(backdrop.shapes if backdrop else ()), *beneath], placed)
    words = [board_in_words(board), backdrop.description if backdrop else ""]
    words += [f"{point_name(one.step.symbol)} {pair_text(one.at)}{one.sign}." for one in placed]
    return Figure([*rulings(board, finest), *drawn], " ".join(filter(None, words)))


def key_figure(board: Board, backdrop: Figure | None, steps: Sequence[Step]) -> Figure:
    """The right points, on only as much of the board as they need."""
    placed = [Placed(step, step.point) for step in steps]
    drawn = _points(board, list(backdrop.shapes) if backdrop else [], placed)
    box = joint_bounds(drawn)
    low = (floor(edge / PER_MM / 10 - 0.3) * 10 for edge in box[:2])
    high = (ceil(edge / PER_MM / 10 + 0.3) * 10 for edge in box[2:])
    window = (*map(max, low, board.window[:2]), *map(min, high, board.window[2:]))
    figure = board_figure(replace(board, window=window), backdrop, placed, finest=5)
    return replace(figure, caption=str(board.title))


def tolerance_rings(board: Board, steps: Sequence[Step], reach: Fraction) -> list[Shape]:
    radius = float(reach / board.scale) * PER_MM
    return [Circle(board.on_figure(*step.point), radius, _RING) for step in steps]


def _points(board: Board, beneath: list[Shape], placed: Sequence[Placed]) -> list[Shape]:
    placed = [one for one in placed if board.holds(*one.at)]
    at = {one.name: board.on_figure(one.x, one.y) for one in board.fixed}
    at |= {one.step.id: board.on_figure(*one.at) for one in placed}
    shapes = beneath + [
        Line((at[other], at[one.step.id]), MEDIUM, colour=_DRAWN)
        for one in placed
        for other in one.step.joins
        if other in at
    ]
    labels = {one.name: _label(one.symbol, INK) for one in board.fixed}
    labels |= {one.step.id: _label(one.step.symbol, one.colour, one.sign) for one in placed}
    shapes += [
        Circle(at[n], 3, THIN, colour=one.colour, fill=one.colour) for n, one in labels.items()
    ]
    obstacles = Obstacles(shapes)
    for name, label in labels.items():
        shapes.append(obstacles.choose(label, _spots_round(at[name])).label)
        obstacles.add(shapes[-1:])
    return shapes


def _label(symbol: Symbol | None, colour: str, sign: str = "") -> Label:
    base, sub, sup = symbol or Symbol("")
    text = f"{sign} {base}{sup}".strip().replace("'", "′")
    return Label((0, 0), text, 18, sub, italic=True, colour=colour)


def _spots_round(at: Point) -> list[Point]:
    turns = (45, 135, 315, 225, 90, 0, 180, 270)
    return [xy(complex(*at) + polar(reach, turn)) for reach in (18, 24, 32) for turn in turns]
