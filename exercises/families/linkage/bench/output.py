"""The output's motion through the cycle, and its plots with a cursor."""

from collections.abc import Sequence
from typing import NamedTuple

from exercises.families.linkage.bench.cycle import Cycle
from exercises.figures.bench import Mover
from exercises.figures.plots import PALETTE, Series, plot, ticks
from exercises.figures.shapes import MEDIUM, THIN, Circle, Line
from exercises.language.i18n import gettext
from exercises.language.units import unit_label
from solver.linkage.groups import groups_of
from solver.linkage.model import Slide, dot

_WIDTH, _HEIGHT, _PITCH, _CURSOR = 340, 84, 140, PALETTE[4]


class Curve(NamedTuple):
    title: str
    unit: str
    values: list[float]
    step: str = ""
    """The step that asks for its value in the task's position."""


def output_of(cycle: Cycle, point: str | None) -> list[Curve]:
    """Of the link that works at `point` if it slides or turns on the frame, else of the point.

    With no point given, the output is the last link to be solved that is paired with the frame.
    """
    linkage = cycle.linkage
    links = [link for group in groups_of(linkage) for link in group.links]
    for link in reversed(linkage.holders[point] if point else links[1:]):
        for slide in linkage.slides:
            if {link, linkage.frame} == set(slide.links):
                return _sliding(cycle, link, slide)
        if set(linkage.links[link]) & set(linkage.links[linkage.frame]):
            return _turning(cycle, link)
    return _travelling(cycle, point or linkage.moving_points[-1])


def _sliding(cycle: Cycle, link: str, slide: Slide) -> list[Curve]:
    """Forwards is along the guide's angle, and the travel is from the rearmost position."""
    along, point = slide.direction, next(iter(cycle.linkage.links[link]), "")
    travel = [dot(along, stop.moves[link].shift) for stop in cycle.stops]
    pairs = zip(cycle.motions, cycle.ways, strict=True)
    return [
        Curve(gettext("Travel of link {link}", link=link), "mm", [s - min(travel) for s in travel]),
        Curve(
            gettext("Velocity of link {link}", link=link),
            "m/s",
            [way * dot(along, motion.velocity_at(link, 0)) for motion, way in pairs],
            f"velocity.{point}",
        ),
        Curve(
            gettext("Acceleration of link {link}", link=link),
            "m/s²",
            [dot(along, motion.acceleration_at(link, 0)) for motion in cycle.motions],
            f"acceleration.{point}",
        ),
    ]


def _turning(cycle: Cycle, link: str) -> list[Curve]:
    pairs = zip(cycle.motions, cycle.ways, strict=True)
    turns = [stop.moves[link].turn for stop in cycle.stops]
    return [
        Curve(gettext("Turn of link {link}", link=link), "deg", turns),
        Curve(
            gettext("Angular velocity of link {link}", link=link),
            "rad/s",
            [way * motion.angular_velocity(link) for motion, way in pairs],
            f"angular_velocity.{link}",
        ),
        Curve(
            gettext("Angular acceleration of link {link}", link=link),
            "rad/s²",
            [motion.angular_acceleration(link) for motion in cycle.motions],
            f"angular_acceleration.{link}",
        ),
    ]


def _travelling(cycle: Cycle, point: str) -> list[Curve]:
    return [
        Curve(
            gettext("Speed of point {point}", point=point),
            "m/s",
            [abs(one) for one in cycle.velocities(point)],
            f"velocity.{point}",
        ),
        Curve(
            gettext("Acceleration of point {point}", point=point),
            "m/s²",
            [abs(motion.acceleration(point)) for motion in cycle.motions],
            f"acceleration.{point}",
        ),
    ]


def plot_movers(cycle: Cycle, curves: list[Curve]) -> list[Mover]:
    """One plot under another, against the crank's turn in its own sense."""
    turns = [cycle.sense * turn for turn in cycle.turns]
    across = ticks(min(turns), max(turns), 6) if cycle.swing else range(0, 361, 60)
    xs = _shares(turns, across, _WIDTH)
    line = Line(((0, 0), (0, _HEIGHT)), MEDIUM, colour=_CURSOR)
    spot = Circle((0, 0), 4.5, THIN, part="cursor", colour=_CURSOR, fill=_CURSOR)
    movers = []
    for row, curve in enumerate(curves):
        # Rounding keeps the noise of a steady value from being plotted.
        values, bottom = [round(value, 6) for value in curve.values], -row * _PITCH
        up = ticks(min(values), max(values), 3)
        shapes = plot(
            [Series(list(zip(turns, values, strict=True)))],
            gettext("Turn of the crank from the task's position, °") * (curve is curves[-1]),
            f"{curve.title}, {unit_label(curve.unit)}",
            (_WIDTH, _HEIGHT),
            across,
            up,
        )
        ys = _shares(values, up, _HEIGHT)
        movers += [
            Mover(shapes, (0, bottom)),
            Mover([line], poses=[(x, bottom, 0) for x in xs]),
            Mover([spot], poses=[(x, bottom + y, 0) for x, y in zip(xs, ys, strict=True)]),
        ]
    return movers


def _shares(values: list[float], axis: Sequence[float], length: float) -> list[float]:
    return [length * (value - axis[0]) / (axis[-1] - axis[0]) for value in values]
