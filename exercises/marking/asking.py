"""Asking only some of a task's steps. The others stay in it, for marking and for the key."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase

from exercises.formula.tree import Formula
from exercises.language.i18n import InputError, Text
from exercises.marking.kinds import family_of
from exercises.marking.marker import kind_of
from exercises.marking.policy import DESIGN_BAND
from exercises.tasks import Step, Task
from exercises.tasks.teaching import Remark

SECTION = "section:"
"""Starts a pattern that names a whole section."""
USUAL = "*"
"""The pattern of all steps but those that are only offered."""
MOST_PATTERNS = LONGEST_PATTERN = 100


def read_patterns(written: Iterable[str]) -> tuple[str, ...]:
    """Each pattern once, without the spaces around it."""
    patterns = tuple(dict.fromkeys(pattern.strip() for pattern in written))
    if len(patterns) > MOST_PATTERNS or any(len(one) > LONGEST_PATTERN for one in patterns):
        raise InputError(
            Text(
                "Give at most {count} patterns of steps, of up to {length} characters each.",
                count=MOST_PATTERNS,
                length=LONGEST_PATTERN,
            )
        )
    # A comma too many does no harm, but an empty choice is not taken for the whole task.
    return tuple(filter(None, patterns)) or patterns


def matches(pattern: str, step: Step) -> bool:
    return pattern == SECTION + step.section or fnmatchcase(step.id, pattern)


def offered_steps(task: Task) -> list[Step]:
    """The steps that could be added to a task as it was drafted."""
    return [step for offer in family_of(task).offers(task) for step in offer.steps]


def with_offered(task: Task, patterns: Sequence[str]) -> Task:
    """A drafted task, with the offered steps that the patterns name and those they are worked from.

    A pattern that matches a usual step names no offered one, so `*` means the usual steps.
    """
    naming = [one for one in patterns if not any(matches(one, step) for step in task.steps)]
    for offer in family_of(task).offers(task) if naming else ():
        named = {step.id for step in offer.steps if any(matches(one, step) for one in naming)}
        if named:
            full = offer.added_to(task)
            kept = _worked_from(_with_needs(named, full), full)
            steps = [step for step in offer.steps if step.id in kept]
            steps = [_without_ways_past(kept.union(task.step), step, full) for step in steps]
            task = replace(offer, steps=tuple(steps)).added_to(task)
    return task


def lacks_offered(task: Task, patterns: Sequence[str]) -> bool:
    """Whether a pattern that is meant for offered steps matches nothing in the task."""
    offered = family_of(task).offered_sections
    return any(
        (USUAL in patterns or pattern.removeprefix(SECTION).partition(".")[0] in offered)
        and not any(matches(pattern, step) for step in task.steps)
        for pattern in patterns
    )


def _without_ways_past(kept: set[str], step: Step, task: Task) -> Step:
    """The step, less its check and its routes where they lead through a step that is not kept."""

    def stays(way: Formula) -> bool:
        return kept.issuperset(task.steps_of(way.names()))

    check = step.check if step.check and stays(step.check) else None
    return replace(step, check=check, routes=tuple(filter(stays, step.routes)))


def asking_only(task: Task, patterns: Sequence[str]) -> Task | None:
    """The task with the steps that match and those that they need. None if none earns marks."""
    if not patterns:
        return task
    task = task.whole
    chosen = {step.id for step in task.steps if any(matches(one, step) for one in patterns)}
    asked = _with_needs(chosen, task)
    steps = tuple(step for step in task.steps if step.id in asked)
    if not any(step.weight for step in steps):
        return None
    if len(steps) == len(task.steps):
        return task
    left_out = tuple(step for step in task.steps if step.id not in asked)
    return replace(
        task,
        steps=steps,
        left_out=left_out,
        order=tuple(task.step),
        carried=_carried(task, {step.section for step in steps}),
        grid=None if _design(task) - asked else task.grid,
    )


def _design(task: Task) -> set[str]:
    return {step.id for step in task.steps if step.tolerance.band == DESIGN_BAND}


def _carried(task: Task, asked_sections: set[str]) -> dict[str, tuple[Remark, ...]]:
    carried: dict[str, tuple[Remark, ...]] = {}
    waiting: tuple[Remark, ...] = ()
    for section in dict.fromkeys(step.section for step in task.steps):
        if section not in asked_sections:
            waiting += family_of(task).lasting_conventions(task, section)
        elif waiting:
            carried[section], waiting = waiting, ()
    return carried


def _with_needs(chosen: set[str], task: Task) -> set[str]:
    asked = set(chosen)
    # A design has many right answers, so what follows from it is marked by the student's own.
    if not _design(task).isdisjoint(_worked_from(chosen, task)):
        asked |= _design(task)
    while True:
        steps = [task.step[name] for name in asked]
        needed = {name for step in steps for name in kind_of(step, task).needs(step, task, asked)}
        if needed <= asked:
            return asked
        asked |= needed


def _worked_from(names: set[str], task: Task) -> set[str]:
    """These steps, and all that their formulas rest on."""
    found = set(names)
    for step in reversed(task.steps):
        if step.id in found and step.ways:
            found.update(task.steps_of(step.ways[0][1]))
    return found
