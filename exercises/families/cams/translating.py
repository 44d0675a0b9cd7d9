"""The `translating-cam` exercise."""

from collections.abc import Iterable
from random import Random
from typing import Any

from exercises.families.cams import mid_move
from exercises.families.cams.choices import random_turn, with_laws
from exercises.families.cams.family import CamFamily
from exercises.families.cams.form import TRANSLATING_FORM
from exercises.families.cams.limits import can_be_built
from exercises.families.cams.report import solved
from exercises.families.cams.size_searches import stroke_search
from exercises.families.cams.terms import Terms
from exercises.families.cams.translating_steps import translating_steps
from exercises.families.cams.wording import SECTIONS
from exercises.language.i18n import Text
from exercises.mechanisms.cams.laws import SIMPLE_LAWS
from exercises.tasks import Step, Task
from solver.cams.cam import Rocker

_CLEAR_OF_ZERO = 2
_SMOOTH_AT_MID_MOVE = tuple(law for law in SIMPLE_LAWS if law != "parabolic")
"""The parabolic law's speed has a corner at mid-move, so that sizing a cam there is right."""


class TranslatingCamFamily(CamFamily):
    exercise = "translating-cam"
    cams = ("translating", "barrel")
    title = Text("Translating and barrel cams")
    levels = {
        1: Text("A slider on a translating or barrel cam"),
        2: Text("A rocker that only rises"),
        3: Text("A rocker that rises, dwells and returns, on a translating or barrel cam"),
    }
    form = TRANSLATING_FORM
    sections = {name: SECTIONS[name] for name in ("laws", "size", "positions")}

    def steps(self, terms: Terms, level: int) -> Iterable[Step]:
        return translating_steps(terms)

    def draft(self, level: int, rng: Random) -> Task | None:
        mechanism = {"kind": "cam", **_random_cam(level, rng)}
        design = solved(mechanism)
        follower = design.cam.follower
        # A start angle near zero could be guessed.
        if isinstance(follower, Rocker) and abs(follower.start_angle) <= _CLEAR_OF_ZERO:
            return None
        if not (mid_move.is_caught(design) and can_be_built(design)):
            return None
        if isinstance(follower, Rocker):
            method = Terms(design).construction or stroke_search(design)
            if not method.is_usual:
                return None
        return self.task_on(mechanism | self.extras(design, rng), level)


def _random_cam(level: int, rng: Random) -> dict[str, Any]:
    laws = SIMPLE_LAWS if level == 1 else _SMOOTH_AT_MID_MOVE
    if level == 2:
        cam, motion = "translating", with_laws([1], rng, laws)
    elif rng.random() < 0.5:
        cam, motion = "barrel", random_turn(rng, 90, 165, laws)
    else:
        rise, fall = rng.sample(range(30, 56, 5), 2)
        rise -= max(0, rise + fall - 90)
        cam, motion = (
            "translating",
            with_laws([n / 100 for n in (rise, 100 - rise - fall, fall)], rng, laws),
        )
    if level == 1:
        follower = {"follower": "slider", "lift": rng.randint(20, 60)}
        limit = rng.randint(24, 36)
    else:
        swing, limit = _random_angles(level, rng)
        follower = {"follower": "rocker", "arm": rng.randrange(70, 181, 5), "swing": swing}
        if level == 2 and rng.random() < 0.25:
            follower["start_angle"] = limit - swing - rng.randint(3, 8)
    return {"cam": cam, **follower, "max_pressure_angle": limit, "motion": motion}


def _random_angles(level: int, rng: Random) -> tuple[int, int]:
    """A swing and an allowed angle. A narrow swing would let a cam sized at mid-move pass."""
    if level == 2:
        limit = rng.randint(24, 36)
        return limit + rng.randint(-3, 12), limit
    limit = rng.randint(30, 42)
    return limit - rng.randint(3, 14), limit
