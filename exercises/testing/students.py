"""Simulated students, who work through a task's steps and type what they get."""

from exercises.formula.typeset import plain_text
from exercises.marking.marker import kind_of
from exercises.marking.simulated import first_chances as first_chances
from exercises.marking.simulated import rounded as rounded
from exercises.marking.simulated import works_through as works_through
from exercises.tasks import Task


def types_printed_key(task: Task) -> dict[str, str]:
    """Copies the last thing on each step's first line of the key."""
    answers = {}
    for step in task.steps:
        last = plain_text(kind_of(step, task).worked(step, task)[0][-1])
        is_common = step.kind in ("number", "formula", "choice", "point")
        answers[step.id] = last.replace("≈", "=").split("=")[-1] if is_common else step.answer
    return answers
