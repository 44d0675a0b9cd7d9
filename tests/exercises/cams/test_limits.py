"""Generated cams and drives could be built and run, and those of one level are equal work."""

import numpy as np
import pytest

from exercises.families import get_family
from exercises.generation import LEVELS, check_mechanism, generate
from exercises.marking.marker import mark
from tests.support import cam_geometry as geometry
from tests.support.cam_geometry import CAMS, DRIVES, named
from tests.support.tasks import sample

every_level = pytest.mark.parametrize("level", LEVELS)
ANSWERS = {
    "translating-cam": [{11, 12}, {10, 11}, {10, 11}],
    "disc-cam": [{16}, {18}, {20}],
    "intermittent": [{14}, {27}, {30}],
}


def key_of(task):
    return {name: float(value) for name, value in task.key.items()}


def follower_peaks(cam):
    """In m/s and m/s², by differences of the follower's path in time."""
    reach = (cam.get("lift") or cam["arm"] * np.radians(cam["swing"])) / 1000
    peaks = []
    for travel, level in geometry.levels(cam["motion"], 400):
        tick = (travel[1] - travel[0]) * 60 / cam["speed"]
        peaks.append([abs(np.diff(reach * level, n)).max() / tick**n for n in (1, 2)])
    return np.max(peaks, axis=0)


@every_level
@pytest.mark.parametrize("exercise", ANSWERS)
def test_tasks_of_one_level_have_about_as_many_answers(exercise, level):
    assert {len(task.steps) for task in sample(exercise, level, 12)} <= ANSWERS[exercise][level - 1]


@every_level
def test_a_disc_cams_follower_moves_gently(level):
    for task in sample("disc-cam", level, 12):
        velocity, acceleration = follower_peaks(task.mechanism)
        assert velocity <= 2
        assert acceleration <= 50


@every_level
def test_a_disc_cam_leaves_room_for_a_shaft_and_a_real_roller(level):
    for task in sample("disc-cam", level, 12):
        assert task.key["base_radius"] >= 18
        assert task.mechanism.get("roller_radius", 6) >= 6


def test_an_instructor_is_warned_of_a_violent_cam():
    warnings = check_mechanism("disc-cam", 1, named(CAMS, "Disc, offset") | {"speed": 1500})
    assert any("acceleration reaches" in str(warning) for warning in warnings)


@pytest.mark.parametrize("speed", [150, 1500])
def test_no_students_cam_runs_harder_than_both_the_limit_and_the_instructors(speed):
    own = named(CAMS, "Disc, offset") | {"speed": speed}
    most = max(50, follower_peaks(own)[1])
    for task in generate("disc-cam", 1, 8, mechanism=own):
        assert follower_peaks(task.mechanism)[1] <= most


@every_level
def test_a_groove_takes_a_real_roller_and_fits_its_barrel(level):
    for task in sample("translating-cam", level, 12):
        cam, key = task.mechanism, key_of(task)
        curves = [curve for curve, _ in geometry.pitch_curves(cam, key)]
        assert 8 * max(abs(geometry.clockwise_curvatures(c)).max() for c in curves) < 0.701
        rise = np.ptp(np.concatenate(curves).imag)
        assert rise > 19.99
        if cam["cam"] == "barrel":
            assert key["stroke"] / np.pi >= max(60, rise)


@every_level
def test_a_drives_loads_are_moderate(level):
    for task in sample("intermittent", level, 12):
        key = key_of(task)
        assert 2 <= key["driven_torque"] <= 300
        assert 2 <= key["driver_torque"] <= 300
        assert key["driver_power"] <= 3000
        assert (key["driven_torque"] - key.get("static_torque", 0)) / key["inertia"] <= 500


@pytest.mark.parametrize("level", [2, 3])
def test_a_drives_roller_and_teeth_carry_its_torque(level):
    for task in sample("intermittent", level, 12):
        key, roller = key_of(task), task.mechanism["roller_radius"]
        torque, steepest = 1000 * key["driven_torque"], max(-key["first_angle"], key["last_angle"])
        force = torque / key["arm"] / np.cos(np.radians(steepest))
        # Hertz, for a steel roller as wide as its radius; then Lewis, for a face of ten modules.
        assert 0.418 * np.sqrt(force * 210_000 / roller**2) < 750
        assert 2 * torque / (key["module"] ** 3 * key["z2"] * 10 * 0.35) <= 200


def run_up_cam(task):
    """The working profile and the pressure angles, from the roller's path on the driver alone."""
    key, k = key_of(task), np.linspace(0, 0.5, 400)
    a = geometry.law_functions(task.mechanism["law"])[0](k)
    arm = -np.exp(-1j * np.radians(key["start_angle"] + 2 * key["run_up_angle"] * a))
    turn = np.exp(-1j * np.radians(2 * key["cam_angle"] * k))
    pitch = (key["centre_distance"] + key["arm"] * arm) * turn
    tangent = np.gradient(pitch, edge_order=2)
    wall = pitch - 1j * task.mechanism["roller_radius"] * tangent / abs(tangent)
    return wall, geometry.angles_to_normal(pitch, 1j * arm * turn)


def checked_drives():
    return [task for level in (2, 3) for task in sample("intermittent", level, 12)]


def test_the_check_fails_a_fair_share_of_the_time():
    verdicts = [task.step["engagement_check"].answer for task in checked_drives()]
    assert 0.25 <= verdicts.count("no") / len(verdicts) <= 0.75


def test_a_drive_passes_the_check_exactly_when_its_cam_would_work():
    for task in checked_drives():
        drive, (wall, angles) = task.mechanism, run_up_cam(task)
        if drive["cams"] == "between":
            works = abs(wall).max() <= drive["cam_radius"]
        else:
            works = angles.max() <= drive["allowed_pressure_angle"] + 0.01
        assert task.step["engagement_check"].answer == ("yes" if works else "no")


def test_the_keys_figure_says_whether_the_check_fails():
    for task in checked_drives()[:6]:
        caption = get_family("intermittent").key_figures(task)[0].caption
        assert ("fails the check" in caption) == (task.key["engagement_margin"] < 0)


def test_the_verdict_follows_the_students_own_margin():
    task = next(task for task in checked_drives() if task.key["engagement_margin"] < 0)
    marks = mark(task, {"engagement_margin": "7.7", "engagement_check": "yes"})
    assert marks.steps["engagement_check"].verdict == "follow-through"


def test_a_margin_of_zero_passes():
    drive = {
        key: value for key, value in named(DRIVES, "Whole design").items() if key != "cam_radius"
    }
    drive |= {"cams": "outside", "allowed_pressure_angle": drive["pressure_angles"][1]}
    task = next(generate("intermittent", 2, mechanism=drive))
    assert float(task.key["engagement_margin"]) == pytest.approx(0, abs=1e-9)
    assert task.step["engagement_check"].answer == "yes"
