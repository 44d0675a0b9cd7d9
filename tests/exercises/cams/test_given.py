"""Tasks on a given base circle, with the new followers, laws and limits."""

import json
from functools import cache

import numpy as np
import pytest
import shapely
from pytest import approx

from exercises.families import get_family
from exercises.families.cams.report import report
from exercises.families.task_loading import load_task
from exercises.figures.shapes import Circle
from exercises.formula.typeset import plain_text
from exercises.generation import LEVELS, check_mechanism, generate
from exercises.language.i18n import InputError
from exercises.marking.asking import with_offered
from exercises.marking.marker import kind_of, mark
from exercises.tasks.task_file import task_to_json
from exercises.testing import sheets, students
from exercises.testing.figures import covered_labels
from tests.support import cam_kinematics as kinematics
from tests.support.cam_geometry import DISC_ROCKER, SLIDING_ROCKER
from tests.support.cam_kinematics import GIVEN_CAMS, KNIFE_EDGE, VALVE, turn
from tests.support.tasks import sample

UNIFORM = VALVE | {"motion": turn("uniform", "parabolic")}
SIZED = {"kind": "cam", "cam": "disc", "follower": "knife-edge", "lift": 30}
SIZED |= {"max_pressure_angle": 30, "motion": turn("uniform", "cubic", (150, 40, 60, 110))}
OWN_CAMS = {
    "valve": VALVE,
    "knife edge": KNIFE_EDGE,
    "uniform": UNIFORM,
    "typed laws": VALVE | {"motion": turn({"a": "4k^3 - 3k^4"}, {"a": "k^2"})},
    "sized knife edge": SIZED | {"max_return_pressure_angle": 45},
    "wedge": SIZED | {"cam": "translating"},
    "stricter return": DISC_ROCKER | {"max_return_pressure_angle": 24, "roller_radius": 8},
    "looser return": SLIDING_ROCKER | {"max_return_pressure_angle": 60},
}


def exercise_of(cam):
    return "disc-cam" if cam["cam"] == "disc" else "translating-cam"


def task_on(cam):
    return next(generate(exercise_of(cam), 3, mechanism=cam))


@cache
def own_task(name):
    return task_on(OWN_CAMS[name])


@pytest.mark.parametrize("exercise", ["cam-profile", "disc-cam"])
@pytest.mark.parametrize("case", GIVEN_CAMS, ids=lambda case: case["name"])
def test_a_textbook_cam_asks_for_its_books_results(exercise, case):
    key, expected = next(generate(exercise, mechanism=case["mechanism"])).key, case["expected"]
    assert key["peak_pressure_angle"] == approx(expected["peak_pressure_angle"], rel=1e-5)
    for move in (0, 2):
        found = [key[f"move.{move + 1}.peak_{name}"] for name in ("velocity", "acceleration")]
        right = [expected[name][move] for name in ("peak_velocities", "peak_accelerations")]
        assert found == approx(right, rel=1e-5)


@pytest.mark.parametrize("level", LEVELS)
def test_generated_keys_agree_with_differences_of_positions(level):
    for task in sample("cam-profile", level, 12):
        assert kinematics.key_faults(task) == []
        if step := task.step.get("peak_pressure_angle"):
            assert kinematics.tabulated_peak_angle(task.mechanism) == approx(step.value, rel=0.015)


def test_a_wrong_pressure_angle_is_followed_through_to_the_contact():
    task = own_task("valve")
    height = 35 + float(task.key["position.1.displacement"])
    turn_back = np.exp(-1j * np.radians(task.mechanism["positions"][0]))
    contact = (1j * height - 10j * np.exp(1j * np.radians(40))) * turn_back
    typed = {"pressure_angle": "40", "x": f"{contact.real:.4f}", "y": f"{contact.imag:.4f}"}
    marks = mark(task, {f"position.1.{name}": text for name, text in typed.items()}).steps
    assert [marks[f"position.1.{name}"].verdict for name in typed][::2] == [
        "wrong",
        "follow-through",
    ]


@pytest.mark.parametrize("name", OWN_CAMS)
def test_an_instructors_cam_makes_a_sound_task(name):
    task = own_task(name)
    family = get_family(task.exercise)
    for step in task.steps:
        for formula, _ in step.ways if step.value is not None else ():
            assert float(formula.evaluate(task.key)) == approx(float(step.value), 1e-5, 1e-6)
    assert mark(task, students.works_through(task, figures=4)).score == 1
    assert mark(task, students.types_printed_key(task)).score == 1
    assert load_task(json.loads(json.dumps(task_to_json(task)))) == task
    assert sheets.sheet_faults(task) == []
    for figure in (*family.figures(task), *family.key_figures(task)):
        assert covered_labels(figure) == []


@pytest.mark.parametrize(
    "typed",
    ["∞", "inf", "Infinite", "±∞", "w = ∞ m/s²", "\\infty", "беск", "жёсткий удар", "нескінченне"],
)
def test_infinity_is_right_at_an_impact_and_wrong_elsewhere(typed):
    jumps, smooth, velocity = (
        f"move.{n}" for n in ("1.peak_acceleration", "3.peak_acceleration", "1.peak_velocity")
    )
    marks = mark(own_task("uniform"), dict.fromkeys((jumps, smooth, velocity), typed)).steps
    assert marks[jumps].verdict == "correct"
    assert (marks[smooth].verdict, marks[smooth].mistakes) == ("wrong", ["impact-imagined"])
    assert marks[velocity].verdict == "unreadable"


