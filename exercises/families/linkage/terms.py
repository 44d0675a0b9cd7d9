"""The givens, names and symbols that a linkage's steps are written in."""

from cmath import phase
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import degrees

from exercises.families.linkage.plan import POLE, Glide, Spot, Turn, Way
from exercises.families.linkage.position import Position
from exercises.families.linkage.wording import CRANK, DIRECTIONS, LENGTHS, LOADS
from exercises.formula.tree import (
    Formula,
    Negative,
    Number,
    Ref,
    Slip,
    Symbol,
    Vector,
    call,
    converted,
)
from exercises.language.i18n import Text
from exercises.language.rounding import round_to_figures
from exercises.tasks import WIDE, Given, Tolerance
from solver.linkage.model import Slide

RPM_SLIP = Slip("rpm-for-rad-per-s")
_TABLES = (CRANK, LENGTHS, DIRECTIONS, LOADS)


@dataclass(frozen=True)
class Direction:
    """A given angle, and so many right angles more."""

    angle: Formula
    quarters: int = 0

    def turned(self, quarters: int) -> "Direction":
        return Direction(self.angle, self.quarters + quarters)

    @property
    def cos(self) -> Formula:
        value = call("sin" if self.quarters % 2 else "cos", self.angle)
        return -value if self.quarters % 4 in (1, 2) else value

    @property
    def sin(self) -> Formula:
        return self.turned(-1).cos

    def cos_to(self, other: "Direction") -> Formula:
        return Direction(self.angle - other.angle, self.quarters - other.quarters).cos

    def share_of(self, vector: Vector) -> Formula:
        """A vector's projection on this direction."""
        return plus(times(vector.x, self.cos), times(vector.y, self.sin))


def times(size: Formula, factor: Formula) -> Formula:
    """A product, with the factor's minus sign in front."""
    return -(size * factor.inner) if isinstance(factor, Negative) else size * factor


def plus(first: Formula | None, second: Formula) -> Formula:
    return first + second if first else second


def moved(start: Vector | None, size: Formula, direction: Direction) -> Vector:
    """The point that is `size` from `start`. None is the pole."""
    x, y = (start.x, start.y) if start else (None, None)
    return Vector(plus(x, times(size, direction.cos)), plus(y, times(size, direction.sin)))


def between(start: Vector | None, end: Vector | None) -> Vector | None:
    if start and end:
        return Vector(end.x - start.x, end.y - start.y)
    return Vector(-start.x, -start.y) if start else end


def distance_to_meeting(
    start: Vector | None, own: Direction, target: Vector | None, other: Direction
) -> Formula:
    """How far it is from `start` along its `own` line to the `other` line, through `target`.

    Both are projected on the normal of the other line, so that its unknown drops out.
    """
    across = other.turned(1)
    if isinstance(own.cos_to(across), Negative):
        across = other.turned(-1)
    if start and not target:
        return across.turned(2).share_of(start) / own.cos_to(across)
    gap = between(start, target)
    return across.share_of(gap) / own.cos_to(across) if gap else Number(0)


def measured(error: float) -> Tolerance:
    """The tolerance of a value that a careful drawing gives to within `error`."""
    return Tolerance(WIDE.band, WIDE.relative, round_to_figures(Fraction(error), 2))


