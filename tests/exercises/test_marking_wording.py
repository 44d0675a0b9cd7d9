"""What a student is told about their task, their typing and their marks."""

from dataclasses import replace
from fractions import Fraction

import pytest

from exercises.families import get_family
from exercises.formula.tree import Slip
from exercises.formula.typeset import plain_text
from exercises.language.i18n import Text
from exercises.marking.feedback import lessons, marks_report
from exercises.marking.marker import mark, read_answers, show_reading
from exercises.marking.marks import Mark
from exercises.marking.policy import Policy, Verdict
from exercises.marking.presentation import given_value, step_prompt, tolerance_note
from tests.support.cases import LAB
from tests.support.tasks import task_on

TASK = task_on(LAB)


def test_the_cause_comes_first_and_then_each_slip_that_fits():
    codes = "inverted-ratio", "idler-counted", "carrier-ignored"
    first, *others = (str(get_family("gear-train").mistakes[code]) for code in codes)
    one = Mark(Verdict.WRONG, tuple(map(Slip, codes)), cause=Text("Not right."))
    further = [f"Another slip gives the same answer. {lesson}" for lesson in others]
    assert lessons(one, TASK) == ["Not right.", first, *further]


def test_a_right_answer_gets_no_lesson():
    report = marks_report(mark(TASK, {"ratio": "400"}), TASK)["steps"]["ratio"]
    assert report == {"verdict": "correct", "credit": 1, "message": "Right."}


def test_reading_sorts_answers_into_read_and_unreadable_and_passes_over_blanks():
    readings, causes = read_answers(TASK, {"ratio": "400", "turns": "many", "mobility": " "})
    assert (list(readings), list(causes)) == (["ratio"], ["turns"])


@pytest.mark.parametrize(
    ("typed", "shown"), [("2.5", "2.5"), ("5/2", "=2.5"), ("1/3", "≈0.333333")]
)
def test_typed_arithmetic_is_shown_with_its_value(typed, shown):
    text = "".join(plain_text(show_reading(typed, TASK.step["ratio"], TASK)).split())
    assert text.endswith(shown) if "/" in typed else text == shown


@pytest.mark.parametrize(
    ("value", "is_fraction"), [("1/3", True), ("2/3", True), ("1.234567891", False)]
)
def test_a_given_that_is_no_short_decimal_is_shown_as_a_fraction(value, is_fraction):
    given = replace(TASK.givens[0], value=Fraction(value))
    assert ("/" in plain_text(given_value(given))) == is_fraction


@pytest.mark.parametrize(
    ("signed", "unit", "says_so"),
    [(True, "rpm", False), (False, "rpm", True), (False, "turns", False)],
)
def test_a_prompt_says_when_a_sign_is_not_wanted(signed, unit, says_so):
    step = replace(TASK.step["speed.7"], signed=signed, unit=unit)
    assert step_prompt(step).endswith("(size only)") == says_so


@pytest.mark.parametrize(
    ("steps", "note"),
    [
        (["mobility"], "Counts must be exact."),
        (["mobility", "turns"], "Give four significant figures, or a fraction."),
        (["turns", "ratio"], "may be off by 2 %; counts must be exact."),
    ],
)
def test_the_note_gives_the_instructors_tolerance_where_it_applies(steps, note):
    task = replace(TASK, steps=tuple(TASK.step[name] for name in steps))
    assert tolerance_note(task, Policy({"standard": Fraction(2, 100)})).endswith(note)


def test_a_given_is_shown_with_its_unit():
    assert plain_text(given_value(replace(TASK.givens[0], unit="rpm"))).endswith("rpm")


def test_an_answer_in_another_unit_is_shown_in_both():
    text = plain_text(show_reading("1 rad/s", TASK.step["speed.7"], TASK))
    assert "rad/s" in text and text.endswith("rpm")
