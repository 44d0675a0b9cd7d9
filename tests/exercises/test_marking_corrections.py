"""An instructor's correction to the key of the lab's example."""

import pytest

from exercises.language.i18n import InputError, language
from exercises.marking.corrections import corrected, read_correction
from exercises.marking.marker import mark
from tests.support.cases import LAB, LAB_ANSWERS
from tests.support.chains import STRUCTURES
from tests.support.tasks import task_on

TASK = task_on(LAB)


@pytest.mark.parametrize(
    ("step", "typed", "stored"),
    [
        ("ratio", "1,5", "3/2"),
        ("ratio", "0,1234567890123456789012", "0.1234567890"),
        ("stage.1.kind", "Internal pair", "internal-pair"),
        ("ratio.formula", "1,5*z2/z1", "1.5*z2/z1"),
    ],
)
def test_a_correction_is_stored_in_no_language(step, typed, stored):
    with language("ru"):
        assert read_correction(TASK, TASK.step[step], typed) == stored


def test_groups_cannot_be_corrected():
    task = task_on(STRUCTURES[1]["mechanism"])
    with pytest.raises(InputError):
        read_correction(task, task.step["groups"], "(2-3)")


@pytest.mark.parametrize(("step", "answer"), [("speed.7", "9"), ("ratio.formula", "z2/z1")])
def test_a_correction_replaces_its_own_steps_key_and_no_other(step, answer):
    task = corrected(TASK, {step: answer})
    assert [name for name, got in mark(task, LAB_ANSWERS).credits.items() if got < 1] == [step]
    assert mark(task, LAB_ANSWERS | {step: answer}).score == 1
