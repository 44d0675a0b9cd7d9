"""The rules of a structure scheme, on 200 generated tasks of each level."""

from benchmarks.measuring import Result
from exercises.families import get_family
from exercises.generation import generate
from tests.support.structure_figures import RULES

_COUNT = 200


def run() -> list[Result]:
    family, results = get_family("structure"), []
    for level in family.levels:
        tasks = list(generate("structure", level, _COUNT))
        assert len(tasks) == _COUNT
        schemes = [(family.figures(task)[0].shapes, task.mechanism) for task in tasks]
        broken = [rule.__name__ for scheme in schemes for rule in RULES if not rule(*scheme)]
        name = " ".join([f"rules broken in {_COUNT} schemes of level {level}", *set(broken)])
        results.append(Result(name, len(broken), "the limit", 1, "times the limit", 1, "times"))
    return results
