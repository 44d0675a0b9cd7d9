"""What is not all seen along its axis: a worm, a rack, and bevel planets on their carrier."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import atan, ceil, degrees, pi, sin, sqrt, tan

from exercises.figures.bench import Mover, Turns, tint
from exercises.figures.shapes import Line, Pen, Point, Shape, points_of, polar, xy
from exercises.mechanisms.gears.bench.parts import (
    FRAME_COLOUR,
    OUTLINE,
    REACH,
    SQUARE,
    colour_of,
    disc,
    face,
    name_badge,
    name_place,
    named,
    turning,
    turns_of,
    turns_on_pin,
    wheel_mover,
)
from exercises.mechanisms.gears.bench.planes import DRAWN_TEETH
from exercises.mechanisms.gears.bench.spur_views import carrier_spider, tapered
from exercises.mechanisms.gears.crossed_axes import worm_of
from solver.gears.buildability import PRESSURE_ANGLE
from solver.gears.train import GearTrain, Mesh, Rack
from solver.involute.outlines import DEDENDUM, Wheel

MOST_STARTS = 6
_WORM_RADIUS, _RACK_BACK = 4, 3.2
"""In modules, from the pitch line."""
_RACK_COLOUR = "#6b6400"
_MOST_STRIPES = 30


def worm_movers(train: GearTrain, mesh: Mesh) -> Iterator[Mover]:
    """The wheel's middle plane, which cuts the worm as a rack, and the end of the worm's shaft."""
    worm, holder = worm_of(train, mesh), train.holders[mesh]
    gear, starts = mesh.other(worm), train.gears[worm].teeth
    teeth, colour = train.gears[gear].teeth, colour_of(train, train.body_of(worm))
    # The thread starts over with a jump, so its ends are hidden in bearings that clear the wheel.
    clear, bearing = sqrt(2.4 * (teeth + 2)), pi * (2 + starts / 2)
    height = teeth + 2 + 2 * _WORM_RADIUS
    module = 2 * REACH / max(height, 2 * (clear + bearing))
    centre = module * (teeth / 2 + 1 - height / 2)
    turns = turns_on_pin(train, gear, holder)
    yield _under_rack(train, gear, module, centre, turns)
    axis, pitches = centre + module * (teeth / 2 + _WORM_RADIUS), ceil(clear / pi + 1)
    thread = [_scaled(shape, module) for shape in _thread(pitches, starts, colour, worm)]
    yield _sliding(thread, axis, module, teeth, turns)
    reach, far = _WORM_RADIUS + 1.2, max(clear + bearing, pi * (pitches + 1.5))
    for side in (-1, 1):
        corners = (clear, -reach), (far, -reach), (far, reach), (clear, reach)
        block = _filled([(side * x, y) for x, y in corners], FRAME_COLOUR, "")
        yield Mover([_scaled(block, module)], (0, axis))
    radius = max(module * min(_WORM_RADIUS, bearing / 2.2), 34)
    end = Mover([disc(radius, colour, worm), *face(radius, colour, worm)])
    end = named(end, worm, colour, 0, turns_on_pin(train, worm, holder))
    yield replace(end, at=(-module * (clear + bearing / 2), min(axis, SQUARE.top - radius - 2)))


def _thread(pitches: int, starts: int, colour: str, part: str) -> Iterator[Line]:
    """About the worm's axis, in modules. Across the worm, a thread advances half a lead."""
    lower = [(x, y - _WORM_RADIUS) for x, y in _rack_edge(pitches)]
    upper = [(x + pi * (starts % 2) / 2, -y) for x, y in reversed(lower)]
    yield _filled([*lower, *upper], colour, part)
    tips = [x for x, y in lower if y == -1 - _WORM_RADIUS]
    for x in tips[: len(tips) - starts]:
        across = (x, -1 - _WORM_RADIUS), (x + pi * starts / 2, 1 + _WORM_RADIUS)
        yield Line(across, Pen(1), part=part, colour=colour)


def rack_movers(train: GearTrain, rack: Rack) -> Iterator[Mover]:
    """The rack runs out of the view at both ends."""
    teeth = train.gears[rack.pinion].teeth
    height = teeth + 1 + _RACK_BACK
    module = 2 * REACH / height
    centre = module * (teeth / 2 + 1 - height / 2)
    turns, pitch_line = turns_of(train.body_of(rack.pinion)), centre + module * teeth / 2
    yield _under_rack(train, rack.pinion, module, centre, turns)
    pitches = ceil(3 * SQUARE.right / module / pi) + 1
    edge = _rack_edge(pitches) if teeth in DRAWN_TEETH else [(-pi * pitches, 0), (pi * pitches, 0)]
    bar = _filled(
        [*edge, (edge[-1][0], _RACK_BACK), (edge[0][0], _RACK_BACK)], _RACK_COLOUR, rack.name
    )
    yield _sliding([_scaled(bar, module)], pitch_line, module, teeth, turns)
    yield name_badge(rack.name, _RACK_COLOUR, complex(-REACH, pitch_line + 2.3 * module), {})


