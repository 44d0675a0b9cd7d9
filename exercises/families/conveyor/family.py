"""The `conveyor` exercise."""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from math import isclose
from random import Random
from typing import Any

from exercises.families.base import Family, require_kind
from exercises.families.conveyor.cranking import bench_of
from exercises.families.conveyor.form import FORM
from exercises.families.conveyor.front_view import FrontView, drawn_angle
from exercises.families.conveyor.generator import random_conveyor
from exercises.families.conveyor.limits import limits_passed
from exercises.families.conveyor.mistake_titles import MISTAKE_TITLES
from exercises.families.conveyor.numbering import Numbering
from exercises.families.conveyor.own_drive import own_task, varied_task
from exercises.families.conveyor.report import solved
from exercises.families.conveyor.side_view import side_view
from exercises.families.conveyor.speed_plots import speed_plots
from exercises.families.conveyor.steps import build_task, workable_rest
from exercises.families.conveyor.structure_steps import structure_of_chain, structure_steps
from exercises.families.conveyor.swing_diagram import swing_diagram
from exercises.families.conveyor.wording import FAULTS, MISTAKES, SECTIONS
from exercises.figures.bench import Bench
from exercises.figures.shapes import Figure
from exercises.language.faults import worded
from exercises.language.i18n import InputError, Text, gettext
from exercises.marking.screening import unnoticed_mistakes
from exercises.mechanisms.linkages.answers import answer_kinds
from exercises.mechanisms.linkages.scheme.key import group_colours
from exercises.mechanisms.linkages.tables import group_table
from exercises.tasks import Task
from exercises.tasks.pairs import pairs_of
from exercises.tasks.reports import Table
from solver.conveyor.drive import Cam, Drive
from solver.conveyor.file import read_unassembled
from solver.conveyor.motion import Motion, whole_turn
from solver.structure.analysis import Structure

_REST_SWINGS = (8, 32)


@lru_cache(maxsize=32)
def _structure_of_text(mechanism: str) -> Structure:
    with worded(FAULTS):
        return structure_of_chain(read_unassembled(json.loads(mechanism)).chain)


def _structure_of(task: Task) -> Structure:
    """Reading and marking both ask for it, at each step."""
    return _structure_of_text(json.dumps(task.mechanism))


def _is_sound(drive: Drive) -> bool:
    """The drive can be built, and no result is a small difference of large ones."""
    at = Motion(drive, drive.cam_angle)
    return (
        abs(at.rocker.transfer) > 0.04
        and abs(at.wheel_transfer) > 0.08
        and not any(limits_passed(turn := whole_turn(drive)))
        and turn.four_bar.rod_angle.min() > 2  # So that no one has to choose between −1° and 359°.
    )


class ConveyorFamily(Family):
    title = Text("Gear-cam conveyor")
    levels = {
        1: Text("A cam on its rise"),
        2: Text("An eccentric, and the linkage that replaces it"),
        3: Text("A cam on its return, and the swing that brings the belt to rest"),
    }
    form = FORM
    sections = SECTIONS
    closed_sections = ("groups",)
    mistakes = MISTAKES
    mistake_titles = MISTAKE_TITLES
    answer_kinds = answer_kinds(_structure_of)

    def draft(self, level: int, rng: Random) -> Task | None:
        mechanism = random_conveyor(level, rng)
        try:
            drive = solved(mechanism)
        except InputError:
            return None
        if not _is_sound(drive):
            return None
        rest = workable_rest(drive) if level == 3 else None
        if level == 3 and isinstance(drive.cam, Cam):
            if not rest or not _REST_SWINGS[0] < rest < _REST_SWINGS[1]:
                return None
            if isclose(rest, drive.cam.swing, rel_tol=0.1):
                return None  # The given swing would pass for the answer.
            if any(limits_passed(whole_turn(replace(drive, cam=replace(drive.cam, swing=rest))))):
                return None
        return build_task(mechanism, drive, level, rest)

    def is_fair(self, task: Task) -> bool:
        return super().is_fair(task) and FrontView(solved(task.mechanism)).is_clear

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        require_kind(mechanism, "conveyor")
        return varied_task(mechanism, level, rng) if rng else own_task(mechanism, level)

    def as_first_edition(self, mechanism: Any, level: int) -> Task:
        task = self.from_mechanism(mechanism, level, None)
        first = {step.id: step for step in structure_steps(solved(mechanism), edition=1)}
        return replace(task, steps=tuple(first.get(step.id, step) for step in task.steps))

    def warnings(self, task: Task) -> list[Text]:
        return [*limits_passed(whole_turn(solved(task.mechanism))), *unnoticed_mistakes(task)]

    def figures(self, task: Task) -> list[Figure]:
        return _views(solved(task.mechanism), {})

    def key_figures(self, task: Task) -> list[Figure]:
        drive = solved(task.mechanism)
        return [*_views(drive, group_colours(_structure_of(task))), *speed_plots(drive)]

    def key_tables(self, task: Task) -> list[Table]:
        if task.conventions:
            return []  # Its working shows each group. That of a released task does not.
        return [group_table(_structure_of(task), pairs_of(task))]

    def bench(self, task: Task) -> Bench:
        return bench_of(solved(task.mechanism))


def _views(drive: Drive, colours: Mapping[str, str]) -> list[Figure]:
    front = gettext(
        "The cam and the levers, drawn at $φ_1 = {angle}°$, which is not the position asked. "
        "The gears are left out.",
        angle=drawn_angle(drive),
    )
    side = gettext("The gears from the side, not to scale. The rocker is left out.")
    levers = gettext(
        "The rocker turns about C, to the right of the cam's axis O. Its end B, at the cam, is "
        "below the line OC, and its pin D is above. The rod joins D to the carrier's end E, also "
        "above."
    )
    n = Numbering(drive.numbers)
    meshes = [("1b", "6a"), *pairwise(("6b", *drive.train))]
    gears = Text(
        "Link 1, carrier {carrier} and wheel {wheel} turn in the frame on one axis. These wheels "
        "mesh, all externally: {meshes}. Wheels with their own axes in the frame: {wheels}.",
        meshes=[f"{n(wheel)}–{n(mate)}" for wheel, mate in meshes],
        wheels=[n(wheel) for wheel in drive.train[1:]],
    )
    views = [
        Figure(FrontView(drive, colours).shapes, levers, front),
        Figure(side_view(drive, colours), str(n.worded(gears)), side),
    ]
    if isinstance(drive.cam, Cam):
        phases = gettext("The rocker's angle, not to scale: rise, dwell, return, dwell.")
        views.append(Figure(swing_diagram(n), phases, phases))
    return views
