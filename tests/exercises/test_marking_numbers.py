"""The rules for numbers and follow-through, on tasks small enough to work in the head."""

from fractions import Fraction

import pytest

from exercises.formula.tree import Number, Ref, Slip
from exercises.language.i18n import Text
from exercises.marking.marker import mark
from exercises.marking.marks import Mark, Marks
from exercises.marking.policy import Policy, Verdict
from exercises.marking.screening import unfair_slips, unnoticed_mistakes
from tests.support.small_tasks import step, task

A, B = Ref("a"), Ref("b")
DOUBLED, SHIFTED = Slip("doubled"), Slip("shifted")


def last_mark(steps, *typed):
    answers = {one.id: str(text) for one, text in zip(steps, typed, strict=True)}
    return mark(task(*steps), answers).steps[steps[-1].id]


@pytest.mark.parametrize(("typed", "score"), [("5", 1), ("-5", 0.5), ("6", 0), ("", 0), ("x", 0)])
def test_what_each_verdict_earns(typed, score):
    assert mark(task(step("a", 5)), {"a": typed}).score == score


def test_a_task_whose_weights_are_all_zero_earns_nothing():
    assert mark(task(step("a", 5)), {"a": "5"}, Policy(weights={"": Fraction(0)})).score == 0


@pytest.mark.parametrize("key", [-5, -0.5, 0.5, 5])
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("factor", [1, 1.5])
def test_a_size_takes_the_keys_sign_whether_it_is_right_or_wrong(key, sign, factor):
    assert last_mark([step("a", key, signed=False)], sign * factor * key).value == factor * key


def test_a_signed_answer_keeps_its_own_sign():
    assert last_mark([step("a", 5)], -7).value == -7


@pytest.mark.parametrize(
    ("signed", "typed", "verdict"),
    [(False, 27, "follow-through"), (False, 13, "follow-through"), (True, 13, "wrong")],
)
def test_a_wrong_size_may_be_carried_on_with_either_sign(signed, typed, verdict):
    steps = step("a", 5, signed=signed), step("b", 25, A + 20)
    assert last_mark(steps, 7, typed).verdict == verdict


def test_a_right_size_may_not_be_carried_on_with_the_wrong_sign():
    assert last_mark([step("a", 5, signed=False), step("b", 25, A + 20)], 5, 15).verdict == "wrong"


@pytest.mark.parametrize(
    ("typed", "verdict"), [(20, "follow-through"), (21, "follow-through"), (22, "wrong")]
)
def test_work_may_go_on_from_the_typed_value_or_the_calculators(typed, verdict):
    steps = step("a", 50), step("b", 150, 3 * A), step("c", -130, B - 280)
    assert last_mark(steps, 100, 301, typed).verdict == verdict


@pytest.mark.parametrize(("typed", "verdict"), [(-14, "follow-through"), (0, "wrong")])
def test_a_negative_answer_is_followed_but_zero_is_not(typed, verdict):
    assert last_mark([step("a", 5), step("b", 10, 2 * A)], typed / 2, typed).verdict == verdict


@pytest.mark.parametrize(("signed", "verdict"), [(True, "follow-through"), (False, "wrong")])
def test_repeating_a_wrong_answers_size_earns_nothing_where_only_size_is_asked(signed, verdict):
    steps = step("a", 5), step("b", -9, A - 14, signed=signed)
    assert last_mark(steps, 7, -7).verdict == verdict


def test_two_earlier_slips_that_are_both_made_again_cost_nothing_more():
    first, second = Number(5).slipping(DOUBLED, 10), Number(3).slipping(SHIFTED, 4)
    steps = step("a", 5, first), step("b", 3, second), step("c", 15, first * second)
    assert last_mark(steps, 10, 4, 40).follows == ("a", "b")


@pytest.mark.parametrize("typed", [30, 42])
def test_after_a_wrong_answer_a_slip_is_named_from_the_true_value_or_the_students(typed):
    steps = step("a", 5), step("b", 15, (3 * A).slipping(DOUBLED, 6 * A))
    assert last_mark(steps, 7, typed).mistakes == ["doubled"]


@pytest.mark.parametrize(
    ("signed", "wrong", "unfair"),
    [
        (True, "105", True),
        (True, "105.01", False),
        (True, "0", True),
        (False, "-100", False),
        (False, "-101", True),
        (False, "100", True),
    ],
)
def test_screening_finds_slips_within_five_per_cent_or_at_zero(signed, wrong, unfair):
    formula = Number(100).slipping(DOUBLED, Number(Fraction(wrong)))
    screened = task(step("a", 100, formula, signed=signed))
    assert list(unfair_slips(screened)) == [("a", DOUBLED)] * unfair
    assert len(unnoticed_mistakes(screened)) == unfair


def test_a_choice_is_read_whatever_its_case_and_punctuation():
    choices = {"no": Text("no"), "yes": Text("yes")}
    assert (
        last_mark([step("a", "yes", kind="choice", choices=choices)], "Yes.").verdict == "correct"
    )


@pytest.mark.parametrize(
    ("value", "stored"), [(Fraction(1, 3), "1/3"), (2 + Fraction(1, 10**70), "2.0")]
)
def test_a_value_is_stored_exactly_unless_it_is_very_long(value, stored):
    marks = Marks(Fraction(0), {"a": Mark(Verdict.WRONG, value=value)}, {"a": Fraction(0)})
    assert marks.to_json()["steps"]["a"]["value"] == stored
