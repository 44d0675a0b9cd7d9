"""What the views of a gear bench are drawn from: wheels with their marks and names, and dials."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from exercises.figures.bench import Mover, Toothed, Turns, View, tint
from exercises.figures.bench_svg import outer_radius
from exercises.figures.plots import PALETTE
from exercises.figures.shapes import (
    INK,
    PAPER,
    Bounds,
    Circle,
    Label,
    Line,
    Pen,
    Shape,
    points_of,
    polar,
    text_width,
    xy,
)
from exercises.mechanisms.gears.notation import primed
from solver.gears.train import FRAME, GearTrain
from solver.involute.outlines import Wheel

REACH = 272
"""From the middle of a view to the edge of its wheels. Names may stand further out."""
SQUARE = Bounds(-300, -300, 300, 300)
OUTLINE, MARK = Pen(1.6), Pen(4)
FRAME_COLOUR = "#5c6570"
SMALL_RADIUS = 56
"""On a smaller wheel, the name covers the hub."""
_COLOURS = (*PALETTE, "#6b6400", "#4a47b5")
_NAME_SIZE = 26


def colour_of(train: GearTrain, body: str) -> str:
    return _COLOURS[train.moving_bodies.index(body) % len(_COLOURS)] if body else FRAME_COLOUR


def turns_of(body: str, against: str = FRAME, factor: float = 1) -> Turns:
    if body == against:
        return {}
    return {name: sign * factor for name, sign in ((body, 1), (against, -1)) if name != FRAME}


def turns_on_pin(train: GearTrain, gear: str, holder: str, factor: float = 1) -> Turns:
    """A gear's turns as seen from the link that holds its axis."""
    is_crossed = train.gears[gear].link in train.crossed_planets
    return turns_of(train.body_of(gear), FRAME if is_crossed else holder, factor)


def turning(mover: Mover, turns: Turns) -> Mover:
    return replace(mover, rate=1, driven_by=turns) if turns else mover


def name_badge(part: str, colour: str, at: complex, turns: Turns) -> Mover:
    """It stays upright on something that makes those turns."""
    text = primed(part)
    half = max(text_width(text, _NAME_SIZE) / 2 - 13, 0)
    ends = [side * (half + polar(18, turn)) for side in (1, -1) for turn in range(-90, 91, 18)]
    shapes: list[Shape] = [
        Line(points_of([*ends, ends[0]]), OUTLINE, part=part, colour=colour, fill=PAPER)
        if half
        else Circle((0, 0), 18, OUTLINE, part=part, colour=colour, fill=PAPER),
        Label((0, 0), text, _NAME_SIZE, part=part, colour=colour),
    ]
    return turning(Mover(shapes, xy(at)), {shaft: -factor for shaft, factor in turns.items()})


def disc(radius: float, colour: str, part: str = "", at: complex = 0) -> Circle:
    return Circle(xy(at), radius, OUTLINE, part=part, colour=colour, fill=tint(colour))


def face(radius: float, colour: str, part: str) -> list[Shape]:
    """The hub and the mark of a wheel that has room for them within that radius."""
    if colour == FRAME_COLOUR:
        return list(_hatched(min(radius / 2, 20), part))
    return [
        Line(((0, 0), (radius, 0)), MARK, part=part, colour=colour),
        Circle((0, 0), min(radius / 3, 9), OUTLINE, part=part, colour=colour, fill=colour),
    ]


def _hatched(radius: float, part: str) -> Iterator[Shape]:
    yield Circle((0, 0), radius, OUTLINE, part=part, colour=FRAME_COLOUR, fill=PAPER)
    for half in (50, 77, 103, 130):
        ends = polar(radius, 135 + half), polar(radius, 135 - half)
        yield Line(points_of(ends), OUTLINE, part=part, colour=FRAME_COLOUR)


def wheel_mover(
    wheel: Wheel, colour: str, part: str, phase: float = 0, has_teeth: bool = True
) -> Mover:
    """At rest, with its mark to the right. Without teeth it is the circle that it rolls on."""
    rolling, rim = wheel.module * wheel.reference, outer_radius(wheel)
    shapes: list[Shape] = []
    if wheel.internal:
        if not has_teeth:
            shapes.append(Circle((0, 0), rolling, MARK, part=part, colour=colour))
        if colour == FRAME_COLOUR:
            shapes += _hatched_rim(rim, part)
        else:
            shapes.append(Line(((wheel.root_radius, 0), (rim, 0)), MARK, part=part, colour=colour))
    else:
        shapes += [] if has_teeth else [disc(rolling, colour, part)]
        shapes += face(wheel.root_radius - 3 if has_teeth else rolling, colour, part)
    return Mover(shapes, wheels=[Toothed(wheel, colour, phase, part)] if has_teeth else [])


def _hatched_rim(radius: float, part: str) -> Iterator[Shape]:
    for corner in range(45, 360, 90):
        for angle in range(corner - 9, corner + 10, 3):
            ends = polar(radius, angle), polar(radius + 13, angle + 2.5)
            yield Line(points_of(ends), OUTLINE, part=part, colour=FRAME_COLOUR)


def name_place(wheel: Wheel) -> complex:
    """Where the mark is at rest, or on the hub of a small wheel."""
    if wheel.internal:
        return outer_radius(wheel) + 7
    return 0 if wheel.root_radius < SMALL_RADIUS else 0.6 * wheel.root_radius


def named(mover: Mover, part: str, colour: str, at: complex, turns: Turns) -> Mover:
    """The mover making those turns, under its name. That stands still, and so can be read."""
    wheel = turning(replace(mover, at=(0, 0)), turns)
    return Mover([], mover.at, carried=[wheel, name_badge(part, colour, at, {})])


def dial_movers(colour: str, turns: Turns) -> Sequence[Mover]:
    """A shaft's end with a pointer, and fixed marks a quarter of a turn apart. Its radius is 80."""
    marks = [
        Line(points_of((polar(66, angle), polar(79, angle))), Pen(1.2), colour=INK)
        for angle in (0, 180, 270)
    ]
    start = Line(((0, 66), (-5, 79), (5, 79), (0, 66)), Pen(1), fill=INK)
    pointer = Line(((0, 65), (-5, 0), (5, 0), (0, 65)), Pen(0.8), colour=colour, fill=colour)
    hub = Circle((0, 0), 7, OUTLINE, colour=colour, fill=colour)
    return [Mover([disc(66, colour), *marks, start]), turning(Mover([pointer, hub]), turns)]


def dial(colour: str, turns: Turns, title: str) -> View:
    return View(dial_movers(colour, turns), Bounds(-81, -81, 81, 81), title)
