"""Answers that are numbers."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from exercises.formula.tree import Slip
from exercises.formula.typeset import Box, Run, Typesetter, number_box, row
from exercises.language.units import unit_suffix
from exercises.marking.kinds import AnswerKind
from exercises.marking.marks import Mark
from exercises.marking.policy import Verdict
from exercises.marking.rounding import rounding_slips
from exercises.marking.work import Outcome, Work
from exercises.reading.quantities import Quantity, read_quantity
from exercises.tasks import Step, Task
from exercises.tasks.registry import units_of
from exercises.tasks.working import relation, worked_number

_FIGURES_ECHOED = 12


def judge_value(value: Fraction, step: Step, work: Work) -> Mark:
    accepts = work.policy.accepts
    key = work.task.key[step.id]

    def record(
        verdict: Verdict,
        target: Fraction,
        slips: tuple[Slip, ...] = (),
        follows: tuple[str, ...] = (),
        basis: tuple[str, ...] | None = None,
    ) -> Mark:
        # Where only the size is marked, later steps need the sign that the formulas expect.
        own = value if step.signed or (value < 0) == (target < 0) else -value
        return work.record(step, Mark(verdict, slips, follows, value=own), target, basis)

    if accepts(step, value, key):
        return record(Verdict.CORRECT, key)
    outcomes = sorted(
        (
            one
            for one in work.outcomes(step)
            if not (step.is_measured and one.follows) and not work.repeats(step, value, one)
        ),
        key=lambda one: (bool(one.follows), len(work.unexplained(one.follows))),
    )
    if fitting := [outcome for outcome in outcomes if accepts(step, value, outcome.value)]:
        best = fitting[0]
        if not best.follows:
            return record(Verdict.CORRECT, best.value)
        again = tuple(slip for one in fitting for slip in one.slips) if best.slips else ()
        return record(Verdict.FOLLOW_THROUGH, best.value, again, best.follows)

    found = [
        (slip, made) for slip, made in slipped_values(step, work) if accepts(step, value, made)
    ]
    slips = tuple(dict.fromkeys(slip for slip, _ in found))
    has_sign = step.signed and step.tolerance.band != "exact"
    opposites = [
        o for o in (Outcome(key), *outcomes) if has_sign and accepts(step, -value, o.value)
    ]
    fallback = value if step.signed or (value < 0) == (key < 0) else -value
    target = found[0][1] if found else fallback
    if opposites:
        return record(Verdict.WRONG_SIGN, target, slips, basis=opposites[0].follows)
    targets = [key, *(outcome.value for outcome in outcomes)]
    return record(Verdict.WRONG, target, slips or rounding_slips(value, targets, step, work))


def slipped_values(step: Step, work: Work) -> Iterator[tuple[Slip, Fraction]]:
    """What each known mistake gives, from the true values and from the student's own."""
    if not step.formula:
        return
    for formula, names in step.ways if work.task.edition > 1 else step.ways[:1]:
        astray = bool(work.blame(names))
        own = step.slips if formula is step.formula else formula.slips()
        for slip in work.slips_in(own, names):
            if work.allows(names):
                yield from ((slip, value) for value in work.values(formula, names, (slip,)))
            if astray:
                # KeyError: the way leads through a typed formula, which has no value in the key.
                with suppress(ArithmeticError, KeyError):
                    true = work.left_out.reworked(work.task.key, names, (slip,))
                    yield slip, formula.evaluate(true, (slip,))


def _as_meant(reading: Quantity, step: Step, work: Work) -> Fraction:
    """An efficiency such as 95.08 is a percentage, unless the student's own working gives it."""
    value = reading.value
    is_efficiency = step.symbol and step.symbol.base.startswith("η") and not step.unit
    if not is_efficiency or reading.written_unit or not 1 < value <= 100:
        return value
    made = [work.task.key[step.id], *(outcome.value for outcome in work.outcomes(step))]
    made += [slipped for _, slipped in slipped_values(step, work)]
    if any(work.policy.accepts(step, value, abs(target)) for target in made):
        return value
    # The first edition's wrong answers keep their marks: only the key itself counts there.
    targets = made if work.task.edition > 1 else made[:1]
    is_percentage = any(work.policy.accepts(step, value / 100, abs(t)) for t in targets)
    return value / 100 if is_percentage else value


class NumberAnswer(AnswerKind[Quantity]):
    def read(self, typed: str, step: Step, task: Task) -> Quantity:
        return read_quantity(typed, step.unit, units_of(task.exercise), step.symbol, step.signed)

    def show(self, reading: Quantity, step: Step, task: Task) -> Box:
        written = Typesetter(lambda name: Run(name, "text"), figures=_FIGURES_ECHOED)
        typed = row(
            written(reading.written), Run(unit_suffix(reading.written_unit or step.unit), "text")
        )
        if typed == row(
            number_box(reading.value, _FIGURES_ECHOED), Run(unit_suffix(step.unit), "text")
        ):
            return typed
        value = row(number_box(reading.value, 6), Run(unit_suffix(step.unit), "text"))
        return row(typed, relation(reading.value, 6), value)

    def judge(self, reading: Quantity, step: Step, work: Work) -> Mark:
        return judge_value(_as_meant(reading, step, work), step, work)

    def worked(self, step: Step, task: Task) -> list[list[Box]]:
        return worked_number(step, task)
