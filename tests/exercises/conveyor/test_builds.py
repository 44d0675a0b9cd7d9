"""Each student's drive has its own build and numbers, and is one that an engineer would accept."""

import re

import numpy as np
import pytest

from exercises.families import get_family
from exercises.figures.shapes import Label
from exercises.generation import check_mechanism, generate
from exercises.testing.figures import covered_labels
from tests.support.conveyors import CAM, OTHER_BUILDS, WITH_CAM, positions
from tests.support.tasks import sample, task_on

FAMILY = get_family("conveyor")
LEVELS = pytest.mark.parametrize("level", [1, 2, 3])


@LEVELS
def test_students_have_different_counts_and_groups(level):
    tasks = sample("conveyor", level, 12)
    assert len({task.key["lower_pairs"] for task in tasks}) >= 3
    assert len({task.step["formula"].answer for task in tasks}) == 12


@pytest.mark.parametrize(("level", "answers"), [(1, 20), (2, 22), (3, 25)])
def test_every_task_of_a_level_asks_for_as_much(level, answers):
    assert {len(task.steps) for task in sample("conveyor", level, 12)} == {answers}


@LEVELS
def test_the_figures_show_the_links_that_the_key_counts_and_the_wheels_that_are_given(level):
    for task in sample("conveyor", level, 12):
        shapes = [shape for figure in FAMILY.figures(task)[:2] for shape in figure.shapes]
        names = {s.text for s in shapes if isinstance(s, Label) and s.text[0].isdigit()}
        count = int(task.key["moving_links"])
        assert {int(name.rstrip("ab")) for name in names} == set(range(1, count + 1))
        assert {g.name[1:] for g in task.givens if g.name.startswith("z")} <= names


@LEVELS
def test_the_statement_and_the_symbols_use_the_keys_numbers(level):
    for task in sample("conveyor", level, 12):
        said = " ".join(map(str, task.conventions["mobility"]))
        rod, carrier = re.search(r"rod (\d+) swings carrier (\d+)", said).groups()
        assert f"({'-'.join(sorted((rod, carrier), key=int))})" in task.step["groups"].answer
        assert task.step["carrier_angle"].symbol[1] == carrier
        assert task.step["carrier_transfer"].symbol[1] in (f"{carrier}1", f"{carrier},1")


@pytest.mark.parametrize("link", "23456789")
def test_a_number_of_two_figures_has_room_on_any_link(link):
    task = task_on(OTHER_BUILDS[1] | {"numbers": {link: 10, "10": link}})
    assert [covered_labels(figure) for figure in FAMILY.figures(task)] == [[], [], []]


def test_an_instructors_drive_is_renumbered_and_never_speeded_up():
    tasks = list(generate("conveyor", 1, 8, mechanism=WITH_CAM))
    assert len({task.step["formula"].answer for task in tasks}) == 8
    assert max(task.key["speed"] for task in tasks) == WITH_CAM["speed"]


@LEVELS
def test_speeds_accelerations_and_angles_are_within_the_limits(level):
    angles = np.arange(0, 361.0)
    for task in sample("conveyor", level, 12):
        file = task.mechanism
        rocker, carrier, drum = np.radians(positions(file, angles))
        seconds = 60 / file["speed"] / 360
        belt = drum * file["drum_diameter"] / 2000
        assert abs(np.diff(belt)).max() / seconds < 1.5
        assert abs(np.diff(belt, 2)).max() / seconds**2 < 5.05
        arm = file["roller_arm"] * np.exp(1j * (rocker + np.radians(file["arm_angle"])))
        on_cam = np.exp(-1j * np.radians(angles))
        tangent = np.diff((file["centre_distance"] + arm) * on_cam) / (arm * on_cam)[1:]
        assert abs(np.degrees(np.arctan(tangent.imag / tangent.real))).max() < 45.5
        pin = file["centre_distance"] + file["rocker_arm"] * np.exp(1j * rocker)
        rod = pin * np.exp(-1j * carrier) - file["carrier"]
        assert abs(np.sin(np.angle(rod))).min() > np.sin(np.radians(40))


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"speed": 200}, "fast for a feeder"),
        ({"cam": CAM | {"rise": 50}}, "load may slide"),
        ({"rod": 475}, "may jam"),
    ],
)
def test_an_instructor_is_warned_of_a_drive_beyond_the_limits(changes, warning):
    assert warning in " ".join(map(str, check_mechanism("conveyor", 1, WITH_CAM | changes)))
