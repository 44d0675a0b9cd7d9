"""The `planetary-design` exercise."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import Any

from exercises.families.base import Family, require_kind
from exercises.families.planetary_design.answers import (
    Condition,
    ToothCount,
    chosen_wheels,
    issued_brief,
    key_wheels,
)
from exercises.families.planetary_design.bench import design_bench
from exercises.families.planetary_design.drawing import design_figure, scheme_figure
from exercises.families.planetary_design.form import FORM
from exercises.families.planetary_design.generator import random_brief
from exercises.families.planetary_design.mistake_titles import MISTAKE_TITLES
from exercises.families.planetary_design.mistakes import MISTAKES
from exercises.families.planetary_design.report import design_table, no_design
from exercises.families.planetary_design.steps import (
    USUAL_LARGEST_SIZE,
    build_task,
    with_size_limit,
)
from exercises.families.planetary_design.wording import FAULTS, SCHEME_NAMES, SECTIONS
from exercises.figures.bench import Bench
from exercises.figures.shapes import Figure
from exercises.language.faults import worded
from exercises.language.i18n import InputError, Text
from exercises.language.rounding import round_to_figures
from exercises.tasks import Task
from exercises.tasks.reports import Table
from solver.design.brief import Brief, read_brief
from solver.design.proportions import by_proportions
from solver.design.search import most_compact
from solver.power.wheels import Wheels

_LARGEST_GENERATED = 150
_FEWEST_DESIGNS = 3
_DESIGNS_IN_A_KEY = 5
_TRIES_TO_VARY = 20
_FIRST_CONDITIONS = ("ratio", "coaxial", "neighbours", "assembly", "teeth")


class PlanetaryDesignFamily(Family):
    title = Text("Designing a planetary")
    levels = {
        1: Text("A sun and a ring, with single planets"),
        2: Text("A sun and a ring, with double planets"),
        3: Text("Two suns or two rings, driven by the carrier"),
    }
    form = FORM
    sections = SECTIONS
    mistakes = MISTAKES
    mistake_titles = MISTAKE_TITLES
    answer_kinds = {"tooth-count": ToothCount(), "condition": Condition()}
    draws_answers = True

    def draft(self, level: int, rng: Random) -> Task | None:
        brief = random_brief(level, rng)
        # A brief with only one design of a usual size is a needle in a haystack.
        found = most_compact(brief, _FEWEST_DESIGNS, _LARGEST_GENERATED)
        if len(found) == _FEWEST_DESIGNS and by_proportions(with_size_limit(brief, found[0])):
            return build_task(brief, found[0], level)
        return None

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        brief = _read(mechanism)
        ratios = [_varied(brief.ratio, rng) for _ in range(_TRIES_TO_VARY)] if rng else []
        varied = [replace(brief, ratio=ratio) for ratio in ratios]
        limit = brief.largest_size or USUAL_LARGEST_SIZE
        # Ratios that the sheet's method reaches come first.
        varied.sort(key=lambda one: not by_proportions(replace(one, largest_size=limit)))
        return build_task(*_first_solvable([*varied, brief]), level)

    def as_first_edition(self, mechanism: Any, level: int) -> Task:
        brief = _read(mechanism)
        if not brief.largest_size:
            brief = replace(brief, conditions=_FIRST_CONDITIONS)
        return build_task(*_first_solvable([brief]), level, derive=False)

    def figures(self, task: Task) -> list[Figure]:
        return [scheme_figure(read_brief(task.mechanism))]

    def key_figures(self, task: Task) -> list[Figure]:
        brief = read_brief(task.mechanism)
        return [design_figure(brief, key_wheels(brief, task))]

    def answer_figures(self, task: Task, readings: Mapping[str, Any]) -> list[Figure]:
        brief = read_brief(task.mechanism)
        wheels = chosen_wheels(brief, readings)
        return [design_figure(brief, wheels)] if wheels else []

    def bench(self, task: Task) -> Bench:
        return self.answer_bench(task, {})

    def answer_bench(self, task: Task, readings: Mapping[str, Any]) -> Bench:
        brief = read_brief(task.mechanism)
        wheels = chosen_wheels(brief, readings)
        if wheels and brief.ratio_of(wheels):
            return design_bench(brief, wheels, is_own=True)
        return design_bench(brief, key_wheels(brief, task))

    def key_tables(self, task: Task) -> list[Table]:
        brief = issued_brief(task)
        return [design_table(brief, most_compact(brief, _DESIGNS_IN_A_KEY))]

    def features(self, layout: str) -> list[str]:
        name = SCHEME_NAMES.get(layout.partition(":")[0])
        return [str(name)] if name else []


def _read(mechanism: Any) -> Brief:
    require_kind(mechanism, "planetary-design")
    with worded(FAULTS):
        return read_brief(mechanism)


def _first_solvable(briefs: list[Brief]) -> tuple[Brief, Wheels]:
    for brief in briefs:
        if found := most_compact(brief):
            return brief, found[0]
    raise InputError(no_design(briefs[-1]))


def _varied(ratio: Fraction, rng: Random) -> Fraction:
    """Within 15 %. Short numbers are the nicer, but a large class needs more than there are."""
    factor = Fraction(rng.randint(85_000, 115_000), 100_000)
    return round_to_figures(ratio * factor, rng.choice((3, 3, 4, 5)))
