"""Answers that are points on a board."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from fractions import Fraction

from exercises.formula.relations import ABOUT, EQUALS
from exercises.formula.tree import Formula, Slip, Vector
from exercises.formula.typeset import Box, Fenced, Run, number_box, row, symbol_box
from exercises.language.i18n import list_separator
from exercises.language.rounding import printed_value
from exercises.marking.kinds import AnswerKind
from exercises.marking.marks import Mark
from exercises.marking.policy import Verdict
from exercises.marking.work import Work
from exercises.reading.points import read_point
from exercises.tasks import Step, Task
from exercises.tasks.boards import Coordinates
from exercises.tasks.points import apart
from exercises.tasks.registry import units_of
from exercises.tasks.working import unit_box

_HUDDLE = 4
"""Within this many tolerances of the origin, all that follows from a point is there too."""


class PointAnswer(AnswerKind[Coordinates]):
    def read(self, typed: str, step: Step, task: Task) -> Coordinates:
        points = [one.symbol for one in task.steps if one.board and one.symbol]
        others = [symbol for symbol in points if symbol != step.symbol]
        return read_point(typed, step.unit, units_of(task.exercise), others)

    def show(self, reading: Coordinates, step: Step, task: Task) -> Box:
        return _pair(reading, 6, step, task)

    def worked(self, step: Step, task: Task) -> list[list[Box]]:
        sign = EQUALS if all(printed_value(one) == one for one in step.point) else ABOUT
        pair = _pair(step.point, 4, step, task)
        return [[symbol_box(step.symbol), row(sign, pair)] if step.symbol else [pair]]

    def needs(self, step: Step, task: Task, asked: Collection[str]) -> list[str]:
        """The points that it is constructed from, which must be on the board first."""
        sources = task.steps_of(step.ways[0][1]) if step.ways else ()
        return [name for name in sources if task.step[name].board == step.board]

    def judge(self, reading: Coordinates, step: Step, work: Work) -> Mark:
        def fits(target: Coordinates) -> bool:
            return work.policy.accepts_point(step, reading, target)

        if fits(step.point):
            return work.record_point(step, Mark(Verdict.CORRECT), reading, step.point)
        fitting = [(mark, at) for mark, at in _right_by_own_work(step, work) if fits(at)]
        fitting.sort(key=lambda one: (bool(one[0].follows), len(work.unexplained(one[0].follows))))
        if fitting and not (fitting[0][0].follows and _is_echo(reading, step, work)):
            return work.record_point(step, fitting[0][0], reading, fitting[0][1])
        found = [(slip, at) for slip, at in _slipped(step, work) if fits(at)]
        found.sort(key=lambda one: apart(reading, one[1]))
        mark = Mark(Verdict.WRONG, tuple(dict.fromkeys(slip for slip, _ in found)))
        if not found and _is_huddled(reading, step, work):
            work.withhold_follow_through(step)
        return work.record_point(step, mark, reading, found[0][1] if found else reading)


def _pair(point: Coordinates, figures: int, step: Step, task: Task) -> Box:
    x, y = (number_box(value, figures) for value in point)
    between = Run(f"{list_separator()} ", "text")
    return row(Fenced(row(x, between, y)), unit_box(step.unit, task))


def _places(
    formula: Formula, names: tuple[str, ...], slips: tuple[Slip, ...], work: Work
) -> Iterator[Coordinates]:
    for values in work.inputs(names):
        with suppress(ArithmeticError, KeyError):
            yield Vector.of(formula).place(work.left_out.reworked(values, names, slips), slips)


def _right_by_own_work(step: Step, work: Work) -> Iterator[tuple[Mark, Coordinates]]:
    """Every place that right drawing from the student's own answers can give, with its mark."""
    for formula, names in step.ways:
        if work.allows(names):
            for slips, follows in (((), work.blame(names)), *work.slips_again(formula, names)):
                mark = Mark(Verdict.FOLLOW_THROUGH if follows else Verdict.CORRECT, slips, follows)
                yield from ((mark, at) for at in _places(formula, names, slips, work))


def _slipped(step: Step, work: Work) -> Iterator[tuple[Slip, Coordinates]]:
    """Where each known mistake leads, from the student's own values and from the true ones."""
    for formula, names in step.ways:
        for slip in work.slips_in(formula.slips(), names):
            if work.allows(names):
                yield from ((slip, at) for at in _places(formula, names, (slip,), work))
            with suppress(ArithmeticError, KeyError):
                true = work.left_out.reworked(work.task.key, names, (slip,))
                yield slip, Vector.of(formula).place(true, (slip,))


def _is_huddled(point: Coordinates, step: Step, work: Work) -> bool:
    return apart(point, (Fraction(0), Fraction(0))) <= _HUDDLE * work.policy.reach(step)


def _is_echo(point: Coordinates, step: Step, work: Work) -> bool:
    """Whether the point only repeats a stray one, though its key lies apart from that one's."""
    near = work.policy.accepts_point
    return any(
        other.board == step.board
        and work.is_stray(other.id)
        and near(step, point, work.readings[other.id])
        and not near(step, step.point, other.point)
        for other in work.task.steps
    )
