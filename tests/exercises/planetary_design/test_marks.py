"""What a design earns, under today's sheet and under the first release's."""

from dataclasses import replace
from fractions import Fraction
from statistics import fmean

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.families import get_family
from exercises.families.task_loading import load_task
from exercises.generation import LEVELS
from exercises.marking.feedback import marks_report
from tests.release.corpus import CORPUS
from tests.support.designs import broken_rules, marked
from tests.support.slips.planetary_design import DOUBLE, RINGS, SIMPLE, SUNS
from tests.support.tasks import sample, task_on

FAMILY = get_family("planetary-design")
SIMPLE_TASK = task_on(SIMPLE)


def simple(**change):
    """The task of SIMPLE, for a brief that need have no design."""
    return replace(SIMPLE_TASK, mechanism=SIMPLE_TASK.mechanism | change)


@pytest.mark.parametrize(
    ("change", "teeth", "broken", "score", "words"),
    [
        ({}, (21, 21, 63), "ratio", 0, "give the ratio 4"),
        ({}, (18, 26, 72), "coaxial", 25, "22 and 23 modules"),
        ({"ratio": "32/9"}, (2700, 2100, 6900), "size", 40, "6900"),
        ({"planets": 5}, (18, 27, 72), "neighbours", 90, "would touch"),
        ({}, (20, 30, 80), "assembly", 80, "cannot be assembled"),
        ({"fewest_teeth": 19}, (18, 27, 72), "teeth", 90, "Too few teeth: wheel 1"),
        ({"ratio": "20/9", "largest_size": 300}, (189, 21, 231), "teeth", 90, "over 8 times"),
        ({"ratio": "52/17", "planets": 4}, (34, 18, 70), "ring_tips", 90, "tips of ring 3"),
    ],
)
def test_a_broken_condition_is_named_and_costs_what_rests_on_it(
    change, teeth, broken, score, words
):
    task = simple(**change)
    report = marks_report(marked(task, *teeth), task)
    wrong = [name for name, step in report["steps"].items() if step["verdict"] == "wrong"]
    assert [name for name in wrong if name.startswith("condition.")] == [f"condition.{broken}"]
    assert report["score"] == score / 100
    assert words in report["steps"][f"condition.{broken}"]["message"].replace("\u202f", "")


def test_a_condition_that_holds_without_the_ratio_says_what_it_waits_for():
    report = marks_report(marked(SIMPLE_TASK, 21, 21, 63), SIMPLE_TASK)
    assembly = report["steps"]["condition.assembly"]
    assert (assembly["credit"], assembly["follows"]) == (0, ["condition.ratio"])
    assert "This holds" in assembly["message"]


def test_the_edge_of_the_tolerance_is_inside_it():
    assert marked(simple(planets=2), 40, 61, 162).score == 1  # 5.05
    assert marked(simple(planets=2), 39, 60, 159).score == 0  # 5.077


def test_the_printed_size_is_allowed_and_no_more():
    assert marked(simple(planets=2), 50, 75, 200).score == 1
    assert marked(simple(planets=2), 50, 76, 202).score == Fraction(2, 5)


def test_a_ratio_of_the_wrong_sign_earns_half_of_the_ratios_marks_only():
    marks = marked(task_on(SUNS), 40, 30, 30, 30)
    assert marks.credits["condition.ratio"] == Fraction(1, 2)
    assert marks.score < Fraction(1, 7)


@pytest.mark.parametrize("mechanism", [SIMPLE, DOUBLE, SUNS, RINGS], ids=lambda m: m["scheme"])
def test_the_conditions_marked_wrong_are_those_that_the_printed_rules_refuse(mechanism):
    task = task_on(mechanism)
    key = [int(step.answer) for step in task.steps if step.section == "teeth"]

    @settings(max_examples=25)
    @given(st.integers(1, 3), st.tuples(*[st.integers(-3, 3)] * len(key)))
    def check(scale, changes):
        teeth = [scale * count + change for count, change in zip(key, changes, strict=True)]
        if mechanism["scheme"] in ("AA", "JJ") and teeth[0] * teeth[2] == teeth[1] * teeth[3]:
            return
        marks = marked(task, *teeth)
        wrong = [name for name, one in marks.steps.items() if one.verdict.startswith("wrong")]
        broken = [f"condition.{name}" for name in broken_rules(task.mechanism, teeth)]
        assert [name for name in wrong if name.startswith("condition.")] == broken
        assert (marks.score == 1) == (not broken)

    check()


@pytest.mark.parametrize(
    ("level", "teeth"), [(1, (30, 30, 90)), (2, (24, 48, 24, 96)), (3, (96, 24, 30, 102))]
)
def test_one_buildable_train_for_every_task_earns_little(level, teeth):
    tasks = sample("planetary-design", level, 12)
    assert fmean(marked(task, *teeth).score for task in tasks) <= 0.2


def test_only_trains_with_a_ring_print_the_rule_for_its_tips():
    printing = [
        m["scheme"]
        for m in (SIMPLE, DOUBLE, SUNS, RINGS)
        if "condition.ring_tips" in task_on(m).step
    ]
    assert printing == ["AJ", "AJ-double", "JJ"]


@pytest.mark.parametrize("level", LEVELS)
def test_a_levels_tasks_ask_for_the_same_number_of_counts(level):
    tasks = sample("planetary-design", level, 12)
    asked = {sum(step.section == "teeth" for step in task.steps) for task in tasks}
    assert asked == {3 if level == 1 else 4}


@pytest.fixture(scope="module")
def released():
    """A task of the first release, with a key of 18 teeth inside 70."""
    files = (entry["file"] for entry in CORPUS.values())
    task = load_task(next(f for f in files if f["mechanism"].get("scheme") == "AJ"))
    mechanism = {**SIMPLE, "ratio": "52/17", "planets": 4, "tolerance": 0, "fewest_teeth": 18}
    key = {"teeth.1": "34", "teeth.2": "18", "teeth.3": "70"}
    steps = tuple(replace(step, answer=key.get(step.id, step.answer)) for step in task.steps)
    return replace(task, mechanism=mechanism, steps=steps)


@pytest.mark.parametrize(
    ("teeth", "score"), [((34, 18, 70), 1), ((3400, 1800, 7000), 1), ((30, 30, 90), 0.5)]
)
def test_a_released_task_is_marked_by_the_rules_that_it_printed(released, teeth, score):
    assert marked(released, *teeth).score == score


def test_a_released_tasks_key_shows_its_own_counts(released):
    assert FAMILY.key_tables(released)[0].rows[0][:3] == ("34", "18", "70")
    assert "z2 = 18 " in FAMILY.key_figures(released)[0].description.replace(",", " ")


@pytest.mark.parametrize(("teeth", "score"), [((34, 18, 70), 1), ((30, 30, 90), 0.5)])
def test_a_released_file_of_bare_steps_is_marked_by_the_first_rules(released, teeth, score):
    steps = [{"id": step.id, "answer": step.answer} for step in released.steps]
    file = {"format": 1, "exercise": "planetary-design", "level": 1, "steps": steps}
    assert marked(load_task(file | {"mechanism": released.mechanism}), *teeth).score == score
