"""Keeping each known mistake out of the steps that come before the one in which it first shows.

A small normal acceleration may change one answer by less than a drawing can tell, and a later one
by much. The mistake is then named, and charged, at the later one.
"""

from collections.abc import Collection
from dataclasses import fields, replace
from typing import Any

from exercises.formula.tree import Formula, Slip, Slippable, Vector
from exercises.marking.policy import DEFAULT_POLICY
from exercises.tasks import Step, Task
from exercises.tasks.points import apart

_FURTHEST = 200
"""Tolerances of a point. Lines that meet further off than this are as good as parallel."""


def with_slips_where_they_show(task: Task) -> Task:
    shown: set[Slip] = set()
    steps = []
    for step in task.steps:
        shown.update(slip for slip in step.slips if slip not in shown and _shows(slip, step, task))
        hidden = {slip for formula, _ in step.ways for slip in formula.slips()} - shown
        if hidden and step.formula:
            routes = tuple(_without(route, hidden) for route in step.routes)
            step = replace(step, formula=_without(step.formula, hidden), routes=routes)
        steps.append(step)
    return replace(task, steps=tuple(steps))


def _shows(slip: Slip, step: Step, task: Task) -> bool:
    try:
        if isinstance(step.formula, Vector):
            miss = apart(step.formula.place(task.key, (slip,)), step.point)
            return 1 < miss / step.tolerance.absolute < _FURTHEST
        assert step.formula
        value = step.formula.evaluate(task.key, (slip,))
    except ArithmeticError:
        return False
    return not DEFAULT_POLICY.accepts(step, value, task.key[step.id])


def _without(formula: Formula, slips: Collection[Slip]) -> Formula:
    if isinstance(formula, Slippable) and formula.slip in slips:
        return _without(formula.right, slips)
    changes: dict[str, Any] = {}
    for field in fields(formula):  # type: ignore[arg-type]
        value = getattr(formula, field.name)
        if isinstance(value, Formula):
            changes[field.name] = _without(value, slips)
        elif type(value) is tuple:
            changes[field.name] = tuple(_without(part, slips) for part in value)
    return replace(formula, **changes) if changes else formula  # type: ignore[type-var]
