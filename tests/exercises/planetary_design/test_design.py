from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.families import get_family
from exercises.families.gear_train.report import report as gear_report
from exercises.families.planetary_design.answers import key_wheels
from exercises.families.planetary_design.report import report
from exercises.figures.shapes import Circle
from exercises.generation import LEVELS, generate
from exercises.language.i18n import InputError
from solver.design.brief import Brief, read_brief
from solver.design.search import most_compact
from solver.gears.file import write_train
from tests.support.cases import load
from tests.support.designs import broken_rules, coinciding_circles, every_design, marked
from tests.support.slips.planetary_design import DOUBLE, RINGS, SIMPLE, SUNS
from tests.support.tasks import sample, task_on

FAMILY = get_family("planetary-design")


@st.composite
def briefs(draw):
    scheme = draw(st.sampled_from(["AJ", "AJ-double", "AA", "JJ"]))
    wheel = draw(st.sampled_from("13"))
    low, high = ((25, 70) if wheel == "1" else (11, 17)) if "AJ" in scheme else (-9, 6)
    ratio = Fraction(draw(st.integers(low, high).filter(bool)), 10)
    ends, ratio = ((wheel, "H"), ratio) if draw(st.booleans()) else (("H", wheel), 1 / ratio)
    tolerance = Fraction(draw(st.integers(0, 3)), 100)
    return Brief(
        scheme, ratio, draw(st.integers(2, 5)), *ends, tolerance, draw(st.integers(15, 19))
    )


@settings(max_examples=25)
@given(briefs())
def test_the_search_finds_what_trying_everything_finds(brief):
    expected = sorted(every_design(brief, 84))
    assert sorted((w.size, w.teeth) for w in most_compact(brief, 10**6, 84)) == expected
    assert [w.size for w in most_compact(brief, 2, 84)] == [across for across, _ in expected[:2]]


@pytest.mark.parametrize(
    "mechanism",
    [SIMPLE, DOUBLE, SUNS, RINGS],
    ids=lambda mechanism: mechanism["scheme"],
)
def test_every_right_design_earns_full_marks(mechanism):
    ends = {key: mechanism[key] for key in ("input", "output") if key in mechanism}
    brief = Brief(mechanism["scheme"], Fraction(mechanism["ratio"]), 3, **ends)
    designs, task = list(every_design(brief, 110)), task_on(mechanism)
    assert len(designs) > 1
    assert {marked(task, *teeth).score for _, teeth in designs} == {1}


@pytest.mark.parametrize("level", LEVELS)
def test_each_key_is_a_buildable_train_with_the_wanted_ratio(level):
    for task in sample("planetary-design", level, 12)[:6]:
        brief = read_brief(task.mechanism)
        train = key_wheels(brief, task).gear_train(brief.input, brief.output)
        solved = gear_report(write_train(train) | {"planets": {"H": brief.planets}})
        assert solved.warnings == []
        miss = Fraction(solved.results["ratio"]) / task.key["ratio"] - 1
        assert abs(miss) <= Fraction(task.mechanism["tolerance"])


@pytest.mark.parametrize("level", LEVELS)
def test_each_key_meets_the_printed_rules_by_a_second_method(level):
    for task in sample("planetary-design", level, 12):
        key = [int(step.answer) for step in task.steps if step.section == "teeth"]
        assert broken_rules(task.mechanism, key) == []


def test_solve_recommends_no_ring_that_cuts_its_planet():
    mechanism = load("faulty_planetaries")["cutting ring"]["mechanism"]
    designs = [list(one["teeth"].values()) for one in report(mechanism).results["designs"]]
    assert [broken_rules(mechanism, teeth) for teeth in designs] == [[]] * 10


def test_a_task_whose_designs_are_all_large_leaves_room_above_its_key():
    task = task_on(SIMPLE | {"fewest_teeth": 60})  # 60, 90 and 240 teeth
    assert task.mechanism["largest_size"] == 350


@pytest.mark.parametrize("typed", ["1", "20", ""])
def test_one_number_everywhere_earns_nothing(typed):
    task = task_on(SUNS)
    assert marked(task, *[typed] * 4).score == 0


@pytest.mark.parametrize("typed", ["20.5", "-20", "0", "1e9", "many"])
def test_a_count_that_is_not_a_whole_number_of_teeth_is_unreadable(typed):
    assert marked(task_on(SIMPLE), typed, 27, 72).steps["teeth.1"].verdict == "unreadable"


def test_the_sheets_figure_does_not_depend_on_the_key():
    assert FAMILY.figures(task_on(SIMPLE)) == FAMILY.figures(task_on(SIMPLE | {"ratio": 3}))


@settings(max_examples=30)
@given(st.lists(st.integers(1, 150) | st.integers(1, 100_000), min_size=4, max_size=4))
def test_any_counts_are_drawn_to_scale_with_every_planet(teeth):
    names = ("1", "2", "2'", "3")
    readings = {f"teeth.{name}": z for name, z in zip(names, teeth, strict=True)}
    (figure,) = FAMILY.answer_figures(sample("planetary-design", 2, 12)[0], readings)
    circles = [shape for shape in figure.shapes if isinstance(shape, Circle) and shape.part]
    scales = [circle.radius / readings[f"teeth.{circle.part}"] for circle in circles]
    assert len(circles) == 2 + 2 * sample("planetary-design", 2, 12)[0].key["planets"]
    assert scales == pytest.approx([scales[0]] * len(scales))


@pytest.mark.parametrize("level", LEVELS)
def test_no_two_circles_of_an_end_view_come_near_to_coinciding(level):
    for task in sample("planetary-design", level, 12)[:4]:
        assert coinciding_circles(*FAMILY.key_figures(task)) == []


def test_a_students_equal_planet_wheels_are_both_seen():
    readings = {"teeth.1": 30, "teeth.2": 20, "teeth.2'": 20, "teeth.3": 31}
    assert coinciding_circles(*FAMILY.answer_figures(task_on(SUNS), readings)) == []


def test_nothing_is_drawn_until_every_count_is_typed():
    assert FAMILY.answer_figures(task_on(SIMPLE), {"teeth.1": 18}) == []


def test_a_class_gets_ratios_near_the_instructors():
    ratios = {task.key["ratio"] for task in generate("planetary-design", 1, 20, mechanism=SIMPLE)}
    assert len(ratios) == 20
    assert all(4.25 <= ratio <= 5.75 for ratio in ratios)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"ratio": 0}, "ratio: A ratio cannot be zero"),
        ({"output": "3"}, "input: One of the input"),
        ({"tolerance": 2}, "tolerance: The tolerance is a share"),
        ({"scheme": "JA"}, "scheme: This must be one of"),
        ({"ratio": 40}, "No design up to 300 modules"),
        ({"largest_size": 60}, "No design up to 60 modules"),
        ({"largest_size": 0}, "largest_size: "),
    ],
)
def test_a_bad_or_impossible_brief_is_refused_with_the_cause(change, message):
    with pytest.raises(InputError) as refusal:
        task_on(SIMPLE | change)
    assert message in str(refusal.value.cause)
