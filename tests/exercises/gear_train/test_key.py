"""What a key writes and draws is true, by the solver's speeds."""

from dataclasses import replace

import pytest

from exercises.families.gear_train.kit import KIT
from exercises.families.gear_train.report import solved
from exercises.figures.shapes import INK, Line, Placement
from exercises.formula.equations import Equation
from exercises.formula.tree import Negative, Quotient
from exercises.generation import LEVELS
from exercises.tasks.teaching import WorkedTable
from exercises.testing.figures import covered_labels
from tests.support.cases import GEAR_TRAINS, LAB
from tests.support.gear_frames import FAULTY
from tests.support.gear_keys import diagram_faults, diagrams, false_lines
from tests.support.tasks import sample, task_on

CLOSED = [
    KIT.assemble([("closed-1", [53, 27, 20, 100, 47, 17, 81, 4])], 1000),
    KIT.assemble([("closed-2", [26, 32, 90, 27, 44, 50, 21, 2])], 1000),
]
BACKWARDS = [
    file | {"input": file["output"], "output": file["input"], "speeds": {file["output"]: 100}}
    for file in CLOSED
]
DIFFERENTIALS = [
    KIT.assemble([(f"{make}-differential:{roles}", [*teeth, 2, -300])], 1000)
    for make, teeth in (("aj", [24, 30, 84]), ("bevel", [36, 25, 36]))
    for roles in ("aHb", "Hab", "abH")
]
SIMPLE = FAULTY[0]["mechanism"]


@pytest.fixture(scope="module")
def tasks():
    generated = [task for level in LEVELS for task in sample("gear-train", level, 334)[:4]]
    return generated + [task_on(file) for file in (*CLOSED, *BACKWARDS, *DIFFERENTIALS)]


def test_every_equation_and_table_of_a_key_is_true(tasks):
    assert [line for task in tasks for line in false_lines(task)] == []


def test_so_are_those_of_known_trains_with_planets():
    files = [case["mechanism"] for case in GEAR_TRAINS if case["mechanism"].get("carriers")]
    assert [line for file in files for line in false_lines(task_on(file))] == []


def test_a_false_equation_is_found():
    task = task_on(SIMPLE)
    step = replace(task.steps[0], working=(Equation("n_3/n_H = 1 + i_31^H"),))
    assert false_lines(replace(task, steps=(step, *task.steps[1:])))


def test_each_stage_with_a_carrier_has_one_table_of_motions(tasks):
    for task in tasks:
        tables = [w for step in task.steps for w in step.working if isinstance(w, WorkedTable)]
        assert len(tables) == len(set(task.mechanism["carriers"].values()))


def test_each_stage_with_spur_planets_has_a_velocity_diagram(tasks):
    for task in tasks:
        stages = solved(task.mechanism).stages
        spur = [stage for stage in stages if stage.basic and stage.meshes[0].type == "parallel"]
        assert [stage for _, stage in diagrams(task)] == spur


def test_velocity_diagrams_agree_with_their_schemes_and_with_the_solver(tasks):
    for task in tasks:
        for figure, stage in diagrams(task):
            assert diagram_faults(figure, stage, solved(task.mechanism)) == []
            assert covered_labels(figure) == []


def test_a_line_that_is_out_of_place_is_found():
    [(figure, stage)] = diagrams(task_on(SIMPLE))
    shapes = [
        Placement((3, 0)).shape(s)
        if isinstance(s, Line) and s.colour != INK and s.link == "2"
        else s
        for s in figure.shapes
    ]
    faults = diagram_faults(replace(figure, shapes=shapes), stage, solved(SIMPLE))
    assert "two links part at their contact or axis" in faults


def test_a_closed_stage_is_drawn_from_the_shaft_that_two_are_tied_to():
    [(figure, _)] = diagrams(task_on(CLOSED[1]))
    assert (
        "4 through B; 3 through O, A; H through O, C; 2 through E, F; 1 through" in figure.caption
    )


def test_a_stage_that_is_not_coaxial_has_no_velocity_diagram():
    shifted = KIT.assemble([("aa:Hab", [100, 99, 100, 101, 1])], 1000)
    assert diagrams(task_on(shifted)) == []


def test_the_overall_formula_is_also_given_over_one_bar():
    task = task_on(LAB)
    whole = task.step["ratio.formula"].working[-1].values["whole"]
    size = whole.inner if isinstance(whole, Negative) else whole
    assert [node for node in whole.walk() if isinstance(node, Quotient)] == [size]
    assert whole.evaluate(task.key) == task.step["ratio"].value


def test_a_statement_has_two_or_three_sentences(tasks):
    assert {" ".join(map(str, task.notes)).count(".") for task in tasks} == {2, 3}
