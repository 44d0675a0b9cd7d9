"""The symbols of ISO 3952 and GOST 2.770, from which a stage is drawn about its own axis."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from exercises.figures.shapes import (
    BOLD,
    DOWN,
    LEFT,
    MEDIUM,
    RIGHT,
    THIN,
    UP,
    Circle,
    Label,
    Line,
    Pen,
    Placement,
    Point,
    Shape,
)
from exercises.figures.symbols import HATCH, arrow, ground
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation, primed
from exercises.mechanisms.gears.scheme.sizes import radii
from solver.gears.train import FRAME, GearTrain, Mesh

TICK = 10
MESH_GAP = 2.6
SLEEVE = 7
BEARING = 13
RIM = 17
ROOM_FOR_AN_ARROW = 40
_KEY_MARK = 5
_WALL = 24


class Undrawable(Exception):
    """This way of drawing does not suit the train."""


class Spot(NamedTuple):
    """A label may stand next to `point`, on the side that `side` points to."""

    point: Point
    side: Point


class ArrowSite(NamedTuple):
    """Room for the arrow of a positive direction, across a shaft that runs from `at` to `ahead`."""

    body: str
    at: Point
    ahead: Point
    radius: float = 0
    """For a wheel seen end-on: the arrow goes round `at`, on the side of `ahead`."""
    shares_an_arrow: bool = False
    """Whether the arrow of another shaft on the same axis serves for this one."""

    def placed(self, placement: Placement) -> "ArrowSite":
        return self._replace(at=placement.point(self.at), ahead=placement.point(self.ahead))


class Crossing(NamedTuple):
    """Where a mesh on crossed axes is drawn."""

    mesh: Mesh
    shaft: str
    """A body on the driver's axis."""
    driven: str
    driver_centre: Point
    driven_centre: Point
    contact: Point

    def placed(self, placement: Placement) -> "Crossing":
        return self._replace(
            driver_centre=placement.point(self.driver_centre),
            driven_centre=placement.point(self.driven_centre),
            contact=placement.point(self.contact),
        )


def either_side(x: float, heights: Iterable[float], reach: float = 0) -> list[Spot]:
    return [Spot((x + side[0] * reach, y), side) for y in heights for side in (LEFT, RIGHT)]


