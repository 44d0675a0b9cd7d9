"""Answers that are numbers, and answers chosen from a list."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from exercises.formula.tree import Slip
from exercises.formula.typeset import Box, Run, Typesetter, number_box, row
from exercises.language.i18n import LANGUAGES, Text, language
from exercises.language.units import unit_suffix
from exercises.marking.kinds import AnswerKind
from exercises.marking.marks import Mark
from exercises.marking.policy import Verdict
from exercises.marking.work import Work
from exercises.reading.causes import Unreadable
from exercises.reading.characters import normalise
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
    ) -> Mark:
        # Where only the size is marked, later steps need the sign that the formulas expect.
        own = value if step.signed or (value < 0) == (target < 0) else -value
        return work.record(step, Mark(verdict, slips, follows, value=own), target)

    if accepts(step, value, key):
        return record(Verdict.CORRECT, key)
    outcomes = list(work.outcomes(step))
    for target, follows in sorted(outcomes, key=lambda outcome: bool(outcome.follows)):
        if accepts(step, value, target):
            return record(
                Verdict.FOLLOW_THROUGH if follows else Verdict.CORRECT, target, (), follows
            )

    found = [(slip, made) for slip, made in _slipped(step, work) if accepts(step, value, made)]
    slips = tuple(dict.fromkeys(slip for slip, _ in found))
    has_sign = step.signed and step.tolerance.band != "exact"
    opposite = has_sign and any(
        accepts(step, -value, target) for target in (key, *(o.value for o in outcomes))
    )
    fallback = value if step.signed or (value < 0) == (key < 0) else -value
    verdict = Verdict.WRONG_SIGN if opposite else Verdict.WRONG
    return record(verdict, found[0][1] if found else fallback, slips)


def _slipped(step: Step, work: Work) -> Iterator[tuple[Slip, Fraction]]:
    """What each known mistake gives, from the true values and from the student's own."""
    if not step.formula:
        return
    names = step.ways[0][1]
    astray = bool(work.blame(names))
    for slip in step.slips:
        if work.allows(names):
            yield from ((slip, value) for value in work.values(step.formula, names, (slip,)))
        if astray:
            with suppress(ArithmeticError):
                yield slip, step.formula.evaluate(work.task.key, (slip,))


class NumberAnswer(AnswerKind[Quantity]):
    def read(self, typed: str, step: Step, task: Task) -> Quantity:
        return read_quantity(typed, step.unit, units_of(task.exercise))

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
        return judge_value(reading.value, step, work)

    def worked(self, step: Step, task: Task) -> list[list[Box]]:
        return worked_number(step, task)


class ChoiceAnswer(AnswerKind[str]):
    wide = True

    def read(self, typed: str, step: Step, task: Task) -> str:
        if typed in step.choices:
            return typed
        wanted = _letters(typed)
        for code in LANGUAGES:
            with language(code):
                for choice, label in step.choices.items():
                    if wanted in (_letters(choice), _letters(str(label))):
                        return choice
        raise Unreadable(Text("Choose one of these: {choices}.", choices=list(step.choices)))

    def show(self, reading: str, step: Step, task: Task) -> Box:
        return Run(str(step.choices[reading]), "text")

    def judge(self, reading: str, step: Step, work: Work) -> Mark:
        return judge_value(Fraction(list(step.choices).index(reading)), step, work)


def _letters(text: str) -> str:
    return "".join(char for char in normalise(text).casefold() if char.isalnum() or char == "'")
