"""A linkage in one position. Points are x + iy in millimetres, and angles are in degrees."""

from cmath import phase, rect
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import degrees, radians


@dataclass(frozen=True)
class Slide:
    link: str
    on: str
    angle: float

    @property
    def links(self) -> tuple[str, str]:
        return self.link, self.on

    @property
    def direction(self) -> complex:
        return rect(1, radians(self.angle))

    def other(self, link: str) -> str:
        return self.on if link == self.link else self.link


@dataclass(frozen=True)
class Linkage:
    points: Mapping[str, complex]
    links: Mapping[str, tuple[str, ...]]
    """Link → its points. A point that several links have is a hinge."""
    frame: str
    driver: str
    slides: tuple[Slide, ...] = ()
    speed: float = 0
    """The crank's, in rpm."""
    acceleration: float = 0
    """The crank's, in rad/s²."""
    forces: Mapping[str, complex] = field(default_factory=dict)

    @cached_property
    def moving_links(self) -> tuple[str, ...]:
        return tuple(link for link in self.links if link != self.frame)

    @cached_property
    def moving_points(self) -> tuple[str, ...]:
        return tuple(point for point in self.points if point not in self.links[self.frame])

    @cached_property
    def holders(self) -> dict[str, tuple[str, ...]]:
        """Point → the links that have it."""
        return {
            point: tuple(link for link, own in self.links.items() if point in own)
            for point in self.points
        }

    @cached_property
    def size(self) -> float:
        """How far the furthest point is from the crank's pivot, and at least 1."""
        return max(1, *(abs(at - self.points[self.pivot]) for at in self.points.values()))

    @property
    def pivot(self) -> str:
        return next(point for point in self.links[self.driver] if point in self.links[self.frame])

    @property
    def crank_angle(self) -> float:
        """The direction from the pivot to the crank's first other point, or else of its slot."""
        arms = [self.points[point] - self.points[self.pivot] for point in self.links[self.driver]]
        slots = [slide.direction for slide in self.slides if self.driver in slide.links]
        return degrees(phase(next(filter(None, [*arms, *slots]), 1))) % 360

    @cached_property
    def unturning(self) -> frozenset[str]:
        """The frame, and the links that slides keep from turning against it."""
        held = {self.frame}
        for _ in self.slides:
            held.update(*(slide.links for slide in self.slides if held.intersection(slide.links)))
        return frozenset(held)

    def slide_point(self, slide: Slide) -> complex:
        """Where a slide is taken to be: at its link's first point, or failing that its guide's."""
        near = (*self.links[slide.link], *self.links[slide.on], self.pivot)
        if slide.on == self.frame and not self.links[slide.link]:
            riders = [other.other(slide.link) for other in self.slides if slide.link in other.links]
            near = (*(p for link in riders if link != self.frame for p in self.links[link]), *near)
        return self.points[near[0]]


def cross(first: complex, second: complex) -> float:
    return (first.conjugate() * second).imag


def dot(first: complex, second: complex) -> float:
    return (first.conjugate() * second).real


def apex(start: complex, end: complex, near: float, far: float, side: float) -> complex | None:
    """The point at `near` from `start` and `far` from `end`, on the left if `side` is positive.

    None if there is no such point.
    """
    base = abs(end - start)
    if not base:
        return None
    along = (near**2 - far**2 + base**2) / (2 * base)
    square = near**2 - along**2
    if abs(square) < 1e-12 * near**2:
        square = 0
    if square < 0:
        return None
    return start + (end - start) / base * complex(along, square**0.5 * (1 if side > 0 else -1))