@dataclass
class Sketch:
    """Motion enters from the left at `entry`, and leaves at `exit` along `heading`."""

    train: GearTrain
    scale: float
    room: float = 1
    """How far apart things stand, for long labels."""
    directed: bool = False
    """Whether room is left for positive directions, which are drawn once all is in place."""
    sites: list[ArrowSite] = field(default_factory=list)
    crossings: list[Crossing] = field(default_factory=list)
    shapes: list[Shape] = field(default_factory=list)
    labels: list[tuple[Label, Sequence[Spot]]] = field(default_factory=list)
    entry: Point = (0, 0)
    exit: Point = (0, 0)
    heading: Point | None = RIGHT
    """None where the output shaft points at the reader."""
    may_flip: bool = False
    to_scale: bool = True
    remarks: list[Text] = field(default_factory=list)
    """For the caption."""
    riders: list[str] = field(default_factory=list)
    """Links whose bearing is on the shaft that passes through them."""

    def blank(self) -> "Sketch":
        """An empty sketch in the same manner, for a part of this one."""
        return Sketch(self.train, self.scale, self.room, self.directed)

    @cached_property
    def _radii(self) -> dict[str, float]:
        return radii(self.train, self.scale)

    def radius(self, gear: str) -> float:
        return self._radii[gear]

    def line(self, link: str, *points: Point, part: str = "", pen: Pen = BOLD) -> None:
        self.shapes.append(Line(points, pen, link, part))

    def gear_line(self, gear: str, *points: Point, pen: Pen = BOLD) -> None:
        self.line(self.train.body_of(gear), *points, part=gear, pen=pen)

    def label(self, name: str, link: str, spots: Sequence[Spot]) -> None:
        self.labels.append((Label((0, 0), primed(name), link=link, part=name), spots))

    def gear_label(self, gear: str, spots: Sequence[Spot]) -> None:
        self.label(gear, self.train.body_of(gear), spots)

    def absorb(self, other: "Sketch", placement: Placement) -> None:
        turn = placement._replace(origin=(0, 0))
        self.shapes += map(placement.shape, other.shapes)
        self.labels += [
            (label, [Spot(placement.point(s.point), turn.point(s.side)) for s in spots])
            for label, spots in other.labels
        ]
        self.sites += [site.placed(placement) for site in other.sites]
        self.crossings += [crossing.placed(placement) for crossing in other.crossings]
        self.to_scale &= other.to_scale
        self.remarks += other.remarks
        self.riders += other.riders

    def tick(self, gear: str, x: float, y: float) -> None:
        self.gear_line(gear, (x - TICK, y), (x + TICK, y))

    def key_mark(self, gear: str, x: float, y: float) -> None:
        """The cross that says a wheel is fixed to its shaft."""
        self.joint_mark(self.train.body_of(gear), x, y, gear)

    def joint_mark(self, link: str, x: float, y: float, part: str = "") -> None:
        for slope in (_KEY_MARK, -_KEY_MARK):
            ends = (x - _KEY_MARK, y - slope), (x + _KEY_MARK, y + slope)
            self.line(link, *ends, part=part, pen=THIN)

    def clamp(self, gear: str, x: float, wall: float, bore: float) -> None:
        """Tie a fixed sun at `x` to a wall across the axis. Hatching along it means a bearing."""
        side = RIGHT if wall > x else LEFT
        for y in {bore, -bore}:
            self.gear_line(gear, (x, y), (wall, y))
        if not bore:
            self.ground((wall, -17), (wall, 15), side, gear)
            return
        for way in (1, -1):
            self.ground((wall, way * bore), (wall, way * (bore + _WALL)), side, gear)

    def wheel(
        self, gear: str, x: float, y: float, radius: float, bore: float = 0, away: int = -1
    ) -> None:
        """An external wheel, labelled towards the side `away` (+1 up) from its mesh."""
        tip = radius - MESH_GAP
        half = TICK if self.train.gears[gear].diameter else 0  # A pulley is drawn whole.
        for side in (1, -1):
            for face in {x - half, x + half}:
                self.gear_line(gear, (face, y + side * bore), (face, y + side * tip))
            self.tick(gear, x, y + side * tip)
        if half and not bore:
            self.gear_line(gear, (x - half, y), (x + half, y), pen=MEDIUM)
        if not bore and self.train.body_of(gear) != FRAME:
            self.key_mark(gear, x, y)
        reaches = (tip - 17, (tip + bore) / 2, tip - 34)
        heights = [y + side * reach for side in (away, -away) for reach in reaches if reach > 12]
        ends = [Spot((x, y + away * tip), (0, away))]
        self.gear_label(
            gear, either_side(x, heights, half) + either_side(x, [y + away * tip], TICK) + ends
        )

    def wide_wheel(self, gear: str, left: float, right: float, y: float, radius: float) -> None:
        """An external wheel that meshes in every plane from `left` to `right`."""
        tip, middle = radius - MESH_GAP, (left + right) / 2
        left, right, low, high = left - TICK, right + TICK, y - tip, y + tip
        self.gear_line(gear, (left, low), (right, low), (right, high), (left, high), (left, low))
        self.line(self.train.body_of(gear), (left, y), (right, y))
        self.key_mark(gear, middle, y)
        beside = [
            Spot((x, y + way * (tip - 14)), side)
            for way in (1, -1)
            for x, side in ((left, LEFT), (right, RIGHT))
        ]
        self.gear_label(gear, [Spot((middle, high), DOWN), *beside, Spot((middle, high), UP)])

    def end_view(self, gear: str, x: float, y: float, radius: float) -> None:
        self.shapes.append(Circle((x, y), radius, link=self.train.body_of(gear), part=gear))
        reach = radius * 0.72
        self.gear_label(gear, [Spot((x + side * reach, y + reach), (side, 1)) for side in (1, -1)])

    def hub(self, link: str, x: float, y: float, bore: float, part: str = "") -> None:
        """The bearing by which a link turns on a shaft."""
        for height in (y + bore, y - bore):
            self.line(link, (x - BEARING, height), (x + BEARING, height), part=part, pen=MEDIUM)

    def ring(
        self, gear: str, x: float, y: float, radius: float, rim: float, away: int = -1
    ) -> None:
        """A ring's teeth, and their stems out to the radius `rim`."""
        tip = radius + MESH_GAP
        for side in (1, -1):
            self.tick(gear, x, y + side * tip)
            self.gear_line(gear, (x, y + side * tip), (x, y + side * rim))
        inside, outside = (
            Spot((x, y + away * tip), (0, -away)),
            Spot((x, y + away * rim), (0, away)),
        )
        self.gear_label(
            gear, [inside, *either_side(x, [y + away * tip, y - away * rim], TICK), outside]
        )

    def fixed_ring(self, gear: str, x: float, radius: float) -> None:
        """A fixed ring is shown where it meshes, tied to the frame."""
        rim = radius + RIM
        self.tick(gear, x, radius + MESH_GAP)
        self.gear_line(gear, (x, radius + MESH_GAP), (x, rim))
        self.ground((x - 16, rim), (x + 16, rim), UP, gear)
        self.gear_label(gear, [Spot((x, rim + HATCH), UP), *either_side(x, [rim], 18)])

    def ground(self, start: Point, end: Point, side: Point, part: str = "") -> None:
        self.shapes += ground(start, end, side, part)

    def frame_bearing(self, x: float, y: float, bore: float = 0) -> None:
        for side in (UP, DOWN):
            height = y + side[1] * (bore + SLEEVE)
            self.ground((x - BEARING, height), (x + BEARING, height), side)

    def arrow(self, tail: Point, head: Point, label: Label, spots: Sequence[Spot]) -> None:
        self.shapes += arrow(tail, head)
        self.labels.append((label, spots))

    def drive(self, body: str, x: float, y: float) -> None:
        """The arrow that points down at a shaft with a given speed of its own."""
        label = Label((0, 0), "n", sub=primed(Notation(self.train).label(body)), italic=True)
        self.arrow(
            (x, y + 34), (x, y + 4), label, [Spot((x, y + 34), UP), *either_side(x, [y + 30])]
        )
