"""Tasks on an instructor's own train: as it is, at other speeds, or with other teeth."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache
from math import ceil, log10, prod
from random import Random
from typing import Any

from exercises.families.base import require_kind
from exercises.families.gear_train.other_teeth import Part, find_parts, with_teeth
from exercises.families.gear_train.report import solved
from exercises.families.gear_train.signs import Signs
from exercises.families.gear_train.steps import build_task
from exercises.families.gear_train.weights import for_one_layout
from exercises.families.gear_train.wording import FAULTS
from exercises.language.faults import worded
from exercises.language.i18n import InputError, Text
from exercises.mechanisms.gears.notation import wheel_list
from exercises.mechanisms.gears.real_units import other_load
from exercises.mechanisms.gears.scheme import Fidelity, fidelity
from exercises.tasks import Task
from solver.errors import MechanismError
from solver.gears.analysis import Analysis, analyse
from solver.gears.coaxial import unknown_loops
from solver.gears.file import read_train, write_train
from solver.gears.kinematics import independent_speeds
from solver.gears.speed_limits import FASTEST, top_speeds
from solver.gears.train import GearTrain
from solver.gears.wheels import meshing_gears

MOST_GEARS = 30
_LAB_SPEEDS = (1000, 500, 200, 100, 50, 20, 10, 5, 2, 1)
_FASTEST_ROUND_SPEED = 3000
_FASTEST_BELT_OR_RACK = 2
"""As a multiple of the instructor's own speed."""
_TRIES_FOR_FAIRNESS = 6
_LARGE_CLASS = 300


def own_train(mechanism: Any) -> "OwnTrain":
    """Check an instructor's file. What is found about its train is kept for the whole class."""
    require_kind(mechanism, "gear-train")
    train = solved(mechanism).train
    if len(train.gears) > MOST_GEARS:
        raise InputError(Text("A task's train may have at most {limit} gears.", limit=MOST_GEARS))
    used = meshing_gears(train).union(*(mesh.gears for mesh in train.meshes))
    if idle := [gear for gear in train.gears if gear not in used]:
        raise InputError(
            Text("gears: a task cannot have a gear that is in no mesh: {gears}.", gears=idle)
        )
    return _remembered(json.dumps(write_train(train)))


@lru_cache(maxsize=16)
def _remembered(file: str) -> "OwnTrain":
    return OwnTrain(read_train(json.loads(file)))


