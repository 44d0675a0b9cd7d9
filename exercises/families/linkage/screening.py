"""Which positions of a machine make a fair task."""

from exercises.families.linkage.diagram_steps import board_scale
from exercises.families.linkage.plan import Glide, Turn
from exercises.families.linkage.position import Position
from exercises.tasks import Task

_SHORTEST_VELOCITY = 11
"""Millimetres of the diagram."""
_SHORTEST_ACCELERATION = 0.14
"""A share of the diagram's longest line."""
_MUST_SHOW = {
    1: {"relative-along-link", "mirrored-image"},
    2: {"relative-along-link", "mirrored-image", "normal-left-out", "normal-outwards"},
    3: {"sliding-ignored", "coriolis-left-out", "coriolis-halved", "coriolis-reversed"},
}


def can_be_drawn(position: Position, level: int) -> bool:
    """Whether all that is asked is long enough to measure, and so is not guessed as zero."""
    finds = position.plan.finds
    ways = [way for find in finds for way in find.ways]
    velocities = [position.velocity(find.spot) for find in finds]
    velocities += map(position.relative_velocity, ways)
    if min(map(abs, velocities)) < _SHORTEST_VELOCITY * board_scale(position):
        return False
    if level == 1:
        return True
    accelerations = [abs(position.acceleration(find.spot)) for find in finds]
    for way in (way for find in position.joints for way in find.ways):
        if isinstance(way, Turn):
            accelerations.append(
                position.motion.angular_acceleration(way.link) * position.length(way)
            )
        elif isinstance(way, Glide) and position.plan.is_turning(way.slide):
            accelerations.append(abs(position.settled_acceleration(way)))
    return min(map(abs, accelerations)) >= _SHORTEST_ACCELERATION * position.largest_acceleration


def hidden_mistakes(task: Task) -> set[str]:
    """The mistakes that the task's level is there to catch, and that its answers would not show."""
    return _MUST_SHOW[task.level] - {slip.code for step in task.steps for slip in step.slips}
