"""An instructor's own train, at other speeds and with other teeth."""

from fractions import Fraction
from functools import cache
from random import Random

import pytest

from exercises.families import get_family
from exercises.families.gear_train.kit import KIT
from exercises.generation import check_mechanism, generate
from exercises.marking.marker import mark
from exercises.testing import students
from solver.gears.analysis import analyse
from solver.gears.file import read_train
from tests.support.cases import GEAR_TRAINS, LAB
from tests.support.tasks import task_on

FAMILY = get_family("gear-train")
KNOWN = {case["name"]: case["mechanism"] for case in GEAR_TRAINS}
ONE_RATIO = ("Bevel differential", "Ford 4R70W Ravigneaux, gear 3")
"""Whatever their teeth, these have a basic ratio of −1, or turn as a block."""


def kit(*stages):
    return KIT.assemble(stages, Fraction(1000))


def varied(mechanism, count=6):
    return list(generate("gear-train", count=count, mechanism=mechanism, vary_teeth=True))


def teeth(task):
    return {name: gear["teeth"] for name, gear in task.mechanism["gears"].items()}


@cache
def variants_of(name):
    return varied(KNOWN[name], 3)


@cache
def labs_class():
    return varied(LAB, 30)


def two_paths(first, second):
    counts = zip("abcd", "1212", (*first, *second), strict=True)
    return {
        "kind": "gear-train",
        "gears": {name: {"link": link, "teeth": z} for name, link, z in counts},
        "meshes": [["a", "b"], ["c", "d"]],
        "input": "1",
        "output": "2",
    }


@pytest.mark.parametrize("name", KNOWN)
def test_variants_ask_the_same_questions_about_the_same_layout(name):
    def layout(task):
        file = task.mechanism
        gears = {name: gear | {"teeth": 0} for name, gear in file["gears"].items()}
        steps = [(s.id, s.weight, s.kind == "choice" and s.answer) for s in task.steps]
        return file | {"gears": gears, "speeds": list(file["speeds"])}, steps

    assert all(layout(task) == layout(task_on(KNOWN[name])) for task in variants_of(name))


@pytest.mark.parametrize("name", [name for name in KNOWN if name not in ONE_RATIO])
def test_variants_have_other_counts_near_the_originals(name):
    own, counts = teeth(task_on(KNOWN[name])), [teeth(task) for task in variants_of(name)]
    assert any(one != own for one in counts)
    assert all(abs(one[g] - own[g]) <= max(3, 0.4 * own[g]) for one in counts for g in own)


@pytest.mark.parametrize("name", KNOWN)
def test_variants_break_no_condition_that_the_original_meets(name):
    def broken(file):
        return {(c.code, c.gears) for c in analyse(read_train(file)).conditions if not c.met}

    assert all(broken(task.mechanism) <= broken(KNOWN[name]) for task in variants_of(name))


def test_the_labs_planetary_stays_coaxial():
    assert all(z["3"] + z["4"] == z["4'"] + z["5"] for z in map(teeth, labs_class()))


def test_both_planetaries_of_a_biplanetary_stay_coaxial():
    for task in variants_of("Biplanetary: the planet is a carrier"):
        sun, planet, inner_sun, inner_planet, inner_ring, wheel, ring = teeth(task).values()
        assert (sun + planet, inner_sun + 2 * inner_planet) == (ring - wheel, inner_ring)


def test_a_class_on_the_labs_train_gets_different_ratios():
    assert len({task.step["ratio"].answer for task in labs_class()}) == 30


def test_what_a_class_has_in_common_weighs_little():
    steps = labs_class()[0].steps
    same = [s for s in steps if len({task.step[s.id].answer for task in labs_class()}) == 1]
    assert sum(step.weight for step in same) <= 0.1 * sum(step.weight for step in steps)


def test_any_one_slip_on_the_labs_train_leaves_four_fifths():
    task = task_on(LAB)
    chances = students.first_chances(task)
    assert len(chances) > 15
    for slip, step in chances:
        assert mark(task, students.works_through(task, slip, step)).score >= Fraction(4, 5), slip


def test_a_reverted_train_keeps_its_output_on_the_inputs_axis():
    for z in map(teeth, varied(kit(("external", [20, 50]), ("external", [25, 45])))):
        assert z["1"] + z["2"] == z["2'"] + z["3"]


def test_a_difference_that_a_profile_shift_makes_up_is_kept():
    for z in map(teeth, varied(kit(("aj:aHb", [21, 25, 72, 3])))):
        assert z["3"] - z["1"] - 2 * z["2"] == 1


def test_a_train_with_a_repeated_mesh_varies_and_still_turns():
    assert len({task.step["ratio"].answer for task in varied(two_paths((20, 40), (20, 40)))}) > 3


def test_a_layout_that_cannot_vary_gets_other_speeds():
    tasks = varied(KNOWN["Bevel differential"])
    assert FAMILY.variant(KNOWN["Bevel differential"], 1, Random(0)) is None
    assert len({task.fingerprint for task in tasks}) == 6


def test_the_instructor_is_told_which_wheels_cannot_vary():
    file = kit(("bevel-differential:aHb", [36, 25, 36, 2, 100]), ("external", [20, 40]))
    assert "Wheels 1, 2, 3 keep their teeth" in str(FAMILY.variant_warnings(file)[0])


def test_the_instructor_is_told_of_a_layout_with_few_ratios():
    [warning] = FAMILY.variant_warnings(kit(("worm", [2, 40])))
    assert "layout: 33." in str(warning)  # Wheels of 24 to 56 teeth.


def test_other_speeds_keep_every_link_within_the_limit():
    step_up = kit(("aj:Hab", [20, 25, 70, 3]), ("external", [50, 20]))
    for task in list(generate("gear-train", count=30, mechanism=step_up))[1:]:
        assert abs(task.key["speed.H"] * Fraction(90, 20) * Fraction(50, 20)) <= 5000


def test_a_step_up_train_without_speeds_is_driven_slowly():
    file = kit(("external", [80, 20]), ("external", [60, 20])) | {"speeds": {}}
    assert task_on(file).mechanism["speeds"] == {"1": 200}


def test_the_instructor_is_warned_of_a_planet_that_is_too_fast_in_its_bearing():
    # The planet turns at 1200·(1 − 90/20) = −4200 rpm: 5400 rpm on its pin.
    file = kit(("aj:Hab", [50, 20, 90, 1])) | {"speeds": {"H": 1200}}
    [warning] = [w for w in map(str, check_mechanism("gear-train", 1, file)) if "rpm" in w]
    assert warning.endswith("bearings: 2.")
