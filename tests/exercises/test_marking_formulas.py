"""Typed formulas on the lab's example."""

import pytest

from exercises.marking.marker import mark
from tests.support.cases import LAB, LAB_ANSWERS
from tests.support.tasks import task_on

TASK = task_on(LAB)
RIGHT = LAB_ANSWERS["ratio.formula"]


def marked(typed, earlier=None):
    return mark(TASK, (earlier or {}) | {"ratio.formula": typed}).steps["ratio.formula"]


def one_except_at(trial):
    """A factor that is 1 at two of the three trials, and 2 at the third."""
    counts = [one["z7"] for one in TASK.trials]
    own = counts.pop(trial)
    first, second = counts
    return f"(1 + (z7 - {first})*(z7 - {second})/({(own - first) * (own - second)}))"


@pytest.mark.parametrize("trial", range(3))
def test_a_formula_must_agree_with_the_key_at_all_three_trials(trial):
    assert marked(f"{RIGHT}*{one_except_at(trial)}").verdict == "wrong"


@pytest.mark.parametrize("trial", range(3))
def test_a_formula_must_follow_from_a_wrong_stage_at_all_three_trials(trial):
    following, earlier = RIGHT.replace("(z2/z1)", "3"), {"stage.1.ratio": "-3"}
    assert marked(following, earlier).verdict == "follow-through"
    assert marked(f"{following}*{one_except_at(trial)}", earlier).verdict == "wrong"


def test_the_opposite_of_the_key_has_the_wrong_sign():
    assert marked(f"-{RIGHT}").verdict == "wrong-sign"


def test_the_opposite_of_ones_own_working_has_the_wrong_sign():
    opposite = RIGHT.replace("(z2/z1)", "(-3)")
    assert marked(opposite, {"stage.1.ratio": "-3"}).verdict == "wrong-sign"


def test_a_formula_gets_the_name_of_its_own_slip_and_no_other():
    assert marked(RIGHT.replace("z2/z1", "z1/z2")).mistakes == ["inverted-ratio"]


def test_a_slip_that_was_paid_for_in_a_stage_costs_nothing_in_the_formula():
    # Stage 2 is wrong too, but the formula does not use that value.
    earlier = {"stage.1.ratio": "-0.5", "stage.2.ratio": "7"}
    found = marked(RIGHT.replace("z2/z1", "z1/z2"), earlier)
    assert (found.verdict, found.follows) == ("follow-through", ("stage.1.ratio",))


def test_a_formula_does_not_follow_from_a_stage_of_one():
    assert marked(RIGHT.replace("(z2/z1)", "1"), {"stage.1.ratio": "-1"}).verdict == "wrong"


def test_the_key_with_a_small_error_is_wrong():
    assert marked(f"1.001*{RIGHT}").verdict == "wrong"


@pytest.mark.parametrize(
    ("formula", "ratio", "verdict"),
    [
        ("z2/z1", "2", "follow-through"),
        ("z1/z1", "1", "wrong"),
        ("z1 - z1", "0", "wrong"),
        ("7", "7", "wrong"),
    ],
)
def test_the_ratio_follows_only_from_a_formula_that_took_work(formula, ratio, verdict):
    assert mark(TASK, {"ratio.formula": formula, "ratio": ratio}).steps["ratio"].verdict == verdict
