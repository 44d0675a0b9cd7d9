"""Cams: the sheet's own method on a drawing board, and the rules for figures, on many tasks."""

from collections.abc import Iterator
from random import Random

from benchmarks.measuring import Result
from exercises.generation import LEVELS, generate
from exercises.marking.marker import mark
from tests.support.cam_drawing_board import by_the_sheets_method
from tests.support.cam_figures import faults
from tests.support.cam_kinematics import key_faults, tabulated_peak_angle

TASKS, DRAWN = 200, 50
"""Of each level."""


def run() -> Iterator[Result]:
    rng = Random(0)
    for exercise in ("translating-cam", "disc-cam"):
        faulty = 0
        for level in LEVELS:
            tasks = list(generate(exercise, level, TASKS, seed="drawing board"))
            short = sum(mark(task, by_the_sheets_method(task, rng)).score < 1 for task in tasks)
            name = f"{exercise} {level}: the sheet's method loses marks in"
            yield Result(name, 100 * short / TASKS, "allowed", 3, "times the limit", 1, "%")
            faulty += sum(any(faults(task)) for task in tasks[:DRAWN])
        name = f"{exercise}: tasks of {DRAWN * len(LEVELS)} with a faulty figure"
        yield Result(name, faulty, "allowed", 0.5, "times the limit", 1, "")
    yield from _given_cams()


def _given_cams() -> Iterator[Result]:
    tasks = [task for level in LEVELS for task in generate("cam-profile", level, DRAWN * 2, "keys")]
    wrong = sum(bool(key_faults(task)) for task in tasks)
    name = f"cam-profile: keys of {len(tasks)} that differences of positions contradict"
    yield Result(name, wrong, "allowed", 0.5, "times the limit", 1, "")
    step = "peak_pressure_angle"
    searched = [task for task in tasks if step in task.step]
    tables = (mark(t, {step: f"{tabulated_peak_angle(t.mechanism):.3g}"}) for t in searched)
    name = f"cam-profile: tasks of {len(searched)} whose table misses the largest pressure angle"
    missed = sum(marks.credits[step] < 1 for marks in tables)
    yield Result(name, missed, "allowed", 0.5, "times the limit", 1, "")
