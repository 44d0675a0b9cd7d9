"""What a machine works with, drawn lightly beside its scheme: a cylinder, a tool, a trough.

What moves has its link's name. What stands is placed by the whole path of the working point.
"""

from cmath import phase
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import degrees

from exercises.figures.shapes import (
    BOLD,
    MEDIUM,
    THIN,
    Bounds,
    Circle,
    Line,
    Shape,
    bounds_of,
    points_of,
    polar,
    xy,
)
from exercises.figures.symbols import arc
from exercises.mechanisms.linkages.machines.parts import blocks_of
from exercises.mechanisms.linkages.scheme.outlines import BLOCK
from exercises.mechanisms.linkages.scheme.symbols import hatched
from solver.linkage.model import Linkage, dot

_WORK, _WORK_FILL = "#6b7683", "#e4e8ec"
_WALL = BLOCK.imag + 2.5
_LONGEST_CUT = 130


def upwards(way: complex) -> complex:
    """Square to a direction: up the page, or to the right of an upright one."""
    side = 1j * way
    return side if (side.imag if abs(side.imag) > 1e-9 else side.real) > 0 else -side


@dataclass(frozen=True)
class Seat:
    """Where a fitting is. Its own x runs `outwards`, and its own y `upwards` from that."""

    at: complex
    outwards: complex
    link: str
    root: complex
    """The link's first point."""
    path: Sequence[complex]
    """Where the point goes in a turn of the crank."""
    in_motion: bool
    """Whether guides must also reach back to where the stroke starts."""

    @cached_property
    def stroke(self) -> Bounds:
        """The box round the path, in the fitting's own axes."""
        axes, path = (self.outwards, upwards(self.outwards)), [at - self.at for at in self.path]
        return bounds_of(Line(tuple((dot(axes[0], at), dot(axes[1], at)) for at in path)))

    def place(self, own: complex) -> complex:
        return self.at + own.real * self.outwards + own.imag * upwards(self.outwards)

    def moving(self, *points: complex) -> Line:
        return Line(points_of(map(self.place, points)), BOLD, self.link)

    def work(self, *corners: complex) -> Line:
        closed = points_of(map(self.place, (*corners, corners[0])))
        return Line(closed, THIN, colour=_WORK, fill=_WORK_FILL)

    def wall(self, start: complex, end: complex, side: complex) -> list[Line]:
        middle = self.place((start + end) / 2)
        return hatched(middle, self.place(end) - middle, self.place(side) - self.at)

    def lump(self, at: complex, radius: float, link: str = "") -> Circle:
        return Circle(xy(self.place(at)), radius, THIN, link, colour=_WORK, fill=_WORK_FILL)


def seat_at(linkage: Linkage, point: str, path: Sequence[complex], in_motion: bool) -> Seat:
    """A slider's fitting points along its guide: against the load, or else away from its rod."""
    at, links = linkage.points[point], linkage.holders[point]
    guided = [b for b in blocks_of(linkage) if b.link in links and b.guide == linkage.frame]
    if guided:
        away = -linkage.forces.get(point, linkage.points[linkage.links[links[0]][0]] - at)
        link, along = guided[0].link, guided[0].slide.direction
    else:
        link, along, away = links[-1], 1 + 0j, at - linkage.points[linkage.pivot]
    root = linkage.points[linkage.links[link][0]]
    return Seat(at, along if dot(along, away) > 0 else -along, link, root, path, in_motion)


def _barrel(seat: Seat, reach: float) -> list[Shape]:
    mouth = seat.stroke.left if seat.in_motion else -12
    sides = [seat.wall(mouth + s * _WALL, reach + s * _WALL, s) for s in (1j, -1j)]
    return [*sides[0], *sides[1]]


def _piston(seat: Seat) -> Iterable[Shape]:
    head = seat.stroke.right + BLOCK.real + 12
    return [*_barrel(seat, head), *seat.wall(head - _WALL * 1j, head + _WALL * 1j, 1)]


def _plunger(seat: Seat) -> Iterable[Shape]:
    return _barrel(seat, seat.stroke.right + BLOCK.real + 24)


def _tool(seat: Seat) -> Iterable[Shape]:
    """The cut ends just before the stroke does. The chip ahead of the tool is still on."""
    if seat.in_motion:
        start, end = 84 + seat.stroke.left + 0.3 * seat.stroke.width, 76 + seat.stroke.right
        yield seat.work(start - 40j, end - 40j, end - 60j, start - 60j)
    else:
        end = 84 + min(max(seat.stroke.right - 8, 6), _LONGEST_CUT)
        start = min(70, end - 60)
        yield seat.work(start - 42j, 84 - 42j, 84 - 34j, end - 34j, end - 60j, start - 60j)
    yield seat.moving(0, 76, 76 - 30j, 83 - 41j)


