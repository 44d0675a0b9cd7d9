"""Joining the sketches of stages by their shafts, each shaft in one bearing of the frame."""

from collections.abc import Sequence
from typing import NamedTuple

from exercises.figures.clearance import links_cross
from exercises.figures.shapes import (
    CENTRE_LINE,
    DOWN,
    RIGHT,
    UP,
    Bounds,
    Label,
    Line,
    Placement,
    Point,
    joint_bounds,
    points_of,
)
from exercises.figures.symbols import ANNOTATION
from exercises.language.i18n import gettext
from exercises.mechanisms.gears.scheme.sketch import (
    ROOM_FOR_AN_ARROW,
    TICK,
    ArrowSite,
    Sketch,
    Spot,
    Undrawable,
)
from solver.gears.train import FRAME

_GAP, _STUB, _ARROW, _SIDE_GAP = 62, 54, 34, 30
_MOST_ARRANGEMENTS = 32


class _Arrangement(NamedTuple):
    """The stages that are set so far, and the shaft that leaves the last of them."""

    point: Point
    heading: Point | None
    placements: tuple[Placement, ...] = ()
    boxes: tuple[Bounds, ...] = ()
    entries: tuple[Point, ...] = ()
    returns: tuple[tuple[Point, Point], ...] = ()
    """Where two stages come back to the axis that they left: its two shafts' inner ends."""

    def height(self) -> float:
        return max(box.top for box in self.boxes) - min(box.bottom for box in self.boxes)


def assemble(whole: Sketch, stages: Sequence[tuple[Sketch, str, str]]) -> None:
    """`stages` are sketches with their entry and exit links, in the order that motion passes."""
    turns_at_once = len(stages) > 1 and stages[0][0].heading == UP
    arrangements = [_Arrangement((0, 0), DOWN if turns_at_once else RIGHT)]
    bounds = [joint_bounds(sketch.shapes) for sketch, _, _ in stages]
    for (sketch, _, _), own in zip(stages, bounds, strict=True):
        longer = [more for one in arrangements for more in _add(one, sketch, own)]
        arrangements = sorted(longer, key=lambda a: (-len(a.returns), round(a.height())))[
            :_MOST_ARRANGEMENTS
        ]
    best = arrangements[0]

    previous: Point | None = None
    for (sketch, link, _), own, placement in zip(stages, bounds, best.placements, strict=True):
        entry, behind = placement.point(sketch.entry), sketch.entry[0] - own.left
        shaft = whole.blank()
        if previous:
            length = _along(entry, placement.along) - _along(previous, placement.along)
            shaft.line(link, (-length, 0), (0, 0))
            shaft.frame_bearing(-behind - _GAP * whole.room / 2 - 2, 0)
        else:
            if whole.directed:
                behind += ROOM_FOR_AN_ARROW * whole.room
                shaft.sites.append(ArrowSite(link, (-behind, 0), (0, 0)))
            _open_end(shaft, link, behind, -1)
        whole.absorb(sketch, placement)
        whole.absorb(shaft, placement._replace(origin=entry))
        previous = placement.point(sketch.exit)
    for start, end in best.returns:
        _common_axis(whole, start, end)
    if heading := best.heading:
        shaft = whole.blank()
        inside = _extent(best.boxes[-1], heading)[1] - _along(best.point, heading)
        _open_end(shaft, stages[-1][2], inside, 1)
        whole.absorb(shaft, Placement(best.point, heading, (-heading[1], heading[0])))


def _common_axis(whole: Sketch, start: Point, end: Point) -> None:
    """The centre line between a reverted train's two shafts, where nothing stands in its way."""
    first, last = complex(*start), complex(*end)
    step = (last - first) / abs(last - first) * (TICK + 4)
    axis = Line(points_of([first + step, last - step]), CENTRE_LINE, ANNOTATION)
    if not links_cross([*whole.shapes, axis]):
        whole.shapes.append(axis)


def add_stubs(sketch: Sketch, entry: str, exit: str) -> None:
    """End the two shafts of a stage that stands alone in bearings."""
    box = joint_bounds(sketch.shapes)
    for link, (x, y), edge, way in (
        (entry, sketch.entry, box.left, -1),
        (exit, sketch.exit, box.right, 1),
    ):
        sketch.line(link, (x, y), (edge + way * _STUB, y))
        sketch.frame_bearing(edge + way * (_STUB - 22), y)


def _add(before: _Arrangement, sketch: Sketch, own: Bounds) -> list[_Arrangement]:
    """Each way to set a stage on the incoming shaft, clear of the earlier ones."""
    heading = before.heading
    if heading is None:
        raise Undrawable
    left = (-heading[1], heading[0])
    sides = [left, (-left[0], -left[1])] if sketch.may_flip else [left]
    if heading != RIGHT and sketch.heading == UP:
        sides = [RIGHT]  # A second bevel pair turns the train back to the right.
    found = []
    for across in sides:
        turn = Placement((0, 0), heading, across)
        entry = turn.point(sketch.entry)
        x, y = before.point[0] - entry[0], before.point[1] - entry[1]
        box = _turned(own, turn._replace(origin=(x, y)))
        low, high = _extent(box.grown(_SIDE_GAP), left)
        in_the_way = [
            b for b in before.boxes if _extent(b, left)[0] < high and low < _extent(b, left)[1]
        ]
        reaches = [_extent(b, heading)[1] + _GAP * sketch.room for b in in_the_way]
        push = max(reaches) - _extent(box, heading)[0] if reaches else 0
        placement = turn._replace(origin=(x + push * heading[0], y + push * heading[1]))
        entry, exit = placement.point(sketch.entry), placement.point(sketch.exit)
        returns = [
            (earlier, exit)
            for earlier in before.entries[-1:]
            if sketch.heading == RIGHT
            and abs(_along(exit, left) - _along(earlier, left)) < 1e-6
            and abs(_along(exit, left) - _along(entry, left)) > 1
        ]
        found.append(
            _Arrangement(
                exit,
                sketch.heading and turn.point(sketch.heading),
                (*before.placements, placement),
                (*before.boxes, _turned(own, placement)),
                (*before.entries, entry),
                (*before.returns, *returns),
            )
        )
    return found


def _open_end(shaft: Sketch, link: str, inside: float, way: int) -> None:
    end = way * (inside + _STUB)
    shaft.line(link, (0, 0), (end, 0))
    if shaft.train.carrier_of(link) == FRAME:
        shaft.frame_bearing(end - way * 22, 0)
    near, far = (end + way * 7, 0), (end + way * (7 + _ARROW), 0)
    words = gettext("out") if way > 0 else gettext("in")
    spots = [
        Spot((end + way * at, side[1] * 4), side) for at in (24, 34, 44, 60) for side in (UP, DOWN)
    ]
    shaft.arrow(*((near, far) if way > 0 else (far, near)), Label((0, 0), words, 18), spots)


def _along(point: Point, direction: Point) -> float:
    return point[0] * direction[0] + point[1] * direction[1]


def _extent(box: Bounds, direction: Point) -> list[float]:
    return sorted(_along(corner, direction) for corner in (box[:2], box[2:]))


def _turned(box: Bounds, placement: Placement) -> Bounds:
    (x1, y1), (x2, y2) = placement.point(box[:2]), placement.point(box[2:])
    return Bounds(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))