@pytest.mark.parametrize("typed", ["0", "10^30", "not infinite", "no impact"])
def test_nothing_else_is_right_at_an_impact(typed):
    name = "move.1.peak_acceleration"
    assert mark(own_task("uniform"), {name: typed}).credits[name] == 0


def test_both_accelerations_offer_the_same_button():
    task = own_task("uniform")
    steps = [task.step[f"move.{number}.peak_acceleration"] for number in (1, 3)]
    assert [kind_of(step, task).keys(step, task) for step in steps] == [["∞"], ["∞"]]


def test_the_figure_to_scale_is_the_same_whatever_the_laws():
    flat = VALVE | {"follower": "flat", "roller_radius": None, "base_radius": 150}
    first, second = (
        get_family("disc-cam").figures(task_on(flat | {"motion": turn(law, law)}))
        for law in ("harmonic", "cubic")
    )
    assert first == second


def test_the_figure_is_to_scale():
    shapes = get_family("disc-cam").figures(own_task("valve"))[0].shapes
    radii = {shape.part: shape.radius for shape in shapes if isinstance(shape, Circle)}
    assert radii["cam"] / 25 == approx(radii["prime"] / 35) == radii["roller"] / 10


def test_a_class_on_one_cam_does_not_share_its_largest_pressure_angle():
    tasks = generate("cam-profile", 1, 6, mechanism=VALVE)
    assert len({round(task.key["peak_pressure_angle"], 2) for task in tasks}) > 4


@pytest.mark.parametrize(
    ("cam", "cause"),
    [
        (SIZED, "base_radius: This exercise needs it"),
        (VALVE | {"follower": "flat", "roller_radius": None}, "base_radius: .* more than 175 mm"),
        (VALVE | {"base_radius": 5, "roller_radius": 30}, "roller_radius: The roller undercuts"),
    ],
)
def test_a_cam_that_makes_no_task_is_refused(cam, cause):
    with pytest.raises(InputError, match=cause):
        check_mechanism("cam-profile", 1, cam)


def test_a_cam_that_would_strike_its_rockers_pivot_gets_a_warning():
    cam = DISC_ROCKER | {"max_pressure_angle": None, "base_radius": 60, "centre_distance": 70}
    assert any("past the rocker's pivot" in str(one) for one in report(cam).warnings)


def test_a_roller_at_a_corner_gets_a_warning_and_a_profile_that_can_be_cut():
    solved = report(UNIFORM)
    assert "corner" in str(solved.warnings[0])
    drawn = solved.exports["svg"]().decode().split('points="')[1:]
    pitch, working = (
        [tuple(map(float, pair.split(","))) for pair in one.split('"')[0].split()] for one in drawn
    )
    assert shapely.Polygon(working).is_valid
    assert shapely.Polygon(working).hausdorff_distance(shapely.Polygon(pitch).buffer(-10)) < 0.5


@pytest.mark.parametrize("name", ["knife edge", "uniform", "typed laws", "wedge"])
def test_the_benchs_cursors_run_along_their_curves(name):
    task = own_task(name)
    movers = get_family(task.exercise).bench(task).movers
    for plot, _, dot in (movers[3:6], movers[6:9]):
        curve = next(shape for shape in plot.shapes if getattr(shape, "colour", "") == "#14569c")
        places = np.array(dot.poses)[:, :2] - plot.at
        assert shapely.distance(shapely.points(places), shapely.LineString(curve.points)).max() < 1
        assert np.ptp(places[:, 0]) == approx(np.ptp(np.array(curve.points)[:, 0]))


@pytest.mark.parametrize("level", LEVELS)
def test_drawn_points_lie_on_the_profile_and_a_wrong_inversion_is_named(level):
    for whole in sample("cam-profile", level, 12)[:3]:
        task = with_offered(whole, ["section:profile"])
        points = [step for step in task.steps if step.board]
        assert len(points) == 4 and not any(step.board for step in whole.steps)
        for step in points:
            angle = float(task.key[f"{step.id}.angle"])
            centre, contact, _ = kinematics.at_position(task.mechanism, angle)
            right = contact if task.mechanism["follower"] == "flat" else centre
            assert complex(*step.point) == approx(right, abs=1e-3)
            wrong = right * np.exp(2j * np.radians(angle))
            one = mark(task, {step.id: f"({wrong.real:.1f}, {wrong.imag:.1f})"}).steps[step.id]
            assert "inversion-sense" in one.mistakes or abs(wrong - right) < 10


def test_a_typed_law_is_printed_with_all_its_digits():
    law = {"a": "1.0000004k^2 - 0.0000004k^3"}
    task = task_on(VALVE | {"motion": turn(law, "cubic")})
    lines = sheets.lines_in(sheets.conventions_of(task))
    assert any("1.0000004" in plain_text(line[0]) for line in lines)
