"""Answers in the forms that users of other platforms report, typed into released tasks."""

from dataclasses import replace
from fractions import Fraction

import pytest

from exercises.formula.tree import Symbol
from exercises.language.i18n import language
from exercises.marking.marker import mark
from exercises.mechanisms.linkages.notation import read_groups
from exercises.reading.formulas import read_formula
from tests.support.cases import load
from tests.support.typed import released_step

CASES = load("awkward_answers")
SAME_KIND = {"harmonic.B": "cubic.B"}
TEETH = {"z1": 17, "z2": 29, "z2'": 19, "z3": 71, "z4": 23, "z7": 31, "z7'": 13, "z8": 37}


def cases(wanted):
    return pytest.mark.parametrize("case", list(filter(wanted, CASES)), ids=lambda c: c["typed"])


@cases(lambda case: case["step"] not in ("groups", "ratio.formula"))
def test_a_number_or_a_choice_gives_its_result(case):
    step, task = released_step(SAME_KIND.get(case["step"], case["step"]), case["unit"])
    step = replace(step, answer=str(case["key"]), formula=None, check=None, routes=())
    if step.id.startswith("speed."):
        step = replace(step, symbol=Symbol("n", case["step"].removeprefix("speed.")))
    with language(case["language"]):
        marked = mark(replace(task, steps=(step,)), {step.id: case["typed"]}).steps[step.id]
    if case["must"] == "ask for a sign":
        assert marked.verdict == "unreadable"
        assert "by a sign" in str(marked.cause)
    else:
        assert marked.verdict in ("correct", "unreadable" if "refused" in case["must"] else "")


@cases(lambda case: case["step"] == "ratio.formula")
def test_a_formula_gives_its_result(case):
    typed = read_formula(case["typed"], TEETH).evaluate(TEETH)
    assert typed == Fraction(17 * 19 + 29 * 71, 17 * 19) * Fraction(-31, 23) * Fraction(37, 13)


@pytest.mark.parametrize(
    ("key", "typed", "verdict"),
    [
        ("0.95085", "95.08", "correct"),
        ("0.95085", "η = 95,1", "correct"),
        ("0.95085", "85", "wrong"),
        ("0.95085", "9508 %", "wrong"),
        ("0.01", "1", "wrong"),
    ],
)
def test_an_efficiency_may_lack_its_percent_sign(key, typed, verdict):
    step, task = released_step("efficiency")
    step = replace(step, answer=key, formula=None, check=None, routes=())
    assert mark(replace(task, steps=(step,)), {step.id: typed}).steps[step.id].verdict == verdict


def test_no_other_number_passes_for_a_percentage():
    step, task = released_step("cubic.B")
    step = replace(step, answer="0.95", formula=None, check=None, routes=())
    assert mark(replace(task, steps=(step,)), {step.id: "95"}).steps[step.id].verdict == "wrong"


def test_groups_may_be_pasted_as_latex():
    groups = read_groups(r"$\mathrm{I}(0,1) \to \mathrm{II}\left(2,3\right)$", "0123")
    assert groups == ((("0", "1"), 1), (("2", "3"), 2))


@cases(lambda case: case["step"] == "groups")
def test_a_list_of_groups_gives_its_result(case):
    groups = read_groups(case["typed"], "01234567")
    assert [group.links for group in groups] == [("5",), ("2", "4"), ("6", "7")]
