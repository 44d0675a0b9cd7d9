"""A board as a figure: its rulings and numbers, what is given on it, and points."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import ceil, floor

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
from exercises.language.i18n import gettext, number_text, uses_decimal_comma
from exercises.language.units import unit_label
from exercises.tasks import Step
from exercises.tasks.boards import Board, Coordinates
from exercises.tasks.teaching import PER_MM

_AXIS, _AXIS_COLOUR, _NUMBER_COLOUR = Pen(1.0), "#7a8591", "#55616e"
KEY_COLOUR = "#1c5fb8"
_NUMBERED_EVERY = 20


def pair_text(point: Coordinates) -> str:
    return "({})".format(("; " if uses_decimal_comma() else ", ").join(map(number_text, point)))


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
    return f"{words} {gettext('Given: {points}.', points=given)}" if given else words


def board_figure(
    board: Board,
    backdrop: Figure | None = None,
    steps: Sequence[Step] = (),
    places: Mapping[str, Coordinates] | None = None,
    finest: int = 1,
) -> Figure:
    """The board with the points of these steps, at their `places` or else as in the key."""
    if places is None:
        places = {step.id: step.point for step in steps}
    steps = [step for step in steps if step.id in places]
    drawn = _points(board, list(backdrop.shapes) if backdrop else [], steps, places)
    words = [board_in_words(board), backdrop.description if backdrop else ""]
    words += [f"{point_name(step.symbol)} {pair_text(places[step.id])}." for step in steps]
    return Figure([*rulings(board, finest), *drawn], " ".join(filter(None, words)))


def key_figure(board: Board, backdrop: Figure | None, steps: Sequence[Step]) -> Figure:
    """The right points, on only as much of the board as they need."""
    places = {step.id: step.point for step in steps}
    box = joint_bounds(_points(board, list(backdrop.shapes) if backdrop else [], steps, places))
    low = (floor(edge / PER_MM / 10 - 0.3) * 10 for edge in box[:2])
    high = (ceil(edge / PER_MM / 10 + 0.3) * 10 for edge in box[2:])
    window = (*map(max, low, board.window[:2]), *map(min, high, board.window[2:]))
    figure = board_figure(replace(board, window=window), backdrop, steps, finest=5)
    return replace(figure, caption=str(board.title))


def _points(
    board: Board, backdrop: list[Shape], steps: Sequence[Step], places: Mapping[str, Coordinates]
) -> list[Shape]:
    at = {one.name: board.on_figure(one.x, one.y) for one in board.fixed}
    at |= {s.id: board.on_figure(*places[s.id]) for s in steps if board.holds(*places[s.id])}
    steps = [step for step in steps if step.id in at]
    shapes = backdrop + [
        Line((at[other], at[step.id]), MEDIUM, colour=KEY_COLOUR)
        for step in steps
        for other in step.joins
        if other in at
    ]
    named = [(one.name, one.symbol, INK) for one in board.fixed]
    named += [(step.id, step.symbol or Symbol(""), KEY_COLOUR) for step in steps]
    shapes += [Circle(at[name], 3, THIN, colour=colour, fill=colour) for name, _, colour in named]
    obstacles = Obstacles(shapes)
    for name, symbol, colour in named:
        text = (symbol.base + symbol.sup).replace("'", "′")
        label = Label((0, 0), text, 18, symbol.sub, italic=True, colour=colour)
        shapes.append(obstacles.choose(label, _spots_round(at[name])).label)
        obstacles.add(shapes[-1:])
    return shapes


def _spots_round(at: Point) -> list[Point]:
    turns = (45, 135, 315, 225, 90, 0, 180, 270)
    return [xy(complex(*at) + polar(reach, turn)) for reach in (18, 24, 32) for turn in turns]
