"""The `gear-train` exercise."""

from random import Random
from typing import Any

from exercises.families.base import Family
from exercises.families.gear_train import velocity_diagram
from exercises.families.gear_train.diagrams import named_diagram
from exercises.families.gear_train.experiment import as_counted
from exercises.families.gear_train.form import FORM
from exercises.families.gear_train.generator import random_train
from exercises.families.gear_train.kit import KIT, stage_words
from exercises.families.gear_train.layouts import random_layout
from exercises.families.gear_train.loading import load_offers
from exercises.families.gear_train.mistake_titles import MISTAKE_TITLES
from exercises.families.gear_train.own_train import own_train
from exercises.families.gear_train.report import solved, speed_table
from exercises.families.gear_train.steps import build_task
from exercises.families.gear_train.wording import LOAD_SECTIONS, MISTAKES, SECTIONS, warning
from exercises.figures.bench import Bench
from exercises.figures.shapes import Figure
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.marking.screening import MOST_LENIENT, unnoticed_mistakes
from exercises.mechanisms.gears.bench import gear_bench, lab_bench
from exercises.mechanisms.gears.notation import speed_id, wheel_list
from exercises.mechanisms.gears.scheme import draw_scheme
from exercises.mechanisms.gears.scheme.legend import with_link_names
from exercises.tasks import Task
from exercises.tasks.offers import Offer
from exercises.tasks.reports import Table
from solver.gears.speed_limits import FASTEST, top_speeds
from solver.gears.train import GearTrain

_TRIES_FOR_A_LAYOUT = 8


def _named_by_link(task: Task, train: GearTrain) -> list[str]:
    """The bodies whose speeds bear the link's own name, as all do in an older task."""
    symbols = {given.name: given.symbol for given in task.givens}
    symbols |= {step.id: step.symbol for step in task.steps if step.symbol}
    return [b for b in train.moving_bodies if symbols.get(speed_id(b)) == Symbol("n", b)]


class GearTrainFamily(Family):
    title = Text("Compound gear train")
    levels = {
        1: Text("Two or three stages, one of them a simple planetary"),
        2: Text("Three or four stages, with an AJ, AA or JJ planetary"),
        3: Text("Closed and two-input differentials, Wolfrom trains, bevel and worm stages"),
    }
    sections = {**SECTIONS, **LOAD_SECTIONS, velocity_diagram.DIAGRAM: velocity_diagram.TITLE}
    offered_sections = (*LOAD_SECTIONS, velocity_diagram.DIAGRAM)
    closed_sections = ("mobility",)
    mistakes = MISTAKES | velocity_diagram.MISTAKES
    mistake_titles = MISTAKE_TITLES | velocity_diagram.MISTAKE_TITLES
    form = FORM
    kit = KIT

    def draft(self, level: int, rng: Random) -> Task | None:
        layout = random_layout(level, rng)
        # Several tries keep the layouts that are harder to fill from becoming rare.
        for _ in range(_TRIES_FOR_A_LAYOUT):
            if analysis := random_train(layout, rng):
                return build_task(analysis, level, " + ".join(map(str, layout)))
        return None

    def offers(self, task: Task) -> list[Offer]:
        analysis = solved(task.mechanism)
        loads = load_offers(analysis, Random(task.fingerprint))
        return [*loads, *velocity_diagram.diagram_offers(analysis, task)]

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
        return own_train(mechanism).task(level, rng)

    def as_first_edition(self, mechanism: Any, level: int) -> Task:
        return own_train(mechanism).first_edition(level)

    def variant(self, mechanism: Any, level: int, rng: Random) -> Task | None:
        return own_train(mechanism).variant(level, rng, self.is_fair)

    def variant_warnings(self, mechanism: Any) -> list[Text]:
        return own_train(mechanism).variant_warnings()

    def warnings(self, task: Task) -> list[Text]:
        analysis = solved(task.mechanism)
        found = [warning(c) for c in analysis.conditions if not c.met]
        if fast := [body for body, speed in top_speeds(analysis).items() if speed > FASTEST]:
            found.append(
                Text(
                    "These links turn at over {limit} rpm, in space or in their bearings: {links}.",
                    limit=FASTEST,
                    links=wheel_list(fast),
                )
            )
        return found + unnoticed_mistakes(task)

    def figures(self, task: Task) -> list[Figure]:
        analysis = solved(task.mechanism)
        scheme = draw_scheme(analysis, directed=task.edition > 1)
        return [with_link_names(scheme, analysis.train, _named_by_link(task, analysis.train))]

    def named_figure(self, task: Task, name: str) -> Figure:
        if name == velocity_diagram.DIAGRAM:
            return velocity_diagram.diagram_backdrop(task)
        return named_diagram(solved(task.mechanism), name)

    def key_tables(self, task: Task) -> list[Table]:
        return [
            speed_table(solved(task.mechanism), rounded=True, sizes_where_crossed=task.edition == 1)
        ]

    def features(self, layout: str) -> list[str]:
        return list(dict.fromkeys(map(stage_words, layout.split(" + "))))

    def bench(self, task: Task) -> Bench:
        return gear_bench(solved(task.mechanism), self.figures(task)[0])

    def in_lab(self, task: Task) -> Task | None:
        analysis = solved(task.mechanism)
        # Teeth that the task withholds could be counted on the bench.
        return None if analysis.train.unknown else as_counted(task, analysis)

    def lab_bench(self, task: Task) -> Bench:
        return lab_bench(solved(task.mechanism), self.figures(task)[0])
