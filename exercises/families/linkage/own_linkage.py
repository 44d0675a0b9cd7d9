"""An instructor's own linkage: its limits as a task, its variants, and what to warn of."""

from collections.abc import Iterator
from dataclasses import replace
from math import radians, sin
from random import Random
from typing import Any

from exercises.families.linkage.position import Position
from exercises.families.linkage.report import sketch_warnings, solved
from exercises.families.linkage.screening import can_be_drawn
from exercises.language.faults import fault_at
from exercises.language.i18n import Text
from solver.linkage.model import Linkage, cross
from solver.linkage.motion import Motion

MOST_LINKS, MOST_POINTS = 11, 16
_NARROWEST = 15
_VARIED = 0.7, 1.3
_FIGURES = (3, 3, 3, 4)
"""Three figures read best, but give too few speeds for a large class."""


def own_position(mechanism: Any, rng: Random | None) -> Position:
    """The file's linkage. With `rng`, it runs at another speed and under other loads."""
    motion = solved(mechanism | {"positions": None}).motion
    linkage = motion.linkage
    if len(linkage.moving_links) > MOST_LINKS or len(linkage.points) > MOST_POINTS:
        limits = Text(
            "A task may have at most {links} moving links and {points} points.",
            links=MOST_LINKS,
            points=MOST_POINTS,
        )
        raise fault_at("links", limits)
    if not linkage.speed:
        raise fault_at("speed", Text("A task needs a crank that turns."))
    position = Position(Motion(_varied(linkage, rng)) if rng else motion)
    if linkage.driver not in position.plan.turns:
        raise fault_at("links", Text("Give the crank a point besides its pivot."))
    return position


def _varied(linkage: Linkage, rng: Random) -> Linkage:
    """The speed settles the forces too, or two students could differ in nothing but a force."""
    speed = _near(linkage.speed, rng)
    if speed == linkage.speed:
        return linkage
    forces = {
        point: force and force / abs(force) * _near(abs(force), Random(f"{speed}/{point}"))
        for point, force in linkage.forces.items()
    }
    return replace(linkage, speed=speed, forces=forces)


def _near(value: float, rng: Random) -> float:
    return float(f"{value * rng.uniform(*_VARIED):.{rng.choice(_FIGURES)}g}")


def own_warnings(mechanism: Any, level: int) -> Iterator[Text]:
    solution = solved(mechanism | {"positions": None})
    position = Position(solution.motion)
    yield from sketch_warnings(solution.file)
    for stage in position.plan.stages[1:]:
        if not stage.group.is_dyad and any(not find.ways for find in stage.finds):
            yield Text(
                "Links {links} make a group that is no dyad. Its points are marked against the key "
                "alone, with no named mistakes and no follow-through into them.",
                links=stage.group.links,
            )
    for joint in position.joints:
        if abs(cross(*map(position.free_direction, joint.ways))) < sin(radians(_NARROWEST)):
            yield Text(
                "The linkage is near a dead position: the two lines that give point {point} meet "
                "at less than {angle}°, which is hard to draw.",
                point=str(joint.spot),
                angle=_NARROWEST,
            )
    if not can_be_drawn(position, level):
        yield Text(
            "In this position some answers are too small to measure well, so a guess or a mistake "
            "may pass. Another crank angle may suit better."
        )
    if level == 3 and not any(position.linkage.forces.values()):
        yield Text("There is no force, so the driving torque is not asked.")
