"""Seed → tasks. The same arguments give the same tasks, and no two of a batch are the same."""

from collections.abc import Container, Iterable, Iterator
from random import Random
from typing import Any

from exercises.families import get_family
from exercises.language.i18n import InputError, Text
from exercises.tasks import Task

LEVELS = (1, 2, 3)
MAX_BATCH = 10_000
_MOST_DRAFTS = 5_000


def new_task(
    exercise: str, level: int, seed: str, taken: Container[str] = (), mechanism: Any = None
) -> Task:
    """A task whose fingerprint is not among those `taken`."""
    family = get_family(exercise)
    rng = Random(f"{exercise}/{level}/{seed}")
    for attempt in range(_MOST_DRAFTS):
        if mechanism is not None:
            task: Task | None = family.from_mechanism(mechanism, level, rng if attempt else None)
        else:
            task = family.draft(level, rng)
        if task and task.fingerprint not in taken and (mechanism or family.is_fair(task)):
            return task
    raise InputError(Text("No further task could be made that differs from the others."))


def check_mechanism(exercise: str, level: int, mechanism: Any) -> list[Text]:
    """Raise InputError unless an instructor's mechanism makes a usable task; return warnings."""
    from exercises.marking.marker import mark

    family = get_family(exercise)
    task = family.from_mechanism(mechanism, level, None)
    family.figures(task)
    if mark(task, {step.id: step.answer for step in task.steps}).score != 1:
        raise InputError(Text("This mechanism's answers are too long or too large to be typed."))
    return family.warnings(task)


def distinct_tasks(
    exercise: str, level: int, seeds: Iterable[str], mechanism: Any = None
) -> Iterator[Task]:
    taken: set[str] = set()
    for seed in seeds:
        task = new_task(exercise, level, seed, taken, mechanism)
        taken.add(task.fingerprint)
        yield task


def generate(
    exercise: str, level: int = 1, count: int = 1, seed: int | str = 0, mechanism: Any = None
) -> Iterator[Task]:
    return distinct_tasks(exercise, level, (f"{seed}/{n}" for n in range(count)), mechanism)
