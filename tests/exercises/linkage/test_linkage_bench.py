"""The linkage's bench, against closed formulas and against differences of its own positions."""

from cmath import rect
from math import acos, degrees, pi, radians

import numpy as np
import pytest

from exercises.families import get_family
from exercises.families.linkage.bench.cycle import STEPS
from solver.linkage.file import read_linkage
from solver.linkage.travel import swing
from tests.support.linkages import KINDS, linkage
from tests.support.tasks import sample

FAMILY = get_family("linkage")
# The crank of 50 can turn until the pin is 40 + 50 from C, which is 100 from O.
ROCKING = linkage({"O": 0, "A": 30 + 40j, "B": 70 + 40j, "C": 100}, "OC,OA,AB,BC")


def bench_of(mechanism):
    return FAMILY.bench(FAMILY.from_mechanism(mechanism, 2, None))


def arrows_of(bench):
    """For each moving point, its places and the arrows at them."""
    parts = [np.array(m.poses) @ (1, 1j, 0) for m in bench.movers if m.stretches]
    return [(tails, tips - tails) for tails, tips in zip(parts[::2], parts[1::2], strict=True)]


@pytest.mark.parametrize("speed", [120, -120])
def test_counters_follow_the_slider_cranks_formula_anticlockwise(speed):
    engine = linkage({"O": 0, "A": 50j, "B": 120}, "O,OA,AB,B", [(3, 0, 0)], speed=speed)
    bench = bench_of(engine)
    angles, velocities, _ = (np.array(counter.table) for counter in bench.counters)
    assert angles == pytest.approx(np.linspace(90, 450, STEPS + 1))
    sin, cos = np.sin(np.radians(angles)), np.cos(np.radians(angles))
    per_radian = -0.05 * sin * (1 + 50 * cos / np.sqrt(130**2 - (50 * sin) ** 2))
    assert velocities == pytest.approx(per_radian * speed * pi / 30, abs=1e-7)
    assert bench.speed * speed > 0
    assert bench.movers[1].driven_by == {"": np.sign(speed)}


def test_a_machines_counters_start_at_its_key_and_its_arrows_are_its_points_motion():
    task = sample("linkage", 3, 12)[0]
    bench, steps = FAMILY.bench(task), {step.id: step for step in task.steps}
    for counter, name in zip(bench.counters[1:], bench.predictions, strict=True):
        assert abs(counter.table[0]) == pytest.approx(abs(float(steps[name].value)), rel=1e-3)
    places, arrows = map(np.array, zip(*arrows_of(bench), strict=True))
    moved = places[:, 2:] - places[:, :-2]
    scale = abs(arrows[0, 1] / moved[0, 0])
    assert abs(scale * moved - arrows[:, 1:-1]).max() < 1


def test_a_crank_that_cannot_turn_fully_swings_to_just_short_of_its_limits():
    bench = bench_of(ROCKING)
    limit = degrees(acos((50**2 + 100**2 - 90**2) / (2 * 50 * 100)))
    angles = bench.counters[0].table
    assert limit - 6.1 < max(angles) < limit
    assert -limit < min(angles) < -limit + 6.1
    assert angles[-1] == pytest.approx(angles[0])
    assert "cannot turn fully" in bench.notes[-1]
    for places, arrows in arrows_of(bench):
        along = ((places[2:] - places[:-2]) * arrows[1:-1].conj()).real
        assert (along > 0).mean() > 0.95


def test_a_block_that_runs_off_to_infinity_stops_the_crank():
    tangent = read_linkage(KINDS["tangent"]).linkage
    for turn in swing(tangent):
        slot = rect(1, radians(tangent.crank_angle + turn))
        assert 200 < 80 / slot.imag <= 300


def test_a_crank_that_turns_fully_has_no_limits():
    assert swing(read_linkage(KINDS["scotch yoke"]).linkage) is None
