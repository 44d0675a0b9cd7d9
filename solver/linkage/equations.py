"""What the pairs demand of the links' poses, with the derivatives of those demands.

A link's pose is three numbers: where its centre is, and the radians it has turned through from
the way it is drawn. A hinge gives two equations, a slide two, and the crank's turn one.
"""

from cmath import phase, rect
from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import degrees
from typing import NamedTuple

import numpy as np

from solver.linkage.groups import Group, groups_of
from solver.linkage.model import Linkage, Slide, cross

Poses = np.ndarray
"""A row for each link, the frame first and the others in the order of their groups."""


class Axis(NamedTuple):
    through: complex
    direction: complex


@dataclass(frozen=True)
class Shapes:
    """Each link as a rigid body, lying where it is drawn. The bodies need not meet."""

    points: Mapping[tuple[str, str], complex]
    """Link and point → where that link has it."""
    axes: Mapping[tuple[str, Slide], Axis]
    """Link and slide → the line of that link which stays on the other's."""

    @staticmethod
    def as_drawn(linkage: Linkage) -> "Shapes":
        return Shapes(
            {(link, p): linkage.points[p] for link, own in linkage.links.items() for p in own},
            {
                (link, slide): Axis(linkage.slide_point(slide), slide.direction)
                for slide in linkage.slides
                for link in slide.links
            },
        )

    def towards(self, other: "Shapes", share: float) -> "Shapes":
        def axis(own: Axis, goal: Axis) -> Axis:
            turn = rect(1, share * phase(goal.direction / own.direction))
            return Axis(own.through + share * (goal.through - own.through), own.direction * turn)

        return Shapes(
            {key: at + share * (other.points[key] - at) for key, at in self.points.items()},
            {key: axis(own, other.axes[key]) for key, own in self.axes.items()},
        )


class Block(NamedTuple):
    """A group's own equations and unknowns."""

    group: Group
    rows: slice
    columns: slice


