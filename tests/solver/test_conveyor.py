import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import LinearRing, Point

from solver.conveyor.file import read_drive
from solver.conveyor.motion import Motion, wheel_angles, whole_turn
from solver.conveyor.profile import Profile
from solver.conveyor.rest import rest_swing
from solver.errors import MechanismError
from solver.structure.analysis import analyse
from tests.support.chains import STRUCTURES
from tests.support.conveyors import (
    CAM,
    LAWS,
    LEVERS,
    OTHER_BUILDS,
    WITH_CAM,
    WITH_ECCENTRIC,
    differences,
    positions,
)

CAM_LAWS = [law for law in LAWS if law != "even"]  # No file can name the even law.
TURN = np.arange(0, 360, 1.0)
cams = st.fixed_dictionaries(
    {
        "law": st.sampled_from(CAM_LAWS),
        "rise": st.integers(60, 160),
        "dwell": st.integers(0, 40),
        "fall": st.integers(60, 160),
        "swing": st.integers(5, 30),
        "middle_angle": st.integers(65, 85),
    }
)
eccentrics = st.fixed_dictionaries(
    {"eccentricity": st.integers(5, 35), "radius": st.integers(88, 110)}
)
teeth = st.fixed_dictionaries(dict.fromkeys(LEVERS["teeth"], st.integers(17, 70)))


@pytest.mark.parametrize(("file", "kind"), [(WITH_CAM, "arm-and-roller"), (WITH_ECCENTRIC, "RRR")])
def test_both_forms_have_the_published_structure(file, kind):
    structure, expected = analyse(read_drive(file).chain), STRUCTURES[0]["expected"]
    found = {name: getattr(structure, name) for name in expected}
    assert found | {"groups": [list(group.links) for group in structure.groups]} == expected
    assert structure.groups[0].kind == kind


@settings(max_examples=40, derandomize=True, deadline=None)
@given(cams.map(lambda c: {"cam": c}) | eccentrics.map(lambda e: {"eccentric": e}), teeth)
def test_transfer_functions_are_the_differences_of_positions_through_a_turn(form, teeth):
    file = LEVERS | form | {"teeth": teeth}
    turn = Motion(read_drive(file), TURN)
    rocker, carrier, drum = positions(file, TURN)
    assert np.allclose([turn.rocker.angle, turn.four_bar.carrier_angle], [rocker, carrier])
    assert np.allclose(wheel_angles(turn)["9"], drum - drum[0])
    found = [turn.rocker.transfer, turn.carrier_transfer, turn.drum_transfer]
    assert np.allclose(found, differences(file, TURN), atol=2e-5)


@pytest.mark.parametrize(
    ("file", "counts", "formula"),
    [
        (OTHER_BUILDS[0], (7, 8, 4, 0, 1), "(0-1) → 2 → (4-5) → 6 → 7 → 3"),
        (OTHER_BUILDS[1], (10, 11, 6, 1, 1), "(0-1) → 6 → (4-5) → 10 → 7 → 8 → 2 → 9"),
    ],
)
def test_other_builds_have_the_structure_that_is_counted_by_hand(file, counts, formula):
    found = analyse(read_drive(file).chain)
    names = ("moving_links", "lower_pairs", "higher_pairs", "local", "mobility")
    assert tuple(getattr(found, name) for name in names) == counts
    assert found.formula == formula


def test_in_a_dwell_the_belt_runs_as_with_a_held_carrier():
    # u = 25·30/(50·45) = 1/3, so the drum makes 60·(1/3)·45/36 = 25 rpm, of 0.3π m each.
    assert Motion(read_drive(WITH_CAM), 135).belt_speed == pytest.approx(25 * 0.3 * np.pi / 60)


def test_with_a_parallelogram_the_rest_swing_has_a_closed_form():
    # u + (1 − u)·(−2ψ/150°) = 0, with u = 1/3.
    assert rest_swing(read_drive(WITH_CAM | {"rocker_arm": 150, "rod": 240})) == pytest.approx(37.5)


