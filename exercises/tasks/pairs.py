"""The two ways in which textbooks write the numbers of lower and higher pairs."""

from dataclasses import replace
from typing import NamedTuple

from exercises.formula.tree import Symbol
from exercises.language.i18n import InputError, Text
from exercises.tasks import Step, Task


class PairSymbols(NamedTuple):
    lower: Symbol
    higher: Symbol


NOTATIONS = {
    "p5p4": PairSymbols(Symbol("p", "5"), Symbol("p", "4")),
    "p1p2": PairSymbols(Symbol("p", "1"), Symbol("p", "2")),
}
"""By a pair's class, and by its freedoms."""
DEFAULT_PAIRS = "p5p4"


def with_pairs(task: Task, notation: str) -> Task:
    """The task with its steps `lower_pairs` and `higher_pairs` written in a notation."""
    if notation not in NOTATIONS:
        raise InputError(Text("Choose one of these: {choices}.", choices=list(NOTATIONS)))
    return with_symbols(task, NOTATIONS[notation])


def with_symbols(task: Task, pairs: PairSymbols) -> Task:
    symbols = {"lower_pairs": pairs.lower, "higher_pairs": pairs.higher}

    def written(step: Step) -> Step:
        symbol = symbols.get(step.id.rpartition(".")[2], step.symbol)
        return step if symbol == step.symbol else replace(step, symbol=symbol)

    steps, left_out = tuple(map(written, task.steps)), tuple(map(written, task.left_out))
    is_same = (steps, left_out) == (task.steps, task.left_out)
    return task if is_same else replace(task, steps=steps, left_out=left_out)


def pairs_of(task: Task) -> PairSymbols:
    """The notation that a task was issued in, for what is worded when it is shown."""
    used = {step.symbol for step in task.all_steps if step.id.endswith("lower_pairs")}
    return next((s for s in NOTATIONS.values() if s.lower in used), NOTATIONS[DEFAULT_PAIRS])
