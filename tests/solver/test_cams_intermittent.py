from math import pi

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from solver.errors import MechanismError
from solver.intermittent.file import design_drive
from solver.intermittent.results import results
from tests.support import cam_geometry as geometry
from tests.support.cam_geometry import DRIVES, named

drives = st.fixed_dictionaries(
    {
        "kind": st.just("intermittent"),
        "turn": st.sampled_from(["half", "full"]),
        "law": st.sampled_from(list(geometry.LAWS)),
        "engagement": st.integers(8, 42).map(lambda n: n / 100),
        "moving_share": st.integers(30, 90).map(lambda n: n / 100),
    }
)


def solve(mechanism):
    return results(design_drive(mechanism))


def run_up(mechanism, found):
    """The driver's and the driven shaft's angles in radians, from the law alone."""
    k = np.linspace(0, 0.5, 2001)
    driven = 2 * pi * mechanism["engagement"] * geometry.law_functions(mechanism["law"])[0](k)
    return 2 * np.radians(found["cam_angle"]) * k, driven


@pytest.mark.parametrize("case", DRIVES, ids=lambda case: case["name"])
def test_known_drives(case):
    found = solve(case["mechanism"])
    assert {name: found[name] for name in case["expected"]} == pytest.approx(
        case["expected"], rel=1e-4
    )
    for name, value in case.get("published", {}).items():
        assert found[name] == pytest.approx(value, abs=0.005)


@settings(max_examples=25)
@given(drives)
def test_phases_and_loads_are_those_of_the_differenced_motion(mechanism):
    found = solve(mechanism | {"speed": 90, "inertia": 0.3, "efficiency": 0.8})
    driver, driven = run_up(mechanism, found)
    time = driver / (3 * pi)
    speed = np.gradient(driven, time, edge_order=2)
    torque = 0.3 * np.gradient(speed, time, edge_order=2)
    assert speed[-1] / (3 * pi) == pytest.approx(found["speed_ratio"], rel=1e-5)
    assert 2 * found["cam_angle"] + found["even_angle"] + found["dwell_angle"] == pytest.approx(360)
    turned = 2 * np.degrees(driven[-1]) + found["even_angle"] * found["speed_ratio"]
    assert turned == pytest.approx({"half": 180, "full": 360}[mechanism["turn"]])
    assert found["driven_torque"] == pytest.approx(torque.max(), rel=1e-3)
    assert found["driver_power"] == pytest.approx((torque * speed).max() / 0.8, rel=1e-3)
    assert found["stopping_torque"] == pytest.approx(
        0.8 * (torque * speed).max() / (3 * pi), rel=1e-3
    )


@settings(max_examples=10)
@given(drives)
def test_the_comparison_is_that_of_two_solved_drives(mechanism):
    half = solve(mechanism | {"turn": "half", "speed": 60, "inertia": 4})
    full = solve(mechanism | {"turn": "full", "speed": 60, "inertia": 1})
    for shaft in ("driven", "driver"):
        ratio = half[f"{shaft}_torque"] / full[f"{shaft}_torque"]
        assert solve(mechanism)[f"half_to_full_{shaft}"] == pytest.approx(ratio)


@settings(max_examples=30)
@given(drives, st.integers(25, 55), st.integers(25, 55))
def test_normals_of_the_cam_give_the_asked_angles_and_the_true_peak(mechanism, first, last):
    try:
        found = solve(mechanism | {"pressure_angles": [-first, last]})
    except MechanismError as error:
        assume(error.code != "no-rocker")
        raise
    driver, driven = run_up(mechanism, found)
    arm, back = -np.exp(-1j * (np.radians(found["start_angle"]) + driven)), np.exp(-1j * driver)
    angles = geometry.angles_to_normal((1 + found["arm_ratio"] * arm) * back, 1j * arm * back)
    expected = first, last, found["max_pressure_angle"]
    assert (angles[0], angles[-1], angles.max()) == pytest.approx(expected, abs=0.01)


def test_each_limit_is_where_its_danger_begins():
    whole = named(DRIVES, "Whole design")
    found = solve(whole | {"cams": "between", "cam_radius": 125, "roller_radius": 12})
    arm = -np.exp(-1j * np.radians(found["engagement_limit"]))
    assert abs(144 + found["arm"] * arm) == pytest.approx(125 + 12)
    assert found["engagement_margin"] == pytest.approx(
        found["engagement_limit"] - 20.9428 - 36, abs=1e-3
    )

    found = solve(whole | {"cams": "outside", "allowed_pressure_angle": 55})
    driver = np.linspace(0, 0.01, 21)
    arm = -np.exp(-1j * (np.radians(found["engagement_limit"]) + 1.4 * driver))
    back = np.exp(-1j * driver)
    angles = geometry.angles_to_normal((1 + found["arm_ratio"] * arm) * back, 1j * arm * back)
    assert angles[0] == pytest.approx(55, abs=1e-3)
    assert angles[-1] > 55
