"""What students earn without doing the work, and what one slip costs those who do it.

    python -m benchmarks.bench_guessing [EXERCISE [LEVEL]] [--count N] [--seed S]

With an exercise, it also lists each step's commonest answer. `own-train` stands for an
instructor's gear train whose teeth are varied. docs/marking.md explains the columns.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from random import Random
from statistics import fmean
from typing import NamedTuple

from benchmarks.measuring import Result
from exercises.families import exercise_names, get_family
from exercises.generation import LEVELS, generate
from exercises.marking.marker import mark
from exercises.tasks import Task
from exercises.testing import guessers, inventors, students

OWN_TRAIN = "own-train"
LEAST_AFTER_A_SLIP = 0.8
COUNT = 100
_WORKED_THROUGH = 24
"""How many tasks the students who carry values on are given. Their scores vary little."""
_LATER_RATIOS = {
    "conveyor": ("rocker_transfer", "four_bar_ratio", "middle.four_bar_ratio"),
    "linkage": ("diagram.A_3", "diagram.B", "diagram.D"),
}
"""Stage ratios that are not worked straight from the givens, and in a linkage the points that
take their place. The inventor makes these up too."""
_ONE_CHAIN = {"conveyor", "linkage"}
"""Exercises in which one first value leads to most of the work. To carry a stray value through it
is to do that work, so `invents one` has no limit there."""


class Cell(NamedTuple):
    title: str
    score: float | None
    """None where the exercise has no such student."""
    most: float = 1
    least: float = 0

    @property
    def met(self) -> bool:
        return self.score is None or self.least <= round(self.score, 9) <= self.most

    def __str__(self) -> str:
        text = "–" if self.score is None else f"{100 * self.score:.1f}"
        return f"{text if self.met else 'MISSED ' + text:>13}"


def tasks_of(exercise: str, level: int, count: int, seed: str) -> list[Task]:
    if exercise != OWN_TRAIN:
        return list(generate(exercise, level, count, seed))
    train = next(generate("gear-train", level, 1, seed)).mechanism
    return list(generate("gear-train", level, count, seed, train, vary_teeth=True))


def inventing_all(tasks: Sequence[Task]) -> Iterator[float]:
    rng = Random(0)
    for task in tasks:
        if invented := [*inventors.first_values(task), *_LATER_RATIOS.get(task.exercise, ())]:
            yield float(mark(task, inventors.invents(task, invented, rng, True)).score)


def inventing_one(tasks: Sequence[Task]) -> Iterator[float]:
    """For each task, the score from inventing the value that pays best."""
    rng = Random(0)
    for task in tasks:
        sheets = [
            inventors.invents(task, [s.id], rng, False) for s in inventors.measured_steps(task)
        ]
        if sheets:
            yield max(float(mark(task, answers).score) for answers in sheets)


def slipping(tasks: Sequence[Task]) -> Iterator[float]:
    for task in tasks:
        for slip, step in students.first_chances(task):
            with suppress(ArithmeticError):
                yield float(mark(task, students.works_through(task, slip, step)).score)


def _mean(scores: Sequence[float]) -> float | None:
    return fmean(scores) if scores else None


def measure(tasks: Sequence[Task]) -> list[Cell]:
    guessed = [guessers.guessing(tasks, way) for way in guessers.RECOGNISERS.values()]
    few = tasks[:_WORKED_THROUGH]
    slipped = list(slipping(few))
    least_of_all = LEAST_AFTER_A_SLIP if tasks[0].exercise == "gear-train" else 0
    most_for_one = 1 if tasks[0].exercise in _ONE_CHAIN else inventors.MOST_FOR_INVENTING
    return [
        Cell("guesses", max(g.one_try for g in guessed), guessers.MOST_FOR_ONE_TRY),
        Cell("3 guesses", max(g.three_tries for g in guessed), guessers.MOST_FOR_THREE_TRIES),
        Cell("retry rule", max(g.with_retry_rule for g in guessed), guessers.MOST_FOR_THREE_TRIES),
        Cell("invents all", _mean(list(inventing_all(few))), inventors.MOST_FOR_INVENTING),
        Cell("invents one", _mean(list(inventing_one(few))), most_for_one),
        Cell("one slip", _mean(slipped), least=LEAST_AFTER_A_SLIP),
        Cell("worst slip", min(slipped, default=None), least=least_of_all),
    ]


def step_lines(tasks: Sequence[Task]) -> Iterator[str]:
    """Each step's share of the marks, and how often its commonest answers are right."""
    weights: Counter[str] = Counter()
    for task in tasks:
        possible = sum(step.weight for step in task.steps)
        weights.update({step.id: step.weight / possible / len(tasks) for step in task.steps})
    guesses = guessers.Guesser(tasks).guesses
    yield f"    {'step':<32}{'weight':>8}{'share':>8}{'of three':>10}  commonest answer"
    for name, weight in weights.items():
        best = guesses.get(name, [guessers.Guess("", 0)])[:3]
        yield (
            f"    {name:<32}{float(weight):>8.1%}{best[0].share:>8.0%}"
            f"{sum(guess.share for guess in best):>10.0%}  {best[0].answer[:40]}"
        )


def every_exercise() -> list[str]:
    return [*exercise_names(), *[OWN_TRAIN] * get_family("gear-train").has_variants]


def run() -> Iterator[Result]:
    """For `python -m benchmarks`: the share of its limit that each student reaches."""
    for exercise in every_exercise():
        for level in LEVELS:
            for cell in measure(tasks_of(exercise, level, COUNT, "guessing")):
                if cell.score is not None and (cell.least or cell.most < 1):
                    yield _result(f"{exercise} {level}, {cell.title}", cell.score, cell)


def _result(name: str, score: float, cell: Cell) -> Result:
    if cell.least:
        name, score, limit = f"{name}, marks lost", 1 - score, 1 - cell.least
    else:
        limit = cell.most
    # A score on the limit itself meets it.
    return Result(name, 100 * score, "limit", 100 * limit, "times the limit", 1 + 1e-9, "%")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("exercise", nargs="?", choices=every_exercise())
    parser.add_argument("level", nargs="?", type=int, choices=LEVELS)
    parser.add_argument("--count", type=int, default=COUNT, help="tasks for each level")
    parser.add_argument("--seed", default="guessing")
    asked = parser.parse_args()
    if asked.count < 4:
        parser.error("--count must be at least 4")
    rows: list[list[Cell]] = []
    for exercise in [asked.exercise] if asked.exercise else every_exercise():
        for level in [asked.level] if asked.level else LEVELS:
            tasks = tasks_of(exercise, level, asked.count, asked.seed)
            cells = measure(tasks)
            if asked.exercise or not rows:
                print(f"{'score, %':<20}" + "".join(f"{cell.title:>13}" for cell in cells))
            print(f"{f'{exercise} {level}':<20}" + "".join(map(str, cells)), flush=True)
            if asked.exercise:
                print(*step_lines(tasks), sep="\n")
            rows.append(cells)
    return not all(cell.met for cells in rows for cell in cells)


if __name__ == "__main__":
    sys.exit(main())
