"""Marking on the lab's example. Each wrong value here is worked out by the slip's own rule."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from exercises.families import get_family
from exercises.figures.svg import is_highlighted
from exercises.marking.copying import KeyIndex, telling_key, wrong_values
from exercises.marking.feedback import marks_report
from exercises.marking.marker import mark
from exercises.marking.marks import Marks
from exercises.marking.policy import Policy
from exercises.marking.screening import unfair_slips
from exercises.tasks import EDITION, Tolerance
from exercises.testing import students
from tests.support.cases import GEAR_TRAINS, LAB, LAB_ANSWERS
from tests.support.tasks import SLOW, sample, task_on

# Every step weighs 1, so that scores can be worked out in the head.
TASK = replace(get_family("gear-train").as_first_edition(LAB, 1), edition=EDITION)
REVERSED_INTERNAL_MESH = {
    "stage.3.ratio": "-4",
    "ratio.formula": "-" + LAB_ANSWERS["ratio.formula"],
    "ratio": "-400",
    "speed.6": "5",
    "speed.7": "-2.5",
}


def verdicts(changes, policy=Policy()):  # noqa: B008
    marks = mark(TASK, LAB_ANSWERS | changes, policy)
    return {name: one.verdict for name, one in marks.steps.items() if one.verdict != "correct"}


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("404", "correct"),
        ("396", "correct"),
        ("404.0000000000000001", "wrong"),
        ("395.99", "wrong"),
        ("-404", "wrong-sign"),
        ("-405", "wrong"),
        (" \u200b", "blank"),
        ("many", "unreadable"),
    ],
)
def test_tolerance_includes_its_edges_exactly(typed, verdict):
    assert mark(TASK, {"ratio": typed}).steps["ratio"].verdict == verdict


def test_counts_are_exact_and_have_no_sign():
    assert verdicts({"mobility": "1.001"}) == verdicts({"mobility": "-1"}) == {"mobility": "wrong"}


def test_turns_have_a_wider_tolerance_and_no_sign():
    assert verdicts({"turns": "102.5"}) == verdicts({"turns": "-100"}) == {}
    assert verdicts({"turns": "104"}) == {"turns": "wrong"}


def test_a_zero_key_takes_only_zero_unless_there_is_an_absolute_tolerance():
    step, policy = TASK.step["ratio"], Policy()
    assert policy.accepts(step, Fraction(0), Fraction(0))
    assert not policy.accepts(step, Fraction(1, 10**9), Fraction(0))
    angle = replace(step, tolerance=Tolerance("standard", Fraction(1, 100), Fraction(1, 10)))
    assert policy.accepts(angle, Fraction(1, 10), Fraction(0))


def test_a_ratio_near_one_cannot_be_guessed():
    gears = {"1": {"link": "1", "teeth": 200}, "2": {"link": "2", "teeth": 201}}
    task = task_on(
        {"kind": "gear-train", "gears": gears, "meshes": [["1", "2"]], "input": "1", "output": "2"}
    )
    assert [mark(task, {"ratio": t}).steps["ratio"].verdict for t in ("-1", "-1.005")] == [
        "wrong",
        "correct",
    ]


def test_in_edition_1_only_the_size_counts_across_a_bevel_pair():
    task = get_family("gear-train").as_first_edition(GEAR_TRAINS[7]["mechanism"], 3)
    for sign in "+-":
        marks = mark(task, {"ratio": f"{sign}50", "speed.2": f"{sign}600", "speed.3": "30"})
        assert {marks.steps[name].verdict for name in ("ratio", "speed.2", "speed.3")} == {
            "correct"
        }


def test_a_reversed_internal_mesh_costs_half_of_one_step():
    marks = mark(TASK, LAB_ANSWERS | REVERSED_INTERNAL_MESH)
    report = marks_report(marks, TASK)["steps"]
    assert marks.score == Fraction(39, 40)
    assert (
        report["stage.3.ratio"].items()
        >= {"verdict": "wrong-sign", "credit": 0.5, "mistake": "internal-mesh-sign"}.items()
    )
    assert [report[name]["verdict"] for name in REVERSED_INTERNAL_MESH][1:] == [
        "follow-through"
    ] * 4
    assert "Right, given your earlier answer (Ratio of stage 3" in report["ratio"]["message"]
    assert Marks.from_json(marks.to_json()) == marks


def test_a_mistake_lights_up_its_own_wheels():
    parts = mark(TASK, {"stage.3.ratio": "-4"}).steps["stage.3.ratio"].parts
    shapes = get_family("gear-train").figures(TASK)[0].shapes
    assert {shape.part for shape in shapes if is_highlighted(shape, parts)} == {"5'", "6"}


def test_speeds_follow_from_an_earlier_wrong_speed():
    changes = {
        "speed.H": "-400",
        "speed.5": "-16",
        "speed.4": "-800",
        "speed.6": "-4",
        "speed.7": "2",
    }
    assert verdicts(changes) == dict.fromkeys(changes, "follow-through") | {"speed.H": "wrong"}


def test_mobility_follows_from_miscounted_links():
    assert verdicts({"moving_links": "7", "mobility": "4"}) == {
        "moving_links": "wrong",
        "mobility": "follow-through",
    }


def test_one_miscount_in_two_counts_costs_once():
    changes = {"moving_links": "7", "lower_pairs": "7", "mobility": "2"}
    assert verdicts(changes) == dict.fromkeys(changes, "follow-through") | {"moving_links": "wrong"}


def test_a_formula_follows_from_an_unlisted_mistake_in_one_stage():
    changes = {
        "stage.1.ratio": "-3",
        "ratio.formula": "(1+z2/z1)/(1 - z3 z4'/(z4 z5))*z6/z5'*z7/z6'",
        "ratio": "600",
    }
    assert verdicts(changes) == dict.fromkeys(changes, "follow-through") | {
        "stage.1.ratio": "wrong"
    }
    assert verdicts(changes | {"ratio.formula": "600*z1/z1"})["ratio.formula"] == "wrong"
    assert verdicts(changes | {"ratio.formula": "30*z1"})["ratio.formula"] == "wrong"


def test_the_ratio_follows_from_a_wrong_formula():
    changes = {"ratio.formula": "z2/z1*z6/z5'*z7/z6'", "ratio": "16", "turns": "4"}
    assert verdicts(changes) == dict.fromkeys(changes, "follow-through") | {
        "ratio.formula": "wrong"
    }


def test_follow_through_passes_over_a_blank_step():
    assert (
        verdicts({"stage.1.ratio": "-4", "speed.H": "", "speed.5": "-10"})["speed.5"]
        == "follow-through"
    )


def test_rounding_right_answers_is_not_punished_when_it_adds_up():
    changes = {
        "stage.1.ratio": "-2.02",
        "stage.2.ratio": "25.25",
        "stage.3.ratio": "4.04",
        "ratio": "412.1",
    }
    assert verdicts(changes) == {}


@pytest.mark.parametrize("filler", ["0", "1", "-1", "1000"])
def test_filling_the_speeds_and_ratios_with_one_value_earns_nothing(filler):
    names = [
        step.id
        for step in TASK.steps
        if step.kind == "number" and step.section in ("stages", "ratio", "speeds")
    ]
    marks = mark(TASK, dict.fromkeys(names, filler))
    assert "follow-through" not in {marks.steps[name].verdict for name in names}


def test_an_unknown_error_gets_no_name():
    assert mark(TASK, {"stage.1.ratio": "-7"}).steps["stage.1.ratio"].mistakes == []


def test_screening_finds_a_mistake_that_would_pass():
    # Wheels 3 and 4 of the lab's example are equal, so their ratio upside down is the same.
    assert ("speed.4", "inverted-ratio") in {(step, slip.code) for step, slip in unfair_slips(TASK)}


def test_the_instructors_policy_sets_tolerances_credits_and_weights():
    assert verdicts({"ratio": "412"}, Policy({"standard": Fraction(3, 100)})) == {}
    policy = Policy(
        follow_through=Fraction(1, 2), wrong_sign=Fraction(0), weights={"mobility": Fraction(0)}
    )
    assert mark(TASK, LAB_ANSWERS | REVERSED_INTERNAL_MESH, policy).score == Fraction(13, 16)


def test_the_printed_key_earns_full_marks_at_zero_tolerance():
    strict = Policy(dict.fromkeys(("standard", "tight", "wide"), Fraction(0)))
    for task in sample("gear-train", 3, 12):
        assert mark(task, students.types_printed_key(task), strict).score == 1


@SLOW
def test_copying_is_found_and_honest_mistakes_are_not_taken_for_it():
    tasks, rng = sample("gear-train", 2, 334), Random(2)
    index = KeyIndex(dict(enumerate(map(telling_key, tasks))))
    found = suspected = 0
    for number, task in enumerate(tasks):
        source = (number + 1) % len(tasks)
        match = index.best_match(
            number, wrong_values(mark(task, students.types_printed_key(tasks[source])))
        )
        found += bool(match and match.classmate == source)
        honest = students.works_through(task, *rng.choice(students.first_chances(task)), figures=4)
        suspected += bool(index.best_match(number, wrong_values(mark(task, honest))))
    assert found >= 0.95 * len(tasks)
    assert suspected == 0
