"""The figures show mechanisms that can be built, with all that the sheet names."""

import pytest

from exercises.families import get_family
from exercises.generation import LEVELS, generate
from tests.support.cam_figures import faults, parts, words
from tests.support.cam_geometry import CAMS, DISC_ROCKER, SLIDING_ROCKER
from tests.support.tasks import sample


@pytest.mark.parametrize("exercise", ["translating-cam", "disc-cam"])
@pytest.mark.parametrize("level", LEVELS)
def test_a_generated_cam_is_drawn_by_the_rules(exercise, level):
    assert [fault for task in sample(exercise, level, 12)[:4] for fault in faults(task)] == []


@pytest.mark.parametrize(
    "mechanism",
    [
        DISC_ROCKER,
        SLIDING_ROCKER,
        SLIDING_ROCKER | {"arm": 20, "start_angle": -40},
        SLIDING_ROCKER | {"cam": "barrel", "positions": []},
        *(case["mechanism"] for case in CAMS if case["mechanism"]["cam"] != "disc"),
    ],
)
def test_an_instructors_cam_is_drawn_by_the_rules(mechanism):
    exercise = "disc-cam" if mechanism["cam"] == "disc" else "translating-cam"
    assert list(faults(next(generate(exercise, 3, mechanism=mechanism)))) == []


def test_the_drive_shows_its_stopping_cam_its_start_angle_and_any_radius():
    family = get_family("intermittent")
    for task in sample("intermittent", 2, 12)[:6]:
        for figure in (family.figures(task)[0], family.key_figures(task)[0]):
            assert parts(figure, "stopping cam")
            assert "ψ0" in words(figure)
            assert ("R" in words(figure)) == ("cam_radius" in task.key)
