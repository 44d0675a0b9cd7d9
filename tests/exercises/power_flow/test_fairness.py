"""Tasks are equal work, can be built, and ask nothing that their sheet leaves open."""

from collections import Counter
from math import cos, hypot, pi, sin
from random import Random
from statistics import fmean

import pytest

from exercises.families.power_flow.report import report
from exercises.families.task_loading import load_task
from exercises.generation import LEVELS, check_mechanism, generate
from exercises.marking.marker import mark
from exercises.testing import inventors
from exercises.testing.sheets import conventions_of
from tests.support.cases import load
from tests.support.compound_trains import compound, kreines_efficiency, speeds_by_numpy
from tests.support.slips.power_flow import TWO_LOOPS, loop_powers, with_several_loops
from tests.support.tasks import sample

REVERSED = load("faulty_planetaries")["reverse drive"]["mechanism"]


def own_task(mechanism):
    return next(generate("power-flow", 3, mechanism=mechanism))


def statement(task):
    return " ".join(map(str, (*task.notes, *conventions_of(task))))


def many(level):
    return sample("power-flow", level, 130 if level == 2 else 12)


def assert_speeds_within_limits(mechanism):
    speeds = speeds_by_numpy(mechanism)
    assert max(map(abs, speeds.values())) <= 6000.001
    for d in mechanism["differentials"]:
        carrier = speeds[d["carrier"]]
        assert abs(carrier) <= 3000.001
        if wheels := d.get("wheels"):
            # From wheel b's mesh, where the generator uses wheel a's.
            ratio = (
                wheels["teeth"][-1] / wheels["teeth"][-2] * (-1 if wheels["make"] == "AA" else 1)
            )
            on_pin = (speeds[d["b"]] - carrier) * ratio
            assert max(abs(on_pin), abs(on_pin + carrier)) <= 6000.001


@pytest.mark.parametrize(("level", "fewest", "most"), [(1, 19, 20), (2, 23, 23), (3, 29, 33)])
def test_a_levels_tasks_have_about_as_many_answers(level, fewest, most):
    assert all(fewest <= len(task.steps) <= most for task in many(level))


@pytest.mark.parametrize("level", LEVELS)
def test_no_shaft_or_planet_turns_too_fast(level):
    for task in many(level):
        assert_speeds_within_limits(task.mechanism)


@pytest.mark.parametrize("level", LEVELS)
def test_efficiency_and_circulating_power_are_those_of_a_usable_train(level):
    for task in (task for task in many(level) if "ratio" in task.step):
        assert kreines_efficiency(task.mechanism) >= 0.6
        circulating = max(loop_powers(task.mechanism), default=0)
        assert circulating == pytest.approx(float(task.key.get("circulating_power", 0)))
        assert circulating <= 5


@pytest.mark.parametrize("level", LEVELS)
def test_every_rings_tips_clear_its_planet(level):
    wheels = [d["wheels"] for task in many(level) for d in task.mechanism["differentials"]]
    meshes = [one["teeth"][:2] for one in wheels if one["make"] == "JJ"]
    meshes += [one["teeth"][:-3:-1] for one in wheels if one["make"] != "AA"]
    assert meshes
    for ring, planet in meshes:
        assert hypot(ring * cos(pi / 9), (ring - planet) * sin(pi / 9)) <= ring - 2


@pytest.mark.parametrize("level", LEVELS)
def test_inventing_the_basic_ratios_and_carrying_them_on_earns_at_most_two_fifths(level):
    def score(task):
        invented = [name for name in task.step if name.startswith("basic_ratio.")]
        return mark(task, inventors.invents(task, invented, Random(0), True)).score

    assert fmean(map(score, sample("power-flow", level, 12))) <= 0.4


@pytest.mark.parametrize(
    "warnings", [lambda m: report(m).warnings, lambda m: check_mechanism("power-flow", 3, m)]
)
def test_an_instructor_is_warned_of_each_ring_that_cuts_its_planet(warnings):
    assert [str(one) for one in warnings(TWO_LOOPS) if "tips" in str(one)] == [
        "The tips of ring 1 would cut into planet wheel 2.",
        "The tips of ring 6 would cut into planet wheel 5′.",
    ]


def test_with_two_loops_the_sheet_asks_for_the_larger_and_the_key_gives_it():
    task = own_task(TWO_LOOPS)
    assert loop_powers(TWO_LOOPS) == pytest.approx([0.867, 1.736], abs=1e-3)
    assert "give the largest of their circulating powers, not the sum" in statement(task)
    assert mark(task, {"circulating_power": "1.736"}).credits["circulating_power"] == 1


@pytest.mark.parametrize(("code", "step", "wrong"), list(with_several_loops(TWO_LOOPS)))
def test_the_sum_of_two_loops_or_the_weaker_is_named(code, step, wrong):
    assert code in mark(own_task(TWO_LOOPS), {step: f"{wrong:.4f}"}).steps[step].mistakes


def test_in_reverse_the_torques_keep_their_signs_as_the_sheet_says():
    task = own_task(REVERSED)
    assert "every shaft turns the other way, and the torques keep their signs" in statement(task)
    ends = [name.removeprefix("reverse.torque.") for name in task.step if "reverse.torque" in name]
    assert {task.key[f"reverse.torque.{e}"] * task.key[f"end_torque.{e}"] > 0 for e in ends} == {
        True
    }


def test_the_sheet_names_the_fixed_shaft():
    assert "Shaft C, which is hatched, is fixed." in statement(own_task(REVERSED))


def test_an_input_that_turns_backwards_still_puts_power_in():
    task = own_task(compound(("ACB", -4), speeds={"A": -1000}))
    assert task.key["end_torque.a"] * task.key["speed.A"] > 0
    assert task.key["relative_power.1"] == 800  # −1·(−1000 + 200)
    assert float(task.key["losses.ratio.1"]) == pytest.approx(-4 * 0.97)


def test_a_class_on_a_train_that_steps_up_gets_speeds_within_the_limits():
    tasks = list(generate("power-flow", 1, 12, mechanism=compound(("BCA", -7))))
    for task in tasks[1:]:
        assert_speeds_within_limits(task.mechanism)


@pytest.mark.parametrize(
    "mechanism", [REVERSED, compound(("ABD", -3), ("CDB", -4))], ids=["wheels", "ratios"]
)
def test_varied_teeth_change_the_results_and_keep_the_trains_character(mechanism):
    tasks = list(generate("power-flow", 2, 8, mechanism=mechanism, vary_teeth=True))
    assert max(Counter(task.key["efficiency"] for task in tasks).values()) <= 2
    own = own_task(mechanism)
    for task in tasks:
        assert_speeds_within_limits(task.mechanism)
        for name in ("summing_shaft.1", "summing_shaft.2", "circulates"):
            assert task.step[name].answer == own.step[name].answer


def test_a_released_bare_file_with_a_backward_input_keeps_its_given_torque():
    steps = [
        {"id": "relative_power.1", "answer": "-800"},
        {"id": "losses.ratio.1", "answer": "-3.88"},
    ]
    mechanism = compound(("ACB", -4), speeds={"A": -1000})
    file = {"format": 1, "exercise": "power-flow", "level": 1, "steps": steps}
    task = load_task(file | {"mechanism": mechanism})
    assert task.key["end_torque.a"] == 1
    assert mark(task, {"losses.ratio.1": "-4/0.97"}).score == 0
