from collections import Counter
from fractions import Fraction
from itertools import pairwise
from math import prod

import pytest

from exercises.families import get_family
from exercises.figures.shapes import Label
from exercises.generation import LEVELS, check_mechanism, generate
from exercises.language.i18n import InputError, number_text
from exercises.marking.marker import mark
from exercises.testing import students
from exercises.testing.figures import covered_labels
from tests.support.compound_trains import CASES, compound, kreines_efficiency, speeds_by_numpy
from tests.support.tasks import sample

FAMILY = get_family("power-flow")
CIRCULATING = compound(("ABD", -3), ("ACD", "-7/2"))


@pytest.fixture(params=LEVELS)
def tasks(request):
    return sample("power-flow", request.param, 12)


def own_task(mechanism, level=3):
    return next(generate("power-flow", level, mechanism=mechanism))


def key_of(task):
    return {step.id: step.answer for step in task.steps}


def test_keys_agree_with_methods_that_use_no_torques(tasks):
    for task in tasks:
        for shaft, speed in speeds_by_numpy(task.mechanism).items():
            assert float(task.key.get(f"speed.{shaft}", 0)) == pytest.approx(speed, abs=1e-9)
        if "ratio" in task.key:
            assert float(task.key["efficiency"]) == pytest.approx(
                kreines_efficiency(task.mechanism)
            )
        if "reverse_efficiency" in task.key:
            turned = task.mechanism | {"input": "B", "output": "A"}
            assert float(task.key["reverse_efficiency"]) == pytest.approx(
                kreines_efficiency(turned)
            )


def test_multiplying_the_basic_efficiencies_fails_and_is_named(tasks):
    for task in tasks:
        product = prod(d["basic_efficiency"] for d in task.mechanism["differentials"])
        found = mark(task, key_of(task) | {"efficiency": f"{product:.4f}"}).steps["efficiency"]
        assert (found.verdict, found.mistakes) == ("wrong", ["efficiencies-multiplied"])


def test_working_with_five_figures_and_typing_four_earns_full_marks(tasks):
    for task in tasks:
        worked = students.works_through(task, figures=5)
        typed = {
            name: students.rounded(Fraction(text), 4) if task.step[name].kind == "number" else text
            for name, text in worked.items()
        }
        assert mark(task, typed).score == 1


def test_level_two_uses_all_schemes():
    assert len({task.layout for task in sample("power-flow", 2, 130)}) == 21


@pytest.mark.parametrize("step", ["summing_shaft.1", "summing_shaft.2", "circulates"])
def test_no_choice_at_level_two_is_usually_right(step):
    tasks = sample("power-flow", 2, 130)
    shares = Counter(task.step[step].answer for task in tasks)
    assert max(shares.values()) / len(tasks) < 1 / len(tasks[0].step[step].choices) + 0.15


def test_level_three_has_three_differentials_or_reverse_drive():
    for task in sample("power-flow", 3, 12):
        assert len(task.mechanism["differentials"]) == 3 or "reverse_efficiency" in task.step


def test_the_sheet_is_the_same_whichever_shaft_sums_and_whether_power_circulates():
    circulating, split = (own_task(compound(("ABD", -3), ("ACD", i0)), 2) for i0 in (-4, 3))
    assert (circulating.step["circulates"].answer, split.step["circulates"].answer) == ("yes", "no")
    assert FAMILY.figures(circulating) == FAMILY.figures(split)
    assert {s.prompt for s in circulating.steps if s.section == "power"} == {
        s.prompt for s in split.steps if s.section == "power"
    }


def test_the_key_shows_every_torque_with_its_place_in_the_order(tasks, monkeypatch):
    monkeypatch.setattr("exercises.families.power_flow.family.assembled_figures", lambda train: [])
    for task in tasks:
        shapes = FAMILY.key_figures(task)[0].shapes
        words = [shape.text for shape in shapes if isinstance(shape, Label)]
        torques = [value for name, value in task.key.items() if name.startswith("end_torque.")]
        assert len(torques) == 3 * len(task.mechanism["differentials"])
        pairs = set(pairwise(words))
        assert {(str(n), number_text(torque)) for n, torque in enumerate(torques, 1)} <= pairs


def test_circulation_follows_from_the_students_own_summing_shafts():
    task = own_task(CIRCULATING)
    marks = mark(task, key_of(task) | {"summing_shaft.1": "wheel b1", "circulates": "no"})
    assert marks.steps["summing_shaft.1"].verdict == "wrong"
    assert marks.steps["circulates"].verdict == "follow-through"
    assert mark(task, key_of(task) | {"circulates": "no"}).steps["circulates"].verdict == "wrong"


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_an_instructors_train_gives_a_task_with_its_known_results(case):
    task = own_task(case["mechanism"])
    for name in task.key.keys() & case["expected"].keys():
        expected = float(Fraction(case["expected"][name]))
        assert float(task.key[name]) == pytest.approx(expected, abs=1e-6)
    assert "efficiency" in task.step
    assert mark(task, students.works_through(task)).score == 1
    assert not any(map(covered_labels, (*FAMILY.figures(task), *FAMILY.key_figures(task))))


def test_a_class_gets_other_speeds_and_torques_on_the_same_train():
    tasks = list(generate("power-flow", 2, 20, mechanism=CIRCULATING))
    assert {task.key["ratio"] for task in tasks} == {-27}
    assert len({(task.key["speed.B"], task.key["end_torque.H1"]) for task in tasks}) == 20


@pytest.mark.parametrize(
    ("mechanism", "message"),
    [
        ({"kind": "gear-train"}, "needs a “compound-planetary” file"),
        (compound(("ACB", -4), ("AXB", -2)), "differentials[1]: A task cannot have"),
        (compound(("ACB", "99/100")), "locks when its input drives"),
        (compound(("ACB", -4), ("ACB", -4)), "torques cannot be found"),
        (compound(*((f"{a}C{b}", -3) for a, b in zip("ADEFG", "DEFGB", strict=True))), "at most 4"),
    ],
)
def test_a_train_that_makes_no_task_is_refused_with_the_cause(mechanism, message):
    with pytest.raises(InputError) as refusal:
        check_mechanism("power-flow", 2, mechanism)
    assert message in str(refusal.value.cause)
