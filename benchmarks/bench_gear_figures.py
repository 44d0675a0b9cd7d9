"""The rules of gear schemes, keys and velocity diagrams, on 150 generated tasks of each level."""

from collections.abc import Iterator

from benchmarks.measuring import Result
from exercises.families import get_family
from exercises.families.gear_train.report import solved
from exercises.generation import LEVELS, generate
from exercises.tasks import Task
from exercises.testing.figures import covered_labels, crossings
from tests.support.gear_frames import faults
from tests.support.gear_keys import diagram_faults, diagrams, false_lines

_COUNT = 150


def _broken_rules(task: Task) -> Iterator[str]:
    scheme = get_family("gear-train").figures(task)[0]
    yield from faults(scheme, task.mechanism)
    yield from ("a scheme is not clear" for _ in crossings(scheme) + covered_labels(scheme))
    yield from false_lines(task)
    for figure, stage in diagrams(task):
        yield from diagram_faults(figure, stage, solved(task.mechanism))
        yield from ("a label is covered" for _ in covered_labels(figure))


def run() -> Iterator[Result]:
    for level in LEVELS:
        tasks = list(generate("gear-train", level, _COUNT, "bench"))
        assert len(tasks) == _COUNT
        broken = [rule for task in tasks for rule in _broken_rules(task)]
        name = "; ".join([f"rules broken in {_COUNT} gear tasks of level {level}", *set(broken)])
        yield Result(name, len(broken), "the limit", 1, "times the limit", 1, "times")
