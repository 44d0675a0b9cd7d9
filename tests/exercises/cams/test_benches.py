"""The drawn parts, moved as the bench moves them, must touch and never pass through each other."""

import numpy as np
import pytest
import shapely
from shapely import affinity

from exercises.families import get_family
from exercises.figures.shapes import Circle
from tests.support.tasks import sample

STEPS = 720


def placed(mover, step, part):
    x, y, angle = mover.poses[step] if mover.poses else (*mover.at, 360 * mover.rate * step / STEPS)
    for shape in mover.shapes:
        if shape.part == part:
            if isinstance(shape, Circle):
                body = shapely.Point(shape.centre).buffer(shape.radius, quad_segs=32)
            else:
                body = (shapely.Polygon if len(shape.points) > 2 else shapely.LineString)(
                    shape.points
                )
            yield affinity.translate(affinity.rotate(body, angle, origin=(0, 0)), x, y)


def read(counter, turns):
    return np.interp(turns, np.linspace(0, 1, len(counter.table)), counter.table)


@pytest.mark.parametrize("exercise", ["translating-cam", "disc-cam", "cam-profile"])
@pytest.mark.parametrize("level", [1, 2, 3])
def test_a_follower_rides_on_its_cam_and_the_counters_show_the_key(exercise, level):
    for task in sample(exercise, level, 12)[::3]:
        bench = get_family(exercise).bench(task)
        for step in range(0, STEPS, 47):
            (cam,) = placed(bench.movers[0], step, "cam")
            for groove in placed(bench.movers[0], step, "groove"):
                cam = cam.difference(groove.buffer(0))
            (tip,) = (
                *placed(bench.movers[1], step, "roller"),
                *placed(bench.movers[1], step, "face"),
                *placed(bench.movers[1], step, "knife"),
            )
            assert cam.distance(tip) < 0.4
            assert not cam.buffer(-0.4).intersects(tip)
            assert shapely.box(*bench.bounds).contains(cam)
        for counter, name in zip(bench.counters[1:], bench.predictions, strict=True):
            assert read(counter, bench.goal[1]) == pytest.approx(float(task.key[name]), abs=0.05)


@pytest.mark.parametrize("task", range(6))
def test_cams_and_sectors_take_turns_without_collision(task):
    task = sample("intermittent", 2, 12)[task]
    bench = get_family("intermittent").bench(task)
    cams, rockers, _, driver, driven, _ = bench.movers
    run_up, moving = float(task.key["cam_angle"]), 360 * task.mechanism["moving_share"]
    handover = run_up + float(task.key["extra_angle"] / task.key["speed_ratio"])
    for step in range(3, STEPS, 11):
        angle, rollers = 360 * step / STEPS, list(placed(rockers, step, "roller"))
        planes = rollers[len(rollers) // 2 :], rollers[: len(rollers) // 2]
        gaps = []
        for cam, own in zip(placed(cams, step, "cam"), planes, strict=True):
            gaps.append(min(cam.distance(roller) for roller in own))
            assert not any(cam.intersects(roller.buffer(-0.4)) for roller in own)
        (first,), (second,) = placed(driver, step, "driver"), placed(driven, step, "driven")
        assert first.intersection(second).area < 0.3
        if angle < moving:
            carrying = (
                gaps[0]
                if angle < handover
                else gaps[1]
                if angle > moving - handover
                else first.distance(second)
            )
            assert carrying < 0.4, angle
    assert read(bench.counters[1], bench.goal[1]) == pytest.approx(
        float(task.key["run_up_angle"]), abs=0.01
    )