class Equations:
    def __init__(self, linkage: Linkage) -> None:
        self.linkage, self.drawn = linkage, Shapes.as_drawn(linkage)
        self.blocks: list[Block] = []
        self.index = {linkage.frame: 0}
        row = 1  # The first equation sets the crank's turn.
        for group in groups_of(linkage):
            start, row = row if self.blocks else 0, row + 2 * len(group.hinges + group.slides)
            first = len(self.index)
            self.index |= {link: first + n for n, link in enumerate(group.links)}
            self.blocks.append(
                Block(group, slice(start, row), slice(3 * first, 3 * len(self.index)))
            )
        self.count = row
        self._centres, self._reaches = zip(*map(self._extent, self.index), strict=True)
        self.start: Poses = np.array([(at.real, at.imag, 0) for at in self._centres])
        self.scales = np.array([(1, 1, reach) for reach in self._reaches]).ravel()
        """Turns each unknown into a length, so that all weigh alike."""

    def _extent(self, link: str) -> tuple[complex, float]:
        """A link's centre, and how far it reaches from there."""
        linkage = self.linkage
        points = [linkage.points[point] for point in linkage.links[link]]
        points = points or [linkage.slide_point(s) for s in linkage.slides if link in s.links]
        centre = sum(points, 0j) / max(len(points), 1)
        reach = max((abs(point - centre) for point in points), default=0)
        return centre, reach if reach > 1e-6 * linkage.size else linkage.size

    def _placed(self, link: str, at: complex, poses: list[list[float]]) -> tuple[complex, complex]:
        """Where a point of a link's body is, and its arm from the link's centre."""
        x, y, turn = poses[self.index[link]]
        arm = (at - self._centres[self.index[link]]) * rect(1, turn)
        return complex(x, y) + arm, arm

    def at(self, poses: Poses, turn: float, shapes: Shapes) -> tuple[np.ndarray, np.ndarray]:
        """By how much each equation is missed, in millimetres, and the Jacobian of that."""
        misses, jacobian = np.zeros(self.count), np.zeros((self.count, poses.size))
        listed = poses.tolist()
        misses[0], jacobian[0, 5] = (listed[1][2] - turn) * self._reaches[1], self._reaches[1]
        row = 1
        for group, _, _ in self.blocks:
            for point, *links in group.hinges:
                gap = 0j
                for link, sign in zip(links, (1, -1), strict=True):
                    at, arm = self._placed(link, shapes.points[link, point], listed)
                    gap += sign * at
                    column = 3 * self.index[link]
                    jacobian[row, column] = jacobian[row + 1, column + 1] = sign
                    jacobian[row, column + 2] = -sign * arm.imag
                    jacobian[row + 1, column + 2] = sign * arm.real
                misses[row], misses[row + 1] = gap.real, gap.imag
                row += 2
            for slide in group.slides:
                rows = slice(row, row + 2)
                misses[rows] = self._slide(slide, listed, shapes, jacobian[rows])
                row += 2
        return misses, jacobian

    def _slide(
        self, slide: Slide, poses: list[list[float]], shapes: Shapes, jacobian: np.ndarray
    ) -> tuple[float, float]:
        """The two axes are parallel, and the link's lies on the guide's."""
        own, guide = (shapes.axes[link, slide] for link in slide.links)
        first, second = (self.index[link] for link in slide.links)
        along = guide.direction * rect(1, poses[second][2])
        at, _ = self._placed(slide.link, own.through, poses)
        base, _ = self._placed(slide.on, guide.through, poses)
        weight = min(self._reaches[first], self._reaches[second])
        for index, sign in ((first, 1), (second, -1)):
            arm = at - complex(*poses[index][:2])
            jacobian[0, 3 * index + 2] = sign * weight
            across = -along.imag, along.real, cross(along, 1j * arm)
            jacobian[1, 3 * index : 3 * index + 3] = [sign * part for part in across]
        skew = phase(own.direction * rect(1, poses[first][2]) / along)
        return skew * weight, cross(along, at - base)

    def inertial_terms(self, rates: Poses) -> np.ndarray:
        """What the velocities alone add to each equation's second derivative, as drawn.

        These are the normal accelerations, and for a slide Coriolis's too.
        """

        def normal(link: str, at: complex) -> complex:
            index = self.index[link]
            return complex(-(rates[index, 2] ** 2) * (at - self._centres[index]))

        terms = [0.0]
        for group, _, _ in self.blocks:
            for point, link, on in group.hinges:
                gap = normal(link, self.linkage.points[point])
                gap -= normal(on, self.linkage.points[point])
                terms += gap.real, gap.imag
            for slide in group.slides:
                at = self.linkage.slide_point(slide)
                sliding = self.rate_at(slide.link, at, rates) - self.rate_at(slide.on, at, rates)
                coriolis = 2j * rates[self.index[slide.on], 2] * sliding
                gap = normal(slide.link, at) - normal(slide.on, at) - coriolis
                terms += 0.0, cross(slide.direction, gap)
        return np.array(terms)

    def rate_at(self, link: str, at: complex, rates: Poses) -> complex:
        """The velocity of a link's point, as drawn."""
        x, y, turning = rates[self.index[link]].tolist()
        return complex(complex(x, y) + 1j * turning * (at - self._centres[self.index[link]]))

    def moved(self, poses: Poses, shapes: Shapes) -> Linkage:
        """The linkage in another position."""
        linkage, listed = self.linkage, poses.tolist()
        points = dict(linkage.points)
        for point in linkage.moving_points:
            link = linkage.holders[point][0]
            points[point], _ = self._placed(link, shapes.points[link, point], listed)
        slides = []
        for slide in linkage.slides:
            turn = phase(shapes.axes[slide.on, slide].direction / slide.direction)
            turn += listed[self.index[slide.on]][2]
            slides.append(replace(slide, angle=slide.angle + degrees(turn)))
        return replace(linkage, points=points, slides=tuple(slides))
