"""Seed → tasks. The same arguments give the same tasks, and no two of a batch are the same."""

import json
import logging
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from random import Random
from typing import Any

from exercises.families import EXERCISES, get_family
from exercises.language.i18n import InputError, Text
from exercises.language.units import unit_label
from exercises.marking.asking import (
    asking_only,
    lacks_offered,
    matches,
    offered_steps,
    with_offered,
)
from exercises.tasks import LEVELS as LEVELS
from exercises.tasks import MAX_BATCH as MAX_BATCH
from exercises.tasks import Task
from exercises.tasks.pairs import DEFAULT_PAIRS, with_pairs
from exercises.tasks.plugins import cause_of
from exercises.tasks.shown import Teaching
from exercises.tasks.task_file import check_task, task_from_json, task_to_json

_MOST_DRAFTS = 5_000
_MOST_VARIANTS = 200
_TASKS_SEARCHED = 40
"""A pattern of steps is refused if it matches nothing in this many tasks."""
_MOST_PASSED_OVER = 1_000

logger = logging.getLogger(__name__)


def new_task(
    exercise: str,
    level: int,
    seed: str,
    taken: Container[str] = (),
    mechanism: Any = None,
    *,
    vary_teeth: bool = False,
    pairs: str = DEFAULT_PAIRS,
    steps: Sequence[str] = (),
) -> Task:
    """A task whose fingerprint is not among those `taken`.

    With `vary_teeth`, a `mechanism` gives only its layout, for as long as other teeth fit it.
    `pairs` is the notation for the numbers of pairs. `steps` are patterns of the steps to ask,
    which `check_steps` has passed: a task that has none of them is passed over.
    """
    rng = Random(f"{exercise}/{level}/{seed}")
    for attempt in range(_MOST_PASSED_OVER):
        whole = _whole_task(exercise, level, rng, taken, mechanism, vary_teeth, steps)
        # So that a whole class is asked an offered step, where enough tasks have it.
        if attempt < _TASKS_SEARCHED and lacks_offered(whole, steps):
            continue
        if task := asking_only(with_pairs(whole, pairs), steps):
            return task
    raise InputError(Text("The chosen steps leave nothing to ask."))


def check_steps(
    exercise: str,
    level: int,
    steps: Sequence[str],
    mechanism: Any = None,
    *,
    vary_teeth: bool = False,
) -> None:
    """Refuse a pattern that matches no step in the tasks that these arguments give."""
    unmatched, known = list(steps), dict[str, None]()
    for number in range(_TASKS_SEARCHED):
        if not unmatched:
            return
        task = new_task(exercise, level, f"steps/{number}", (), mechanism, vary_teeth=vary_teeth)
        possible = (*task.steps, *offered_steps(task))
        unmatched = [one for one in unmatched if not any(matches(one, s) for s in possible)]
        known = known or dict.fromkeys(step.id for step in possible)
    if unmatched:
        raise InputError(
            Text(
                "No step of this exercise and level matches “{pattern}”. "
                "One of its tasks has these steps: {steps}.",
                pattern=unmatched[0],
                steps=list(known),
            )
        )


def _whole_task(
    exercise: str,
    level: int,
    rng: Random,
    taken: Container[str],
    mechanism: Any,
    vary_teeth: bool,
    steps: Sequence[str],
) -> Task:
    family = get_family(exercise)
    guard = nullcontext if exercise in EXERCISES else _faults_named
    if vary_teeth and mechanism is not None:
        with guard(exercise):
            if variant := _variant(exercise, level, mechanism, rng, taken, steps):
                return variant
    for attempt in range(_MOST_DRAFTS):
        with guard(exercise):
            if mechanism is None:
                task = family.draft(level, rng)
            else:
                task = family.from_mechanism(mechanism, level, rng if attempt else None)
            task = task and with_offered(task, steps)
            if task and exercise not in EXERCISES:
                _check_storable(task, exercise)
            if not (task and (mechanism or family.is_fair(task))):
                continue
        if task.fingerprint not in taken:
            return task
    raise InputError(Text("No further task could be made that differs from the others."))


