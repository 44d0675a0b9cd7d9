"""A thousand generated linkage tasks, against two methods that owe nothing to the solver.

One takes differences of positions. The other works from the sheet's givens: exactly, and then as a
careful student does with a ruler and a protractor.
"""

from random import Random

from benchmarks.measuring import Result
from exercises.families import get_family
from exercises.generation import LEVELS, generate
from exercises.marking.marker import mark
from exercises.testing.figures import covered_labels
from solver.linkage.file import read_linkage
from solver.linkage.positions import cycle
from tests.support.draughtsman import Draughtsman, exact_disagreement
from tests.support.linkage_differences import key_disagreement
from tests.support.linkages import transmission_angles

EACH_LEVEL = 334
_SLACK = 0.5
_CYCLED_EVERY = 5


def run() -> list[Result]:
    family, rng = get_family("linkage"), Random(0)
    differences, givens, lost, covered, pressure = [], [], [], 0, 0.0
    for level in LEVELS:
        for index, task in enumerate(generate("linkage", level, EACH_LEVEL, "sweep")):
            differences.append(key_disagreement(task))
            givens.append(exact_disagreement(task))
            lost.append(1 - float(mark(task, Draughtsman(task, rng, _SLACK).answers).score))
            covered += bool(covered_labels(family.figures(task)[0]))
            if not index % _CYCLED_EVERY:
                positions = cycle(read_linkage(task.mechanism).linkage, 36)
                angles = [angle for one in positions for angle in transmission_angles(one)]
                pressure = max(pressure, 90 - min(angles))
    count = len(differences)
    assert count >= 1000
    return [
        Result(f"{count} linkages, {name}", value, "limit", limit, "times the limit", 1, unit)
        for name, value, limit, unit in (
            ("largest miss by differences of positions", 100 * max(differences), 0.001, "%"),
            ("largest miss from the sheet's givens", 100 * max(givens), 0.001, "%"),
            ("mean marks lost by a careful drawing", 100 * sum(lost) / count, 0.5, "%"),
            ("figures with a covered label", covered, 1, "figures"),
            ("worst pressure angle in a cycle", pressure, 50, "degrees"),
        )
    ]
