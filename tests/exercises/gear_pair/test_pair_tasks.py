"""Generated tasks, worked from the sheet, and designs of the student's own."""

from fractions import Fraction

import pytest

from exercises.families import get_family
from exercises.figures.svg import svg
from exercises.generation import LEVELS, generate
from exercises.marking.asking import asking_only
from exercises.marking.feedback import marks_report
from exercises.marking.marker import mark, read_answers
from tests.support.pair_student import Student, answers, as_typed, four_figures
from tests.support.tasks import sample

FAMILY = get_family("gear-pair")
# KHK's table 4.3 gives shifts of 0.6 and 0.36 for this distance. The least is 0.298.
SPUR = {"kind": "gear-pair", "module": 3, "teeth": [12, 24], "centre_distance": 56.5}
RING = {
    "kind": "gear-pair",
    "module": 3,
    "teeth": [24, 60],
    "centre_distance": 54.8519,
    "internal": True,
}


def design(mechanism):
    return FAMILY.from_mechanism(mechanism, 3, None)


def marked(mechanism, first, second, **others):
    task = design(mechanism)
    typed = {step.id: step.answer for step in task.steps} | {"shift.1": first, "shift.2": second}
    return marks_report(mark(task, typed | others), task)


def not_correct(report):
    return {n: one["verdict"] for n, one in report["steps"].items() if one["verdict"] != "correct"}


@pytest.mark.parametrize("keep", [float, four_figures])
@pytest.mark.parametrize("level", LEVELS)
def test_working_from_the_sheet_earns_full_marks(level, keep):
    for task in sample("gear-pair", level, 12):
        assert not_correct(marks_report(mark(task, answers(task, keep=keep)), task)) == {}


def test_checks_come_out_both_ways_and_designs_have_each_layout():
    assert {task.step["interference"].answer for task in sample("gear-pair", 1, 12)} == {
        "yes",
        "no",
    }
    assert {task.step["undercut"].answer for task in sample("gear-pair", 2, 12)} == {"yes", "no"}
    layouts = {task.layout for task in sample("gear-pair", 3, 12)}
    assert layouts == {"spur", "helical", "internal spur"}


def test_the_series_on_the_sheet_gives_the_published_angle():
    task = FAMILY.from_mechanism(SPUR | {"shifts": [0.6, 0.36]}, 2, None)
    assert float(answers(task)["working_pressure_angle"]) == pytest.approx(26.0886, abs=0.001)


def test_a_steep_mesh_gets_a_correction_to_the_series():
    steep = {
        "kind": "gear-pair",
        "module": 1,
        "teeth": [40, 46],
        "shifts": [0, 0.8],
        "internal": True,
    }
    tasks = (FAMILY.from_mechanism(one, 2, None) for one in (SPUR | {"shifts": [0.6, 0.36]}, steep))
    assert [len(task.step["working_pressure_angle"].conventions) for task in tasks] == [2, 4]


def test_any_shifts_that_the_students_own_check_passes_are_right_and_no_others():
    for task in sample("gear-pair", 3, 12)[:6]:
        student, key = Student(task), task.key["shift.1"]
        passed = {step: student.keeps_limits(float(key) + step / 10) for step in range(-6, 7)}
        assert set(passed.values()) == {True, False}
        for step in range(-4, 5):
            student.keeps_limits(float(key) + step / 10)
            score = mark(task, {n: as_typed(value) for n, value in student.page.items()}).score
            # Next to the contour, the allowance for rounding may still pass a design.
            if passed[step] or not any(passed[step + near] for near in (-2, -1, 1, 2)):
                assert (score == 1) == passed[step]


@pytest.mark.parametrize(
    ("mechanism", "shifts"),
    [
        (SPUR, ("0.6", "0.36")),
        (SPUR, ("0,3", "0,66")),
        (SPUR, ("5/17", "0.666")),
        (SPUR, ("0.45", "0.52")),
        (RING, ("0.2", "0.5")),
    ],
)
def test_designs_other_than_the_keys_are_right(mechanism, shifts):
    assert marked(mechanism, *shifts)["score"] == 1


