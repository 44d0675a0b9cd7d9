"""A key works out every number that it uses."""

import subprocess
import sys

import pytest

from exercises.generation import generate
from exercises.mechanisms.cams.derived_laws import FILE
from exercises.tasks.teaching import Calculation, WorkedTable
from tests.support.cam_geometry import CAMS, DISC_ROCKER, SLIDING_ROCKER
from tests.support.tasks import SLOW, sample
from tools.cam_laws import derived_text

OWN = [DISC_ROCKER, SLIDING_ROCKER, *(case["mechanism"] for case in CAMS)]


def tasks():
    for mechanism in OWN:
        exercise = "disc-cam" if mechanism["cam"] == "disc" else "translating-cam"
        yield next(generate(exercise, 3, mechanism=mechanism))
    for exercise in ("translating-cam", "disc-cam"):
        yield from (task for level in (1, 2, 3) for task in sample(exercise, level, 12))


def starred(formula):
    """The numbers that a formula takes from a search, by their symbols."""
    named = (node for node in formula.walk() if getattr(node, "symbol", "  ")[1] == "*")
    return [(n.symbol.base, float(n.evaluate({}))) for n in named if not n.names()]


def worked_out(task, up_to):
    for step in task.steps[: up_to + 1]:
        for item in step.working:
            if isinstance(item, Calculation):
                yield float(item.formula.evaluate(task.key))
            elif isinstance(item, WorkedTable):
                rows = item.rows if item.marked is None else [item.rows[item.marked]]
                yield from (float(cell) for row in rows for cell in row)


def test_every_starred_number_stands_in_a_table_or_a_calculation_before_it():
    checked = 0
    for task in tasks():
        for index, step in enumerate(task.steps):
            shown = list(worked_out(task, index))
            for symbol, value in starred(step.formula) if step.section != "laws" else ():
                if step.id != "stroke" or symbol == "x" or not step.slips:
                    assert pytest.approx(value, rel=6e-4, abs=1e-4) in shown, (step.id, symbol)
                    checked += 1
    assert checked > 150


def test_a_searchs_marked_row_gives_the_stroke():
    searched = [t for t in sample("translating-cam", 2, 12) if not t.grid]
    assert searched
    for task in searched:
        table = task.step["stroke"].working[-1]
        strokes = [float(row[-1]) for row in table.rows]
        assert max(strokes) == strokes[table.marked]
        assert max(strokes) == pytest.approx(float(task.key["stroke"]), rel=6e-4)


def test_no_table_of_a_generated_task_needs_more_than_twenty_rows():
    for task in list(tasks())[len(OWN) :]:
        tables = [one for s in task.steps for one in s.working if isinstance(one, WorkedTable)]
        assert all(len(table.rows) <= 20 for table in tables)


def test_the_stored_derivations_are_what_sympy_gives():
    assert FILE.read_text("utf-8") == derived_text()


@SLOW
def test_making_a_task_does_not_load_sympy():
    script = (
        "import sys; from exercises.generation import generate;"
        "[next(generate(name, 3)) for name in ('disc-cam', 'intermittent')];"
        "sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
