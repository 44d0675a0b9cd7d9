from fractions import Fraction

import numpy as np
import pytest

from exercises.families import get_family
from exercises.families.conveyor.report import report
from exercises.generation import check_mechanism, generate
from exercises.language.i18n import InputError
from exercises.marking.marker import mark
from tests.support.conveyors import (
    CAM,
    OTHER_BUILDS,
    WITH_CAM,
    WITH_ECCENTRIC,
    differences,
    halfway_swing,
    positions,
    slowest_drum,
)
from tests.support.tasks import sample, task_on

FAMILY = get_family("conveyor")
TRANSFERS = ("rocker_transfer", "carrier_transfer", "drum_transfer")


@pytest.mark.parametrize("level", [1, 2, 3])
def test_keys_agree_with_differences_of_positions_and_with_solve(level):
    for task in sample("conveyor", level, 12):
        file = task.mechanism
        rates = differences(file, np.array(float(file["cam_angle"])))
        assert [float(task.key[name]) for name in TRANSFERS] == pytest.approx(rates, abs=1e-6)
        metres_a_turn = np.pi * file["drum_diameter"] / 1000
        assert task.key["belt_speed"] == pytest.approx(
            rates[2] * file["speed"] / 60 * metres_a_turn
        )
        results = report(file).results
        assert results["formula"] == task.step["formula"].answer
        for name in task.key.keys() & results.keys():
            assert float(task.key[name]) == pytest.approx(float(Fraction(results[name])))


def test_the_swing_in_the_key_stops_the_belt_and_the_hand_method_earns_it():
    for task in sample("conveyor", 3, 12):
        file, cam, swing = task.mechanism, task.mechanism["cam"], float(task.key["rest_swing"])
        chosen = file | {"cam": cam | {"swing": swing}}
        assert slowest_drum(chosen, 0.25) == pytest.approx(0, abs=1e-4)
        by_hand = {"rest_swing": f"{halfway_swing(file):.3g}°"}
        assert mark(task, by_hand).steps["rest_swing"].verdict == "correct"
        assert mark(task, {"rest_swing": str(cam["swing"])}).steps["rest_swing"].verdict == "wrong"


@pytest.mark.parametrize("level", [1, 2, 3])
def test_the_figure_is_not_drawn_in_the_position_that_is_asked(level):
    for task in sample("conveyor", level, 12):
        drawn = int(FAMILY.figures(task)[0].caption.split("= ")[1].split("°")[0])
        assert abs((drawn - task.mechanism["cam_angle"] + 180) % 360 - 180) >= 15


def test_the_belts_speed_may_be_typed_in_other_units():
    task = task_on(WITH_CAM)
    speed = differences(WITH_CAM, np.array(40.0))[2] * 0.3 * np.pi
    for typed in (f"{speed:.4g}", f"{speed * 1000:.4g} mm/s", f"{speed * 60:.4g} m/min"):
        assert mark(task, {"belt_speed": typed}).steps["belt_speed"].verdict == "correct"
    assert mark(task, {"belt_speed": f"{2 * speed:.4g}"}).steps["belt_speed"].mistakes == [
        "diameter-for-radius"
    ]


@pytest.mark.parametrize("file", [WITH_CAM, WITH_ECCENTRIC, *OTHER_BUILDS])
def test_the_bench_keeps_its_links_joined_and_its_counters_give_the_key(file):
    task = task_on(file)
    bench = FAMILY.bench(task)
    *_, drum, planet, rocker, carrier, rod = (np.array(mover.poses) for mover in bench.movers)
    expected = positions(file, np.linspace(0, 360, len(rod)))
    expected[2] -= expected[2, 0]
    assert np.allclose([rocker[:, 2], carrier[:, 2], drum[:, 2]], expected, atol=1e-3)
    scale = rocker[0, 0] / file["centre_distance"]

    def far_end(poses, length):
        return (
            poses[:, 0] + 1j * poses[:, 1] + scale * length * np.exp(1j * np.radians(poses[:, 2]))
        )

    assert np.allclose(far_end(rod, file["rod"]), far_end(rocker, file["rocker_arm"]), atol=0.02)
    assert np.allclose(far_end(carrier, file["carrier"]), far_end(planet, 0), atol=0.02)
    for name, counter in zip(bench.predictions, bench.counters[1:], strict=True):
        shown = counter.table[round(bench.goal[1] * (len(counter.table) - 1))]
        assert shown == pytest.approx(float(task.key[name]), abs=1e-5)


@pytest.mark.parametrize(("file", "level"), [(WITH_CAM, 3), (WITH_ECCENTRIC, 2)])
def test_an_instructors_drive_is_set_at_another_angle_for_each_student(file, level):
    tasks = list(generate("conveyor", level, 8, mechanism=file))
    assert tasks[0].mechanism == file
    assert len({task.key["belt_speed"] for task in tasks}) == 8
    assert all(("rest_swing" in task.step) == (level == 3) for task in tasks)


@pytest.mark.parametrize(
    ("file", "level", "cause"),
    [
        (WITH_CAM | {"cam_angle": 130}, 1, "inside the rise or the return"),
        (WITH_CAM | {"cam": CAM | {"law": "modified-sine"}}, 1, "worked by hand"),
        (WITH_CAM | {"cam": CAM | {"middle_angle": 290}}, 1, "as in the usual scheme"),
        (WITH_CAM | {"rod": 100}, 1, "rod: With these lengths"),
        (WITH_ECCENTRIC, 3, "Level 3 needs a cam"),
    ],
)
def test_a_drive_that_makes_no_task_is_refused(file, level, cause):
    with pytest.raises(InputError) as refusal:
        check_mechanism("conveyor", level, file)
    assert cause in str(refusal.value.cause)
