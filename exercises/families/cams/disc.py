"""The `disc-cam` exercise."""

from collections.abc import Iterable
from random import Random
from typing import Any

from exercises.families.cams import limits, mid_move
from exercises.families.cams.choices import random_speed, random_turn
from exercises.families.cams.disc_steps import disc_steps
from exercises.families.cams.drawn_profile import (
    CONSTRUCTED,
    PROFILE,
    backdrop,
    drawn_angles,
    profile_offer,
)
from exercises.families.cams.family import CamFamily
from exercises.families.cams.form import DISC_FORM
from exercises.families.cams.given_figures import givens_figure, inversion_figure
from exercises.families.cams.given_steps import given_steps
from exercises.families.cams.inversion import INVERSION
from exercises.families.cams.limit_lines import LimitLines
from exercises.families.cams.report import solved
from exercises.families.cams.size_searches import curvature_search, flat_face_search, height_search
from exercises.families.cams.sketch import symbols_sketch
from exercises.families.cams.terms import Terms
from exercises.families.cams.wording import SECTIONS
from exercises.figures.shapes import Figure
from exercises.language.i18n import Text
from exercises.mechanisms.cams.sizes import as_number, roller_under
from exercises.tasks import Step, Task
from exercises.tasks.offers import Offer
from solver.cams.cam import Rocker
from solver.cams.disc import DiscCam, FlatFaceCam
from solver.cams.file import LONGEST, Design, design_cam
from solver.errors import MechanismError

_NOSE_SHARPER_BY = 0.92
_FLAT_FACE_SHARE = 0.15
"""Of drafts. More of them survive screening than of those with an offset."""


class DiscCamFamily(CamFamily):
    exercise = "disc-cam"
    cams = ("disc",)
    title = Text("Disc cam")
    levels = {
        1: Text("A roller slider in line with the cam's centre"),
        2: Text("An offset slider with its curvature and roller, or a flat face"),
        3: Text("A rocker, with its centre distance, curvature and roller"),
    }
    form = DISC_FORM
    sections = SECTIONS
    offered_sections = (PROFILE,)

    def steps(self, terms: Terms, level: int) -> Iterable[Step]:
        if terms.file.base_radius:
            return given_steps(terms)
        return disc_steps(terms, asks_curvature=level > 1)

    def extras(self, design: Design, rng: Random) -> dict[str, Any]:
        assert isinstance(design.cam, DiscCam)
        speed = random_speed(limits.fastest_speed(design.cam), rng)
        extras = super().extras(design, rng) | {"speed": speed}
        if design.file.has_roller:
            # Well short of the largest roller, which is asked for. A corner leaves none safe.
            largest = design.cam.largest_roller or design.cam.prime_radius / 4
            roller = roller_under(min(LONGEST, largest) * rng.uniform(0.55, 0.9))
            extras["roller_radius"] = as_number(roller)
        return extras

    def offers(self, task: Task) -> list[Offer]:
        return [profile_offer(Terms(solved(task.mechanism)), task)]

    def figures(self, task: Task) -> list[Figure]:
        design = solved(task.mechanism)
        if not design.file.base_radius or design.file.follower == "rocker":
            return super().figures(task)  # To scale, a rocker would show its start angle.
        return [givens_figure(design), symbols_sketch(design.file)]

    def named_figure(self, task: Task, name: str) -> Figure:
        if name == PROFILE:
            return backdrop(solved(task.mechanism), task.boards[0])
        if name == CONSTRUCTED:
            return inversion_figure(solved(task.mechanism), drawn_angles(task))
        if name == INVERSION:
            return inversion_figure(solved(task.mechanism))
        return super().named_figure(task, name)

    def draft(self, level: int, rng: Random) -> Task | None:
        mechanism = {"kind": "cam", "cam": "disc", **_random_follower(level, rng)}
        try:
            design = design_cam(mechanism)
        except MechanismError:
            return None
        if not (mid_move.is_caught(design) and limits.can_be_built(design)):
            return None
        if not _has_telling_answers(design, level):
            return None
        mechanism |= self.extras(design, rng)
        return self.task_on(mechanism, level) if _roller_fits(design, mechanism) else None


def _roller_fits(design: Design, mechanism: dict[str, Any]) -> bool:
    assert isinstance(design.cam, DiscCam)
    largest = design.cam.prime_radius - limits.SMALLEST_BASE_RADIUS
    roller = mechanism.get("roller_radius")
    return roller is None or limits.SMALLEST_ROLLER <= roller <= largest


def _random_follower(level: int, rng: Random) -> dict[str, Any]:
    if level == 3:
        return {
            "follower": "rocker",
            "arm": rng.randrange(90, 181, 5),
            "swing": rng.randint(16, 32),
            "rise_turns": rng.choice(("with", "against")),
            "max_pressure_angle": rng.randint(38, 45),
            "motion": random_turn(rng, 60, 110),
        }
    lift = rng.randint(16, 48)
    if level == 2 and rng.random() < _FLAT_FACE_SHARE:
        least, motion = rng.randint(5, 20), random_turn(rng, 90, 165)
        return {"follower": "flat", "lift": lift, "min_curvature_radius": least, "motion": motion}
    return {
        "follower": "slider",
        "lift": lift,
        "offset": 0 if level == 1 else rng.choice((1, 1, -1)) * rng.randint(4, 16),
        "max_pressure_angle": rng.randint(25, 35) if level == 1 else rng.randint(30, 38),
        "motion": random_turn(rng, 90, 165) if level == 1 else random_turn(rng, 70, 130),
    }


def _has_telling_answers(design: Design, level: int) -> bool:
    """Whether the answers are distinct, and the sheet's usual tables and lines find them."""
    cam, follower = design.cam, design.cam.follower
    assert isinstance(cam, DiscCam)
    if isinstance(cam, FlatFaceCam):
        return flat_face_search(cam).is_usual
    if level > 1 and cam.min_convex_radius > _NOSE_SHARPER_BY * cam.prime_radius:
        return False
    if level > 1 and not curvature_search(cam).is_usual:
        return False
    if not isinstance(follower, Rocker):
        return height_search(design).is_usual
    lines = LimitLines(cam, design.file.number("max_pressure_angle"))
    # At a corner of the allowed region, a drawing finds the centre as surely as a search does.
    at_corner = lines.is_usual and len(lines.deciding) == 2
    return at_corner and abs(abs(follower.pivot) / follower.arm - 1) > 0.03
