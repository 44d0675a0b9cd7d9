from fractions import Fraction
from random import Random

import pytest

from exercises.families import get_family
from exercises.families.gear_train.kit import KIT
from exercises.figures.shapes import Label
from exercises.generation import check_mechanism
from exercises.mechanisms.gears.recipes import Recipe
from exercises.mechanisms.gears.teeth import random_teeth
from tests.support.cases import GEAR_TRAINS, LAB
from tests.support.tasks import task_on


def test_the_kit_builds_the_labs_train():
    stages = [
        ("external", [20, 40]),
        ("aa:Hab", [50, 48, 49, 49, 1]),
        ("internal", [20, 80]),
        ("external", [16, 32]),
    ]
    assert KIT.assemble(stages, Fraction(1000)) == LAB | {"planets": {"H": 1}}


@pytest.mark.parametrize("name", KIT.stages)
def test_every_stage_of_the_kit_makes_a_task(name):
    teeth, planets = random_teeth(Recipe(*name.split(":")), Random(1))
    numbers = [*teeth, planets, -150][: len(KIT.stages[name].numbers)]
    mechanism = KIT.assemble([("external", [20, 31]), (name, numbers)], Fraction(1000))
    check_mechanism("gear-train", 1, mechanism)
    assert sorted(gear["teeth"] for gear in mechanism["gears"].values()) == sorted([20, 31, *teeth])
    assert get_family("gear-train").figures(task_on(mechanism))[0].caption == ""


@pytest.mark.parametrize("case", GEAR_TRAINS, ids=lambda case: case["name"])
def test_on_the_bench_every_wheel_turns_at_its_known_speed(case):
    mechanism, speeds = case["mechanism"], case["expected"]["speeds"]
    seen = {}

    def follow(mover, outer):
        for label in (shape for shape in mover.shapes if isinstance(shape, Label)):
            seen[label.text.replace("′", "'")] = outer  # A name is carried by its wheel.
        for carried in mover.carried:
            follow(carried, outer + mover.rate)

    for mover in get_family("gear-train").bench(task_on(mechanism)).movers:
        follow(mover, 0)
    for name, gear in mechanism["gears"].items():
        speed = Fraction(speeds[gear["link"]])
        speed += Fraction(speeds["H"]) if (case["name"], name) == ("Bevel differential", "2") else 0
        assert seen[name] == pytest.approx(speed / Fraction(speeds[mechanism["input"]]))
