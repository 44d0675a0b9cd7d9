"""Tasks with loads, unknown teeth, belts and racks: their keys, their marks and what they hide."""

import re
from functools import cache

import pytest

import solver
from exercises.families import get_family
from exercises.families.gear_train.report import report, solved
from exercises.figures.shapes import Label
from exercises.files.rosters.students import Student
from exercises.generation import LEVELS, generate
from exercises.marking.marker import mark
from exercises.mechanisms.gears.velocities.points import velocity_points
from exercises.pdf.handout import Handout
from exercises.pdf.sheet import task_sheets
from exercises.testing import ExerciseTests, sheets
from exercises.testing.pdfs import page_texts
from tests.support.loaded_trains import CASES, MECHANISMS
from tests.support.slips.power_flow import LOADED
from tests.support.tasks import task_on

PLANET, REVERTED = "A planet's teeth are to be found", "a reverted train's last wheel"
HOLDING, BELTS = "Holding torque of a fixed ring", "two belts that slip"
LOADS = ["*", "section:loads", "section:forces"]
CHECKS = ExerciseTests()


@cache
def task_for(name):
    return task_on(MECHANISMS[name])


def verdicts(task, answers):
    marks = mark(task, answers).steps
    return [marks[step].verdict for step in answers]


def results_as_steps(results):
    """Step id → value, for the results that a step asks for."""
    found = {name: value for name, value in results.items() if isinstance(value, int | float)}
    forces = enumerate(results.get("tangential_forces", ()), 1)
    found |= {f"tangential_force.{number}": force for number, force in forces}
    for name in ("teeth", "pin_loads", "other_torques"):
        found |= {f"{name.rstrip('s')}.{of}": size for of, size in results.get(name, {}).items()}
    return found


@pytest.mark.parametrize("name", CASES)
def test_a_textbook_problem_makes_a_task_with_its_results(name):
    task, expected = task_for(name), results_as_steps(CASES[name][1])
    for step in expected.keys() & task.step.keys():
        assert float(task.key[step]) == pytest.approx(expected[step], 1e-5), step
    # A zero and a rack's mesh are not asked.
    unasked = {step for step, value in expected.items() if value and step not in task.key}
    assert unasked <= ({"tangential_force.3"} if "feed" in name else set())
    assert all(step.formula for step in task.steps if step.kind == "number")
    CHECKS.test_a_stored_task_opens_whole([task])
    CHECKS.test_formulas_agree_with_the_solver([task])
    CHECKS.test_right_work_scores_exactly_one([task])
    CHECKS.test_each_printed_equals_sign_is_exact([task])
    assert sheets.sheet_faults(task) == []
    assert "$" not in "".join(map(str, sheets.conventions_of(task)))


def test_a_withheld_count_is_nowhere_on_the_sheet_or_the_figure():
    task = task_for(REVERTED)
    [figure] = get_family("gear-train").figures(task)
    labels = [shape.text + shape.sub for shape in figure.shapes if isinstance(shape, Label)]
    printed = page_texts(task_sheets([Handout(task, Student("Student"))]))
    counts = re.findall(r"\d+", " ".join([*printed, *labels, figure.description]))
    assert "76" in counts and "90" not in counts
    assert 90 not in [*task.given_values.values(), *task.trials[0].values()]
    assert "Wheels A, D are coaxial." in map(str, task.conventions["teeth"])


@pytest.mark.parametrize("formula", ["zC/(zA + zC)", "zC/(2*(zC + zB))", "zC/(2*(zA - zB))"])
def test_a_formula_may_use_the_withheld_count_or_not(formula):
    assert verdicts(task_for(PLANET), {"ratio.formula": formula}) == ["correct"]


def test_a_wrong_count_is_followed_through():
    answers = {
        "teeth.D": "70",
        "stage.2.ratio": "-70/30",
        "ratio.formula": "zB*zD/(zA*zC)",
        "ratio": "76*70/(24*30)",
        "output_torque": "-266",
    }
    followed = "follow-through"
    assert verdicts(task_for(REVERTED), answers) == ["wrong", followed, "correct", *[followed] * 2]


