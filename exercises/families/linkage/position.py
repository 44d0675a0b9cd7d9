"""A linkage in the position asked: its plan, and the true vectors of both its diagrams."""

from functools import cached_property

from exercises.families.linkage.plan import POLE, Find, Glide, Plan, Spot, Turn, Way
from solver.linkage.model import dot
from solver.linkage.motion import Motion

MM_IN_A_METRE = 1000


class Position:
    def __init__(self, motion: Motion) -> None:
        self.motion, self.linkage = motion, motion.linkage
        self.plan = Plan(self.linkage)
        self._velocities, self._accelerations = {POLE: 0j}, {POLE: 0j}
        for find in self.plan.finds:
            at = self.linkage.points[find.spot.point]
            self._velocities[find.spot] = motion.velocity_at(find.link, at)
            self._accelerations[find.spot] = motion.acceleration_at(find.link, at)

    @cached_property
    def joints(self) -> list[Find]:
        """The points in which two lines of a diagram meet."""
        return [find for find in self.plan.finds if len(find.ways) == 2]

    def velocity(self, spot: Spot) -> complex:
        return self._velocities[self.plan.image(spot)]

    def acceleration(self, spot: Spot) -> complex:
        return self._accelerations[self.plan.image(spot)]

    def relative_velocity(self, way: Way) -> complex:
        return self.velocity(way.end) - self.velocity(way.base)

    def length(self, turn: Turn) -> float:
        """In metres."""
        return abs(self.plan.arm(turn)) / MM_IN_A_METRE

    def free_direction(self, way: Way) -> complex:
        """The line along which the end can move against the base."""
        if isinstance(way, Glide):
            return way.slide.direction
        return 1j * self.plan.arm(way) / abs(self.plan.arm(way))

    def settled_acceleration(self, way: Way) -> complex:
        """The part that the velocities settle: the normal acceleration, or Coriolis's."""
        along = self.free_direction(way)
        relative = self.acceleration(way.end) - self.acceleration(way.base)
        return relative - along * dot(along, relative)

    @cached_property
    def largest_acceleration(self) -> float:
        """The longest line of the acceleration diagram."""
        ways = [way for find in self.joints for way in find.ways]
        relative = [self.acceleration(way.end) - self.acceleration(way.base) for way in ways]
        return max(map(abs, [*self._accelerations.values(), *relative]))
