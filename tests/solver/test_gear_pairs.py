"""A gear pair's results against published cases, and against wheels that are cut and measured."""

from functools import cache
from math import pi, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import MultiPoint, Polygon, affinity

import solver
from exercises.families import get_reporter
from solver.involute.file import read_pair
from solver.involute.flanks import tips_collide, true_contact
from solver.involute.limits import Limits, with_pinion_shift
from solver.involute.outlines import COARSE, mate_angle, outline
from solver.involute.pair import Pair, angle_of_involute
from tests.support.cases import load
from tests.support.cut_wheels import CutPair, CutWheel, exported_outlines, turned

CUT = [((12, 24), (0.6, 0.36), 0), ((20, 33), (0, 0), 0), ((13, 41), (0.4, -0.7), 25)]
cut_pair = cache(CutPair)


def mechanism(teeth, shifts=(0, 0), helix_angle=0, **more):
    sizes = {"teeth": list(teeth), "shifts": list(shifts), "helix_angle": helix_angle}
    return {"kind": "gear-pair", "module": 1} | sizes | more


@pytest.mark.parametrize("case", load("gear_pairs"), ids=lambda case: case["name"])
def test_a_case_has_its_own_results_and_no_others_of_their_kind(case):
    results = solver.solve(case["mechanism"])
    for name, value in case.get("published", {}).items():
        assert results[name] == pytest.approx(value, abs=6e-4)
    for name in ("overlap_ratio", "tip_thicknesses", "least_shifts", "root_sliding"):
        assert (name in results) == (name in case["expected"])


@pytest.mark.parametrize("pair", CUT, ids=str)
def test_wheels_cut_by_a_rack_measure_what_the_solver_says(pair):
    cut, results = cut_pair(*pair), solver.solve(mechanism(*pair))
    tips = zip(cut.wheels, cut.tip_radii, strict=True)
    measured = {
        "centre_distance": cut.distance,
        "root_diameters": [2 * wheel.root_radius for wheel in cut.wheels],
        "tip_diameters": [2 * radius for radius in cut.tip_radii],
        "tip_thicknesses": [wheel.thickness(radius) for wheel, radius in tips],
    }
    for name, value in measured.items():
        assert results[name] == pytest.approx(value, abs=0.002), name
    assert results["contact_ratio"] == pytest.approx(cut.contact_ratio(), abs=0.01)


@pytest.mark.parametrize(("teeth", "helix_angle"), [(10, 0), (15, 30)])
def test_the_rack_undercuts_a_wheel_only_below_its_least_shift(teeth, helix_angle):
    results = solver.solve(mechanism((teeth, 40), helix_angle=helix_angle))
    least, base = results["least_shifts"][0], results["base_diameters"][0] / 2
    assert CutWheel(teeth, least - 0.015 * teeth, helix_angle).is_undercut(base)
    assert not CutWheel(teeth, least + 0.02, helix_angle).is_undercut(base)


def test_an_undercut_shortens_the_contact_as_it_does_on_cut_wheels():
    pair = read_pair(mechanism((10, 30))).pair
    start, end = true_contact(pair)
    assert (end - start) / pair.base_pitch < pair.contact_ratio - 0.2
    assert (end - start) / pair.base_pitch == pytest.approx(
        CutPair((10, 30)).contact_ratio(), abs=0.05
    )


@pytest.mark.parametrize("pair", CUT, ids=str)
def test_exported_outlines_are_those_of_the_cut_wheels(pair):
    file, cut = mechanism(*pair, module=4), cut_pair(*pair)
    pinion, wheel = exported_outlines(get_reporter(file)(file).exports["csv"]())
    centred = pinion / 4, wheel / 4 - (cut.distance, 0)
    for points, own, tip in zip(centred, cut.wheels, cut.tip_radii, strict=True):
        spots = points @ (1, 1j)
        # The tips' mean direction, with the wheel folded onto one pitch, is a tooth's middle.
        middle = (
            np.angle((spots[:-1][abs(spots[:-1]) > tip - 0.002] ** own.teeth).sum()) / own.teeth
        )
        folded = (np.angle(spots) - middle + own.pitch / 2) % own.pitch - own.pitch / 2
        one_tooth = MultiPoint(
            np.column_stack([np.cos(folded), np.sin(folded)]) * abs(spots)[:, None]
        )
        edge = own.tooth(tip).exterior
        assert max(edge.distance(point) for point in list(one_tooth.geoms)[:150]) < 0.003


@pytest.mark.parametrize("case", load("gear_pairs")[:6], ids=lambda case: case["name"])
def test_exported_wheels_stand_in_mesh(case):
    file = case["mechanism"]
    pinion, wheel = map(Polygon, exported_outlines(get_reporter(file)(file).exports["csv"]()))
    stray = pinion - wheel if file.get("internal") else pinion & wheel
    assert stray.buffer(-0.002 * file["module"]).is_empty
    assert pinion.exterior.distance(wheel.exterior) < 0.002 * file["module"]
    assert wheel.centroid.x == pytest.approx(case["expected"]["centre_distance"], abs=1e-3)


@pytest.mark.parametrize(("pinion_teeth", "collide"), [(54, True), (49, False)])
def test_tips_are_said_to_collide_where_the_outlines_do(pinion_teeth, collide):
    pair = Pair(1, (pinion_teeth, 60), internal=True)
    pinion, ring = pair.wheel(0), pair.wheel(1)
    inner, hole = (Polygon(outline(wheel, 0, COARSE)) for wheel in (pinion, ring))
    strays = []
    for angle in np.linspace(0, 360 / pinion_teeth, 6):
        placed = affinity.translate(
            turned(hole, mate_angle(pinion, ring, angle) * pi / 180), pair.centre_distance
        )
        strays.append((turned(inner, angle * pi / 180) - placed).buffer(-0.015).area)
    assert (tips_collide(pair), max(strays) > 0) == (collide, collide)


@settings(max_examples=50, derandomize=True, deadline=None)
@given(st.floats(0.01, 1.5))
def test_the_involute_function_is_inverted(angle):
    assert angle_of_involute(tan(angle) - angle) == pytest.approx(angle, rel=1e-9)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(
    st.integers(10, 30), st.integers(50, 90), st.floats(-0.3, 1), st.floats(0, 30), st.booleans()
)
def test_allowed_shifts_give_the_centre_distance_and_keep_the_limits(z1, z2, gain, helix, ring):
    distance = Pair(1, (z1, z2), helix_angle=helix, internal=ring).reference_distance + gain
    wanted = Pair(1, (z1, z2), (0, 0), helix, 20, ring, distance)
    for shift in Limits(1.2, 0.3).pinion_shifts(wanted) or ():
        shifts = [round(float(x), 8) for x in with_pinion_shift(wanted, shift).shifts]
        results = solver.solve(mechanism((z1, z2), shifts, round(helix, 8), internal=ring))
        assert results["centre_distance"] == pytest.approx(distance)
        assert results["contact_ratio"] > 1.2 - 1e-6
        assert not results["interference"]
        assert min(results.get("tip_thicknesses", [1])) > 0.3 - 1e-6
