"""What a page may echo by itself. tests/browser/test_echo.py compares the echo with the reading."""

import re

import pytest

from exercises.formula.typeset import MINUS, Run, row
from exercises.generation import new_task
from exercises.language.i18n import LANGUAGES, language
from exercises.marking.marker import show_reading
from gradesite.assignments.plain_numbers import echoed_unit, plain_number_pattern


@pytest.mark.parametrize("exercise", ["gear-train", "linkage"])
def test_in_any_unit_a_plain_number_is_read_as_it_is_typed(exercise):
    task = new_task(exercise, 3, "plain")
    for code in LANGUAGES:
        with language(code):
            typed = "12.25" if code == "en" else "12,25"
            assert re.match(plain_number_pattern(), f"-{typed}")
            echoed = [step for step in task.steps if echoed_unit(step, task) is not None]
            assert {step.kind for step in echoed} == {"number"}
            for step in echoed:
                echo = row(MINUS, Run(typed, "number"), Run(echoed_unit(step, task), "text"))
                assert show_reading(f"-{typed}", step, task) == echo


def test_an_exercise_that_draws_its_answers_has_them_all_read():
    task = new_task("gear-pair", 1, "plain")
    assert {echoed_unit(step, task) for step in task.steps} == {None}
