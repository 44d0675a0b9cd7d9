"""What holds for the form of every exercise that has one."""

from typing import Any

from exercises.families import get_family
from exercises.figures.svg import svg
from exercises.forms.filled import FilledForm
from exercises.forms.typed import typed_from


def through_the_form(exercise: str, mechanism: dict[str, Any]) -> dict[str, Any]:
    """The file that the form gives when this one is opened in it, and nothing is typed."""
    form = get_family(exercise).form
    filled = FilledForm(form, typed_from(form, mechanism))
    faults = {spot.name: str(spot.fault) for spot in filled.spots if spot.fault}
    assert filled.mechanism is not None, faults or filled.fault
    return filled.mechanism


def as_set(exercise: str, level: int, mechanism: dict[str, Any]) -> list[object]:
    """The givens, answers and figures of the task on a mechanism."""
    family = get_family(exercise)
    task = family.from_mechanism(mechanism, level, None)
    return [
        {given.name: given.value for given in task.givens},
        {step.id: step.answer for step in task.steps},
        [svg(figure) for figure in family.figures(task)],
    ]
