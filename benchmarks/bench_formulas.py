"""Marking a long formula that is wrong, against the ways in which sympy would decide it."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

import sympy
from sympy.core.cache import clear_cache

from benchmarks.measuring import Result, in_rounds, milliseconds_each
from exercises.generation import generate
from exercises.marking.marker import mark
from exercises.marking.policy import Verdict
from exercises.tasks import Task

STEP = "ratio.formula"
_TEETH = re.compile(r"z\d+'*")


class Case(NamedTuple):
    task: Task
    typed: str


def wrong_formula(task: Task) -> Case:
    """The key times a quotient of two of its own tooth counts: readable, long and wrong."""
    key = task.step[STEP].answer
    first, *_, last = dict.fromkeys(_TEETH.findall(key))
    return Case(task, f"({key})*{first}^2/{last}")


def _difference(case: Case) -> Any:
    return sympy.sympify(f"({case.typed}) - ({case.task.step[STEP].answer})".replace("'", "p"))


def differs_at_a_point(case: Case) -> bool:
    """What we do ourselves, and sympy's quickest way."""
    difference = _difference(case)
    symbols = sorted(difference.free_symbols, key=str)
    return bool(difference.xreplace({z: sympy.Integer(17 + 6 * n) for n, z in enumerate(symbols)}))


def differs_when_simplified(case: Case) -> bool:
    return bool(sympy.simplify(_difference(case)) != 0)


def is_marked_wrong(case: Case) -> bool:
    """A formula that is refused as unreadable does not count."""
    marks = mark(case.task, {STEP: case.typed})
    return marks.steps[STEP].verdict is Verdict.WRONG and marks.score == Fraction(0)


def _time(finds_it_wrong: Callable[[Case], bool], cases: list[Case]) -> float:
    def checked(case: Case) -> None:
        if not finds_it_wrong(case):
            raise AssertionError(f"{finds_it_wrong.__name__} fails on {case.typed}")

    clear_cache()
    return milliseconds_each(checked, in_rounds(cases))


def run() -> Iterator[Result]:
    cases = [wrong_formula(task) for task in generate("gear-train", 2, 30, "bench")]
    ours, name = _time(is_marked_wrong, cases), "marking a wrong long formula"
    for way, decide in (
        ("sympy, putting numbers in", differs_at_a_point),
        ("sympy's simplify", differs_when_simplified),
    ):
        yield Result(name, ours, way, _time(decide, cases), "times faster", 1)
