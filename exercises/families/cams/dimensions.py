"""The true cam with its dimensions, as a key draws it."""

from cmath import phase
from math import degrees

from exercises.families.cams.parts import Parts
from exercises.figures.shapes import MEDIUM, THIN, Circle, Label, Shape, joint_bounds, polar, xy
from exercises.figures.symbols import arc, arrow, turn_arrow
from exercises.mechanisms.cams.drawing import (
    FINE_CHAIN,
    Drawing,
    dimension,
    direction,
    line,
    side_by_side,
)
from exercises.tasks.reports import quantity_text
from solver.cams.cam import Rocker
from solver.cams.disc import DiscCam
from solver.cams.file import Design
from solver.cams.motion import Motion
from solver.cams.translating import TranslatingCam

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_TEXT, _LINE = 16, 26

Size = tuple[str, str, float, str]
"""A symbol, its subscript, its value and its unit."""


def dimensioned_disc(design: Design, parts: Parts) -> list[Shape]:
    cam, scale = design.cam, parts.scale
    assert isinstance(cam, DiscCam)
    state, prime = cam.motion.at(0), scale * cam.prime_radius
    drawing = Drawing(parts.scene(state))
    start = complex(scale * cam.follower.path(state)[0])
    reach = scale * float(abs(cam.profile(cam.motion.traced())).max()) + 16
    mark_phases(drawing, cam.motion, scale * abs(cam.profile(state)), reach, direction(start))
    drawing.shapes += arrow((0, 0), xy(polar(prime, 200)))
    drawing.label("r", polar(0.6 * prime, 200), 110, "0")
    sizes: list[Size] = [("r", "0", cam.prime_radius, "mm")]
    base = prime - scale * parts.roller
    if parts.roller:
        drawing.shapes += [Circle((0, 0), base, THIN), *arrow((0, 0), xy(polar(base, -25)))]
        drawing.label("r", polar(0.65 * base, -25), -115, "b")
        sizes += [("r", "b", cam.prime_radius - parts.roller, "mm"), ("r", "r", parts.roller, "mm")]
    drawing.shapes += turn_arrow(0, 0.55 * base, 60, 165)
    drawing.label("n", polar(0.55 * base, 120), 120, "1")
    follower = cam.follower
    if isinstance(follower, Rocker):
        pivot, level = complex(scale * follower.pivot), 0 if follower.sense > 0 else 180
        drawing.shapes.append(line((0, pivot), FINE_CHAIN))
        radius = min(60, 0.5 * scale * follower.arm)
        drawing.angle(pivot, radius, level, direction(start - pivot), "ψ_0")
        drawing.label("l", (pivot + start) / 2, 90)
        drawing.label("A", 0.8 * pivot, -90)
        sizes += [("A", "", abs(follower.pivot), "mm"), ("l", "", follower.arm, "mm")]
        sizes.append(("ψ", "0", follower.start_angle, "deg"))
    else:
        sizes.append(("h", "", follower.lift, "mm"))
        if follower.offset:
            drawing.shapes += [line((start, start.real), FINE_CHAIN), line((0, start.real), THIN)]
            drawing.label("e", start.real / 2, 90)
            sizes.append(("e", "", follower.offset, "mm"))
    return side_by_side(drawing.finished(), _listed(sizes))


def mark_phases(drawing: Drawing, motion: Motion, inner: float, reach: float, start: float) -> None:
    """The moves meet the follower in the order opposite to the cam's turning."""
    for number, move in enumerate(motion.moves, 1):
        first, last = (start - 360 * turn for turn in (move.start, move.start + move.share))
        drawing.shapes.append(line((polar(inner, first), polar(reach + 7, first)), THIN))
        points = [complex(*point) for point in arc((0, 0), reach, first, last)]
        drawing.shapes.append(line(points, THIN, "phase"))
        name = f"Φ{number}".translate(_SUBSCRIPTS)
        words = f"{name} = {quantity_text(360 * move.share, 'deg', 4)}"
        middle = (first + last) / 2
        drawing.label(words, polar(reach, middle), middle, size=_TEXT)


def dimensioned_plate(design: Design, parts: Parts) -> list[Shape]:
    cam, scale = design.cam, parts.scale
    assert isinstance(cam, TranslatingCam)
    state = cam.motion.at(0)
    drawing = Drawing(parts.scene(state))
    plate = joint_bounds(drawing.shapes[:1])
    ends = [complex(scale * cam.profile(end.state)) for end in cam.ends]
    first, last = (complex(end.real, plate.bottom - 30) for end in ends)
    drawing.shapes += [line((end, complex(end.real, plate.bottom - 36)), THIN) for end in ends]
    drawing.shapes += dimension(first, last)
    drawing.label(_size("L", cam.length, "mm"), (first + last) / 2, -90, size=_TEXT)
    tail = complex(plate.right, plate.top + 14)
    drawing.shapes += arrow(xy(tail), xy(tail - 50), MEDIUM)
    drawing.label(_size("H", cam.stroke, "mm"), tail - 50, 90, size=_TEXT)
    if isinstance(cam.follower, Rocker):
        arm = complex(scale * cam.follower.path(state)[0])
        drawing.shapes.append(line((0, 0.7 * abs(arm)), FINE_CHAIN))
        words = _size("ψ₀", cam.follower.start_angle, "deg")
        drawing.angle(0, 0.55 * abs(arm), 0, degrees(phase(arm)), words, -90, _TEXT)
    return drawing.finished()


def dimensioned_barrel(design: Design, parts: Parts) -> list[Shape]:
    cam, wrap = design.cam, float(design.file.whole_span)
    assert isinstance(cam, TranslatingCam)
    state = next(move for move in cam.motion.moves if move.sense).at(0.5)
    drawing = Drawing(parts.barrel_scene(state, wrap))
    mark_barrel(drawing, _size("D", cam.mean_diameter(wrap), "mm"), _TEXT)
    return drawing.finished()


def mark_barrel(drawing: Drawing, diameter: str, size: float = 19) -> None:
    """Its mean diameter and its sense of turning. The barrel is the drawing's first shape."""
    body = joint_bounds(drawing.shapes[:1])
    below = body.bottom - 46
    sides = complex(body.left, below), complex(body.right, below)
    drawing.shapes += [line((side - 6j, side + 46j), THIN) for side in sides]
    drawing.shapes += dimension(*sides)
    drawing.label(diameter, sum(sides) / 2, -90, size=size)
    tail = complex(body.right, body.top + 12)
    drawing.shapes += arrow(xy(tail), xy(tail - min(36, 0.3 * body.width)), MEDIUM)
    drawing.label("φ", tail, 30)


def _size(symbol: str, value: float, unit: str) -> str:
    return f"{symbol} = {quantity_text(value, unit, 4)}"


def _listed(sizes: list[Size]) -> list[Shape]:
    shapes: list[Shape] = []
    for row, (symbol, sub, value, unit) in enumerate(sizes):
        height = -_LINE * row
        shapes.append(Label((0, height), symbol, _TEXT + 2, sub, "end", italic=True))
        shapes.append(Label((2, height), _size("", value, unit), _TEXT, anchor="start"))
    return shapes
