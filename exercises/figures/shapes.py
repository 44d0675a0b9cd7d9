"""A figure is a list of shapes. x runs right and y up; one unit is about one screen pixel."""

from cmath import rect
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from math import radians
from typing import Literal, NamedTuple

Point = tuple[float, float]
LEFT, RIGHT, UP, DOWN = (-1.0, 0.0), (1.0, 0.0), (0.0, 1.0), (0.0, -1.0)


class Pen(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()


BOLD = Pen(2.6)
MEDIUM = Pen(1.8)
THIN = Pen(1.1)
CENTRE_LINE = Pen(1.0, (14, 4, 2, 4))

INK, PAPER = "#16202b", "#ffffff"


# Shapes are never changed. They are not frozen, since that makes each three times as slow to make.
@dataclass(slots=True, unsafe_hash=True)
class Line:
    points: tuple[Point, ...]
    pen: Pen = BOLD
    link: str = ""
    """The rigid body that the line belongs to. Lines of different links must not cross."""
    part: str = ""
    """The name by which a mistake points at the shape, besides its link's."""
    colour: str = INK
    fill: str | None = None


@dataclass(slots=True, unsafe_hash=True)
class Circle:
    centre: Point
    radius: float
    pen: Pen = BOLD
    link: str = ""
    part: str = ""
    colour: str = INK
    fill: str | None = None


@dataclass(slots=True, unsafe_hash=True)
class Label:
    at: Point
    """Halfway up the text, at its anchor."""
    text: str
    size: float = 21
    sub: str = ""
    anchor: Literal["start", "middle", "end"] = "middle"
    italic: bool = False
    link: str = ""
    part: str = ""
    colour: str = INK


Shape = Line | Circle | Label
SUBSCRIPT_SIZE, SUBSCRIPT_DROP, BASELINE_DROP = 0.7, 0.2, 0.36


def link_part(link: str) -> str:
    """The name by which a mistake points at a whole link."""
    return f"link:{link}"


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def grown(self, margin: float) -> "Bounds":
        return Bounds(
            self.left - margin, self.bottom - margin, self.right + margin, self.top + margin
        )

    def overlaps(self, other: "Bounds") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )


@lru_cache(maxsize=4096)
def text_width(text: str, size: float) -> float:
    """A little more than the width that Roboto needs."""
    return size * sum(
        0.3
        if c in "′'.,:;|ijl ()"
        else 0.92
        if c in "mwMWωжмфшщыюЖШЩЫЮМФ%" or c > "\u2e7f"
        else 0.72
        if c.isupper() or c in "φψ"
        else 0.58
        for c in text
    )


def xy(point: complex) -> Point:
    return float(point.real), float(point.imag)


def points_of(points: Iterable[complex]) -> tuple[Point, ...]:
    return tuple(map(xy, points))


def polar(length: float, angle: float) -> complex:
    return rect(length, radians(angle))


def bounds_of(shape: Shape) -> Bounds:
    if isinstance(shape, Line):
        xs, ys = zip(*shape.points, strict=True)
        return Bounds(min(xs), min(ys), max(xs), max(ys))
    if isinstance(shape, Circle):
        return Bounds(*shape.centre, *shape.centre).grown(shape.radius)
    width = text_width(shape.text, shape.size) + text_width(shape.sub, shape.size * SUBSCRIPT_SIZE)
    left = shape.at[0] - width * {"start": 0, "middle": 0.5, "end": 1}[shape.anchor]
    descends = shape.sub or not all(c.isdigit() or c.isupper() or c == "′" for c in shape.text)
    below = shape.size * (0.6 if descends else 0.4)
    return Bounds(left, shape.at[1] - below, left + width, shape.at[1] + shape.size * 0.42)


def joint_bounds(shapes: Iterable[Shape]) -> Bounds:
    points: list[Point] = []
    for shape in shapes:
        if isinstance(shape, Line):
            points += shape.points
        else:
            box = bounds_of(shape)
            points += box[:2], box[2:]
    xs, ys = zip(*points, strict=True)
    return Bounds(min(xs), min(ys), max(xs), max(ys))


class Placement(NamedTuple):
    """Takes a point to origin + x·along + y·across."""

    origin: Point = (0, 0)
    along: Point = (1, 0)
    across: Point = (0, 1)

    def point(self, point: Point) -> Point:
        (x, y), ((x0, y0), (along_x, along_y), (across_x, across_y)) = point, self
        return x0 + x * along_x + y * across_x, y0 + x * along_y + y * across_y

    def shape(self, shape: Shape) -> Shape:
        if isinstance(shape, Line):
            points = tuple(map(self.point, shape.points))
            return Line(points, shape.pen, shape.link, shape.part, shape.colour, shape.fill)
        if isinstance(shape, Circle):
            return replace(shape, centre=self.point(shape.centre))
        return replace(shape, at=self.point(shape.at))


@dataclass(frozen=True)
class Figure:
    shapes: Sequence[Shape]
    description: str
    """The figure in words, for those who cannot see it."""
    caption: str = ""

    @cached_property
    def bounds(self) -> Bounds:
        return joint_bounds(self.shapes).grown(8)