class OwnTrain:
    def __init__(self, train: GearTrain) -> None:
        self._as_written = analyse(train)
        self.analysis = self._driven(_LAB_SPEEDS)

    def _driven(self, usual_speeds: tuple[int, ...]) -> Analysis:
        """A file without speeds gets the first of these at which no link is too fast."""
        train, motion = self._as_written.train, self._as_written.motion
        if motion.mobility > 1:
            return self._as_written
        speed = motion.speeds[train.input]
        if not train.speeds:
            fastest = max(top_speeds(self._as_written).values())
            sensible = (n for n in usual_speeds if n * fastest <= FASTEST)
            speed = Fraction(next(sensible, usual_speeds[-1]))
        return analyse(replace(train, speeds={train.input: speed}))

    @cached_property
    def _fidelity(self) -> Fidelity:
        return fidelity(self.analysis)

    @cached_property
    def parts(self) -> list[Part]:
        with suppress(MechanismError):  # A stage is too large for a formula.
            return find_parts(self.analysis)
        return []

    @property
    def can_vary(self) -> bool:
        return any(len(part.choices) > 1 for part in self.parts)

    def first_edition(self, level: int) -> Task:
        with worded(FAULTS):
            task = build_task(self._driven(_LAB_SPEEDS[:1]), level, signs=Signs.PARALLEL_ONLY)
        steps = tuple(replace(step, weight=Fraction(1)) for step in task.steps)
        return replace(task, steps=steps, edition=1)

    def task(self, level: int, rng: Random | None) -> Task:
        with worded(FAULTS):
            return self._task(_at_other_speeds(self.analysis, rng) if rng else self.analysis, level)

    def _task(self, analysis: Analysis, level: int) -> Task:
        signs = Signs.DRAWN if self._fidelity > Fidelity.MESHES_APART else Signs.STATED
        task = build_task(analysis, level, signs=signs)
        return replace(task, steps=for_one_layout(task.steps))

    def variant(self, level: int, rng: Random, is_fair: Callable[[Task], bool]) -> Task | None:
        """A task with other teeth. Some layouts hide a mistake whatever their teeth, so one that
        is not fair will do at last."""
        if not self.can_vary:
            return None
        for tries_left in reversed(range(_TRIES_FOR_FAIRNESS)):
            if analysis := self._with_other_teeth(rng):
                with worded(FAULTS):
                    task = self._task(analysis, level)
                if (not tries_left or is_fair(task)) and self._is_drawn_as_well(analysis):
                    return task
        return None

    def _with_other_teeth(self, rng: Random) -> Analysis | None:
        teeth = {gear: z for part in self.parts for gear, z in part.draw(rng).items()}
        train = with_teeth(self.analysis.train, teeth)
        try:
            varied = analyse(replace(train, speeds=independent_speeds(train)))
        except MechanismError:  # By chance, the output stands still.
            return None
        varied = _at_other_speeds(varied, rng)
        return varied if _layout(varied) == _layout(self.analysis) else None

    def _is_drawn_as_well(self, analysis: Analysis) -> bool:
        if self._fidelity == Fidelity.MESHES_APART:
            return fidelity(analysis) == self._fidelity  # The statement gives the signs.
        return fidelity(analysis) >= self._fidelity

    def variant_warnings(self) -> list[Text]:
        if not self.can_vary:
            return []
        found = [
            Text(
                "Wheels {gears} keep their teeth for everyone: no other counts near them fit "
                "and give another ratio.",
                gears=wheel_list(part.choices[0]),
            )
            for part in self.parts
            if len(part.choices) == 1
        ]
        if (count := prod(len(part.choices) for part in self.parts)) < _LARGE_CLASS:
            found.append(
                Text(
                    "Different sets of ratios found for this layout: {count}. Students who share "
                    "one get different speeds.",
                    count=count,
                )
            )
        return found


def _layout(analysis: Analysis) -> object:
    """All that decides which questions a train's task asks."""
    stages = [(s.kind, s.meshes, s.inputs, s.output, s.ratio is None) for s in analysis.stages]
    return analysis.motion.mobility, stages, unknown_loops(analysis.train)


def _at_other_speeds(analysis: Analysis, rng: Random) -> Analysis:
    """One factor on every speed keeps the train moving as the instructor's does."""
    train = analysis.train
    largest = max(map(abs, train.speeds.values()))
    allowed = float(largest) * FASTEST / max(top_speeds(analysis).values())
    if train.rack or any(mesh.flexible for mesh in train.meshes):  # These run slower than gears.
        allowed = min(allowed, _FASTEST_BELT_OR_RACK * float(largest))
    unit = Fraction(10) ** ceil(log10(allowed / FASTEST) - 1e-9)
    top = int(allowed / unit)
    # Round speeds are the nicer, but a large class needs more than there are.
    chance = rng.random()
    if chance < 0.8:
        count = Fraction(rng.randrange(top // 100 * 10, min(top, _FASTEST_ROUND_SPEED) + 1, 10))
    else:
        parts = 1 if chance < 0.98 else 10
        count = Fraction(rng.randint(top // 16 * parts, top * parts), parts)
    speeds = {link: n * count * unit / largest for link, n in train.speeds.items()}
    if train.load:
        train = replace(train, load=other_load(train.load, count * unit / largest, rng))
    if len(speeds) > 1 and speeds == independent_speeds(replace(train, speeds=speeds)):
        tidy = {link: round(n / unit) * unit or n for link, n in speeds.items()}
        with suppress(MechanismError):
            tidied = analyse(replace(train, speeds=tidy))
            if _layout(tidied) == _layout(analysis) and max(top_speeds(tidied).values()) <= FASTEST:
                return tidied
    return analyse(replace(train, speeds=speeds))
