"""Tasks small enough to mark in the head."""

from exercises.language.i18n import Text
from exercises.tasks import EXACT, Step, Task


def step(name, answer, formula=None, **more):
    return Step(name, str(answer), Text("Right."), formula=formula, **more)


def count(name, answer, formula=None):
    return step(name, answer, formula, tolerance=EXACT)


def choice(name, answer, options="wxyz"):
    choices = {option: Text("Right.") for option in options}
    return step(name, answer, kind="choice", choices=choices, tolerance=EXACT)


def task(*steps, **more):
    return Task("gear-train", 1, {}, steps, **more)


def typed(task, *answers):
    """The answers in the order of the task's steps. None is a blank."""
    return {s.id: str(a) for s, a in zip(task.steps, answers, strict=True) if a is not None}
