"""A ring's tips must clear its pinion."""

from math import cos, hypot, radians, sin

import pytest

from solver.gears.analysis import analyse
from solver.gears.buildability import ring_tips_clear
from solver.gears.train import Gear, GearTrain, Mesh


@pytest.mark.parametrize(
    ("pinion", "least"), [(18, 161), (19, 86), (20, 64), (21, 53), (22, 46), (24, 40)]
)
def test_least_ring_is_the_textbooks(pinion, least):
    suitable = [ring for ring in range(pinion + 1, 400) if ring_tips_clear(ring, pinion)]
    assert suitable == list(range(least, 400))


def test_no_ring_suits_a_pinion_of_17():
    assert not any(ring_tips_clear(ring, 17) for ring in range(18, 2000))


def test_tips_clear_where_the_line_of_action_touches_the_pinion_inside_the_tip_circle():
    angle = radians(20)
    for pinion in range(12, 45):
        for ring in range(pinion + 1, 130):
            base = pinion / 2 * cos(angle)
            touch = base * sin(angle), (ring - pinion) / 2 + base * cos(angle)
            assert ring_tips_clear(ring, pinion) == (hypot(*touch) <= ring / 2 - 1)


@pytest.mark.parametrize("mesh", [Mesh("1", "2"), Mesh("2", "1")])
@pytest.mark.parametrize(("ring", "broken"), [(63, ["ring-tips"]), (64, [])])
def test_an_internal_mesh_is_checked(mesh, ring, broken):
    train = GearTrain({"1": Gear("1", 20), "2": Gear("2", ring, True)}, (mesh,), "1", "2")
    assert [c.code for c in analyse(train).conditions if not c.met] == broken
