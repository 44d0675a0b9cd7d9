"""A sketch of the rocker's angle through a turn, which says what the cam's givens mean."""

from math import cos, pi

from exercises.families.conveyor.numbering import Numbering
from exercises.figures.shapes import BOLD, CENTRE_LINE, THIN, Label, Line, Point, Shape
from exercises.figures.symbols import arrow, arrow_head

_TOP, _RETURN, _BOTTOM, _TURN = 95, 140, 235, 285
_LOW, _HIGH = 22, 82


def dimension(start: Point, end: Point) -> list[Line]:
    return [*arrow(start, end), arrow_head(end, start)]


def _move(start: float, end: float, first: float, last: float) -> list[Point]:
    shares = [step / 16 for step in range(17)]
    return [
        (start + (end - start) * k, first + (last - first) * (1 - cos(pi * k)) / 2) for k in shares
    ]


def swing_diagram(n: Numbering) -> list[Shape]:
    """It is the same for every cam, so nothing can be measured on it."""
    middle = (_LOW + _HIGH) / 2
    curve = (*_move(0, _TOP, _LOW, _HIGH), *_move(_RETURN, _BOTTOM, _HIGH, _LOW), (_TURN, _LOW))
    shapes: list[Shape] = [
        *arrow((0, 0), (_TURN + 40, 0)),
        *arrow((0, -16), (0, _HIGH + 30)),
        Line(curve, BOLD, n("2")),
        Line(((0, middle), (_BOTTOM, middle)), CENTRE_LINE),
        Line(((_RETURN, _HIGH), (_TURN - 14, _HIGH)), THIN),
        *dimension((_TURN - 22, _LOW), (_TURN - 22, _HIGH)),
        Line(((_TURN, -5), (_TURN, _LOW)), THIN),
        Label((_TURN - 6, middle), "ψ", 19, italic=True),
        Label((-6, middle), "φ", 19, n("2") + "m", "end", italic=True),
        Label((-10, _HIGH + 22), "φ", 19, n("2"), "end", italic=True),
        Label((_TURN + 32, 20), "φ", 19, "1", italic=True),
        Label((_TURN, -19), "360°", 18),
        Label((-13, -10), "0", 18),
    ]
    phases = ((0, _TOP, _HIGH), (_TOP, _RETURN, _HIGH), (_RETURN, _BOTTOM, _LOW))
    for number, (start, end, height) in enumerate(phases, 1):
        shapes += [
            Line(((end, -16), (end, height)), THIN),
            *dimension((start, -11), (end, -11)),
            Label(((start + end) / 2, -30), "Φ", 19, str(number), italic=True),
        ]
    return shapes
