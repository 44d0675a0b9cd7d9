"""Two pulleys with their belt, or two sprockets with their chain."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import acos, ceil, cos, degrees, radians, tau

from exercises.figures.bench import Mover, tint
from exercises.figures.shapes import INK, PAPER, Line, Pen, Shape, points_of, polar, xy
from exercises.mechanisms.gears.bench.parts import (
    OUTLINE,
    REACH,
    SMALL_RADIUS,
    colour_of,
    disc,
    face,
    named,
    turns_on_pin,
)
from solver.gears.train import CHAIN, GearTrain, Mesh

_SPROCKET_TEETH = range(6, 121)
_APART = 1.3
"""The centre distance, which no train gives, against the sum of the radii."""
_BELT_MARKS = 24


def belt_movers(train: GearTrain, mesh: Mesh) -> Iterator[Mover]:
    gears, holder = [train.gears[gear] for gear in mesh.gears], train.holders[mesh]
    sizes, way = [float(gear.size) for gear in gears], train.sign(mesh)
    is_chain = mesh.type == CHAIN and all(gear.teeth in _SPROCKET_TEETH for gear in gears)
    width = sum(sizes) * (1 + _APART) + (4 * tau if is_chain else 0)
    radii = [size * 2 * REACH / max(width, 2.1 * max(sizes)) for size in sizes]
    distance, pitch = _APART * sum(radii), tau * radii[0] / sizes[0]
    if is_chain:
        distance = _for_whole_links(radii, distance, pitch, way)
    first, second = _wraps(radii, distance, way)
    path = [*first, *second, first[0]]
    pitch = pitch if is_chain else _length(path) / _BELT_MARKS
    left = (radii[0] - radii[1] - distance) / 2
    ends = zip(mesh.gears, radii, (0, distance), (first, second), (1, way), strict=True)
    for gear, radius, centre, wrap, sense in ends:
        colour = colour_of(train, train.body_of(gear))
        rim: Shape = disc(radius, colour, gear)
        if is_chain:
            to_roller = -_length(path[: path.index(wrap[0]) + 1]) % pitch
            seat = (wrap[0] - centre) * polar(1, sense * degrees(to_roller / radius))
            rim = _sprocket(seat, train.gears[gear].teeth, colour, gear)
        mover = Mover([rim, *face(radius - (pitch / 2 if is_chain else 4), colour, gear)])
        place = 0 if radius < SMALL_RADIUS else 0.55 * radius
        mover = named(mover, gear, colour, place, turns_on_pin(train, gear, holder))
        yield replace(mover, at=(left + centre, 0))
    line = points_of(path)
    band = Line(line, Pen(pitch / 5 if is_chain else 6), colour=INK)
    dashes = (0.01, round(pitch - 0.01, 4))
    marks = (
        Line(line, Pen(pitch / 2, dashes))
        if is_chain
        else Line(line, Pen(3.6, dashes), colour=PAPER)
    )
    yield Mover([band], (left, 0))
    yield Mover(
        [marks],
        xy(left),
        runs=pitch,
        driven_by=turns_on_pin(train, mesh.first, holder),
        period=pitch / tau / radii[0],
    )


def _wraps(radii: list[float], distance: float, way: int) -> tuple[list[complex], list[complex]]:
    """The belt's arc on each pulley, as it runs when the first turns anticlockwise."""
    leaves = degrees(acos((radii[0] - way * radii[1]) / distance))
    reach = leaves if way > 0 else 180 - leaves
    return _arc(0, radii[0], leaves, 360 - leaves), _arc(
        distance, radii[1], -way * reach, way * reach
    )


def _arc(centre: float, radius: float, start: float, end: float) -> list[complex]:
    steps = ceil(abs(end - start) / 3)
    return [centre + polar(radius, start + (end - start) * i / steps) for i in range(steps + 1)]


def _length(path: list[complex]) -> float:
    return sum(abs(end - start) for start, end in pairwise(path))


def _for_whole_links(radii: list[float], distance: float, pitch: float, way: int) -> float:
    """The nearest centre distance at which the chain closes."""
    for _ in range(8):
        first, second = _wraps(radii, distance, way)
        length = _length([*first, *second, first[0]])
        distance += (round(length / pitch) * pitch - length) / 2
    return distance


def _sprocket(seat: complex, teeth: int, colour: str, part: str) -> Line:
    """`seat` is where a roller lies."""
    depth = 0.28 * tau / teeth
    points = (
        seat * polar(1 - depth * cos(radians(45 * step)), 45 * step / teeth)
        for step in range(8 * teeth + 1)
    )
    return Line(points_of(points), OUTLINE, part=part, colour=colour, fill=tint(colour))
