"""Velocities and accelerations in one position, and the torque that balances the forces."""

from math import pi

import numpy as np

from solver.linkage.equations import Equations, Poses
from solver.linkage.mobility import check_driven, check_not_loose
from solver.linkage.model import Linkage, Slide, dot

_MM_IN_A_METRE = 1000


class Motion:
    """Vectors are x + iy, in m/s and m/s². Angular values are in rad/s and rad/s²."""

    def __init__(self, linkage: Linkage) -> None:
        """Raises MechanismError for the wrong mobility, and for a dead position."""
        self.linkage = linkage
        self._equations = equations = Equations(linkage)
        check_not_loose(equations)
        check_driven(equations)
        _, jacobian = equations.at(equations.start, 0, equations.drawn)
        inverse = np.linalg.pinv(jacobian[:, 3:] / equations.scales[3:])

        def solved(right_side: np.ndarray) -> Poses:
            moving = inverse @ right_side / equations.scales[3:]
            return np.concatenate([np.zeros(3), moving]).reshape(-1, 3)

        self._per_radian = solved(np.eye(equations.count)[0] * jacobian[0, 5])
        self._rates = self._per_radian * linkage.speed * pi / 30
        self._changes = self._per_radian * linkage.acceleration
        self._changes -= solved(equations.inertial_terms(self._rates))

    def angular_velocity(self, link: str) -> float:
        return float(self._rates[self._equations.index[link], 2])

    def angular_acceleration(self, link: str) -> float:
        return float(self._changes[self._equations.index[link], 2])

    def velocity_at(self, link: str, at: complex) -> complex:
        """Of the point of a link that is at this place."""
        return self._equations.rate_at(link, at, self._rates) / _MM_IN_A_METRE

    def acceleration_at(self, link: str, at: complex) -> complex:
        centre = complex(*self._equations.start[self._equations.index[link], :2])
        normal = -(self.angular_velocity(link) ** 2) * (at - centre)
        return (self._equations.rate_at(link, at, self._changes) + normal) / _MM_IN_A_METRE

    def velocity(self, point: str) -> complex:
        return self.velocity_at(self.linkage.holders[point][0], self.linkage.points[point])

    def acceleration(self, point: str) -> complex:
        return self.acceleration_at(self.linkage.holders[point][0], self.linkage.points[point])

    def sliding_velocity(self, slide: Slide) -> float:
        """Of the slide's link against its guide, along its angle."""
        own, guide = (self.velocity_at(k, self.linkage.slide_point(slide)) for k in slide.links)
        return dot(slide.direction, own - guide)

    def sliding_acceleration(self, slide: Slide) -> float:
        own, guide = (self.acceleration_at(k, self.linkage.slide_point(slide)) for k in slide.links)
        return dot(slide.direction, own - guide)

    def coriolis_acceleration(self, slide: Slide) -> complex:
        return 2j * self.angular_velocity(slide.on) * self.sliding_velocity(slide) * slide.direction

    @property
    def driving_torque(self) -> float:
        """In N·m, by virtual power. It does not depend on the speed, which may be zero."""
        linkage, work = self.linkage, 0.0
        for point, force in linkage.forces.items():
            link, at = linkage.holders[point][0], linkage.points[point]
            work += dot(force, self._equations.rate_at(link, at, self._per_radian))
        return -work / _MM_IN_A_METRE
