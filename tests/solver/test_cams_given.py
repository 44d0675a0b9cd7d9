"""Cams on a given base circle, knife edges, impacts, and a separate limit for the return."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from solver import MechanismError, solve
from tests.support import cam_geometry as geometry
from tests.support import cam_kinematics as kinematics
from tests.support.cam_kinematics import ALL_LAWS, GIVEN_CAMS, KNIFE_EDGE, VALVE, turn

DISC = {"kind": "cam", "cam": "disc", "motion": turn("cycloidal", "harmonic")}
ROCKER = {"follower": "rocker", "arm": 100, "swing": 20, "rise_turns": "with"}
GIVEN_ROCKER = DISC | ROCKER | {"base_radius": 40, "roller_radius": 10, "centre_distance": 115}
FOLLOWERS = [
    {"follower": "slider", "lift": 30, "roller_radius": 8, "offset": -12},
    {"follower": "knife-edge", "lift": 45, "offset": 9},
    GIVEN_ROCKER,
    GIVEN_ROCKER | {"rise_turns": "against"},
]


@pytest.mark.parametrize("case", GIVEN_CAMS, ids=lambda case: case["name"])
def test_textbook_cams(case):
    found = solve(case["mechanism"])
    for name, expected in case["expected"].items():
        assert found[name] == approx(expected, rel=1e-5)


@settings(max_examples=20, derandomize=True, deadline=None)
@given(
    st.sampled_from(FOLLOWERS),
    st.tuples(st.sampled_from(ALL_LAWS), st.sampled_from(ALL_LAWS)),
    st.sampled_from([(120, 30, 90, 120), (60, 0, 150, 150), (200, 0, 160, 0)]),
    st.integers(25, 70),
)
def test_a_given_cam_agrees_with_differences_of_its_positions(follower, laws, spans, base):
    cam = DISC | follower | {"base_radius": base, "motion": turn(*laws, spans)}
    found = solve(cam := cam | {"speed": 150, "positions": [41, 207]})
    velocities, accelerations = zip(*kinematics.peaks(cam), strict=True)
    assert found["peak_velocities"] == approx(velocities, rel=1e-3, abs=1e-9)
    assert found["peak_accelerations"] == [one and approx(one, rel=3e-3) for one in accelerations]
    assert found["peak_pressure_angles"] == approx(kinematics.pressure_angles(cam), abs=0.02)
    for position, one in zip(cam["positions"], found["positions"], strict=True):
        pitch, contact, lean = kinematics.at_position(cam, position)
        assert complex(*one["working_point"]) == approx(contact, abs=1e-4)
        assert complex(*one.get("pitch_point", one["working_point"])) == approx(pitch, abs=1e-4)
        assert one["pressure_angle"] == approx(lean, abs=1e-4)


def test_a_flat_face_on_a_given_circle_has_its_contact_and_least_curvature():
    cam = DISC | {"follower": "flat", "lift": 20, "base_radius": 25, "positions": [50]}
    found = solve(cam := cam | {"motion": turn("harmonic", "harmonic", (120, 30, 120, 90))})
    assert found["min_curvature_radius"] == approx(25 + 20 - 20 / 2 * (180 / 120) ** 2)
    contact = kinematics.at_position(cam, 50)[1]
    assert complex(*found["positions"][0]["working_point"]) == approx(contact, abs=1e-4)


def test_an_impact_has_no_acceleration_and_leaves_no_safe_roller():
    found = json.loads(json.dumps(solve(VALVE | {"motion": turn("uniform", "harmonic")})))
    assert found["peak_accelerations"] == [None, 0, approx(10.966, abs=1e-3), 0]
    assert (found["peak_acceleration"], found["largest_roller"]) == (None, 0)


@pytest.mark.parametrize("on_return", [24, 45])
@pytest.mark.parametrize("follower", [{"follower": "slider", "lift": 30}, ROCKER])
@pytest.mark.parametrize("cam", ["disc", "translating"])
def test_each_move_keeps_its_own_limit_on_a_cam_that_cannot_shrink(cam, follower, on_return):
    file = DISC | follower | {"cam": cam, "max_pressure_angle": 32}
    file |= {"max_return_pressure_angle": on_return, "motion": turn("cubic", "cycloidal")}
    if cam != "disc":
        file.pop("rise_turns", None)

    def excess(sizes):
        angles = [
            geometry.angles_to_normal(*one).max() for one in geometry.pitch_curves(file, sizes)
        ]
        return max(np.subtract(angles, [32, 32, on_return, 32]))

    found = solve(file)
    assert excess(found) == approx(0, abs=0.01)
    if follower is not ROCKER:
        return
    for by in (-1, -0.2, 0.2, 1):
        angle = found["start_angle"] + by
        if cam != "disc":
            assert excess(found | {"start_angle": angle}) > 0
        elif (
            room := (0.99 * found["prime_radius"]) ** 2 - (100 * np.sin(np.radians(angle))) ** 2
        ) > 0:
            for far in 100 * np.cos(np.radians(angle)) + np.sqrt(room) * np.array([1, -1]):
                assert excess({"start_angle": angle, "centre_distance": far}) > 0


def test_a_sized_knife_edge_is_a_roller_of_no_radius():
    sized = DISC | {"lift": 30, "max_pressure_angle": 30}
    knife, roller = (solve(sized | {"follower": name}) for name in ("knife-edge", "slider"))
    assert knife["base_radius"] == roller["prime_radius"]
    assert "largest_roller" not in knife


def test_a_rocker_at_uniform_velocity_keeps_the_limit_at_rest_too():
    file = {"kind": "cam", "cam": "translating", "follower": "rocker", "arm": 100, "swing": 20}
    rise = [{"move": "rise", "span": 1, "law": "uniform"}]
    assert solve(file | {"max_pressure_angle": 30, "motion": rise})["start_angle"] == 30 - 20


SIZED = {"base_radius": None, "max_pressure_angle": 30}
RISE = {"cam": "translating", "speed": None, "motion": VALVE["motion"][:1]}
FLAT = {"follower": "flat", "roller_radius": None}


@pytest.mark.parametrize(
    ("cam", "code", "place"),
    [
        (VALVE | {"max_pressure_angle": 30}, "limit-of-given-cam", "max_pressure_angle"),
        (VALVE | {"roller_radius": None}, "missing", "roller_radius"),
        (VALVE | {"offset": 35}, "offset-misses-cam", "offset"),
        (VALVE | {"cam": "barrel"}, "key-of-another-cam", "base_radius"),
        (VALVE | FLAT | {"motion": turn("cubic", "uniform")}, "flat-face-impact", "motion[2].law"),
        (KNIFE_EDGE | {"roller_radius": 5}, "key-of-another-cam", "roller_radius"),
        (KNIFE_EDGE | {"cam": "barrel"}, "groove-needs-roller", "follower"),
        (GIVEN_ROCKER | {"centre_distance": None}, "missing", "centre_distance"),
        (GIVEN_ROCKER | {"centre_distance": 150}, "rocker-misses-cam", "centre_distance"),
        (GIVEN_ROCKER | {"swing": 160}, "rocker-passes-centres", "swing"),
        (GIVEN_ROCKER | SIZED, "distance-needs-base", "centre_distance"),
        (
            VALVE | SIZED | RISE | {"max_return_pressure_angle": 40},
            "no-return-to-limit",
            "max_return_pressure_angle",
        ),
    ],
)
def test_a_cam_that_cannot_be_is_refused_with_the_cause(cam, code, place):
    with pytest.raises(MechanismError) as refusal:
        solve(cam)
    assert (refusal.value.code, refusal.value.place) == (code, place)
