"""The `translating-cam` exercise."""

from collections.abc import Iterable
from random import Random
from typing import Any

from exercises.families.cams.choices import random_turn, with_laws
from exercises.families.cams.family import CamFamily
from exercises.families.cams.report import solved
from exercises.families.cams.terms import Terms
from exercises.families.cams.translating_steps import translating_steps
from exercises.families.cams.wording import SECTIONS
from exercises.language.i18n import Text
from exercises.tasks import Step, Task
from solver.cams.results import sizes

_SHORTEST, _LONGEST, _SMALLEST_ROLLER = 50, 600, 8
_CLEAR_OF_ZERO = 2


class TranslatingCamFamily(CamFamily):
    exercise = "translating-cam"
    cams = ("translating", "barrel")
    title = Text("Translating and barrel cams")
    levels = {
        1: Text("A slider on a translating or barrel cam"),
        2: Text("A rocker that only rises"),
        3: Text("A rocker that rises, dwells and returns, on a translating or barrel cam"),
    }
    sections = {name: SECTIONS[name] for name in ("laws", "size", "positions")}

    def steps(self, terms: Terms, level: int) -> Iterable[Step]:
        return translating_steps(terms)

    def draft(self, level: int, rng: Random) -> Task | None:
        mechanism = {"kind": "cam", **_random_cam(level, rng)}
        design = solved(mechanism)
        found = sizes(design)
        is_sensible = _SHORTEST < found["stroke"] < _LONGEST
        # A start angle near zero could be guessed.
        is_open = "start_angle" in mechanism or abs(found.get("start_angle", 90)) > _CLEAR_OF_ZERO
        if not (is_sensible and is_open and found["largest_roller"] >= _SMALLEST_ROLLER):
            return None
        return self.task_on(mechanism | self.extras(design, rng), level)


def _random_cam(level: int, rng: Random) -> dict[str, Any]:
    if level == 2 or (level == 1 and rng.random() < 0.15):
        cam, motion = "translating", with_laws([1], rng)
    elif rng.random() < 0.5:
        cam, motion = "barrel", random_turn(rng, 90, 165)
    else:
        rise, fall = rng.sample(range(30, 56, 5), 2)
        rise -= max(0, rise + fall - 90)
        cam, motion = (
            "translating",
            with_laws([n / 100 for n in (rise, 100 - rise - fall, fall)], rng),
        )
    if level == 1:
        follower = {"follower": "slider", "lift": rng.randint(15, 60)}
        limit = rng.randint(24, 36)
    else:
        swing, limit = rng.randint(12, 30), rng.randint(28 if level == 2 else 34, 45)
        follower = {"follower": "rocker", "arm": rng.randrange(80, 201, 5), "swing": swing}
        if level == 2 and rng.random() < 0.4:
            follower["start_angle"] = limit - swing - rng.randint(3, 15)
    return {"cam": cam, **follower, "max_pressure_angle": limit, "motion": motion}