class Terms:
    """A given is listed once it is used, so a sheet has all that it needs and no more."""

    def __init__(self, position: Position) -> None:
        self.position, self.plan, self.linkage = position, position.plan, position.linkage
        self._givens: dict[str, Given] = {}
        self._given("speed", Symbol("n"), f"{abs(self.linkage.speed):.8g}", CRANK, "rpm")
        for way in (way for find in self.plan.finds for way in find.ways):
            self.list_data(way)

    @property
    def givens(self) -> list[Given]:
        return sorted(self._givens.values(), key=lambda given: _TABLES.index(given.table))

    def list_data(self, way: Way) -> None:
        """Put a way's direction, and its length if it has one, among the givens."""
        self.free(way)
        if isinstance(way, Turn):
            self.length(way)

    def _given(self, name: str, symbol: Symbol, value: str, table: Text, unit: str) -> Formula:
        self._givens.setdefault(name, Given(name, symbol, Fraction(value), table, unit))
        return Ref(name)

    def _angle(self, name: str, symbol: Symbol, line: complex, table: Text) -> Direction:
        value = f"{round(degrees(phase(line)), 2) % 360:.2f}"
        return Direction(self._given(name, symbol, value, table, "deg"))

    def length(self, turn: Turn) -> Formula:
        value = f"{self.position.length(turn):.5g}"
        return self._given(f"length.{_ends(turn)}", Symbol("l", turn.line), value, LENGTHS, "m")

    def along(self, turn: Turn) -> Direction:
        line = self.plan.arm(turn)
        return self._angle(f"angle.{_ends(turn)}", Symbol("φ", turn.line), line, DIRECTIONS)

    def guide(self, slide: Slide) -> Direction:
        name = f"guide.{self.linkage.slides.index(slide) + 1}"
        return self._angle(name, self.guide_symbol(slide), slide.direction, DIRECTIONS)

    def guide_symbol(self, slide: Slide) -> Symbol:
        is_shared = sum(other.link == slide.link for other in self.linkage.slides) > 1
        return Symbol("γ", ",".join(slide.links) if is_shared else slide.link)

    def free(self, way: Way) -> Direction:
        """The line along which the end can move against the base."""
        return self.guide(way.slide) if isinstance(way, Glide) else self.along(way).turned(1)

    def force(self, point: str) -> tuple[Formula, Direction]:
        force = self.linkage.forces[point]
        size = self._given(f"force.{point}", Symbol("F", point), f"{abs(force):.6g}", LOADS, "N")
        return size, self._angle(f"force_angle.{point}", Symbol("β", point), force, LOADS)

    def omega(self, link: str) -> Formula:
        leader = self.plan.turns_with[link]
        if leader != self.linkage.driver:
            return Ref(f"angular_velocity.{leader}")
        speed = Ref("speed")
        right = call("pi") * speed / 30
        right, wrong = (right, speed) if self.linkage.speed > 0 else (-right, -speed)
        return converted(Symbol("ω", leader), right.slipping(RPM_SLIP, wrong), "rad/s")

    def epsilon(self, link: str) -> Formula | None:
        """None for what turns evenly with the crank."""
        leader, value = self.plan.turns_with[link], self.linkage.acceleration
        if leader != self.linkage.driver:
            return Ref(f"angular_acceleration.{leader}")
        if not value:
            return None
        return self._given(
            "crank_acceleration", Symbol("ε", leader), f"{value:.8g}", CRANK, "rad/s²"
        )

    def name(self, spot: Spot) -> str:
        """A spot in a step's id, unlike any other's."""
        name = f"{spot.point}_{spot.link}" if spot.link else spot.point
        while spot.link and name in self.linkage.points:
            name += "'"
        return name

    def letter(self, spot: Spot) -> Symbol:
        """A spot's point in the velocity diagram."""
        small = [point.lower() for point in self.linkage.points]
        if (spot := self.plan.image(spot)) == POLE:
            return Symbol("p", "v" * ("p" in small))
        is_unique = small.count(spot.point.lower()) == 1
        return Symbol(spot.point.lower() if is_unique else spot.point, spot.link)

    def relative(self, way: Way) -> str:
        """The subscript of a relative velocity or acceleration."""
        is_on_frame = isinstance(way, Glide) and way.base.link == self.linkage.frame
        return str(way.end) if is_on_frame else f"{way.end}{way.base}"

    def way_name(self, way: Way) -> str:
        return f"{self.name(way.end)}.{self.name(way.base)}"


def _ends(turn: Turn) -> str:
    return f"{turn.base.point}-{turn.end.point}"


def slipping(right: Formula, slips: Iterable[Slip], wrong: Formula | int) -> Formula:
    """A formula that any of several slips replaces in the same way."""
    for slip in slips:
        right = right.slipping(slip, wrong)
    return right
