"""An instructor's correction to a key. The frozen task stays as it was issued."""

from collections.abc import Mapping
from dataclasses import replace

from exercises.language.i18n import InputError, Text
from exercises.marking.marker import kind_of
from exercises.reading.first_release import already_accepted
from exercises.reading.formulas import read_formula
from exercises.reading.pasted import plain
from exercises.tasks import POINT, Step, Task, inexact_answer
from exercises.tasks.points import point_answer

CORRECTABLE = ("number", "choice", "formula", POINT)
_LONGEST_EXACT = 60


def read_correction(task: Task, step: Step, typed: str) -> str:
    """The step's new answer, in a form that no language reads differently."""
    if step.kind not in CORRECTABLE:
        raise InputError(Text("This step's key cannot be corrected. Override the grade instead."))
    reading = kind_of(step, task).read(typed, step, task)
    if step.kind == POINT:
        return point_answer(*reading)
    if step.kind == "number":
        exact = reading.value.denominator.bit_length() < _LONGEST_EXACT
        return str(reading.value) if exact else inexact_answer(float(reading.value))
    return str(reading) if step.kind == "choice" else plain(typed).replace(",", ".")


def corrected(task: Task, answers: Mapping[str, str]) -> Task:
    def correct(step: Step) -> Step:
        # The old formulas led to the old answer, so they go with it.
        answer = answers[step.id]
        formula = None
        if step.kind == "formula":
            with already_accepted():
                formula = read_formula(answer, tuple(task.trials[0]))
        working = (Text("Corrected by the instructor."),)
        return replace(step, answer=answer, formula=formula, check=None, routes=(), working=working)

    if not answers:
        return task
    return replace(task, steps=tuple(correct(s) if s.id in answers else s for s in task.steps))
