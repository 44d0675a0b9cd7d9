"""The sample task that is shown beside the choice of an exercise."""

from collections.abc import Container
from fractions import Fraction
from typing import Any

from exercises.families import get_family
from exercises.figures.shapes import Figure
from exercises.generation import new_task
from exercises.language.i18n import InputError, number_text
from exercises.language.units import unit_suffix
from exercises.marking.policy import DEFAULT_POLICY
from exercises.marking.presentation import step_prompt
from exercises.tasks import POINT, Step, Task
from gradesite.assignments.task_display import TaskDisplay
from gradesite.common.fields import new_token
from gradesite.courses.models import Course
from gradesite.pages.assignments.forms import ExerciseForm


def example_of(form: ExerciseForm, course: Course) -> dict[str, object]:
    """The context of the gallery and its preview."""
    return {"choice": form} | _sample(form, course)


def _sample(form: ExerciseForm, course: Course) -> dict[str, object]:
    if form.is_bound and not form.is_valid():
        # The faults of an own mechanism are told by its editor.
        return {"problems": [e for name, own in form.errors.items() if name != "own" for e in own]}
    chosen = form.cleaned_data if form.is_bound else {n: f.initial for n, f in form.fields.items()}
    is_varied = bool(chosen.get("mechanism")) and form.data.get("do") == "another"
    try:
        task = _task(chosen, course)
        if is_varied:
            task = _task(chosen, course, {task.fingerprint}, chosen["vary_teeth"])
    except InputError as error:
        return {"problems": [str(error.cause)]}
    key = None
    if "key" in form.unfolded:
        key = TaskDisplay(task, DEFAULT_POLICY)
        key.show_key()
    return {
        "display": TaskDisplay(task, DEFAULT_POLICY),
        "answers": [(step_prompt(step), _answer(step)) for step in task.steps],
        "key": key,
        "own_figure": _own_figure(task) if chosen.get("mechanism") else None,
        "is_varied": is_varied,
    }


def _task(
    chosen: dict[str, Any], course: Course, unlike: Container[str] = (), vary_teeth: bool = False
) -> Task:
    """A mechanism is taken as it stands, unless the task must be `unlike` that one."""
    return new_task(
        chosen["exercise"],
        chosen["level"],
        new_token(),
        unlike,
        chosen.get("mechanism"),
        vary_teeth=vary_teeth,
        pairs=course.pairs,
        steps=chosen.get("steps", ()),
    )


def _own_figure(task: Task) -> Figure | None:
    """The key's first figure, since the student's may be a sketch that no number changes."""
    return next(iter(get_family(task.exercise).key_figures(task)), None)


def _answer(step: Step) -> str:
    if step.kind == "number" and step.value is not None:
        return number_text(step.value) + unit_suffix(step.unit)
    if step.kind == "formula":
        return step.answer.replace("*", "·").replace("-", "−")
    if step.kind == POINT:
        coordinates = (number_text(Fraction(one)) for one in step.answer.strip("()").split(","))
        return f"({'; '.join(coordinates)})"
    return str(step.choices.get(step.answer, step.answer))