@pytest.mark.parametrize(
    ("formula", "verdict"),
    [
        ("db*dd/(da*dc*(1 - s)^2)", "correct"),
        ("db*dd/(0.9604*da*dc)", "correct"),
        ("db*dd/(da*dc)", "wrong"),
    ],
)
def test_a_formula_has_a_belts_slip_as_a_symbol_or_a_number(formula, verdict):
    assert verdicts(task_for(BELTS), {"ratio.formula": formula}) == [verdict]


def test_a_slip_of_one_per_cent_cannot_be_left_out():
    assert verdicts(task_for("a belt before a planetary"), {"stage.1.ratio": "2"}) == ["wrong"]


def test_a_wrong_ratio_is_followed_through_the_loads():
    answers = {"ratio": "4", "output_torque": "-0.4 kN*m", "holding_torque": "300"}
    assert verdicts(task_for(HOLDING), answers) == ["wrong", "follow-through", "follow-through"]


def test_a_speed_is_named_after_a_wheel_of_its_link():
    symbols = task_for(REVERTED).symbols
    assert [symbols[f"speed.{link}"].sub for link in ("in", "lay", "out")] == ["A", "B", "D"]


def test_varied_teeth_stay_coaxial_at_their_modules_and_loads_vary():
    tasks = list(generate("gear-train", 2, 4, "v", MECHANISMS[REVERTED], vary_teeth=True))
    for task in tasks:
        a, b, c, d = (gear["teeth"] for gear in task.mechanism["gears"].values())
        assert 3 * (a + b) == 2.5 * (c + d) and task.key["teeth.D"] == d
    assert len({task.key["teeth.D"] for task in tasks}) > 2
    assert len({task.key["input_torque"] for task in tasks}) > 2


def test_varied_pulleys_keep_round_diameters_their_slip_and_a_modest_speed():
    tasks = list(generate("gear-train", 2, 4, "v", MECHANISMS[BELTS], vary_teeth=True))
    assert len({task.key["ratio"] for task in tasks}) == 4
    for task in tasks:
        assert all(gear["diameter"] % 5 == 0 for gear in task.mechanism["gears"].values())
        assert [mesh["slip"] for mesh in task.mechanism["meshes"]] == [0.02, 0.02]
        assert task.key["speed.1"] <= 300


@pytest.mark.parametrize("level", LEVELS)
def test_an_offered_load_suits_the_teeth_and_is_in_the_mechanism(level):
    for task in generate("gear-train", level, 4, "loads", steps=LOADS):
        results = solver.solve(task.mechanism)
        assert max(results["tangential_forces"]) <= 300 * task.mechanism["module"] ** 2
        solved = results_as_steps(results)
        asked = [step for step in task.steps if step.section in ("loads", "forces")]
        assert [float(s.value) for s in asked] == pytest.approx([solved[s.id] for s in asked])


def test_power_flow_asks_a_files_load_in_newton_metres_and_kilowatts():
    task = task_on(LOADED)
    answers = {"input_torque": "100", "holding_torque": "270 N*m", "output_power": "9250 W"}
    assert verdicts(task, answers) == ["correct"] * 3


def test_the_report_lists_the_loads_and_the_racks_speed():
    rows = dict(
        row for t in report(MECHANISMS["a table's feed"]).tables for row in t.rows if len(row) == 2
    )
    assert rows["Speed of rack R"] == "452.389 mm/s"
    assert rows["Force that rack R overcomes"] == "1326.29 N"


def test_a_slipping_belt_is_named_as_the_cause_of_no_power_flow():
    results = report(MECHANISMS[BELTS]).results
    assert "slips" in results["power_flow"]["unavailable"]
    assert results == {k: v for k, v in solver.solve(MECHANISMS[BELTS]).items() if k != "kind"}


def test_the_sheet_says_where_the_power_enters_and_whose_forces_are_asked():
    def sheet(planets):
        load = {"module": 2, "load": {"power": 2200}, "planets": {"EF": planets}}
        handout = Handout(task_on(MECHANISMS[PLANET] | load), Student("Student"))
        return " ".join("".join(page_texts(task_sheets([handout]))).split())

    several = sheet(4)
    assert "enters at the input" in several and "Give the forces on one." in several
    assert "Give the forces on one." not in sheet(1)


def test_the_velocity_diagram_gives_no_point_the_name_of_a_wheel():
    analysis = solved(MECHANISMS[PLANET])
    assert set(analysis.train.gears) == {"A", "B", "C"}
    assert [point.letter for point in velocity_points(analysis, *analysis.stages)] == [*"ODEF"]