@pytest.mark.parametrize(
    ("mechanism", "shifts", "condition", "cause"),
    [
        (SPUR, ("0.25", "0.71"), "undercut", "The pinion is undercut."),
        (SPUR, ("0.7", "0.26"), "contact_ratio", "too small"),
        (SPUR | {"min_tip_thickness": 0.5}, ("0.6", "0.36"), "tip_thickness", "pinion's tips"),
        (RING, ("-0.3", "0"), "interference", "reach past the pinion's involute"),
    ],
)
def test_a_broken_limit_is_named_and_the_design_loses_its_whole(
    mechanism, shifts, condition, cause
):
    report = marked(mechanism | {"min_contact_ratio": 1.2}, *shifts)
    assert not_correct(report) == {f"condition.{condition}": "wrong", "condition.all": "wrong"}
    assert cause in report["steps"][f"condition.{condition}"]["message"]
    assert report["score"] < 0.7


@pytest.mark.parametrize("shifts", [("0.4", "0.3"), ("0.5", "0.5"), ("-2", "-2"), ("0.5", "")])
def test_no_condition_earns_marks_without_the_centre_distance(shifts):
    steps = marked(SPUR, *shifts)["steps"]
    assert {one["credit"] for name, one in steps.items() if name.startswith("condition.")} == {0}


def test_a_design_on_a_slipped_sum_follows_through():
    report = marked(SPUR, "0.43", "0.40", shift_sum="0.8333")
    assert report["steps"]["shift_sum"]["mistake"] == "shifts-as-distance"
    assert [name for name, one in report["steps"].items() if one["credit"] < 1] == ["shift_sum"]
    assert report["steps"]["condition.all"]["follows"] == ["shift_sum"]


def test_a_design_on_a_sum_with_no_working_under_it_earns_little():
    typed = {"shift_sum": "0.6", "shift.1": "0.4", "shift.2": "0.2"}
    assert 0 < mark(design(SPUR), typed).score < Fraction(1, 5)


@pytest.mark.parametrize(
    ("mechanism", "shifts", "condition", "mistake"),
    [
        (RING, ("0.1", "0.2"), "centre_distance", "ring-as-external"),
        (SPUR, ("0.7", "0.26"), "contact_ratio", "tips-not-shortened"),
    ],
)
def test_a_design_by_a_misstated_rule_is_told_so(mechanism, shifts, condition, mistake):
    assert marked(mechanism, *shifts)["steps"][f"condition.{condition}"]["mistake"] == mistake


def test_a_shift_in_millimetres_or_of_no_real_size_costs_no_attempt():
    assert marked(SPUR, "1e9", "0")["steps"]["shift.1"]["verdict"] == "unreadable"


def test_a_chosen_condition_brings_the_shifts_and_the_centre_distance():
    task = asking_only(design(SPUR), ["condition.undercut"])
    assert list(task.step) == [
        "shift.1",
        "shift.2",
        "condition.centre_distance",
        "condition.undercut",
    ]
    assert mark(task, {"shift.1": "0.6", "shift.2": "0.36"}).score == 1


def drawn(mechanism, typed):
    task = design(mechanism)
    return [svg(figure) for figure in FAMILY.answer_figures(task, read_answers(task, typed)[0])]


def test_the_students_teeth_are_drawn_with_nothing_of_the_key():
    assert drawn(SPUR, {}) == []
    assert drawn(SPUR, {"shift.1": "0.5"}) != drawn(SPUR, {"shift.1": "0.6"})
    for typed in {"shift.1": "0.5"}, {"shift.1": "0.5", "shift.2": "0.1"}:
        assert drawn(SPUR, typed) == drawn(SPUR | {"shifts": [0.33, 0.63]}, typed)


@pytest.mark.parametrize("mechanism", [SPUR, RING])
def test_wild_shifts_are_drawn_as_far_as_they_leave_teeth(mechanism):
    for first, second in (-5, -5), (5, 5), (-1, -3), (2, -2), (5, -5):
        assert "nan" not in "".join(
            drawn(mechanism, {"shift.1": str(first), "shift.2": str(second)})
        )


def test_the_sheets_figure_is_the_same_for_every_pair_of_a_layout():
    assert len({svg(FAMILY.figures(task)[0]) for task in generate("gear-pair", 1, 3)}) == 1
