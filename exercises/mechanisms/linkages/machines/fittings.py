"""What a machine works with, drawn lightly beside its scheme: a cylinder, a tool, a trough."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from exercises.figures.shapes import BOLD, MEDIUM, THIN, Circle, Line, Shape, points_of, polar, xy
from exercises.mechanisms.linkages.scheme.outlines import BLOCK
from exercises.mechanisms.linkages.scheme.symbols import hatched
from solver.linkage.model import dot

_WORK, _WORK_FILL = "#6b7683", "#e4e8ec"
_WALL = BLOCK.imag + 2.5


@dataclass(frozen=True)
class Seat:
    """Where a fitting is. Its own x runs `outwards`, and its own y up the page where it can."""

    at: complex
    outwards: complex
    link: str
    crank: complex
    """From the crank's pivot to its pin."""

    @property
    def up(self) -> complex:
        return 1j * self.outwards * (-1 if self.outwards.real < -1e-9 else 1)

    def place(self, own: complex) -> complex:
        return self.at + own.real * self.outwards + own.imag * self.up

    def moving(self, *points: complex) -> Line:
        return Line(points_of(map(self.place, points)), BOLD, self.link)

    def work(self, *corners: complex) -> Line:
        closed = points_of(map(self.place, (*corners, corners[0])))
        return Line(closed, THIN, colour=_WORK, fill=_WORK_FILL)

    def wall(self, start: complex, end: complex, side: complex) -> list[Line]:
        middle = self.place((start + end) / 2)
        return hatched(middle, self.place(end) - middle, self.place(side) - self.at)

    def lumps(self, *lumps: tuple[complex, float]) -> list[Shape]:
        return [
            Circle(xy(self.place(at)), r, THIN, colour=_WORK, fill=_WORK_FILL) for at, r in lumps
        ]


def _barrel(seat: Seat, reach: float) -> list[Shape]:
    sides = [seat.wall(-24 + s * _WALL, reach + s * _WALL, s) for s in (1j, -1j)]
    return [*sides[0], *sides[1]]


def _piston(seat: Seat) -> Iterable[Shape]:
    head = BLOCK.real + 14 + abs(seat.crank) - dot(seat.outwards, seat.crank)
    return [*_barrel(seat, head), *seat.wall(head - _WALL * 1j, head + _WALL * 1j, 1)]


def _plunger(seat: Seat) -> Iterable[Shape]:
    return _barrel(seat, 70)


def _tool(seat: Seat) -> Iterable[Shape]:
    yield seat.work(70 - 42j, 84 - 42j, 84 - 33j, 130 - 33j, 130 - 58j, 70 - 58j)
    yield seat.moving(0, 76, 76 - 30j, 83 - 41j)


def _punch(seat: Seat) -> Iterable[Shape]:
    yield seat.work(84 - 30j, 98 - 30j, 98 + 30j, 84 + 30j)
    yield seat.moving(21, 56)
    yield seat.moving(56 - 7j, 74 - 7j, 74 + 7j, 56 + 7j, 56 - 7j)
    yield from seat.wall(99 - 36j, 99 + 36j, 1)


def _saw(seat: Seat) -> Iterable[Shape]:
    yield from seat.lumps((106 - 57j, 17))
    yield seat.moving(21, 150, 150 - 34j)
    yield seat.moving(62, 62 - 34j)
    teeth = [complex(62 + 4 * n, -34 - 5 * (n % 2)) for n in range(23)]
    yield Line(points_of(map(seat.place, [*teeth, teeth[0]])), THIN, seat.link)


def _trough(seat: Seat) -> Iterable[Shape]:
    yield from seat.lumps((72 + 9j, 7), (90 + 11j, 9), (107 + 8j, 6), (124 + 10j, 8))
    yield seat.moving(21, 146)
    yield seat.moving(54, 54 + 24j)


def _bowl(seat: Seat) -> Iterable[Shape]:
    rim = [seat.at + 14j + polar(62, angle) for angle in range(180, 361, 10)]
    yield Line(points_of(rim), MEDIUM, colour=_WORK)


def _film(seat: Seat) -> Iterable[Shape]:
    for low in range(-78, 78, 26):
        yield Line(points_of(seat.place(complex(12, low + y)) for y in (4, 22)), BOLD, colour=_WORK)


def _jaw(seat: Seat) -> Iterable[Shape]:
    yield from seat.lumps((44 + 30j, 13), (45 - 2j, 10), (58 + 54j, 10))
    yield from seat.wall(50 - 50j, 76 + 70j, polar(1, -12))


def _well(seat: Seat) -> Iterable[Shape]:
    yield Line(points_of((seat.at, seat.at - 150j)), THIN, colour=_WORK)
    for side in (1, -1):
        yield from hatched(seat.at - 135j + 6 * side, 24j, side)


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