def _punch(seat: Seat) -> Iterable[Shape]:
    """The punch reaches the die just as its stroke ends."""
    die = seat.stroke.right + 75
    yield seat.work(die - 9 - 30j, die - 30j, die + 30j, die - 9 + 30j)
    yield seat.moving(21, 56)
    yield seat.moving(56 - 7j, 74 - 7j, 74 + 7j, 56 + 7j, 56 - 7j)
    yield from seat.wall(die - 36j, die + 36j, 1)


def _saw(seat: Seat) -> Iterable[Shape]:
    """The blade is longer than the stroke, and so never leaves the bar that it cuts."""
    teeth = [complex(54 + 4 * n, -34 - 5 * (n % 2)) for n in range(int(seat.stroke.width / 4) + 10)]
    end = teeth[-1].real
    yield seat.lump(seat.stroke.right + 72 - 52j, 16)
    yield seat.moving(21, end, end - 34j)
    yield seat.moving(54, 54 - 34j)
    yield Line(points_of(map(seat.place, [*teeth, end - 34j, teeth[0]])), THIN, seat.link)


def _trough(seat: Seat) -> Iterable[Shape]:
    for at, radius in ((72 + 9j, 7), (90 + 11j, 9), (107 + 8j, 6), (124 + 10j, 8)):
        yield seat.lump(at, radius, seat.link)
    yield seat.moving(21, 146)
    yield seat.moving(54, 54 + 24j)


def _bowl(seat: Seat) -> Iterable[Shape]:
    centre = sum(seat.path) / len(seat.path)
    radius = max(abs(at - centre) for at in seat.path) + 14
    dough = arc(xy(centre), radius, 188, 352)
    yield Line((*dough, dough[0]), THIN, colour=_WORK_FILL, fill=_WORK_FILL)
    yield Line(arc(xy(centre), radius, 172, 368), MEDIUM, colour=_WORK)


def _film(seat: Seat) -> Iterable[Shape]:
    """The claw is in the film for the outer part of its path."""
    x = seat.stroke.right - min(16, seat.stroke.width / 3)
    for low in range(round(seat.stroke.bottom) - 40, round(seat.stroke.top) + 30, 26):
        yield Line(points_of(seat.place(complex(x, low + y)) for y in (4, 22)), BOLD, colour=_WORK)


def _jaw(seat: Seat) -> Iterable[Shape]:
    """The fixed jaw stands a stone's width beyond the furthest that the other comes."""
    gap = complex(seat.stroke.right + 20, (seat.stroke.bottom + seat.stroke.top) / 2)
    along, inwards = polar(1, 76), polar(1, 166)
    for height, radius in ((0, 10), (26, 14), (57, 16)):
        yield seat.lump(gap + height * along + (radius + 1) * inwards, radius)
    yield from seat.wall(gap - 50 * along, gap + 84 * along, -inwards)


def _well(seat: Seat) -> Iterable[Shape]:
    """The beam's head is an arc about its pivot, from which the rod hangs straight down."""
    arm = seat.at - seat.root
    level = seat.outwards * abs(arm)
    angles = [degrees(phase(level / (at - seat.root))) for at in seat.path]
    own = degrees(phase(arm))
    head = arc(xy(seat.root), abs(arm), own + min(0, *angles) - 3, own + max(0, *angles) + 3)
    mouth = seat.root + level - 1.1j * abs(arm)
    yield Line(points_of((seat.root + level, mouth - 20j)), MEDIUM, colour=_WORK)
    yield Line((*head, xy(seat.root + 0.72 * arm), head[0]), MEDIUM, seat.link, fill=_WORK_FILL)
    for side in (1, -1):
        yield from hatched(mouth + 6 * side, 24j, side)


FITTINGS: dict[str, Callable[[Seat], Iterable[Shape]]] = {
    "piston": _piston,
    "plunger": _plunger,
    "tool": _tool,
    "punch": _punch,
    "saw": _saw,
    "trough": _trough,
    "bowl": _bowl,
    "film": _film,
    "jaw": _jaw,
    "well": _well,
}
OWN_GUIDES = ("piston", "plunger")
"""The fittings that take the place of a slider's guide."""
LONG = ("saw", "tool")
"""The fittings that reach about a stroke beyond their slider."""
