"""A designed cam's givens as formulas, and steps whose answers are the solver's."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from exercises.families.cams.limit_lines import LimitLines
from exercises.families.cams.report import result_title, result_unit
from exercises.formula.tree import Formula, Number, Ref, Symbol, degrees, total
from exercises.mechanisms.cams.laws import peak_id, peak_step, unasked_peak
from exercises.mechanisms.cams.notation import in_radians
from exercises.tasks import Step, inexact_answer
from solver.cams.cam import Rocker
from solver.cams.file import Design
from solver.cams.laws import UNIFORM, Law
from solver.cams.motion import Extreme, State
from solver.cams.results import sizes

LIFT, ARM, SWING, OFFSET = Ref("lift"), Ref("arm"), Ref("swing"), Ref("offset")
LIMIT, ROLLER = Ref("max_pressure_angle"), Ref("roller_radius")
RETURN_LIMIT = Ref("max_return_pressure_angle")
START_ANGLE, STROKE = Ref("start_angle"), Ref("stroke")
PRIME_RADIUS, BASE_RADIUS, DISTANCE = (
    Ref("prime_radius"),
    Ref("base_radius"),
    Ref("centre_distance"),
)
SWING_IN_RADIANS = in_radians(SWING, Symbol("β"))
NUMERALS = ("I", "II", "III", "IV")


def span(move: int) -> Formula:
    return Ref(f"span.{move + 1}")


def span_in_radians(move: int) -> Formula:
    return in_radians(span(move), Symbol("Φ", str(move + 1)))


def _is_asked(law: Law, which: int) -> bool:
    """Uniform velocity has B = 1 at sight, and a hard impact leaves C with no use."""
    return not (law.hard_impact if which else law is UNIFORM)


class Terms:
    def __init__(self, design: Design, judges_design: bool = True) -> None:
        self.design = design
        self.judges_design = judges_design
        """False for the first edition, which held a design's two answers to the best one's."""
        self.file, self.cam, self.motion = design.file, design.cam, design.cam.motion
        self.sizes = sizes(design)
        self.moving = [index for index, move in enumerate(self.motion.moves) if move.sense]
        self.laws: dict[Law, int] = {}
        """Each law, with the number of the first move that follows it."""
        for index in self.moving:
            self.laws.setdefault(self.motion.moves[index].law, index + 1)

    @cached_property
    def construction(self) -> LimitLines | None:
        """For a rocker whose place is the student's choice, and takes more than a line to find."""
        rocker, limit = self.cam.follower, self.file.number("max_pressure_angle")
        is_placed = self.file.start_angle is not None or self.file.base_radius
        if not isinstance(rocker, Rocker) or is_placed:
            return None
        at_rest = self.motion.tightest(limit)
        if self.file.cam != "disc" and rocker.start_angle in (-at_rest, at_rest - rocker.swing):
            return None
        return LimitLines(self.cam, limit)

    @property
    def prime_radius(self) -> Formula:
        """A given or a step. With no roller, the base circle is the prime circle."""
        is_base = self.file.follower == "flat" or (
            self.file.base_radius and not self.file.has_roller
        )
        return BASE_RADIUS if is_base else PRIME_RADIUS

    def limit(self, move: int) -> Formula:
        """The allowed pressure angle in a move."""
        return RETURN_LIMIT if self.motion.moves[move].leeway else LIMIT

    @property
    def has_spans(self) -> bool:
        """A translating cam with one move has no shares to state."""
        return self.file.cam != "translating" or len(self.motion.moves) > 1

    @property
    def wrap(self) -> Formula:
        whole = self.file.whole_span
        return (
            degrees(360) if whole == 360 else total(list(map(span, range(len(self.file.motion)))))
        )

    def in_travel(self, move: int, stroke: Formula) -> Formula:
        """The part of a stroke that a move takes."""
        if len(self.motion.moves) == 1:
            return stroke
        return stroke * (span(move) if self.file.cam == "translating" else span(move) / self.wrap)

    def whole_stroke(self, move: int, travel: Formula) -> Formula:
        """The stroke in which a move takes this travel."""
        if len(self.motion.moves) == 1:
            return travel
        return travel * ((1 if self.file.cam == "translating" else self.wrap) / span(move))

    def peak(self, move: int, which: int) -> Formula:
        """A move's B or C: a step on a cam that is sized, and a number on a given one."""
        law = self.motion.moves[move].law
        if law is UNIFORM:
            return Number(1)
        if self.file.base_radius:
            return unasked_peak(law, which, self.law_number(law))[0]
        return Ref(peak_id(law, which))

    def law_number(self, law: Law) -> int:
        """The index of its B and C, or 0 where there is no other law."""
        return self.laws[law] if len(self.laws) > 1 else 0

    def peak_steps(self, count: int) -> Iterator[Step]:
        for law in self.laws:
            for which in range(count):
                if _is_asked(law, which):
                    yield peak_step(law, which, self.law_number(law))

    def result(
        self, name: str, section: str, symbol: Symbol, formula: Formula, **more: Any
    ) -> Step:
        more.setdefault("prompt", result_title(name, self.file))
        return Step(
            name,
            inexact_answer(self.sizes[name]),
            section=section,
            symbol=symbol,
            unit=result_unit(name, self.file),
            formula=formula,
            **more,
        )

    def around(self, extreme: Extreme) -> list[State]:
        """Where the extreme may shift to for a student whose earlier answers differ."""
        move = self.motion.moves[extreme.move]
        others = (extreme.k + shift for shift in (-0.12, -0.05, 0.05, 0.12) if move.sense)
        return [extreme.state, *(move.at(k) for k in others if 0 < k < 1)]
