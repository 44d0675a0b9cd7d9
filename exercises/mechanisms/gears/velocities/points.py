"""The points of a stage's section whose velocities are drawn, and the order of drawing."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import isclose
from typing import NamedTuple

from exercises.mechanisms.gears.scheme.planes import stack_planes
from exercises.mechanisms.gears.scheme.sizes import radii, scale_for
from exercises.mechanisms.gears.scheme.sketch import Undrawable
from solver.gears.analysis import Analysis
from solver.gears.buildability import central_bodies
from solver.gears.stages import Stage
from solver.gears.train import FRAME, GearTrain

_LETTERS = "ABCDEFGKLMNQRSTU"


class SharedPoint(NamedTuple):
    """An axis or a contact, at which two or more bodies have one velocity."""

    letter: str
    height: float
    velocity: float
    """In rpm times the units of the figure."""
    bodies: frozenset[str]
    gears: tuple[str, ...]
    """The two wheels of a contact, or one wheel on an axis; none for the main axis."""


def stage_scale(train: GearTrain, stage: Stage) -> float:
    return scale_for(train, stage.gears)


def velocity_points(analysis: Analysis, stage: Stage) -> list[SharedPoint]:
    """The main axis, then each plane from the axis outward. Empty unless all is to scale."""
    train, speeds = analysis.train, {FRAME: Fraction(0), **analysis.motion.speeds}
    if not stage.basic or len(stage.basic.chain) != 2 or not any(speeds[b] for b in stage.bodies):
        return []
    if any(mesh.flexible for mesh in stage.meshes):
        return []
    scale, central = stage_scale(train, stage), central_bodies(train, stage)
    radius = radii(train, scale)
    try:
        planes = stack_planes(train, stage.meshes, central, radius.__getitem__)
    except Undrawable:
        return []
    for stack, sizes in zip(planes.stacks, planes.radii, strict=True):
        if not all(map(isclose, sizes, map(radius.__getitem__, stack))):
            return []

    def point(gears: tuple[str, ...], other: str, reach: float) -> SharedPoint:
        body = train.body_of(gears[0])
        axis = planes.heights.get(body, 0)
        velocity = float(speeds[train.carrier_of(body)]) * axis + float(speeds[body]) * reach
        bodies = frozenset((body, other))
        return SharedPoint("", axis + reach, 0 if FRAME in bodies else velocity, bodies, gears)

    points, on_axes = [], set()
    for below, above in (pair for stack in planes.stacks for pair in pairwise(stack)):
        if (body := train.body_of(below)) in planes.heights and body not in on_axes:
            on_axes.add(body)
            points.append(point((below,), train.carrier_of(body), 0))
        points.append(point((below, above), train.body_of(above), radius[below]))
        if (body := train.body_of(above)) in planes.heights and body not in on_axes:
            on_axes.add(body)
            points.append(point((above,), train.carrier_of(body), 0))
    # Textbooks often call wheels A, B and C.
    names = {*stage.gears, *stage.bodies, *train.carriers.values()}
    letters = [letter for letter in _LETTERS if letter not in names]
    if len(points) > len(letters):
        return []
    lettered = (one._replace(letter=letter) for one, letter in zip(points, letters, strict=False))
    return [SharedPoint("O", 0, 0, frozenset(central | {FRAME}), ()), *lettered]


def construction(stage: Stage, points: Sequence[SharedPoint]) -> list[tuple[str, list[str]]]:
    """Each body with the known points that its line is drawn through, in the order of drawing.

    A line that starts the drawing has only one. A closed stage may have to start at its output."""
    tries = [list(_lines_from(starts, points)) for starts in (stage.inputs, [stage.output])]
    return max(tries, key=len)


def _lines_from(
    starts: Sequence[str], points: Sequence[SharedPoint]
) -> Iterator[tuple[str, list[str]]]:
    def known_on(body: str) -> list[str]:
        return [point.letter for point in points if body in point.bodies and point.bodies & drawn]

    drawn = {FRAME}
    yield from [(body, known_on(body)) for body in starts]
    drawn |= set(starts)
    bodies = sorted({body for point in points for body in point.bodies})
    while ready := [body for body in bodies if body not in drawn and len(known_on(body)) > 1]:
        yield ready[0], known_on(ready[0])[:2]
        drawn.add(ready[0])
