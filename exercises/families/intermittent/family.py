"""The `intermittent` exercise."""

from random import Random
from typing import Any

from exercises.families.base import Family, require_kind
from exercises.families.intermittent.bench import drive_bench
from exercises.families.intermittent.conventions import conventions, formula_box
from exercises.families.intermittent.figures import key_figures, sketch
from exercises.families.intermittent.form import FORM
from exercises.families.intermittent.generator import random_drive, random_load
from exercises.families.intermittent.mistake_titles import MISTAKE_TITLES
from exercises.families.intermittent.part_steps import rocker_steps, sector_steps
from exercises.families.intermittent.report import drive_warnings, solved
from exercises.families.intermittent.statement import givens, notes
from exercises.families.intermittent.steps import Terms, comparison_steps, cycle_steps, load_steps
from exercises.families.intermittent.wording import MISTAKES, SECTIONS
from exercises.figures.bench import Bench
from exercises.figures.shapes import Figure
from exercises.language.i18n import Text
from exercises.marking.screening import unnoticed_mistakes
from exercises.tasks import Task

_CLEAR_OF_ONE = 0.06
_LIGHT_LOAD = 30, 0.02
"""The speed and inertia for an instructor's drive that is too slight for the usual loads."""


class IntermittentFamily(Family):
    title = Text("Mutilated gears with cam engagement")
    levels = {
        1: Text("The ratio, the phases and the peak loads"),
        2: Text("Also the sectors, the rocker and the check on the engagement angle"),
        3: Text("Also static load and losses, and half turn against full turn"),
    }
    form = FORM
    sections = SECTIONS
    closed_sections = ("loads", "sectors", "rocker")
    mistakes = MISTAKES
    mistake_titles = MISTAKE_TITLES

    def draft(self, level: int, rng: Random) -> Task | None:
        mechanism = random_drive(level, rng)
        return _task_on(mechanism, level) if mechanism else None

    def is_fair(self, task: Task) -> bool:
        # A pure number near 1 could be guessed, and earns no follow-through.
        pure = (task.key[s.id] for s in task.steps if not (s.unit or s.choices))
        return all(abs(value - 1) > _CLEAR_OF_ONE for value in pure) and super().is_fair(task)

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        require_kind(mechanism, "intermittent")
        drive = solved(mechanism)
        # The teeth tie the geometry together, so only the load can vary.
        if not drive.loads:
            rng = rng or Random(0)
            mechanism = mechanism | (random_load(drive, rng) or _lighter(*_LIGHT_LOAD, rng))
        elif rng:
            mechanism = mechanism | _lighter(drive.loads.rpm, drive.loads.inertia, rng)
        return _task_on(mechanism, level)

    def warnings(self, task: Task) -> list[Text]:
        return drive_warnings(solved(task.mechanism)) + unnoticed_mistakes(task)

    def figures(self, task: Task) -> list[Figure]:
        file = solved(task.mechanism).file
        return [sketch(file.turn, file.cams)]

    def key_figures(self, task: Task) -> list[Figure]:
        return key_figures(solved(task.mechanism))

    def bench(self, task: Task) -> Bench | None:
        return drive_bench(solved(task.mechanism))


def _lighter(speed: float, inertia: float, rng: Random) -> dict[str, float]:
    return {
        "inertia": float(f"{inertia * rng.uniform(0.5, 1):.3g}"),
        "speed": float(f"{speed * rng.uniform(0.6, 1):.3g}"),
    }


def _task_on(mechanism: dict[str, Any], level: int) -> Task:
    drive = solved(mechanism)
    terms = Terms(drive)
    steps = [*cycle_steps(terms), *load_steps(terms)]
    if drive.sectors:
        steps += sector_steps(terms)
    if drive.rocker:
        steps += rocker_steps(terms, drive.rocker, seeks_peak=level == 3)
    if level == 3 and "half_to_full_driven" in terms.found:
        steps += comparison_steps(terms)
    used = {step.section for step in steps}
    return Task(
        "intermittent",
        level,
        mechanism,
        tuple(steps),
        tuple(givens(drive)),
        {name: title for name, title in SECTIONS.items() if name in used},
        tuple(notes(drive)),
        layout=" ".join(filter(None, (drive.file.turn, drive.file.cams))),
        conventions=conventions(drive, used),
        formula_box=tuple(formula_box(drive)),
    )
