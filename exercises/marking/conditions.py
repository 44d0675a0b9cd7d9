"""What design exercises share: free choices, and conditions that the choices are judged by."""

from collections.abc import Collection

from exercises.marking.kinds import AnswerKind
from exercises.tasks import Step, Task

CONDITION = "condition."
"""Starts the id of a condition's step."""


class DerivedAnswer(AnswerKind[None]):
    """Nothing is typed for it: it is judged by other answers."""

    derived = True

    def read(self, typed: str, step: Step, task: Task) -> None:
        return None


def conditions_needed(task: Task, asked: Collection[str]) -> list[str]:
    """A free choice is judged only by conditions: by all, unless some are chosen."""
    conditions = [name for name in task.step if name.startswith(CONDITION)]
    return [] if any(name in asked for name in conditions) else conditions