def _variant(
    exercise: str,
    level: int,
    mechanism: Any,
    rng: Random,
    taken: Container[str] = (),
    steps: Sequence[str] = (),
) -> Task | None:
    family = get_family(exercise)
    for _ in range(_MOST_VARIANTS if family.has_variants else 0):
        task = family.variant(mechanism, level, rng)
        task = task and with_offered(task, steps)
        if task and task.fingerprint not in taken:
            if exercise not in EXERCISES:
                _check_storable(task, exercise)
            return task
    return None


@contextmanager
def _faults_named(exercise: str) -> Iterator[None]:
    """Turn a fault in another package's code into a message that names its exercise."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        logger.exception("The exercise %s failed", exercise)
        raise InputError(
            Text(
                "The exercise “{name}” could not make a task. {cause}",
                name=exercise,
                cause=cause_of(error),
            )
        ) from error


def _check_storable(task: Task, exercise: str) -> None:
    """Refuse a task that would not open again, before it is issued to a student."""
    if task.exercise != exercise:
        raise ValueError(f"Task.exercise is {task.exercise!r}")
    check_task(task_from_json(json.loads(json.dumps(task_to_json(task)))))
    for unit in task.units.values():
        unit_label(unit)  # An own unit must be given as itself, and not by its name.
    Teaching(task, get_family(exercise).named_figure).check()


def check_mechanism(
    exercise: str, level: int, mechanism: Any, *, vary_teeth: bool = False
) -> list[Text]:
    """Raise InputError unless an instructor's mechanism makes a usable task; return warnings."""
    from exercises.marking.marker import mark

    family = get_family(exercise)
    task = family.from_mechanism(mechanism, level, None)
    family.figures(task)
    if mark(task, {step.id: step.answer for step in task.steps}).score != 1:
        raise InputError(Text("This mechanism's answers are too long or too large to be typed."))
    warnings = [*family.file_warnings(mechanism, level), *family.warnings(task)]
    if not vary_teeth:
        return warnings
    if _variant(exercise, level, mechanism, Random(0)):
        return [*warnings, *family.variant_warnings(mechanism)]
    unvaried = Text("The teeth of this mechanism cannot be varied, so every student gets your own.")
    return [*warnings, unvaried]


def require_variable(exercise: str, mechanism: Any) -> None:
    """Refuse a request to vary teeth that could have no effect."""
    if mechanism is None or not get_family(exercise).has_variants:
        raise InputError(
            Text("Teeth can be varied only in a gear train or a gear pair of your own.")
        )


def distinct_tasks(
    exercise: str,
    level: int,
    seeds: Iterable[str],
    mechanism: Any = None,
    *,
    vary_teeth: bool = False,
    pairs: str = DEFAULT_PAIRS,
    taken: Iterable[str] = (),
    steps: Sequence[str] = (),
) -> Iterator[Task]:
    """A task for each seed, unlike the others and those whose fingerprints are `taken`."""
    check_steps(exercise, level, steps, mechanism, vary_teeth=vary_teeth)
    taken = set(taken)
    for seed in seeds:
        task = new_task(
            exercise, level, seed, taken, mechanism, vary_teeth=vary_teeth, pairs=pairs, steps=steps
        )
        taken.add(task.fingerprint)
        yield task


def numbered_seeds(seed: int | str, count: int) -> Iterator[str]:
    return (f"{seed}/{n}" for n in range(count))


def generate(
    exercise: str,
    level: int = 1,
    count: int = 1,
    seed: int | str = 0,
    mechanism: Any = None,
    *,
    vary_teeth: bool = False,
    pairs: str = DEFAULT_PAIRS,
    steps: Sequence[str] = (),
) -> Iterator[Task]:
    seeds = numbered_seeds(seed, count)
    return distinct_tasks(
        exercise, level, seeds, mechanism, vary_teeth=vary_teeth, pairs=pairs, steps=steps
    )
