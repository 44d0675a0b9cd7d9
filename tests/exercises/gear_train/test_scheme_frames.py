"""A scheme shows a train that can be built."""

from dataclasses import replace

import pytest

from exercises.families.gear_train.kit import KIT
from exercises.families.gear_train.report import solved
from exercises.figures.shapes import DOWN, THIN, UP, Line, bounds_of
from exercises.figures.symbols import ground
from exercises.generation import LEVELS
from exercises.mechanisms.gears.scheme import draw_scheme
from tests.support.cases import GEAR_TRAINS, load
from tests.support.gear_frames import FAULTY, faults, middle_of
from tests.support.tasks import SLOW, sample

FIXED_SUN_IN_A_RING, _, FIXED_SUN, WEB_ON_A_SHAFT, _ = (case["mechanism"] for case in FAULTY)
TEETH = {
    "aj": [24, 30, 84, 3],
    "aj-double": [20, 34, 26, 80, 2],
    "aa": [38, 22, 32, 28, 2],
    "jj": [86, 32, 24, 78, 2],
    "bevel": [36, 25, 36, 2],
}


def scheme(mechanism):
    return draw_scheme(solved(mechanism), directed=True)


@pytest.mark.parametrize("case", FAULTY, ids=lambda case: case["fault"])
def test_a_task_that_was_faulty_is_drawn_right(case):
    assert faults(scheme(case["mechanism"]), case["mechanism"]) == []


@pytest.mark.parametrize("level", LEVELS)
@SLOW
def test_generated_schemes_can_be_built(level):
    for task in sample("gear-train", level, 334)[:6]:
        assert faults(scheme(task.mechanism), task.mechanism) == []


@pytest.mark.parametrize("name", [name for name in KIT.stages if ":" in name])
def test_every_planetary_of_the_kit_can_be_built_however_it_is_driven(name):
    make = name.split(":")[0]
    numbers = TEETH[make.removesuffix("-differential")] + [300] * make.endswith("differential")
    mechanism = KIT.assemble([(name, numbers)], 1000)
    assert faults(scheme(mechanism), mechanism) == []


def test_a_carrier_that_the_frame_cannot_reach_rides_on_a_shaft():
    [mechanism] = [c["mechanism"] for c in GEAR_TRAINS if c["name"].endswith("Ravigneaux, gear 2")]
    figure = scheme(mechanism)
    assert faults(figure, mechanism) == []
    assert "Loose on the shaft that passes through: carrier" in figure.caption


def test_a_section_that_must_shut_the_frame_in_says_so():
    mechanism = load("shut_in_train")
    figure = scheme(mechanism)
    assert faults(figure, mechanism) == ["frame is shut in"]
    assert "How the frame reaches" in figure.caption


def test_the_flood_finds_frame_between_a_carrier_and_a_rings_web():
    figure = scheme(FIXED_SUN_IN_A_RING)
    web = max(bounds_of(s).right for s in figure.shapes if s.part == "3" and isinstance(s, Line))
    inside = ground((web - 22, -40), (web - 12, -40), DOWN)
    spoilt = replace(figure, shapes=[*figure.shapes, *inside])
    assert faults(spoilt, FIXED_SUN_IN_A_RING) == ["frame is shut in"]


def test_the_check_finds_a_sun_that_is_hatched_along_its_shaft():
    figure = scheme(FIXED_SUN)
    at, _ = middle_of(figure, "3")
    along = ground((at.x - 30, at.y + 7), (at.x - 10, at.y + 7), UP, "3")
    spoilt = replace(figure, shapes=[*figure.shapes, *along])
    assert faults(spoilt, FIXED_SUN) == ["a fixed sun looks like a bearing"]


def test_the_check_finds_a_web_without_its_cross():
    figure = scheme(WEB_ON_A_SHAFT)
    kept = [s for s in figure.shapes if s.part or getattr(s, "pen", None) != THIN]
    assert faults(replace(figure, shapes=kept), WEB_ON_A_SHAFT) == ["a joint has no mark"]
