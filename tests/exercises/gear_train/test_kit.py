from fractions import Fraction
from random import Random

import pytest

from exercises.families import get_family
from exercises.families.gear_train.kit import KIT
from exercises.generation import check_mechanism
from exercises.mechanisms.gears.recipes import Recipe
from exercises.mechanisms.gears.teeth import random_teeth
from tests.support.cases import LAB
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
