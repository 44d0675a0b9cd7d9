"""The retry rule, on one task's attempts."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.formula.tree import Ref
from exercises.marking.feedback import verdict_sentence
from exercises.marking.marker import mark
from exercises.marking.policy import Policy
from exercises.marking.presentation import marking_notes
from exercises.marking.retries import Attempt, after_retries
from tests.support.small_tasks import choice, count, step, task, typed

HALVING = Policy(retry=Fraction(1, 2))
KIND = task(choice("a", "z"))
COUNTS = task(count("n", 4), count("w", 1, Ref("n") - 3))


def last_marks(on, *sheets, policy=HALVING):
    attempts = [Attempt(typed(on, *s), mark(on, typed(on, *s), policy)) for s in sheets]
    return after_retries(on, attempts[-1], attempts[:-1], policy)


@pytest.mark.parametrize(
    ("tries", "score"),
    [("z", 1), ("xz", 0.5), ("xyz", 0.25), ("xxz", 0.5), ("zxz", 1), ("xzz", 0.5), ("xzyz", 0.5)],
)
def test_each_different_wrong_try_before_the_first_right_one_halves_a_choice(tries, score):
    assert last_marks(KIND, *tries).score == score


def test_a_blank_is_no_try():
    assert last_marks(KIND, [None], "z").score == 1


def test_two_ways_of_typing_one_count_are_one_try():
    assert last_marks(task(count("n", 4)), [5], ["10/2"], [4]).score == 0.5


@pytest.mark.parametrize("worked", [step("a", 4), count("a", 21)], ids=["a value", "a large count"])
def test_an_answer_that_cannot_be_found_by_trying_keeps_its_credit(worked):
    assert last_marks(task(worked), [9], [worked.answer]).score == 1


@pytest.mark.parametrize("before", [2, 7], ids=["followed through", "was wrong"])
def test_a_count_that_changes_with_a_corrected_earlier_one_keeps_its_credit(before):
    assert last_marks(COUNTS, [5, before], [4, 1]).credits == {"n": 0.5, "w": 1}


def test_a_count_that_is_retried_on_the_same_earlier_answers_is_cut():
    assert last_marks(COUNTS, [4, 2], [4, 1]).credits == {"n": 1, "w": 0.5}


def test_follow_through_that_is_found_by_retrying_is_cut():
    assert last_marks(COUNTS, [5, 7], [5, 2]).credits["w"] == 0.5


def test_with_the_rule_off_nothing_is_cut_or_said():
    marks = last_marks(KIND, "x", "z", policy=Policy())
    assert (marks.score, verdict_sentence(marks.steps["a"], KIND)) == (1, "Right.")


def test_the_verdict_says_why_it_earned_less():
    assert "retrying" in verdict_sentence(last_marks(KIND, "x", "z").steps["a"], KIND)


@pytest.mark.parametrize(
    ("on", "policy", "told"),
    [(KIND, HALVING, True), (KIND, Policy(), False), (task(step("a", 4)), HALVING, False)],
)
def test_the_rule_is_stated_where_it_applies(on, policy, told):
    assert ("loses 50 %" in " ".join(marking_notes(on, policy))) == told


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.integers(3, 5), st.integers(0, 2)), min_size=1, max_size=4))
def test_sending_the_same_answers_again_neither_lifts_nor_deepens_a_cut(sheets):
    assert last_marks(COUNTS, *sheets, sheets[-1]) == last_marks(COUNTS, *sheets)
