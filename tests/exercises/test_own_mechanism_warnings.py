"""What an instructor is told of the mistakes that their own mechanism would hide."""

from dataclasses import replace

from exercises.formula.tree import Number, Slip
from exercises.marking.screening import unnoticed_mistakes
from tests.support.tasks import sample


def test_a_hidden_mistake_is_named_by_its_title_and_not_its_code():
    task = sample("gear-train", 1, 1)[0]
    step = task.step["ratio"]
    same = Number(step.value).slipping(Slip("internal-mesh-sign"), Number(step.value))
    (warning,) = unnoticed_mistakes(replace(task, steps=(replace(step, formula=same),)))
    assert str(warning).endswith(": “Reversed the direction at an internal mesh”.")
