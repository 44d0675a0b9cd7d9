"""The rules of gear schemes, keys and velocity diagrams, on generated tasks and textbook trains."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from random import Random

from benchmarks.measuring import Result
from exercises.families.gear_train.report import solved
from exercises.generation import LEVELS, generate
from exercises.language.i18n import InputError
from exercises.tasks import Task
from exercises.testing.figures import covered_labels
from tests.support.classic_trains import (
    CLASSICS,
    bevel_train,
    disguised,
    in_every_role,
    scheme_faults,
)
from tests.support.gear_keys import diagram_faults, diagrams, false_lines
from tests.support.tasks import task_on

_COUNT = 150
_IN_EVERY_ROLE = (
    "Wolfrom train",
    "Humpage's lathe head",
    "Ravigneaux train, ring held",
    "Ferguson's paradox on the main axis",
)


def _broken_rules(task: Task) -> Iterator[str]:
    yield from scheme_faults(task)
    for figure, stage in diagrams(task):
        yield from diagram_faults(figure, stage, solved(task.mechanism))
        yield from ("a label is covered" for _ in covered_labels(figure))


def _with_false_lines(task: Task) -> Iterator[str]:
    yield from _broken_rules(task)
    yield from false_lines(task)


def _textbook_tasks() -> Iterator[Task]:
    rng = Random(0)
    roles = [file for name in _IN_EVERY_ROLE for file in in_every_role(CLASSICS[name])]
    for file in (*CLASSICS.values(), *roles):
        yield task_on(disguised(file, rng))
    for _ in range(_COUNT):
        with suppress(InputError):  # By chance, the output stands still.
            yield task_on(bevel_train(rng))


def _result(tasks: Sequence[Task], what: str, check: Callable[[Task], Iterator[str]]) -> Result:
    assert len(tasks) >= _COUNT
    broken = [rule for task in tasks for rule in check(task)]
    name = "; ".join([f"rules broken in {len(tasks)} {what}", *set(broken)])
    return Result(name, len(broken), "the limit", 1, "times the limit", 1, "times")


def run() -> Iterator[Result]:
    for level in LEVELS:
        tasks = list(generate("gear-train", level, _COUNT, "bench"))
        yield _result(tasks, f"gear tasks of level {level}", _with_false_lines)
    yield _result(list(_textbook_tasks()), "textbook trains", _broken_rules)
