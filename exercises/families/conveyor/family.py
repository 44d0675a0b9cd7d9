"""The `conveyor` exercise."""

from collections.abc import Mapping
from math import isclose
from random import Random
from typing import Any

from exercises.families.base import Family, require_kind
from exercises.families.conveyor.cranking import bench_of
from exercises.families.conveyor.front_view import FrontView, drawn_angle
from exercises.families.conveyor.generator import random_conveyor
from exercises.families.conveyor.own_drive import own_task, varied_task
from exercises.families.conveyor.report import profile_warnings, solved
from exercises.families.conveyor.side_view import side_view
from exercises.families.conveyor.speed_plots import speed_plots
from exercises.families.conveyor.steps import build_task, workable_rest
from exercises.families.conveyor.structure_steps import structure_of_chain
from exercises.families.conveyor.wording import MISTAKES, SECTIONS
from exercises.figures.bench import Bench
from exercises.figures.shapes import Figure
from exercises.language.i18n import InputError, Text, gettext
from exercises.marking.screening import unfair_slips
from exercises.mechanisms.linkages.answers import answer_kinds
from exercises.mechanisms.linkages.scheme.key import group_colours
from exercises.mechanisms.linkages.tables import group_table
from exercises.tasks import Task
from exercises.tasks.reports import Table
from solver.conveyor.drive import Cam, Drive, drive_chain
from solver.conveyor.motion import Motion, whole_turn
from solver.conveyor.profile import Profile
from solver.structure.analysis import Structure

_REST_SWINGS = (8, 32)


def _structure_of(task: Task) -> Structure:
    return structure_of_chain(drive_chain(replaced=not task.mechanism.get("cam")))


def _is_sound(drive: Drive) -> bool:
    """The cam can be made, and no result is a small difference of large ones."""
    at = Motion(drive, drive.cam_angle)
    return (
        abs(at.rocker.transfer) > 0.04
        and abs(at.wheel_transfer) > 0.08
        and not profile_warnings(Profile(turn := whole_turn(drive, 180)))
        and turn.four_bar.rod_angle.min() > 2  # So that no one has to choose between −1° and 359°.
    )


class ConveyorFamily(Family):
    title = Text("Gear-cam conveyor")
    levels = {
        1: Text("A cam on its rise"),
        2: Text("An eccentric, and the linkage that replaces it"),
        3: Text("A cam on its return, and the swing that brings the belt to rest"),
    }
    sections = SECTIONS
    mistakes = MISTAKES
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
        return build_task(mechanism, drive, level, rest)

    def is_fair(self, task: Task) -> bool:
        return super().is_fair(task) and FrontView(solved(task.mechanism)).is_clear

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        require_kind(mechanism, "conveyor")
        return varied_task(mechanism, level, rng) if rng else own_task(mechanism, level)

    def warnings(self, task: Task) -> list[Text]:
        found = profile_warnings(Profile(whole_turn(solved(task.mechanism))))
        if unfair := list(dict.fromkeys(slip.code for _, slip in unfair_slips(task))):
            found.append(
                Text(
                    "With these dimensions, some mistakes may go unnoticed: {codes}.", codes=unfair
                )
            )
        return found

    def figures(self, task: Task) -> list[Figure]:
        return _views(solved(task.mechanism), {})

    def key_figures(self, task: Task) -> list[Figure]:
        drive = solved(task.mechanism)
        return [*_views(drive, group_colours(_structure_of(task))), *speed_plots(drive)]

    def key_tables(self, task: Task) -> list[Table]:
        return [group_table(_structure_of(task))]

    def bench(self, task: Task) -> Bench:
        return bench_of(solved(task.mechanism))


def _views(drive: Drive, colours: Mapping[str, str]) -> list[Figure]:
    front = gettext(
        "The cam and the levers, drawn at φ1 = {angle}°. The gears are left out.",
        angle=drawn_angle(drive),
    )
    side = gettext("The gears from the side, not to scale. The rocker and its roller are left out.")
    levers = gettext(
        "The rocker turns about C, to the right of the cam's axis O. Its roller B is below the "
        "line OC, and its pin D is above. The rod joins D to the carrier's end E, also above."
    )
    gears = gettext(
        "Link 1, carrier 5 and wheel 7 turn in the frame on one axis. Gear 1b meshes 6a, 6b meshes "
        "7, 7 meshes 8, and 8 meshes 9. All meshes are external. Wheels 8 and 9 turn in the frame."
    )
    return [
        Figure(FrontView(drive, colours).shapes, levers, front),
        Figure(side_view(colours), gears, side),
    ]