@pytest.mark.parametrize("law", CAM_LAWS)
@pytest.mark.parametrize(
    "wheels", [{}, {"1b": 50, "6a": 25, "6b": 45, "7": 30}], ids=["u<1", "u>1"]
)
def test_at_the_rest_swing_the_drum_stops_and_never_runs_back(law, wheels):
    cam = CAM | {"law": law, "rise": 30}
    file = WITH_CAM | {"cam": cam, "teeth": LEVERS["teeth"] | wheels}
    file["cam"] = cam | {"swing": rest_swing(read_drive(file))}
    assert differences(file, np.arange(0, 360, 0.05))[2].min() == pytest.approx(0, abs=2e-4)


def test_there_is_no_rest_swing_where_the_four_bar_cannot_reach_it():
    nearly_one = LEVERS["teeth"] | {"1b": 49, "6b": 45}
    assert rest_swing(read_drive(WITH_CAM | {"teeth": nearly_one, "rod": 380})) is None


def test_the_profile_touches_the_roller_all_the_way_round():
    drive = read_drive(WITH_CAM)
    profile = Profile(whole_turn(drive, 720))
    outline = LinearRing([(point.real, point.imag) for point in profile.points])
    rocker = positions(WITH_CAM, TURN)[0]
    centres = (240 + 216 * np.exp(1j * np.radians(rocker + 136))) * np.exp(-1j * np.radians(TURN))
    assert [outline.distance(Point(c.real, c.imag)) for c in centres] == pytest.approx(
        [16] * 360, abs=0.01
    )
    assert not profile.is_undercut
    sharp = WITH_CAM | {"cam": CAM | {"rise": 25}, "roller_radius": 30}
    assert Profile(whole_turn(read_drive(sharp))).is_undercut


def test_an_eccentrics_profile_is_its_disc_and_its_pressure_angle_that_of_its_four_bar():
    turn = whole_turn(read_drive(WITH_ECCENTRIC))
    profile = Profile(turn)
    assert np.allclose(abs(profile.points - 35), 90)
    transmission = [np.arccos((216**2 + 106**2 - ac**2) / (2 * 216 * 106)) for ac in (205, 275)]
    assert profile.max_pressure_angle == pytest.approx(max(abs(90 - np.degrees(transmission))))


@pytest.mark.parametrize(
    ("file", "code", "place"),
    [
        (LEVERS, "cam-or-eccentric", "cam"),
        (WITH_CAM | WITH_ECCENTRIC, "cam-or-eccentric", "cam"),
        (WITH_CAM | {"rod": 100}, "cannot-assemble", "rod"),
        (WITH_CAM | {"rod": -1}, "greater_than_equal", "rod"),
        (WITH_ECCENTRIC | {"roller_arm": 100}, "cannot-assemble", "eccentric"),
        (WITH_CAM | {"cam": CAM | {"dwell": 100}}, "more-than-a-turn", "cam"),
        (WITH_CAM | {"cam": CAM | {"law": "sine"}}, "unknown-law", "cam.law"),
        (WITH_CAM | {"teeth": {"1b": 20}}, "missing", "teeth.6a"),
        (WITH_CAM | {"teeth": LEVERS["teeth"] | {"5": 20}}, "unknown-wheel", "teeth.5"),
        (WITH_CAM | {"idlers": 0}, "unknown-wheel", "teeth.8"),
        (WITH_CAM | {"idlers": 2}, "missing", "teeth.10"),
        (WITH_CAM | {"idlers": 3}, "less_than_equal", "idlers"),
        (WITH_CAM | {"numbers": {"2": 3}}, "bad-numbers", "numbers"),
        (WITH_CAM | {"numbers": {"1": 10}}, "bad-numbers", "numbers"),
        (WITH_CAM | {"numbers": {"2": "H"}}, "bad-numbers", "numbers"),
    ],
)
def test_a_bad_file_is_refused_with_its_place(file, code, place):
    with pytest.raises(MechanismError) as refusal:
        read_drive(file)
    assert (refusal.value.code, refusal.value.place) == (code, place)
