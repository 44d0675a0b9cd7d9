"""The thresholds at which wrong answers count as a classmate's key."""

from dataclasses import replace
from fractions import Fraction

import pytest

from exercises.formula.tree import Slip
from exercises.marking.copying import KeyIndex, Match, telling_key, wrong_values
from exercises.marking.marks import Mark, Marks
from exercises.marking.policy import Verdict
from tests.support.cases import LAB
from tests.support.tasks import task_on

OWN = dict(zip("abcdefg", range(1, 8), strict=True))
CLASSMATES = {step: -100 * value for step, value in OWN.items()}
INDEX = KeyIndex({"own": OWN, "classmate": CLASSMATES})


def copied(steps, factor=1):
    return {step: factor * CLASSMATES[step] for step in steps}


def test_three_copied_values_name_the_classmate():
    assert INDEX.best_match("own", copied("abc")) == Match("classmate", ("a", "b", "c"))


def test_two_copied_values_are_too_few():
    assert INDEX.best_match("own", copied("ab")) is None


def test_one_value_in_three_steps_counts_once():
    same = dict.fromkeys("abc", 50)
    assert KeyIndex({"own": OWN, "classmate": same}).best_match("own", same) is None


@pytest.mark.parametrize(
    ("factor", "found"), [(0.994, False), (0.996, True), (1.004, True), (1.006, False)]
)
def test_a_copy_may_be_rounded_by_half_a_per_cent(factor, found):
    assert bool(INDEX.best_match("own", copied("abc", factor))) == found


@pytest.mark.parametrize(("others", "found"), [("ef", True), ("efg", False)])
def test_a_copy_must_explain_two_thirds_of_the_wrong_answers(others, found):
    assert bool(INDEX.best_match("own", copied("abcd") | dict.fromkeys(others, 55))) == found


@pytest.mark.parametrize(("factor", "found"), [(1, False), (1.004, False), (1.006, True)])
def test_ones_own_size_with_a_wrong_sign_is_no_copy(factor, found):
    turned = {step: -factor * value for step, value in OWN.items()}
    assert bool(KeyIndex({"own": OWN, "classmate": turned}).best_match("own", turned)) == found


def test_only_wrong_values_that_no_slip_explains_are_evidence():
    wrong = Mark(Verdict.WRONG, value=Fraction(7))
    following = replace(wrong, verdict=Verdict.FOLLOW_THROUGH)
    steps = {
        "right": replace(wrong, verdict=Verdict.CORRECT),
        "blank": Mark(Verdict.BLANK),
        "slipped": replace(wrong, slips=(Slip("inverted-ratio"),)),
        "after the slip": replace(following, follows=("slipped",)),
        "unexplained": wrong,
        "after both": replace(following, follows=("slipped", "unexplained")),
    }
    assert wrong_values(Marks(Fraction(0), steps, {})) == {"unexplained": 7, "after both": 7}


def test_counts_and_choices_tell_nothing():
    key = telling_key(task_on(LAB))
    assert key["ratio"] == 400
    assert key.keys().isdisjoint(["moving_links", "stage.2.kind", "ratio.formula"])


def test_a_classmate_is_found_wherever_they_stand_in_the_class():
    keys = {size: {step: size * value for step, value in OWN.items()} for size in (90, 70, 1, 50)}
    assert [KeyIndex(keys).best_match(1, keys[n]).classmate for n in (90, 70, 50)] == [90, 70, 50]
