from cmath import rect
from math import pi, radians, sqrt, tan

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from solver.cams.extremes import GRID, highest
from solver.cams.file import design_cam
from solver.cams.laws import LAW_NAMES, law_named
from solver.cams.results import sizes
from solver.errors import MechanismError
from tests.support import cam_geometry as geometry
from tests.support.cam_geometry import CAMS, named

PUBLISHED_PEAKS = {
    "parabolic": (2, 4, 8),
    "cubic": (1.5, 6, 3.464),
    "harmonic": (1.571, 4.935, 3.876),
    "cycloidal": (2, 6.283, 8.162),
    "polynomial-345": (1.875, 5.774, 6.694),
    "polynomial-4567": (2.188, 7.513, 10.750),
    "modified-sine": (1.760, 5.528, 5.458),
    "modified-trapezoid": (2, 4.888, 8.090),
    "trapezoid-1030": (2, 5, 8.75),
}
EXACT_PEAKS = {
    "cubic": (3 / 2, 6, 2 * sqrt(3)),
    "harmonic": (pi / 2, pi**2 / 2, pi**3 / 8),
    "cycloidal": (2, 2 * pi, 3 * sqrt(3) * pi / 2),
    "polynomial-345": (15 / 8, 10 / sqrt(3)),
    "polynomial-4567": (35 / 16, 84 * sqrt(5) / 25),
    "modified-sine": (4 * pi / (pi + 4), 4 * pi**2 / (pi + 4)),
    "modified-trapezoid": (2, 8 * pi / (pi + 2)),
    "trapezoid-0000": (3 / 2, 6, 2 * sqrt(3)),
}


def solve(mechanism):
    return sizes(design_cam(mechanism))


def turn(rise, fall, first="cycloidal", second="harmonic"):
    rest = (360 - rise - fall) / 2
    return [
        {"move": "rise", "span": rise, "law": first},
        {"move": "dwell", "span": rest},
        {"move": "return", "span": fall, "law": second},
        {"move": "dwell", "span": rest},
    ]


laws = st.sampled_from(list(geometry.LAWS))
turns = st.builds(turn, st.integers(40, 170), st.integers(40, 170), laws, laws)


@st.composite
def roller_cams(draw, cams=("translating", "barrel", "disc"), followers=("slider", "rocker")):
    cam, follower = draw(st.sampled_from(cams)), draw(st.sampled_from(followers))
    limit, motion = draw(st.integers(20, 60)), draw(turns)
    mechanism = {"kind": "cam", "cam": cam, "follower": follower, "max_pressure_angle": limit}
    mechanism["motion"] = motion if cam == "disc" else motion[: draw(st.integers(1, 4))]
    if follower == "slider":
        mechanism["lift"] = draw(st.integers(5, 80))
        return mechanism | ({"offset": draw(st.integers(-25, 25))} if cam == "disc" else {})
    mechanism |= {"arm": draw(st.integers(50, 250)), "swing": draw(st.integers(5, 2 * limit - 8))}
    sense = {"rise_turns": draw(st.sampled_from(["with", "against"]))}
    return mechanism | (sense if cam == "disc" else {})


@pytest.mark.parametrize("case", CAMS, ids=lambda case: case["name"])
def test_known_cams(case):
    found = solve(case["mechanism"])
    assert {name: found[name] for name in case["expected"]} == pytest.approx(
        case["expected"], rel=1e-4
    )


def test_peaks_are_the_published_and_the_exact_ones():
    for name, peaks in PUBLISHED_PEAKS.items():
        assert law_named(name).peaks == pytest.approx(peaks, abs=6e-4), name
    for name, peaks in EXACT_PEAKS.items():
        assert law_named(name).peaks[: len(peaks)] == pytest.approx(peaks, rel=1e-10), name


@pytest.mark.parametrize(
    "name", [*LAW_NAMES[:-1], "trapezoid-1030", "trapezoid-5000", "trapezoid-0020"]
)
def test_a_law_runs_smoothly_from_rest_to_rest(name):
    law, k = law_named(name), np.linspace(0, 1, 2001)
    a, b, c = np.array([law.at(one) for one in k]).T
    assert (a[0], a[-1], b[0], b[-1]) == pytest.approx((0, 1, 0, 0), abs=1e-10)
    assert a + a[::-1] == pytest.approx(1)
    assert np.gradient(a, k, edge_order=2) == pytest.approx(b, abs=3e-3)
    assert np.cumsum(c) / 2000 == pytest.approx(b, abs=1e-2)
    assert law.soft_impact == (name in ("parabolic", "cubic", "harmonic", "trapezoid-0020"))


@given(st.floats(0, 1), st.floats(0.01, 1))
def test_a_summit_is_found_wherever_it_lies_between_the_samples(place, width):
    def hill(piece, along):
        x = (along - place) / width
        return (1 + x - np.exp(np.minimum(x, 50))) + 3 - 1e-6 * (1 - piece)

    top = highest(np.array([hill(0, GRID), hill(1, GRID)]), hill)
    assert (top.piece, top.value) == (1, pytest.approx(3, abs=1e-8))


