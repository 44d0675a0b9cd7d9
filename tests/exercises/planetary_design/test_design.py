from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import gcd, pi, sin

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.families import get_family
from exercises.families.gear_train.report import report as gear_report
from exercises.families.planetary_design.report import report
from exercises.figures.shapes import Circle
from exercises.generation import LEVELS, generate
from exercises.language.i18n import InputError
from exercises.marking.feedback import marks_report
from exercises.marking.marker import mark
from solver.design.brief import Brief
from solver.design.search import most_compact, size
from tests.support.tasks import sample

FAMILY = get_family("planetary-design")
SIMPLE = {"kind": "planetary-design", "scheme": "AJ", "ratio": 5, "planets": 3}
DOUBLE = SIMPLE | {"scheme": "AJ-double", "ratio": 10}


def task_on(mechanism):
    return next(generate("planetary-design", mechanism=mechanism))


def marked(task, *teeth):
    fields = [step.id for step in task.steps if step.section == "teeth"]
    return mark(task, dict(zip(fields, map(str, teeth), strict=True)))


def every_design(brief, largest):
    """Tries every coaxial train, by the rules as a sheet prints them."""
    first, second = (1 if mesh == "J" else -1 for mesh in brief.make)
    planets = range(brief.fewest_teeth, largest // 2 + 1)
    for z2, z2p in product(planets, planets):
        for d in range(8, largest - max(z2, z2p) + 1) if z2 == z2p or brief.scheme != "AJ" else ():
            z1, z3 = d + first * z2, d + second * z2p
            gap = z1 * z2p - first * second * z2 * z3
            if min(z1, z3) < brief.fewest_teeth or not gap or gap % (brief.planets * gcd(z2, z2p)):
                continue
            ratio = Fraction(gap, z1 * z2p if brief.fixed == "3" else -first * second * z2 * z3)
            ratio = ratio if brief.output == "H" else 1 / ratio
            if (
                abs(ratio - brief.ratio) <= brief.tolerance * abs(brief.ratio)
                and round(d * sin(pi / brief.planets), 9) > max(z2, z2p) + 2
                and max(z1 / z2, z2 / z1, z3 / z2p, z2p / z3) <= 8
            ):
                yield (
                    d + max(z2, z2p),
                    ((z1, z2, z3) if brief.scheme == "AJ" else (z1, z2, z2p, z3)),
                )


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


@settings(max_examples=40)
@given(briefs())
def test_the_search_finds_what_trying_everything_finds(brief):
    expected = sorted(every_design(brief, 76))
    assert sorted((size(w), w.teeth) for w in most_compact(brief, 10**6, 76)) == expected
    assert [size(w) for w in most_compact(brief, 2, 76)] == [across for across, _ in expected[:2]]


@pytest.mark.parametrize(
    "mechanism",
    [SIMPLE, DOUBLE, SIMPLE | {"scheme": "AA", "ratio": -4, "input": "H", "output": "1"}],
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
        best = report(task.mechanism).results["designs"][0]
        solved = gear_report(best["mechanism"])
        assert {f"teeth.{name}": str(z) for name, z in best["teeth"].items()} == {
            step.id: step.answer for step in task.steps if step.section == "teeth"
        }
        assert solved.warnings == []
        miss = Fraction(solved.results["ratio"]) / task.key["ratio"] - 1
        assert abs(miss) <= Fraction(task.mechanism["tolerance"])


@pytest.mark.parametrize(
    ("change", "teeth", "broken", "words"),
    [
        ({}, (21, 21, 63), "ratio", "give the ratio 4"),
        ({}, (18, 26, 72), "coaxial", "22 and 23 modules"),
        ({"planets": 5}, (18, 27, 72), "neighbours", "would touch"),
        ({}, (20, 30, 80), "assembly", "cannot be assembled"),
        ({}, (12, 18, 48), "teeth", "Too few teeth: wheel 1"),
        ({"ratio": "20/9"}, (162, 18, 198), "teeth", "over 8 times"),
    ],
)
def test_a_broken_condition_costs_its_own_share_and_is_named(change, teeth, broken, words):
    task = replace(task_on(SIMPLE), mechanism=SIMPLE | change)
    marks = marked(task, *teeth)
    assert marks.score == (Fraction(1, 2) if broken == "ratio" else Fraction(7, 8))
    assert words in marks_report(marks, task)["steps"][f"condition.{broken}"]["message"]


def test_the_edge_of_the_tolerance_is_inside_it():
    task = task_on(SIMPLE | {"planets": 2})
    assert marked(task, 40, 61, 162).score == 1  # 5.05
    assert marked(task, 39, 60, 159).score == Fraction(1, 2)  # 5.077


@pytest.mark.parametrize("typed", ["1", "20", ""])
def test_one_number_everywhere_earns_nothing(typed):
    task = task_on(SIMPLE | {"scheme": "AA", "ratio": -4, "input": "H", "output": "1"})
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
    ],
)
def test_a_bad_or_impossible_brief_is_refused_with_the_cause(change, message):
    with pytest.raises(InputError) as refusal:
        task_on(SIMPLE | change)
    assert message in str(refusal.value.cause)
