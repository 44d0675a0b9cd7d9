"""Drawing with complex numbers for points, as the cam solver gives them."""

from cmath import phase
from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import degrees

from exercises.figures.labels import Obstacles
from exercises.figures.shapes import (
    BOLD,
    INK,
    MEDIUM,
    PAPER,
    THIN,
    Circle,
    Label,
    Line,
    Pen,
    Placement,
    Shape,
    joint_bounds,
    points_of,
    polar,
    xy,
)
from exercises.figures.symbols import arc, arrow, arrow_head, ground

Pose = tuple[float, float, float]
METAL = "#e8ecf0"
FINE_CHAIN = Pen(1.0, (9, 3, 1.5, 3))
_GAP, _SYMBOL = 30, 19
_LABEL_TURNS = (0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180)


def direction(vector: complex) -> float:
    return degrees(phase(vector))


def line(
    points: Iterable[complex],
    pen: Pen = BOLD,
    part: str = "",
    colour: str = INK,
    fill: str | None = None,
) -> Line:
    return Line(points_of(points), pen, part=part, colour=colour, fill=fill)


def posed(shapes: Iterable[Shape], pose: Pose) -> list[Shape]:
    along = polar(1, pose[2])
    return list(map(Placement(pose[:2], xy(along), xy(1j * along)).shape, shapes))


def side_by_side(*groups: Sequence[Shape], level_origins: bool = False) -> list[Shape]:
    """Groups from left to right, with their middles or their origins level."""
    shapes: list[Shape] = []
    left = 0.0
    for group in groups:
        box = joint_bounds(group)
        shapes += posed(
            group, (left - box.left, 0 if level_origins else -(box.top + box.bottom) / 2, 0)
        )
        left += box.width + _GAP
    return shapes


def centred(shapes: Sequence[Shape]) -> list[Shape]:
    box = joint_bounds(shapes)
    return posed(shapes, (-(box.left + box.right) / 2, 0, 0))


def pin(at: complex, radius: float = 4.5) -> Circle:
    return Circle(xy(at), radius, MEDIUM, fill=PAPER)


def bearing(at: complex) -> list[Shape]:
    """A hinge on the frame."""
    return [
        line((at - 10 - 18j, at, at + 10 - 18j), MEDIUM),
        *ground(xy(at - 17 - 18j), xy(at + 15 - 18j), (0, -1)),
        pin(at),
    ]


def dimension(start: complex, end: complex, part: str = "") -> list[Shape]:
    shapes = (*arrow(xy(start), xy(end)), arrow_head(xy(end), xy(start)))
    return [replace(shape, part=part) for shape in shapes]


class Drawing:
    """Shapes, and labels that are put down last, each at the nearest clear spot."""

    def __init__(self, shapes: Iterable[Shape] = ()) -> None:
        self.shapes = list(shapes)
        self._labels: list[tuple[Label, complex, float]] = []

    def label(
        self, text: str, near: complex, towards: float = 90, sub: str = "", size: float = _SYMBOL
    ) -> None:
        """A symbol, in italics; or in a smaller size, upright words."""
        self._labels.append((Label((0, 0), text, size, sub, italic=size == _SYMBOL), near, towards))

    def angle(
        self,
        centre: complex,
        radius: float,
        start: float,
        end: float,
        text: str,
        towards: float | None = None,
        size: float = _SYMBOL,
    ) -> None:
        """An arc and its label, in which an underscore starts a subscript."""
        self.shapes.append(Line(arc(xy(centre), radius, start, end), THIN))
        middle = (start + end) / 2
        towards = middle if towards is None else towards
        symbol, _, sub = text.partition("_")
        self.label(symbol, centre + polar(radius, middle), towards, sub, size)

    def finished(self) -> list[Shape]:
        obstacles, placed = Obstacles(self.shapes), []
        for label, near, towards in self._labels:
            for reach in range(14, 400, 6):
                spots = [xy(near + polar(reach, towards + turn)) for turn in _LABEL_TURNS]
                if found := obstacles.place(label, spots):
                    placed.append(found)
                    break
        return [*self.shapes, *placed]
