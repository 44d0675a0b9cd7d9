"""A plane of wheels seen along its axes, and wheels on crossed axes laid flat."""

from cmath import rect
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import tau

from exercises.figures.bench import Mover, Turns, tint
from exercises.figures.bench_svg import outer_radius
from exercises.figures.shapes import PAPER, Circle, Line, Pen, Shape, points_of, xy
from exercises.mechanisms.gears.bench.parts import (
    OUTLINE,
    REACH,
    colour_of,
    name_badge,
    name_place,
    named,
    turning,
    turns_of,
    turns_on_pin,
    wheel_mover,
)
from exercises.mechanisms.gears.bench.planes import Plane, passages
from exercises.mechanisms.gears.bench.planets import PlanetSet
from solver.gears.train import FRAME, GearTrain

_SMALL_END = 0.72
"""A bevel wheel's teeth taper to this share of their size."""


def sweep(plane: Plane) -> float:
    """How far from the main axis the plane's wheels reach, in its modules."""
    return max(abs(plane.centres[gear]) + outer_radius(w) for gear, w in plane.wheels.items())


def fixed_axes_movers(train: GearTrain, plane: Plane) -> Iterator[Mover]:
    """The wheels as the link that holds their axes sees them."""
    boxes = [
        plane.centres[gear] + side * (1 + 1j) * outer_radius(wheel)
        for gear, wheel in plane.wheels.items()
        for side in (-1, 1)
    ]
    xs, ys = zip(*points_of(boxes), strict=True)
    middle = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2
    scale = 2 * REACH / max(max(xs) - min(xs), max(ys) - min(ys))
    facing, phases = _facing(train, plane), plane.phases()
    for gear, wheel in plane.wheels.items():
        wheel, colour = replace(wheel, module=scale), colour_of(train, train.body_of(gear))
        mover = wheel_mover(wheel, colour, gear, phases[gear], plane.has_teeth)
        mover = tapered(mover) if plane.meshes[0].type == "bevel" else mover
        turns = turns_on_pin(train, gear, plane.holder, facing[gear])
        mover = named(mover, gear, colour, name_place(wheel), turns)
        yield replace(mover, at=xy((plane.centres[gear] - middle) * scale))


def tapered(mover: Mover) -> Mover:
    """A wheel with the small ends of its teeth, as a bevel wheel looks from its apex."""
    small_ends = [
        replace(one, wheel=replace(one.wheel, module=_SMALL_END * one.wheel.module))
        for one in mover.wheels
        if not one.wheel.internal
    ]
    return replace(mover, wheels=[*mover.wheels, *small_ends])


def _facing(train: GearTrain, plane: Plane) -> dict[str, int]:
    """−1 for a wheel that must be seen from behind, to turn as a flat mesh would turn it."""
    facing = {plane.outer[0]: 1}
    for known, new in passages(plane.meshes, plane.outer[0]):
        mesh = next(mesh for mesh in plane.meshes if {known, new} == {*mesh.gears})
        facing[new] = facing[known] * train.sign(mesh) * (1 if train.is_internal(mesh) else -1)
    return facing


def carrier_movers(
    train: GearTrain, plane: Plane, carrier: str, sets: Sequence[PlanetSet], scale: float
) -> Iterator[Mover]:
    """The central wheels, over them the carrier with all its planets, and the names on top."""
    phases, holder, carried_turns = plane.phases(), plane.holder, turns_of(plane.holder)
    planets, pins, central_names, planet_names = [], [], [], []
    for gear, wheel in plane.wheels.items():
        wheel, body = replace(wheel, module=scale), train.body_of(gear)
        colour, centre = colour_of(train, body), plane.centres[gear] * scale
        mover = wheel_mover(wheel, colour, gear, phases[gear], plane.has_teeth)
        if gear in plane.central:
            central_names.append(name_badge(gear, colour, name_place(wheel), {}))
            yield turning(mover, turns_of(body))
            continue
        planet_names.append(name_badge(gear, colour, centre + name_place(wheel), carried_turns))
        for one in sets:
            pins.append(centre * rect(1, tau * one.bearing))
            spin = float(360 * one.spins.get(body, one.bearing))
            placed = replace(mover, at=xy(pins[-1]), angle=spin)
            planets.append(turning(placed, turns_of(body, holder)))
    spider = carrier_spider(train, carrier, pins, carried_turns)
    yield turning(Mover([], carried=[*planets, spider, *planet_names]), carried_turns)
    yield from central_names


def carrier_spider(train: GearTrain, carrier: str, pins: Sequence[complex], turns: Turns) -> Mover:
    """An arm to each pin, with the carrier's name on the last."""
    colour = colour_of(train, train.body.get(carrier, FRAME))
    shapes: list[Shape] = [
        Line(points_of((0, pin)), Pen(width), part=carrier, colour=shade)
        for width, shade in ((13, colour), (9.5, tint(colour, 0.45)))
        for pin in pins
    ]
    shapes += (
        Circle(xy(at), 8, OUTLINE, part=carrier, colour=colour, fill=PAPER) for at in (0, *pins)
    )
    return Mover(shapes, carried=[name_badge(carrier, colour, 0.62 * pins[-1], turns)])
