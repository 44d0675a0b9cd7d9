"""The `gear-train` exercise."""

from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import Any

from exercises.families.base import Family, require_kind
from exercises.families.gear_train.generator import random_train
from exercises.families.gear_train.kit import KIT, stage_words
from exercises.families.gear_train.layouts import random_layout
from exercises.families.gear_train.report import solved, speed_table
from exercises.families.gear_train.steps import build_task
from exercises.families.gear_train.wording import FAULTS, MISTAKES, SECTIONS, warning
from exercises.figures.bench import Bench
from exercises.figures.shapes import Figure
from exercises.language.faults import worded
from exercises.language.i18n import InputError, Text
from exercises.marking.screening import MOST_LENIENT, unfair_slips
from exercises.mechanisms.gears.bench import gear_bench
from exercises.mechanisms.gears.scheme import draw_scheme
from exercises.tasks import Task
from exercises.tasks.reports import Table
from solver.gears.analysis import analyse

MOST_GEARS = 30
_LAB_SPEED = Fraction(1000)
_TRIES_FOR_A_LAYOUT = 8


class GearTrainFamily(Family):
    title = Text("Compound gear train")
    levels = {
        1: Text("Two or three stages, one of them a simple planetary"),
        2: Text("Three or four stages, with an AJ, AA or JJ planetary"),
        3: Text("Closed and two-input differentials, bevel and worm stages"),
    }
    sections = SECTIONS
    mistakes = MISTAKES
    kit = KIT

    def draft(self, level: int, rng: Random) -> Task | None:
        layout = random_layout(level, rng)
        # Several tries keep the layouts that are harder to fill from becoming rare.
        for _ in range(_TRIES_FOR_A_LAYOUT):
            if analysis := random_train(layout, rng):
                return build_task(analysis, level, " + ".join(map(str, layout)))
        return None

    def is_fair(self, task: Task) -> bool:
        # Any other slip that happens to give the opposite ratio would pass for one of sign.
        opposite = (
            MOST_LENIENT.accepts(step, -step.formula.evaluate(task.key, (slip,)), step.value)
            for step in task.steps
            if step.section == "stages" and step.formula and step.value
            for slip in step.slips
            if not slip.code.endswith("-sign")
        )
        try:
            return super().is_fair(task) and not any(opposite)
        except ZeroDivisionError:
            return False

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        require_kind(mechanism, "gear-train")
        analysis = solved(mechanism)
        train = analysis.train
        if len(train.gears) > MOST_GEARS:
            raise InputError(
                Text("A task's train may have at most {limit} gears.", limit=MOST_GEARS)
            )
        if idle := [g for g in train.gears if not any(g in mesh.gears for mesh in train.meshes)]:
            raise InputError(
                Text("gears: a task cannot have a gear that is in no mesh: {gears}.", gears=idle)
            )
        speeds = dict(train.speeds)
        if analysis.motion.mobility == 1:
            speeds = {train.input: analysis.motion.speeds[train.input] if speeds else _LAB_SPEED}
        if rng:
            # One factor on every speed keeps the train moving as the instructor's does.
            largest = max(map(abs, speeds.values()))
            # Round speeds are the nicer, but a large class needs more than there are.
            choices = range(500, 3001, 10) if rng.random() < 0.8 else range(300, 6001)
            factor = rng.choice(choices) / largest
            speeds = {link: speed * factor for link, speed in speeds.items()}
        with worded(FAULTS):
            return build_task(analyse(replace(train, speeds=speeds)), level)

    def warnings(self, task: Task) -> list[Text]:
        found = [warning(c) for c in solved(task.mechanism).conditions if not c.met]
        if unfair := dict.fromkeys(slip.code for _, slip in unfair_slips(task)):
            found.append(
                Text(
                    "With these tooth counts, some mistakes may go unnoticed: {codes}.",
                    codes=list(unfair),
                )
            )
        return found

    def figures(self, task: Task) -> list[Figure]:
        return [draw_scheme(solved(task.mechanism))]

    def key_tables(self, task: Task) -> list[Table]:
        return [speed_table(solved(task.mechanism), sizes_where_crossed=True)]

    def features(self, layout: str) -> list[str]:
        return list(dict.fromkeys(map(stage_words, layout.split(" + "))))

    def bench(self, task: Task) -> Bench:
        return gear_bench(solved(task.mechanism))
