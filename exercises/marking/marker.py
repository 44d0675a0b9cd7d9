"""Marking a whole submission, for any exercise."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from exercises.formula.typeset import Box
from exercises.language.i18n import InputError, Text
from exercises.marking.choices import ChoiceAnswer
from exercises.marking.evidence import likeliest_first
from exercises.marking.formulas import FormulaAnswer
from exercises.marking.kinds import AnswerKind, family_of
from exercises.marking.lab import as_set
from exercises.marking.marks import Mark, Marks
from exercises.marking.numbers import NumberAnswer
from exercises.marking.points import PointAnswer
from exercises.marking.policy import DEFAULT_POLICY, DESIGN_BAND, Policy, Verdict
from exercises.marking.work import Work
from exercises.reading.causes import Unreadable
from exercises.reading.characters import is_blank
from exercises.tasks import POINT, Step, Task
from exercises.tasks.registry import EXERCISES

_COMMON_KINDS: dict[str, AnswerKind[Any]] = {
    "number": NumberAnswer(),
    "choice": ChoiceAnswer(),
    "formula": FormulaAnswer(),
    POINT: PointAnswer(),
}


def kind_of(step: Step, task: Task) -> AnswerKind[Any]:
    name = DESIGN_BAND if step.tolerance.band == DESIGN_BAND else step.kind
    kind = _COMMON_KINDS.get(name)
    # A built-in exercise may refine a common kind. Another package's may be missing by now.
    if kind is None or task.exercise in EXERCISES:
        kind = family_of(task).answer_kinds.get(name, kind)
    if kind is None:
        raise InputError(
            Text("{place}: this part of the task is missing or damaged.", place=step.id)
        )
    return kind


def mark(task: Task, answers: Mapping[str, str], policy: Policy = DEFAULT_POLICY) -> Marks:
    """Mark answers as typed in the current language."""
    task = as_set(task, policy)
    work = Work(task, policy)
    marks = {}
    for step in task.all_steps:
        if step.id in task.step:
            marks[step.id] = _mark_step(answers.get(step.id, ""), step, work)
        else:
            for scalar in step.scalars:
                work.pass_over(scalar)
    return scored(task, likeliest_first(marks, work) if task.edition > 1 else marks, policy)


def scored(task: Task, marks: dict[str, Mark], policy: Policy) -> Marks:
    """Each step's credit, and their weighted mean."""
    credits = {name: mark.credit(policy) for name, mark in marks.items()}
    weights = [policy.weight(step) for step in task.steps]
    possible = sum(weights, Fraction(0))
    lost = sum(w * (1 - c) for w, c in zip(weights, credits.values(), strict=True) if c != 1)
    return Marks(1 - lost / possible if possible else Fraction(0), marks, credits)


def _mark_step(typed: str, step: Step, work: Work) -> Mark:
    kind = kind_of(step, work.task)
    if kind.derived:
        return kind.judge(None, step, work)
    if is_blank(typed):
        work.skip(step)
        return Mark(Verdict.BLANK)
    try:
        reading = work.readings[step.id] = kind.read(typed, step, work.task)
    except Unreadable as unreadable:
        work.skip(step)
        return Mark(Verdict.UNREADABLE, cause=unreadable.cause)
    return kind.judge(reading, step, work)


def show_reading(typed: str, step: Step, task: Task) -> Box | None:
    """How an answer is read, or None if it is blank. Raises Unreadable."""
    if is_blank(typed):
        return None
    kind = kind_of(step, task)
    return kind.show(kind.read(typed, step, task), step, task)


def read_answers(task: Task, answers: Mapping[str, str]) -> tuple[dict[str, Any], dict[str, Text]]:
    """What each typed answer is read as, and the causes for those that cannot be read."""
    readings, causes = {}, {}
    for step in task.steps:
        kind, typed = kind_of(step, task), answers.get(step.id, "")
        try:
            if not kind.derived and not is_blank(typed):
                readings[step.id] = kind.read(typed, step, task)
        except Unreadable as unreadable:
            causes[step.id] = unreadable.cause
    return readings, causes