def _under_rack(train: GearTrain, gear: str, module: float, height: float, turns: Turns) -> Mover:
    wheel, colour = Wheel(train.gears[gear].teeth, module), colour_of(train, train.body_of(gear))
    mover = wheel_mover(wheel, colour, gear, 90, wheel.teeth in DRAWN_TEETH)
    return replace(named(mover, gear, colour, name_place(wheel), turns), at=(0, height))


def _rack_edge(pitches: int) -> list[Point]:
    """Teeth that point down, that many to either side of a gap at the origin, in modules."""
    slope = tan(PRESSURE_ANGLE)
    root, tip = pi / 4 - DEDENDUM * slope, pi / 4 + slope
    one = (root, DEDENDUM), (tip, -1.0), (pi - tip, -1.0), (pi - root, DEDENDUM)
    return [(x + pi * index, y) for index in range(-pitches, pitches) for x, y in one]


def _sliding(shapes: list[Line], height: float, module: float, teeth: int, turns: Turns) -> Mover:
    poses = [(0.0, height, 0.0), (-pi * module, height, 0.0)]
    return Mover(shapes, poses=poses, driven_by=turns, period=1 / teeth, repeats=True)


def _filled(corners: list[Point], colour: str, part: str) -> Line:
    return Line((*corners, corners[0]), OUTLINE, part=part, colour=colour, fill=tint(colour))


def _scaled(line: Line, factor: float) -> Line:
    return replace(line, points=tuple((factor * x, factor * y) for x, y in line.points))


def bevel_carrier_movers(train: GearTrain, gear: str, planet: str) -> Iterator[Mover]:
    """Along the main axis: a central bevel wheel, and in front of it the planets from the side."""
    carrier = train.carriers[train.gears[planet].link]
    body, holder, count = train.body_of(gear), train.body[carrier], train.planets.get(carrier, 1)
    teeth, planet_teeth = train.gears[gear].teeth, train.gears[planet].teeth
    module = REACH / abs(complex(teeth, planet_teeth) / 2 + 1 + 1j)
    wheel, colour = Wheel(teeth, module), colour_of(train, body)
    mover = tapered(wheel_mover(wheel, colour, gear, has_teeth=teeth in DRAWN_TEETH))
    yield turning(mover, turns_of(body))
    name = name_badge(gear, colour, name_place(wheel) / 2, {})
    colour, back = colour_of(train, train.body_of(planet)), module * teeth / 2
    corner, bearings = complex(teeth, planet_teeth) * module / 2, _bearings(count)
    cone = [corner, corner.conjugate(), 0.72 * corner.conjugate(), 0.72 * corner]
    cones: list[Shape] = [
        _filled([xy(point * way) for point in cone], colour, planet) for way in bearings
    ]
    # The near side of a planet runs against the wheel behind it, a tooth for a tooth.
    sides = [
        planet_teeth / teeth * sin(pi * (0.5 - i / _stripes(planet_teeth)))
        for i in range(_stripes(planet_teeth) + 1)
    ]
    stripe = [
        Line(points_of((0.74 * back * way, back * way)), OUTLINE, part=planet, colour=colour)
        for way in bearings
    ]
    stripes = [
        Mover(
            stripe,
            poses=[(0, 0, degrees(atan(side))) for side in pair],
            driven_by=turns_of(body, holder),
            period=planet_teeth / 2 / _stripes(planet_teeth) / teeth,
            repeats=True,
        )
        for pair in pairwise(sides)
    ]
    turns = turns_of(holder)
    spider = carrier_spider(train, carrier, [0.68 * back * way for way in bearings], turns)
    badge = name_badge(planet, colour, 1.1 * back * bearings[0], turns)
    yield turning(Mover(cones, carried=[*stripes, spider, badge]), turns)
    yield name


def _stripes(teeth: int) -> int:
    """How many of a planet's teeth are seen from the side."""
    return min(ceil(teeth / 2), _MOST_STRIPES)


def _bearings(count: int) -> list[complex]:
    return [polar(1, 90 + 360 * index / count) for index in range(count)]
