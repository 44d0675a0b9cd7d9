"""What the key shows of the method, and the assembled train."""

import pytest

from exercises.families import get_family
from exercises.families.power_flow.drawing import assembled
from exercises.figures.clearance import links_cross
from exercises.figures.shapes import Label
from exercises.formula.equations import Equation
from exercises.formula.typeset import plain_text
from exercises.generation import LEVELS, generate
from exercises.mechanisms.gears.scheme import Fidelity
from exercises.tasks.teaching import WorkedTable
from exercises.tasks.typesetting import equation_box
from solver.gears.analysis import analyse
from solver.power.file import read_compound
from tests.support.compound_trains import compound, speeds_by_numpy
from tests.support.tasks import sample

FAMILY = get_family("power-flow")


@pytest.fixture(scope="module")
def circulating():
    """T = 1 : 3 : −4 in I and 8/9 of (−1 : −3.5 : 4.5) in II, so the input's torque is 1/9."""
    return next(generate("power-flow", 3, mechanism=compound(("ABD", -3), ("ACD", "-7/2"))))


def equations(task, step):
    own = (item for item in task.step[step].working if isinstance(item, Equation))
    return [plain_text(equation_box(item, task)).replace(" ", "") for item in own]


def test_the_proportion_stands_before_the_first_torque_that_uses_it(circulating):
    assert equations(circulating, "end_torque.b1")[-1].endswith("=1:3:(−4)")
    assert equations(circulating, "end_torque.a2")[-1].endswith("=1:3.5:(−4.5)")


def test_the_table_of_flows_shows_the_loop(circulating):
    (table,) = (i for i in circulating.step["circulates"].working if isinstance(i, WorkedTable))
    flows = {plain_text(equation_box(way, circulating)): share for *_, share, way in table.rows}
    assert flows == {"A → I": "9", "I → B": "-1", "I → D": "-8", "D → II": "8", "II → A": "-8"}


@pytest.mark.parametrize("level", LEVELS)
def test_the_exponent_that_the_key_finds_is_the_one_that_its_answer_uses(level):
    for task in sample("power-flow", level, 12):
        for step in (step for step in task.steps if ".ratio." in step.id):
            number = step.id[-1]
            x = int(equations(task, step.id)[0].partition("x=")[2].replace("−", "-"))
            ratio, efficiency = (task.key[f"basic_{n}.{number}"] for n in ("ratio", "efficiency"))
            assert step.value == ratio * efficiency**x


@pytest.mark.parametrize("level", LEVELS)
def test_the_assembled_train_turns_as_its_circles_do(level):
    for task in sample("power-flow", level, 12)[:4]:
        found = analyse(assembled.as_gear_train(read_compound(task.mechanism))).motion.speeds
        speeds = speeds_by_numpy(task.mechanism)
        for index, differential in enumerate(task.mechanism["differentials"]):
            for wheel, member in ((3 * index + 1, "a"), (3 * index + 3, "b")):
                assert float(found[str(wheel)]) == pytest.approx(speeds[differential[member]])


@pytest.mark.parametrize("level", [1, 2])
def test_the_section_names_every_wheel_carrier_and_motor_and_no_links_cross(level):
    for task in sample("power-flow", level, 12)[:6]:
        section = FAMILY.figures(task)[1]
        labels = [shape for shape in section.shapes if isinstance(shape, Label)]
        named = {name for label in labels for name in label.text.replace("′", "'").split(",")}
        wheels = {given.symbol.sub for given in task.givens if given.symbol.base == "z"}
        assert wheels | {"H1", "H2"} <= named | set(section.caption.split())
        assert {label.sub for label in labels if label.text == "n"} <= {"A", "E"}
        assert section.caption.startswith("The assembled train.")
        assert not links_cross(section.shapes)


def test_a_train_with_no_section_says_so_and_shows_each_differential(monkeypatch):
    monkeypatch.setattr(assembled, "fidelity", lambda analysis: Fidelity.MESHES_APART)
    caption = FAMILY.key_figures(sample("power-flow", 2, 12)[0])[1].caption
    assert caption.startswith("No section of the assembled train")
    assert "Each differential on its own" in caption
