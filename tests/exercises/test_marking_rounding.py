"""An answer that misses only by rounding is named. Expected values are worked in the comments."""

from fractions import Fraction

import pytest

from exercises.formula.tree import Named, Number, Ref, Symbol
from exercises.marking.feedback import lessons
from exercises.marking.marker import mark
from tests.support.small_tasks import count, step, task, typed


def named(on, *answers):
    return mark(on, typed(on, *answers)).steps[on.steps[-1].id].mistakes


@pytest.mark.parametrize(
    ("key", "answer"),
    [("7/3", "2.3"), ("-7/3", "-2.3"), ("8/3", "2.6"), ("1234", "1200"), ("3.3", "3")],
)
def test_too_few_figures_are_named(key, answer):
    assert named(task(step("a", key)), answer) == ["too-few-figures"]


@pytest.mark.parametrize(
    ("key", "answer"), [("7/3", "2.4"), ("7/3", "2.29"), ("2.49", "2"), ("1.04", "1"), ("3.3", "0")]
)
def test_a_near_miss_or_a_guess_is_not_put_down_to_rounding(key, answer):
    assert named(task(step("a", key)), answer) == []


def test_a_count_is_never_put_down_to_rounding():
    assert named(task(count("a", 21)), 20) == []


def test_a_size_is_rounded_whatever_its_sign():
    assert named(task(step("a", "-7/3", signed=False)), "2.3") == ["too-few-figures"]


def test_rounding_of_work_from_a_wrong_answer_is_named():
    assert named(task(step("a", 5), step("b", "5/3", Ref("a") / 3)), 7, "2.3") == [
        "too-few-figures"
    ]


@pytest.mark.parametrize("earlier", ["13/14", "0.9286", None])
def test_an_earlier_answer_that_was_rounded_before_use_is_named(earlier):
    # 1 / (1 − 13/14) = 14, but 1 / (1 − 0.93) = 14.286.
    two = task(step("a", "13/14"), step("b", 14, 1 / (1 - Ref("a"))))
    assert named(two, earlier, "14.29") == ["rounded-early"]


def test_an_inner_value_that_was_rounded_is_named():
    held = Named(Symbol("i"), Number(13) / 14)
    assert named(task(step("a", 14, 1 / (1 - held))), "14.29") == ["rounded-early"]


def test_a_miss_that_no_early_rounding_gives_is_not_named():
    two = task(step("a", "13/14"), step("b", 14, 1 / (1 - Ref("a"))))
    assert named(two, "13/14", "14.35") == []


@pytest.mark.parametrize("edition", [1, 2])
def test_it_earns_nothing_and_its_lesson_holds_no_value(edition):
    one = task(step("a", "7/3"), edition=edition)
    marks = mark(one, {"a": "2.3"})
    (lesson,) = lessons(marks.steps["a"], one)
    assert marks.score == 0
    assert "rounded" in lesson and not any(char.isdigit() for char in lesson)


def test_two_rounded_answers_leave_follow_through_in_full():
    three = task(step("a", "7/3"), step("b", "4/3"), step("c", "28/9", Ref("a") * Ref("b")))
    assert mark(three, typed(three, "2.3", "1.3", "2.99")).score == Fraction(1, 3)
