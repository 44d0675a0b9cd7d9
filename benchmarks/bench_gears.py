"""The gear lab: solving, generating, marking and printing."""

from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from typing import Any

import sympy
from reportlab.pdfgen.canvas import Canvas

from benchmarks.measuring import Result, in_rounds, milliseconds_each
from exercises.files.rosters.students import Student
from exercises.generation import LEVELS, generate, new_task
from exercises.marking.marker import mark
from exercises.pdf.handout import Handout
from exercises.pdf.sheet import task_sheets
from exercises.pdf.text import font
from exercises.tasks import Task
from exercises.testing import students
from solver.gears.file import read_train
from solver.gears.kinematics import solve_motion, willis_equation
from solver.gears.train import GearTrain

LINK = "https://tasks.example.edu/t/AbCdEfGhIjKlMnOpQrStUv/"


def sympy_system(train: GearTrain) -> tuple[list[Any], list[Any]]:
    speed = {body: sympy.Symbol(body) for body in train.moving_bodies}
    rows = (willis_equation(train, mesh) for mesh in train.meshes)
    equations = [sum(factor * speed[body] for body, factor in row.items()) for row in rows]
    equations += [speed[link] - int(given) for link, given in train.speeds.items()]
    return equations, list(speed.values())


def bare_pdf(_: object) -> None:
    canvas = Canvas(BytesIO(), invariant=1)
    for _page in range(2):
        for line, face in enumerate(("regular", "bold", "italic")):
            canvas.setFont(font(face).fontName, 12)
            canvas.drawString(50, 700 - 20 * line, "Compound gear train: Зразкова Ґанна, 00417")
        canvas.showPage()
    canvas.save()


def formula_pair(task: Task) -> tuple[Task, str, Any]:
    """The whole formula with two tooth counts exchanged, which leaves it long and wrong."""
    key = task.step["ratio.formula"].answer
    wrong = key.replace("z1", "\0").replace("z2", "z1").replace("\0", "z2") + "*z1/z2"
    difference = sympy.sympify(f"({wrong}) - ({key})".replace("'", "p"))
    return task, wrong, difference


def run() -> Iterator[Result]:
    tasks = [task for level in LEVELS for task in generate("gear-train", level, 100, "bench")]
    trains = [read_train(task.mechanism) for task in tasks]
    systems = [sympy_system(train) for train in trains]
    matrices = [(sympy.linear_eq_to_matrix(*system), system[1]) for system in systems]
    linsolve = milliseconds_each(lambda system: sympy.linsolve(*system), in_rounds(matrices))
    sparse = milliseconds_each(lambda system: sympy.linsolve(*system), in_rounds(systems))
    print(f"       linsolve is given matrices. On ready-made expressions it takes {sparse:.3g} ms.")
    # Copies have worked nothing out yet.
    solving = milliseconds_each(solve_motion, in_rounds([replace(train) for train in trains]))
    yield Result("solving a train", solving, "linsolve", linsolve, "times faster", 15)

    seeds = in_rounds([(level, str(seed)) for level in LEVELS for seed in range(200)])
    making = milliseconds_each(lambda seed: new_task("gear-train", *seed), seeds)
    yield Result("generating a task", making, "linsolve", linsolve, "times as long", 3)

    work = [
        (t, students.works_through(t, *students.first_chances(t)[-4], figures=4)) for t in tasks
    ]
    for task, answers in work:
        if "ratio.formula" in answers:
            answers["ratio.formula"] = f"-{task.step['ratio.formula'].answer}"
    marking = milliseconds_each(lambda pair: mark(*pair), in_rounds(work))
    name = "marking a submission with a slip and a wrong formula"
    yield Result(name, marking, "linsolve", linsolve, "times as long", 1)

    pairs = in_rounds([formula_pair(task) for task in tasks[100:130]])
    simplify = milliseconds_each(lambda pair: sympy.simplify(pair[2]), pairs)
    judging = milliseconds_each(lambda pair: mark(pair[0], {"ratio.formula": pair[1]}), pairs)
    yield Result("marking a wrong long formula", judging, "simplify", simplify, "times faster", 50)

    student = Student("Зразкова Ґанна", "00417", "ME-21")
    handouts = in_rounds([Handout(task, student, "Machines", link=LINK) for task in tasks[::3]])
    bare = milliseconds_each(bare_pdf, handouts)
    printing = milliseconds_each(lambda handout: task_sheets([handout]), handouts)
    yield Result("printing a task sheet", printing, "a bare two-page PDF", bare, "times as long", 3)
