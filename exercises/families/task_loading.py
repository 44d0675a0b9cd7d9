"""Opening a task file that a person supplies, which may hold only the format's required keys."""

from dataclasses import replace
from typing import Any

from exercises.families import EXERCISES, get_family
from exercises.formula.tree import Symbol
from exercises.language.i18n import InputError, Text
from exercises.marking.marker import kind_of
from exercises.reading.formulas import read_formula
from exercises.tasks import Given, Task
from exercises.tasks.first_edition import first_weight
from exercises.tasks.task_file import check_task, task_from_json


def load_task(data: Any) -> Task:
    steps = data.get("steps") if isinstance(data, dict) else None
    bare = isinstance(steps, list) and all(isinstance(s, dict) and "prompt" not in s for s in steps)
    if bare:
        data = data | {"steps": [step | {"prompt": str(step.get("id"))} for step in data["steps"]]}
    try:
        task = task_from_json(data)
    except RecursionError:
        raise InputError(Text("The file is nested too deeply.")) from None
    family = get_family(task.exercise)
    if bare and len(task.mechanism) > 1:
        if task.edition == 1:
            task = _completed(task, family.as_first_edition(task.mechanism, task.level))
        else:
            task = _completed(task, family.from_mechanism(task.mechanism, task.level, None))
    check_task(task)
    for step in task.steps:
        kind_of(step, task)
    return task


def _completed(bare: Task, full: Task) -> Task:
    """Take formulas and tolerances from the mechanism's own task, but keep the file's key."""
    unasked = [one for step in full.steps if step.id not in bare.step for one in step.scalars]
    steps = [replace(s, answer=bare.step[s.id].answer) for s in full.steps if s.id in bare.step]
    steps += [step for step in bare.steps if step.id not in full.step]
    if bare.edition == 1 and bare.exercise in EXERCISES:
        steps = [replace(s, weight=first_weight(bare.exercise, s.id, full.step)) for s in steps]
    # What the file does not ask for is as good as given.
    known = [
        Given(s.id, s.symbol or Symbol(s.id), s.value, s.prompt)
        for s in unasked
        if s.value is not None
    ]
    steps = [
        replace(s, formula=read_formula(s.answer, tuple(full.trials[0])))
        if s.kind == "formula" and not set(s.ways[0][1]) <= set(bare.step)
        else s
        for s in steps
    ]
    have = {given.name for given in (*full.givens, *known)} | {
        s.id for step in steps for s in step.scalars
    }
    steps = [
        replace(s, routes=tuple(r for r in s.routes if have.issuperset(r.names()))) for s in steps
    ]
    return replace(full, steps=tuple(steps), givens=(*full.givens, *known), edition=bare.edition)
