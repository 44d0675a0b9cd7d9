"""The sample task that is shown beside the choice of an exercise."""

from exercises.generation import new_task
from exercises.language.i18n import InputError
from exercises.marking.policy import DEFAULT_POLICY
from gradesite.assignments.task_display import TaskDisplay
from gradesite.common.fields import new_token
from gradesite.courses.models import Course
from gradesite.pages.assignments.forms import ExerciseForm


def example_of(form: ExerciseForm, course: Course) -> dict[str, object]:
    """The context of the gallery and its preview."""
    return {"choice": form} | _sample(form, course)


def _sample(form: ExerciseForm, course: Course) -> dict[str, object]:
    if form.is_bound and not form.is_valid():
        return {"problems": [error for errors in form.errors.values() for error in errors]}
    chosen = form.cleaned_data if form.is_bound else {n: f.initial for n, f in form.fields.items()}
    try:
        task = new_task(
            chosen["exercise"],
            chosen["level"],
            new_token(),
            mechanism=chosen.get("mechanism"),
            vary_teeth=bool(chosen.get("vary_teeth")),
            pairs=course.pairs,
            steps=chosen.get("steps", ()),
        )
    except InputError as error:
        return {"problems": [str(error.cause)]}
    return {
        "display": TaskDisplay(task, DEFAULT_POLICY),
        "warnings": form.warnings,
    }
