"""A cam that is sized where its follower is fastest, and nowhere else."""

import pytest

from exercises.families import get_family
from exercises.generation import check_mechanism, generate
from exercises.marking.marker import mark
from tests.support.cam_geometry import CAMS, named
from tests.support.slips.cams import worked_at_mid_move
from tests.support.tasks import sample

SLIP = "sized-at-mid-move"
# Source: faulty-tasks.json, "Sizing at mid-rise gives 37.05 for 39.30".
IN_LINE = {
    "kind": "cam",
    "cam": "disc",
    "follower": "slider",
    "lift": 35,
    "offset": 0,
    "max_pressure_angle": 35,
    "motion": [
        {"move": "rise", "span": 105, "law": "cycloidal"},
        {"move": "dwell", "span": 50},
        {"move": "return", "span": 130, "law": "polynomial-4567"},
        {"move": "dwell", "span": 75},
    ],
    "positions": [72, 200],
    "speed": 480,
    "roller_radius": 10,
}


def own_task(mechanism):
    return next(generate("disc-cam", 1, mechanism=mechanism))


def test_the_slip_is_named_on_an_instructors_own_cam():
    task = own_task(IN_LINE)
    assert float(task.key["prime_radius"]) == pytest.approx(39.30, abs=0.005)
    assert mark(task, {"prime_radius": "37.05"}).steps["prime_radius"].mistakes == [SLIP]


def test_mid_rise_is_named_where_the_return_decides():
    rise, dwell, fall, rest = IN_LINE["motion"]
    task = own_task(IN_LINE | {"motion": [rise, dwell, fall | {"span": 95}, rest | {"span": 110}]})
    assert mark(task, {"prime_radius": "37.05"}).steps["prime_radius"].mistakes == [SLIP]


def test_there_is_no_such_slip_where_the_middle_decides():
    motion = [m | {"law": "parabolic"} if "law" in m else m for m in IN_LINE["motion"]]
    task = own_task(IN_LINE | {"motion": motion})
    assert SLIP not in {slip.code for slip in task.step["prime_radius"].slips}


def test_an_instructor_is_warned_where_the_slip_would_pass():
    warnings = check_mechanism(
        "disc-cam", 1, named(CAMS, "Disc, offset") | {"max_pressure_angle": 20}
    )
    title = str(get_family("disc-cam").mistake_titles[SLIP])
    assert any(title in str(warning) for warning in warnings)


@pytest.mark.parametrize(
    ("exercise", "level", "sizes"),
    [
        ("translating-cam", 2, ["stroke"]),
        ("translating-cam", 3, ["start_angle", "stroke"]),
        ("disc-cam", 1, ["prime_radius"]),
        ("disc-cam", 2, ["prime_radius"]),
        ("disc-cam", 3, ["centre_distance", "start_angle", "prime_radius"]),
    ],
)
def test_the_slip_never_passes_in_a_generated_task(exercise, level, sizes):
    tasks = [task for task in sample(exercise, level, 12) if sizes[-1] in task.step]
    assert tasks
    for task in tasks:
        page = worked_at_mid_move(task)
        marks = mark(task, {name: page[name] for name in sizes})
        assert marks.steps[sizes[-1]].verdict != "correct"
        lost = [name for name in sizes if marks.credits[name] < 1]
        assert SLIP in marks.steps[lost[0]].mistakes
