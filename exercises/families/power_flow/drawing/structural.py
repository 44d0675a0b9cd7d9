"""The structural scheme: a circle for each differential, and a line for each shaft end."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Literal, NamedTuple

from exercises.families.power_flow.drawing.ports import Ports, arrangements, span
from exercises.families.power_flow.notation import NUMERALS, end_name, end_words
from exercises.figures.shapes import (
    INK,
    LEFT,
    MEDIUM,
    RIGHT,
    THIN,
    Circle,
    Figure,
    Label,
    Line,
    Point,
    Shape,
    text_width,
)
from exercises.figures.symbols import arrow, ground
from exercises.language.i18n import InputError, Text, gettext, number_text
from solver.power.flow import PowerFlow
from solver.power.train import CompoundTrain, End

_RADIUS, _DOUBLING, _BADGE = 38, 3.2, 11
_POWER, _LOOP = "#1c5fa8", "#b3261e"
_ROOM_UNDER_A_RAIL = 62


class Solution(NamedTuple):
    """What only the key shows."""

    flow: PowerFlow
    torques: Mapping[End, Fraction]
    """In the order that they are found."""


def structural_scheme(train: CompoundTrain, solution: Solution | None = None) -> Figure:
    outer = {train.input, train.output, *train.fixed, *train.speeds}
    ports = next(arrangements(train, outer), None)
    if ports is None:
        raise InputError(Text("This train's structural scheme cannot be drawn."))
    caption = gettext(
        "Summing shafts are doubled. Torques are numbered in the order found. Arrows show power "
        "as a share of the input's, and are red where it circulates."
    )
    legend = gettext("A circle is a differential. Lines that meet or share a name are one shaft.")
    shapes = list(_Drawing(train, ports, outer, solution).shapes())
    return Figure(shapes, _description(train), caption if solution else legend)


def _description(train: CompoundTrain) -> str:
    sentences = [gettext("Structural scheme of a compound planetary.")]
    for shaft, ends in train.ends.items():
        members = [end_words(train, end) for end in ends]
        if shaft in train.fixed:
            sentences.append(gettext("Fixed shaft {shaft} has {ends}.", shaft=shaft, ends=members))
        else:
            sentences.append(gettext("Shaft {shaft} has {ends}.", shaft=shaft, ends=members))
    return " ".join(sentences)


def _moved(point: Point, side: Point, along: float, across: float = 0) -> Point:
    """`across` is upward from a level line, and to the right of an upright one."""
    return (
        point[0] + side[0] * along + abs(side[1]) * across,
        point[1] + side[1] * along + abs(side[0]) * across,
    )


def _anchor(side: Point) -> Literal["start", "middle", "end"]:
    return "start" if side == RIGHT else "end" if side == LEFT else "middle"


class _Drawing:
    def __init__(
        self, train: CompoundTrain, ports: Ports, outer: set[str], solution: Solution | None
    ) -> None:
        self.train, self.ports, self.outer, self.solution = train, ports, outer, solution
        name = max(text_width(shaft, 21) for shaft in train.ends)
        values = solution.torques.values() if solution else ()
        torque = max((text_width(number_text(value), 18) + 44 for value in values), default=0)
        self.level_reach = _RADIUS + max(torque, 96 if solution else 54) + name / 2
        self.upright_reach = _RADIUS + (84 if solution else 48)

    def centre(self, differential: int) -> Point:
        return 2 * self.level_reach * self.ports.places[differential], 0

    def shapes(self) -> Iterator[Shape]:
        for index, differential in enumerate(self.train.differentials):
            (x, y), name = self.centre(index), NUMERALS[index]
            yield Circle((x, y), _RADIUS, part=name)
            yield Label((x, y + (13 if self.solution else 0)), name, part=name)
            if self.solution:
                ratio = number_text(differential.basic_ratio)
                yield Label((x, y - 11), ratio, min(16, 62 / text_width(ratio, 1)), part=name)
        for shaft, ends in self.train.ends.items():
            tips = [self._tip(end) for end in ends]
            for end, tip in zip(ends, tips, strict=True):
                yield from self._end(end, tip)
            if shaft in self.ports.rails:
                yield from self._rail(shaft, sorted(tips))
            elif shaft in self.ports.straight:
                yield Circle(tips[0], 3, fill=INK)
                yield Label((tips[0][0], 20), shaft)
            else:
                for end, tip in zip(ends, tips, strict=True):
                    yield from self._terminal(shaft, tip, self.ports.sides[end])

    def _tip(self, end: End) -> Point:
        side, shaft = self.ports.sides[end], self.train.shaft(end)
        reach = self.level_reach if side[0] else self.upright_reach
        if shaft in self.ports.rails and any(
            other_side == side
            and self.train.shaft(other) != shaft
            and self.ports.places[other.differential] in span(self.train, self.ports, shaft)
            for other, other_side in self.ports.sides.items()
        ):
            reach += _ROOM_UNDER_A_RAIL
        return _moved(self.centre(end.differential), side, reach)

    def _end(self, end: End, tip: Point) -> Iterator[Shape]:
        side, name = self.ports.sides[end], end_name(self.train, end)
        rim = start = _moved(self.centre(end.differential), side, _RADIUS)
        summing = self.train.differentials[end.differential].summing_member
        if self.solution and end.member == summing:
            start = _moved(rim, side, 64)
            corners = ((0, _DOUBLING), (64, _DOUBLING), (64, -_DOUBLING), (0, -_DOUBLING))
            yield Line(tuple(_moved(rim, side, *corner) for corner in corners), MEDIUM, part=name)
        yield Line((start, tip), part=name)
        if side[0]:
            yield Label(_moved(rim, side, 6, -19), name, 19, anchor=_anchor(side), part=name)
        else:
            yield Label(_moved(rim, side, 16, -11), name, 19, anchor="end", part=name)
        if self.solution:
            yield from self._torque(self.solution, end, rim)
            yield from self._power(self.solution.flow, end, rim)

    def _torque(self, solution: Solution, end: End, rim: Point) -> Iterator[Shape]:
        side, value = self.ports.sides[end], number_text(solution.torques[end])
        x, y = _moved(rim, side, 20, 23)
        if side == LEFT:
            x -= text_width(value, 18) + 2
        yield Circle((x, y), _BADGE, THIN)
        yield Label((x, y), str(list(solution.torques).index(end) + 1), 13)
        yield Label((x + _BADGE + 5, y), value, 18, anchor="start")

    def _power(self, flow: PowerFlow, end: End, rim: Point) -> Iterator[Shape]:
        if not (power := flow.powers[end]):
            return
        side, way = self.ports.sides[end], (self.train.shaft(end), end.differential)
        colour = _LOOP if way in flow.loop or way[::-1] in flow.loop else _POWER
        first = 46 if side[0] else 36
        near, far = _moved(rim, side, first, -14), _moved(rim, side, first + 36, -14)
        yield from arrow(*((far, near) if power > 0 else (near, far)), MEDIUM, colour)
        at = _moved(rim, side, first + 18, -31 if side[0] else -24)
        share = number_text(float(f"{float(abs(power)):.3g}"), 3)
        yield Label(at, share, 16, anchor="middle" if side[0] else "end", colour=colour)

    def _rail(self, shaft: str, tips: list[Point]) -> Iterator[Shape]:
        yield Line((tips[0], tips[-1]))
        joints = tips[1:-1]
        if shaft in self.outer:
            side, corner = (RIGHT, tips[-1]) if shaft == self.train.output else (LEFT, tips[0])
            tip = _moved(corner, side, self.level_reach)
            yield Line((corner, tip))
            yield from self._terminal(shaft, tip, side)
            joints.append(corner)
        else:
            middle = (tips[0][0] + self.level_reach, tips[0][1])
            yield Label(_moved(middle, self.ports.rails[shaft], 18), shaft)
        yield from (Circle(joint, 3, fill=INK) for joint in joints)

    def _terminal(self, shaft: str, tip: Point, side: Point) -> Iterator[Shape]:
        gap = 10 if side[0] else 18
        if shaft in self.train.fixed:
            yield from ground(_moved(tip, side, 0, -18), _moved(tip, side, 0, 18), side)
            gap += 10
        x, y = _moved(tip, side, gap)
        yield Label((x, y), shaft, anchor=_anchor(side))
        if shaft in self.outer and shaft not in self.train.fixed:
            role = gettext("output") if shaft == self.train.output else gettext("input")
            yield Label((x, y + (22 if side[1] > 0 else -21)), role, 15, anchor=_anchor(side))
