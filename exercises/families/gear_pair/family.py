"""The `gear-pair` exercise."""

from collections.abc import Mapping
from dataclasses import replace
from random import Random
from typing import Any

from exercises.families.base import Family
from exercises.families.gear_pair.design_marking import SHIFT_STEPS, Condition, Shift
from exercises.families.gear_pair.drawing.bench import pair_bench
from exercises.families.gear_pair.drawing.contour import contour_figure
from exercises.families.gear_pair.drawing.key import mesh_figure
from exercises.families.gear_pair.drawing.sketch import own_teeth, sheet_figure
from exercises.families.gear_pair.form import FORM
from exercises.families.gear_pair.generator import random_pair
from exercises.families.gear_pair.mistake_titles import MISTAKE_TITLES
from exercises.families.gear_pair.mistakes import MISTAKES
from exercises.families.gear_pair.own_pair import completed, level_warnings, varied
from exercises.families.gear_pair.report import checked, pair_warnings
from exercises.families.gear_pair.statement import LAYOUTS, SECTIONS
from exercises.families.gear_pair.steps import build_task
from exercises.figures.bench import Bench
from exercises.figures.shapes import Figure
from exercises.language.i18n import Text
from exercises.marking.policy import DESIGN_BAND
from exercises.marking.screening import unnoticed_mistakes
from exercises.tasks import Task
from solver.involute.flanks import can_be_cut


class GearPairFamily(Family):
    title = Text("A pair of involute gears")
    levels = {
        1: Text("An unshifted spur pair: contact ratio, sliding and interference"),
        2: Text("A shifted pair: working pressure angle, tip thickness and undercut"),
        3: Text("Choosing the shifts of a spur, helical or internal pair"),
    }
    sections = SECTIONS
    closed_sections = ("sliding", "interference")
    mistakes = MISTAKES
    mistake_titles = MISTAKE_TITLES
    answer_kinds = {DESIGN_BAND: Shift(), "condition": Condition()}
    form = FORM
    draws_answers = True

    def draft(self, level: int, rng: Random) -> Task | None:
        mechanism = random_pair(level, rng)
        return build_task(mechanism, level) if mechanism else None

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        own = build_task(completed(mechanism, level), level)
        return (rng and _like(own, rng, with_teeth=False)) or own

    def variant(self, mechanism: Any, level: int, rng: Random) -> Task | None:
        return _like(self.from_mechanism(mechanism, level, None), rng, with_teeth=True)

    def warnings(self, task: Task) -> list[Text]:
        own = pair_warnings(checked(task.mechanism))
        return level_warnings(task.mechanism, task.level) + own + unnoticed_mistakes(task)

    def figures(self, task: Task) -> list[Figure]:
        is_shifted = "approach_path" not in task.whole.step
        return [sheet_figure(checked(task.mechanism).internal, is_shifted)]

    def key_figures(self, task: Task) -> list[Figure]:
        return [mesh_figure(checked(task.mechanism).pair), *self.figures(task)]

    def named_figure(self, task: Task, name: str) -> Figure:
        file = checked(task.mechanism)
        return contour_figure(file.pair, file.limits)

    def answer_figures(self, task: Task, readings: Mapping[str, Any]) -> list[Figure]:
        typed = {i: float(readings[n].value) for i, n in enumerate(SHIFT_STEPS) if n in readings}
        if not typed:
            return []
        # A shift that is still to come counts as zero: the key's must not show in the drawing.
        pair = replace(checked(task.mechanism).pair, shifts=(typed.get(0, 0), typed.get(1, 0)))
        chosen = [index for index in typed if can_be_cut(pair.wheel(index))]
        return [own_teeth(pair, chosen)] if chosen else []

    def features(self, layout: str) -> list[str]:
        return [str(LAYOUTS[layout])] if layout in LAYOUTS else []

    def bench(self, task: Task) -> Bench:
        return pair_bench(checked(task.mechanism).pair)


def _like(own: Task, rng: Random, with_teeth: bool) -> Task | None:
    """A task on a pair like the instructor's, which is the same work: it has the same steps."""
    others = varied(dict(own.mechanism), own.level, rng, with_teeth)
    tasks = (build_task(other, own.level) for other in others)
    return next((task for task in tasks if task.step.keys() == own.step.keys()), None)
