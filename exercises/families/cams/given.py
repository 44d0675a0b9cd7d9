"""The `cam-profile` exercise: a disc cam on a given base circle."""

from math import cos, radians, sqrt
from random import Random
from typing import Any

from exercises.families.cams import limits
from exercises.families.cams.choices import random_positions, random_speed, random_turn
from exercises.families.cams.disc import DiscCamFamily
from exercises.families.cams.form import GIVEN_FORM
from exercises.families.cams.size_searches import angle_search, flat_face_search
from exercises.families.cams.wording import SECTIONS
from exercises.language.i18n import InputError, Text
from exercises.marking.marker import mark
from exercises.marking.policy import Verdict
from exercises.tasks import Task
from solver.cams.disc import DiscCam, FlatFaceCam
from solver.cams.file import Design, design_cam

_FIRST_LAWS = "uniform", "parabolic", "cubic", "harmonic", "cycloidal"
_FLAT_FACE_SHARE = 0.5
"""Of drafts. Fewer of them survive screening than of those with a roller."""
_STEEPEST = {"knife-edge": 38, "slider": 42, "rocker": 48}
_LEAST_PEAK_ANGLE, _LEAST_CURVATURE = 18, 10


class CamProfileFamily(DiscCamFamily):
    exercise = "cam-profile"
    title = Text("Cam on a given base circle")
    levels = {
        1: Text("A knife edge in line with the cam's centre; uniform velocity among the laws"),
        2: Text("An offset roller slider, or a flat face"),
        3: Text("A rocker at a given centre distance"),
    }
    form = GIVEN_FORM
    sections = {name: title for name, title in SECTIONS.items() if name != "roller"}

    def check(self, design: Design) -> None:
        super().check(design)
        if not design.file.base_radius:
            cause = Text("This exercise needs it. To have the cam sized, choose “Disc cam”.")
            raise InputError(Text("{place}: {cause}", place="base_radius", cause=cause))

    def is_fair(self, task: Task) -> bool:
        # With its sizes given, a cam can turn a page of ones into an angle of one degree.
        return super().is_fair(task) and not _follows_from_ones(task)

    def draft(self, level: int, rng: Random) -> Task | None:
        mechanism = {"kind": "cam", "cam": "disc", **_random_follower(level, rng)}
        design = design_cam(mechanism)
        assert isinstance(design.cam, DiscCam)
        if not (limits.can_be_built(design) and _runs_well(design, design.cam)):
            return None
        mechanism["positions"] = random_positions(design, rng)
        mechanism["speed"] = random_speed(limits.fastest_speed(design.cam), rng)
        return self.task_on(mechanism, level)


def _follows_from_ones(task: Task) -> bool:
    marks = mark(task, dict.fromkeys(task.step, "1")).steps.values()
    return any(one.verdict is Verdict.FOLLOW_THROUGH for one in marks)


def _random_follower(level: int, rng: Random) -> dict[str, Any]:
    base = rng.randint(25, 60)
    if level == 3:
        arm, roller = rng.randrange(80, 151, 5), rng.choice((8, 10, 12, 15))
        # The rocker stands about square to the radius half-way through its swing.
        prime, corner = base + roller, radians(rng.uniform(85, 112))
        return {
            "follower": "rocker",
            "arm": arm,
            "swing": rng.randint(16, 30),
            "rise_turns": rng.choice(("with", "against")),
            "base_radius": base,
            "roller_radius": roller,
            "centre_distance": round(sqrt(arm**2 + prime**2 - 2 * arm * prime * cos(corner))),
            "motion": random_turn(rng, 70, 140),
        }
    sizes = {"lift": rng.randint(20, 50), "base_radius": base}
    if level == 1:
        return {"follower": "knife-edge", **sizes, "motion": random_turn(rng, 70, 160, _FIRST_LAWS)}
    if rng.random() < _FLAT_FACE_SHARE:
        return {"follower": "flat", **sizes, "motion": random_turn(rng, 100, 165)}
    return {
        "follower": "slider",
        **sizes,
        "offset": rng.choice((1, 1, -1)) * rng.randint(5, 16),
        "roller_radius": rng.choice((8, 10, 12, 15)),
        "motion": random_turn(rng, 70, 150),
    }


def _runs_well(design: Design, cam: DiscCam) -> bool:
    """Whether an engineer would accept it, and the sheet's usual table finds its extreme."""
    if isinstance(cam, FlatFaceCam):
        least = cam.min_convex_radius
        is_telling = _LEAST_CURVATURE < least < 0.9 * cam.prime_radius
        return is_telling and flat_face_search(cam, least).is_usual
    if design.file.number("roller_radius") > cam.largest_roller:
        return False
    search = angle_search(cam)
    is_steep = _LEAST_PEAK_ANGLE < search.peak.value < _STEEPEST[design.file.follower]
    return is_steep and search.is_usual
