"""Generated linkage tasks, against methods that use neither the solver nor the steps' formulas."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from exercises.families.linkage.screening import hidden_mistakes
from exercises.families.linkage.slips import with_slips_where_they_show
from exercises.formula.tree import Number, Ref, Slip
from exercises.formula.typeset import plain_text
from exercises.generation import LEVELS
from exercises.marking.marker import mark
from exercises.marking.policy import DEFAULT_POLICY, Verdict
from exercises.marking.presentation import marking_notes
from exercises.tasks import WIDE, Step
from exercises.tasks.shown import ShownLine
from exercises.testing import sheets
from tests.support.draughtsman import Draughtsman, exact_disagreement
from tests.support.linkage_differences import key_disagreement
from tests.support.tasks import sample


@pytest.fixture(params=LEVELS)
def tasks(request):
    return sample("linkage", request.param, 12)


def test_keys_agree_with_differences_of_positions(tasks):
    assert max(map(key_disagreement, tasks[:6])) < 1e-5


def test_the_givens_alone_lead_to_every_answer(tasks):
    assert max(map(exact_disagreement, tasks)) < 1e-5


def test_a_careful_drawing_earns_full_marks_and_a_sloppy_one_does_not(tasks):
    def scores(slack):
        return [mark(t, Draughtsman(t, Random(0), slack).answers).score for t in tasks[:4]]

    assert set(scores(0.5)) == {1}
    assert min(scores(5)) < 1


def test_nothing_that_is_measured_passes_as_zero(tasks):
    for task in tasks[:4]:
        zeros = {step.id: "(0, 0)" if step.board else "0" for step in task.steps}
        assert mark(task, zeros).score == 0


@pytest.mark.parametrize(
    ("factor", "verdict"), [("0.499", Verdict.FOLLOW_THROUGH), ("0.49", Verdict.WRONG)]
)
def test_a_wrong_answer_again_follows_through_only_if_it_is_the_working(factor, verdict):
    """From a wrong 2, right working gives 1.996 or 1.96. Both are within tolerance of 2."""
    task = sample("linkage", 1, 12)[0]
    factor, prompt = Fraction(factor), task.steps[0].prompt
    steps = (
        Step("v", "3", prompt, tolerance=WIDE),
        Step("a", str(9 * factor), prompt, tolerance=WIDE, formula=Ref("v") ** 2 * factor),
    )
    assert mark(replace(task, steps=steps), {"v": "2", "a": "2"}).steps["a"].verdict is verdict


def test_tasks_of_one_level_are_about_equal_work(tasks):
    counts = [len(task.steps) for task in tasks]
    assert max(counts) - min(counts) <= 3
    assert len({task.layout for task in tasks}) >= 4


def _with_slips(*wrong_shares):
    """A task whose last steps have one slip, which multiplies each answer by its share."""
    task = sample("linkage", 1, 12)[0]
    steps = [
        replace(step, formula=Number(step.value).slipping(Slip("s"), step.value * share), routes=())
        for step, share in zip(task.steps[-len(wrong_shares) :], wrong_shares, strict=True)
    ]
    return replace(task, steps=tuple(steps))


def test_a_slip_is_kept_only_from_the_step_where_it_first_shows():
    task = with_slips_where_they_show(_with_slips(1, 3, 1))
    assert [bool(step.slips) for step in task.steps] == [False, True, True]


def test_a_draft_that_would_hide_its_levels_mistakes_is_noticed():
    assert hidden_mistakes(_with_slips(3)) == {"relative-along-link", "mirrored-image"}


def test_the_key_finds_a_normal_acceleration_before_it_lays_it_off():
    shown = sheets.everything_shown(sample("linkage", 2, 12)[0])
    starts = [plain_text(item.pieces[0]) for item in shown if isinstance(item, ShownLine)]
    starts = ["".join(filter(str.isalnum, start)) for start in starts]
    assert starts.index("aBAn") < starts.index("xn2") < starts.index("ε2")


def test_the_sheet_says_how_far_a_measured_value_may_be_off():
    (note,) = marking_notes(sample("linkage", 1, 12)[0], DEFAULT_POLICY)
    assert "off by 3 %" in note
