"""From a mechanism file to its form and back."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from exercises.families import EXERCISES, get_family
from exercises.forms.fields import NamesField, NumberField, NumbersField, PointsField
from exercises.forms.filled import FilledForm
from exercises.forms.typed import typed_from
from exercises.language.i18n import LANGUAGES, InputError, Text, language
from exercises.testing.checks import sample
from exercises.testing.forms import as_set, through_the_form
from tests.support.cases import load

LABEL = Text("Label")
CASES = {
    "gear_trains": "gear-train",
    "classic_trains": "gear-train",
    "cams": "disc-cam",
    "cams_given": "disc-cam",
    "intermittent": "intermittent",
    "power_flows": "power-flow",
    "structures": "structure",
}


@pytest.mark.parametrize("cases", CASES)
def test_a_reference_mechanism_is_the_same_after_its_form(cases):
    for case in load(cases):
        file = case["mechanism"]
        exercise = CASES[cases] if file.get("cam", "disc") == "disc" else "translating-cam"
        assert solver.solve(through_the_form(exercise, file)) == solver.solve(file), case["name"]


@pytest.mark.parametrize("exercise", EXERCISES)
def test_a_generated_mechanism_is_the_same_after_its_form(exercise):
    for task in sample(exercise, 3, 12)[:2]:
        with language("uk"):
            again = through_the_form(exercise, task.mechanism)
        assert as_set(exercise, 3, again) == as_set(exercise, 3, task.mechanism)


def filled(exercise, example, changes):
    form = get_family(exercise).form
    return FilledForm(form, typed_from(form, list(form.examples.values())[example]) | changes)


@pytest.mark.parametrize("law", ["trapezoid-0530", {"a": "3k^2 - 2k^3"}, "uniform"])
def test_every_sort_of_law_passes_through(law):
    file = filled("translating-cam", 1, {}).mechanism
    file["motion"][0]["law"] = law
    assert through_the_form("translating-cam", file) == file


def test_a_links_shape_follows_its_hinge():
    crank = filled("structure", 1, {"m:pairs/1:at[0]": "44"}).mechanism["dimensions"]["parts"][1]
    assert crank == {"link": "1", "shape": "bar", "points": [[0, 0], [44, 50]]}


def test_other_teeth_give_a_differential_another_basic_ratio():
    form, file = get_family("power-flow").form, sample("power-flow", 3, 12)[0].mechanism
    changes = {"m:differentials/0:wheels.make": "AJ", "m:differentials/0:wheels.teeth": "20 25 70"}
    first = FilledForm(form, typed_from(form, file) | changes).mechanism["differentials"][0]
    assert "basic_ratio" in file["differentials"][0] and "basic_ratio" not in first


@pytest.mark.parametrize(
    ("exercise", "changes", "name"),
    [
        ("structure", {"m:pairs/2:at[0]": "200000"}, "m:pairs/2:at[0]"),
        ("structure", {"m:pairs/1:links[1]": "1"}, "m:pairs/1"),
        ("structure", {"m:drivers": "9"}, "m:drivers"),
        (
            "structure",
            {
                "m:figure": "listed",
                "m:parts": "1",
                "m:parts/0:link": "1",
                "m:parts/0:points": "0 0; 1 1",
            },
            "m:parts",
        ),
        ("conveyor", {"m:teeth.7": "0"}, "m:teeth.7"),
        ("intermittent", {"m:module": ""}, "m:module"),
        ("translating-cam", {"m:motion/2:move": "rise"}, "m:motion/2:move"),
    ],
)
def test_the_solvers_fault_finds_its_field(exercise, changes, name):
    form = filled(exercise, 0, changes)
    with pytest.raises(InputError) as refusal:
        get_family(exercise).from_mechanism(form.mechanism, 1, None)
    form.refuse(refusal.value.cause)
    assert [spot.name for spot in form.spots if spot.fault] == [name]


sizes = st.fractions(-(10**6), 10**6, max_denominator=1000)
numbers = (
    st.integers(-(10**9), 10**9) | sizes.map(str) | sizes.map(lambda size: round(float(size), 6))
)


@settings(max_examples=30)
@given(st.lists(numbers, min_size=1, max_size=3), st.sampled_from(LANGUAGES))
def test_numbers_are_shown_so_that_they_read_back_exactly(values, code):
    field = NumbersField("", LABEL, "mm")
    with language(code):
        again = field.value(field.text(values))
    assert [Fraction(str(one)) for one in again] == [Fraction(str(one)) for one in values]


@settings(max_examples=30)
@given(st.lists(st.text("aя1'\", ", min_size=1).map(str.strip).filter(bool), min_size=1))
def test_names_read_back_whatever_they_hold(names):
    field = NamesField("", LABEL)
    assert field.value(field.text(names)) == names


@pytest.mark.parametrize(
    ("field", "typed", "value"),
    [
        (NumberField("", LABEL, "W"), "7,5 кВт", 7500),
        (NumberField("", LABEL), "90 %", 0.9),
        (NumberField("", LABEL), "1/3", "1/3"),
        (NumbersField("", LABEL, "deg"), "30, 150°", [30, 150]),
        (NumbersField("", LABEL), "0,2 0,7", [0.2, 0.7]),
        (NumbersField("", LABEL), "20 25 70;", None),
        (PointsField("", LABEL), "0, 0; 2,5 −4;", [[0, 0], [2.5, -4]]),
        (PointsField("", LABEL), "0 0 1", None),
    ],
)
def test_what_is_typed_is_read_or_refused(field, typed, value):
    if value is None:
        with pytest.raises(InputError):
            field.value(typed)
    else:
        assert field.value(typed) == value