def test_an_extreme_at_a_jump_in_acceleration_is_exact():
    motion = turn(60, 120, "parabolic", "parabolic")
    # Just past the middle of the rise, s = h/2 and s″ = −4h/Φ².
    found = solve(named(CAMS, "Disc, flat") | {"lift": 10, "motion": motion})
    assert found["base_radius"] == pytest.approx(0.25 - 5 + 40 / (pi / 3) ** 2, rel=1e-10)
    found = solve(named(CAMS, "Disc, slider") | {"motion": motion})
    assert found["prime_radius"] == pytest.approx(60 / (pi / 3) / tan(pi / 6) - 15, rel=1e-10)


@settings(max_examples=60)
@given(roller_cams())
def test_normals_of_the_profile_reach_the_limit_and_never_pass_it(mechanism):
    design = design_cam(mechanism)
    found, limit = sizes(design), mechanism["max_pressure_angle"]
    assert geometry.steepest(mechanism, found) == pytest.approx(limit, abs=0.02)
    # The profile that is exported is the curve that was just measured.
    mirrored = mechanism.get("rise_turns") == "against"
    for move, (curve, _) in zip(
        design.cam.motion.moves, geometry.pitch_curves(mechanism, found), strict=True
    ):
        for index in (0, 700, 2100, 3000):
            point = design.cam.profile(move.at(index / 3000))
            assert (-point.conjugate() if mirrored else point) == pytest.approx(
                curve[index], abs=1e-6
            )


@settings(max_examples=20)
@given(roller_cams(("translating",), ("rocker",)))
def test_no_start_angle_allows_a_shorter_stroke(mechanism):
    found = solve(mechanism)
    for shift in (-10, -2, -0.3, 0, 0.3, 2, 10):
        shorter = {"stroke": 0.995 * found["stroke"], "start_angle": found["start_angle"] + shift}
        assert geometry.steepest(mechanism, shorter) > mechanism["max_pressure_angle"] + 0.01


@settings(max_examples=12)
@given(roller_cams(("disc",), ("rocker",)))
def test_no_centre_allows_a_smaller_prime_circle(mechanism):
    found, arm = solve(mechanism), mechanism["arm"]
    best = rect(found["centre_distance"], radians(found["start_angle"])) - arm
    for swivel in (-20, -5, -1, 0, 1, 5, 20):
        centre = arm + best * rect(0.99, radians(swivel))
        nearer = {"centre_distance": abs(centre), "start_angle": np.angle(centre, deg=True)}
        assert geometry.steepest(mechanism, nearer) > mechanism["max_pressure_angle"] + 0.005


@settings(max_examples=25)
@given(roller_cams())
def test_curvature_and_length_are_those_of_the_points(mechanism):
    found = solve(mechanism)
    curves = [curve for curve, _ in geometry.pitch_curves(mechanism, found)]
    bends = np.concatenate([geometry.clockwise_curvatures(curve) for curve in curves])
    if mechanism["cam"] == "disc":
        bends *= -1 if mechanism.get("rise_turns") == "against" else 1
        assert found["min_convex_radius"] == pytest.approx(1 / bends.max(), rel=5e-3)
    else:
        assert found["largest_roller"] == pytest.approx(0.7 / abs(bends).max(), rel=1e-2)
        assert found["length"] == pytest.approx(np.ptp(np.concatenate(curves).real), rel=1e-6)


@settings(max_examples=15)
@given(turns, st.integers(5, 40), st.integers(1, 30))
def test_a_flat_face_rests_on_its_cam_at_the_right_height(motion, lift, least):
    mechanism = named(CAMS, "Disc, flat") | {
        "motion": motion,
        "lift": lift,
        "min_curvature_radius": least,
    }
    try:
        cam = design_cam(mechanism).cam
    except MechanismError as error:
        assume(error.code != "curvature-sets-no-size")
        raise
    curves = [cam.profile(move.state(*move.law.table)) for move in cam.motion.moves]
    outline, touches = np.concatenate([curve.ravel() for curve in curves]), []
    for travel, level in geometry.levels(motion, 64):
        turned = outline * np.exp(2j * pi * travel[:, None])
        assert turned.imag.max(axis=1) == pytest.approx(cam.prime_radius + lift * level, rel=2e-4)
        touches += list(np.gradient(lift * level, 2 * pi * travel))
    assert np.ptp(touches) == pytest.approx(cam.face_width, rel=0.02)
    sharpest = max(geometry.clockwise_curvatures(row).max() for curve in curves for row in curve)
    assert least * 0.999 < 1 / sharpest < least + 0.25 * lift


def test_a_start_angle_at_the_edge_of_its_range_still_meets_the_limit():
    mechanism = named(CAMS, "Translating, start") | {"start_angle": -29.9}
    assert geometry.steepest(mechanism, solve(mechanism)) == pytest.approx(30, abs=1e-3)


def test_a_return_alone_mirrors_a_rise_alone():
    motion = [{"move": "return", "span": 1, "law": "cycloidal"}]
    found = solve(named(CAMS, "Translating, rise alone") | {"motion": motion})
    assert (found["stroke"], found["start_angle"]) == pytest.approx((95.5667, -30), rel=1e-6)
