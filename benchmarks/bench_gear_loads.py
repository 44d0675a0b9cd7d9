"""Loads in 300 gear trains against virtual power, and what guessing earns where loads are asked."""

from collections.abc import Iterator
from math import isclose
from random import Random

import solver
from benchmarks.measuring import Result
from exercises.families import get_family
from exercises.generation import LEVELS, generate
from exercises.tasks import Task
from exercises.testing import guessers
from tests.support.gear_loads import by_virtual_power, loaded

_COUNT = 100
_WITH_LOADS = {
    "gear-train": ("*", "section:loads", "section:forces"),
    "power-flow": ("*", "section:loads"),
}


def _wrong_forces(generated: Task, rng: Random) -> int:
    """Among the solver's results, and among the values of the steps' formulas."""
    file = loaded(generated, rng)
    results, (forces, pins) = solver.solve(file), by_virtual_power(file)
    pairs = list(zip(results["tangential_forces"], forces, strict=False))
    pairs += [(results["pin_loads"][planet], load) for planet, load in pins.items()]
    task = get_family("gear-train").from_mechanism(file, generated.level, None)
    asked = {f"tangential_force.{number}": force for number, force in enumerate(forces, 1)}
    asked |= {f"pin_load.{planet}": load for planet, load in pins.items() if load > 1e-6}
    pairs += [(task.step[name].formula.evaluate(task.key), size) for name, size in asked.items()]
    assert pins and len(pairs) >= 6
    return sum(not isclose(one, other, rel_tol=1e-6, abs_tol=1e-6) for one, other in pairs)


def run() -> Iterator[Result]:
    for level in LEVELS:
        rng = Random(level)
        wrong = sum(_wrong_forces(t, rng) for t in generate("gear-train", level, _COUNT, "bench"))
        name = f"wrong forces in {_COUNT} loaded gear trains of level {level}"
        yield Result(name, wrong, "the limit", 1, "times the limit", 1, "times")
        for exercise, steps in _WITH_LOADS.items():
            earned = guessers.guessing(list(generate(exercise, level, 60, "bench", steps=steps)))
            for tries, score, most in (
                ("one guess", earned.one_try, guessers.MOST_FOR_ONE_TRY),
                ("three guesses", earned.with_retry_rule, guessers.MOST_FOR_THREE_TRIES),
            ):
                name = f"{tries} at {exercise} with loads, level {level}"
                yield Result(name, 100 * score, "the limit", 100 * most, "times the limit", 1, "%")
