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
