"""A cam on a given base circle, to scale: its givens for the sheet, its inversion for the key."""

from cmath import rect
from collections.abc import Sequence
from dataclasses import replace
from math import hypot, tau

from exercises.families.cams.dimensions import mark_phases
from exercises.families.cams.parts import Parts
from exercises.families.cams.sketch import STAND_IN_TURN
from exercises.families.cams.terms import NUMERALS
from exercises.figures.plots import PALETTE
from exercises.figures.shapes import BOLD, MEDIUM, PAPER, THIN, Circle, Figure, Shape, polar, xy
from exercises.figures.symbols import arrow, turn_arrow
from exercises.language.i18n import gettext
from exercises.mechanisms.cams.drawing import (
    FINE_CHAIN,
    METAL,
    Drawing,
    dimension,
    direction,
    line,
    pin,
)
from solver.cams.cam import Rocker, Slider
from solver.cams.disc import DiscCam, FlatFaceCam
from solver.cams.file import Design
from solver.cams.motion import State

_REACH = 135
"""From the centre to the follower at its highest, in units of the figure."""
_DASHED = THIN._replace(dashes=(3, 5))
_LOWEST = State(0, 0, 0, 0)


def givens_figure(design: Design) -> Figure:
    """A slider's cam before its profile is drawn. Only givens can be measured on it."""
    cam, slider = design.cam, design.cam.follower
    assert isinstance(cam, DiscCam) and isinstance(slider, Slider)
    scale = _REACH / hypot(slider.offset, slider.start_height + slider.lift)
    # The true motion would show in the width of a flat face.
    parts = Parts(replace(cam, motion=STAND_IN_TURN), design.file.number("roller_radius"), scale)
    base, prime = scale * design.file.number("base_radius"), scale * cam.prime_radius
    state = cam.motion.at(0)
    start, low = (complex(scale * slider.path(one)[0]) for one in (state, _LOWEST))
    drawing = Drawing([Circle((0, 0), base, BOLD, part="cam", fill=METAL)])
    if parts.roller:
        drawing.shapes.append(Circle((0, 0), prime, FINE_CHAIN, part="prime"))
        drawing.label("r", start + polar(scale * parts.roller, 150), 150, "r")
    drawing.shapes += [Circle((0, 0), _REACH, _DASHED), *parts.follower_scene(state)]
    mark_phases(drawing, cam.motion, base, _REACH + 18, direction(start))
    _mark_axes(drawing, _REACH + 45, _REACH + scale * parts.roller + 92)
    drawing.shapes.append(pin(0))
    ring = (prime + _REACH) / 2
    drawing.shapes += [*arrow((0, 0), xy(polar(base, 215))), *turn_arrow(0, ring, 125, 165)]
    drawing.label("r", polar(0.7 * base, 215), 290, "b" if parts.roller else "0")
    drawing.label("n", polar(ring, 165), 200, "1")
    side = 1 if slider.offset >= 0 else -1
    foot, lift = low + side * (scale * parts.roller + 24), 1j * scale * slider.lift
    drawing.shapes += [line((low + up, foot + up + 5 * side), THIN) for up in (0, lift)]
    drawing.shapes += dimension(foot, foot + lift)
    drawing.label("h", foot + lift / 2, 90 - 90 * side)
    if slider.offset:
        level = -0.45j * base
        drawing.shapes += [
            line((x + level - 5j, x + 1j * top), FINE_CHAIN)
            for x, top in ((0, 0), (low.real, low.imag))
        ]
        drawing.shapes += dimension(level, low.real + level, "offset")
        drawing.label("e", low.real / 2 + level, -90)
    words = gettext(
        "The givens to scale, at the start of move 1. The profile is not drawn. The moves meet the "
        "follower in clockwise order."
    )
    return Figure(drawing.finished(), words, words)


def _mark_axes(drawing: Drawing, right: float, top: float) -> None:
    for name, end in (("x", complex(right)), ("y", 1j * top)):
        drawing.shapes += arrow((0, 0), xy(end))
        drawing.label(name, end, 90 if name == "x" else 180)


def inversion_figure(design: Design, drawn_at: Sequence[float] = ()) -> Figure:
    """With the contact at the file's positions, or the points that are drawn at these angles."""
    parts = Parts.fitted(design, 400, 290)
    cam, scale = design.cam, parts.scale
    drawing = Drawing([*parts.cam_shapes(), pin(0, 3)])
    reach = scale * float(abs(cam.profile(cam.motion.traced())).max()) + 40
    _mark_axes(drawing, reach, reach)
    first = cam.motion.at(0)
    drawing.shapes += _inverted(parts, first, "#8a94a0")
    start = direction(_foot(parts, first))
    states = [cam.motion.at(angle / 360) for angle in drawn_at] or design.states
    for index, state in enumerate(states):
        name = str(index + 1) if drawn_at else NUMERALS[index]
        contact = complex(scale * cam.profile(state, 0 if drawn_at else parts.roller))
        drawing.shapes += [*_inverted(parts, state, PALETTE[1]), _dot(contact)]
        drawing.label("T" if drawn_at else "K", contact, direction(-contact) + 40, name)
        if drawn_at and index:
            continue  # One angle shows how all are counted.
        radius = scale * design.file.number("base_radius") * (0.7 - 0.5 * index / len(states))
        end = start - 360 * state.travel
        drawing.shapes += [line((0, polar(radius + 8, angle)), THIN) for angle in (start, end)]
        drawing.angle(0, radius, start, end, f"φ_{name}")
    words = gettext(
        "Inversion, to scale: the follower at the start (grey), and turned clockwise round the "
        "standing cam to each position."
    )
    return Figure(drawing.finished(), words, words)


def _dot(at: complex) -> Circle:
    return Circle(xy(at), 3.5, THIN, colour=PALETTE[1], fill=PALETTE[1])


def _foot(parts: Parts, state: State) -> complex:
    """A point of the frame from which the follower is drawn: its pivot, or high on its line."""
    follower = parts.cam.follower
    if isinstance(follower, Rocker):
        at = complex(parts.scale * follower.pivot)
    else:
        at = 1j * parts.scale * (follower.start_height + follower.lift)
    return at * rect(1, -tau * state.travel)


def _inverted(parts: Parts, state: State, colour: str) -> list[Shape]:
    cam, scale, back = parts.cam, parts.scale, rect(1, -tau * state.travel)
    tip = complex(scale * cam.follower.path(state)[0]) * back
    shapes: list[Shape] = []
    if parts.roller:
        shapes.append(Circle(xy(tip), scale * parts.roller, MEDIUM, colour=colour, fill=PAPER))
    if isinstance(cam.follower, Rocker):
        pivot = _foot(parts, state)
        return [
            *shapes,
            line((0, pivot), FINE_CHAIN),
            line((pivot, tip), colour=colour),
            pin(pivot),
        ]
    shapes.append(line((0, scale * cam.follower.offset * back, tip), FINE_CHAIN))
    if isinstance(cam, FlatFaceCam):
        shapes.append(line([tip + scale * end * back for end in cam.face], colour=colour))
    return [*shapes, line((tip, tip + 1j * back * (scale * parts.roller + 36)), colour=colour)]
