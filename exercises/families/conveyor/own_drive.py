"""Tasks on an instructor's own conveyor."""

from contextlib import suppress
from math import isclose
from random import Random
from typing import Any

from exercises.families.conveyor.laws import WRITTEN_LAWS
from exercises.families.conveyor.numbering import shuffled_numbers
from exercises.families.conveyor.report import solved
from exercises.families.conveyor.steps import build_task, move_at, workable_rest
from exercises.families.conveyor.wording import FAULTS
from exercises.language.faults import worded
from exercises.language.i18n import InputError, Text
from exercises.tasks import Step, Task
from solver.conveyor.drive import Cam
from solver.conveyor.file import read_unassembled

_VARIATIONS_TRIED = 40
_SLOWEST = 0.01


def own_task(mechanism: dict[str, Any], level: int) -> Task:
    drive = solved(mechanism)
    cam = drive.cam
    if isinstance(cam, Cam) and cam.law.name not in WRITTEN_LAWS:
        raise InputError(
            Text(
                "cam.law: a task needs a law that can be worked by hand: {known}.",
                known=list(WRITTEN_LAWS),
            )
        )
    if isinstance(cam, Cam) and not move_at(cam, drive.cam_angle):
        raise InputError(Text("cam_angle: a task needs an angle inside the rise or the return."))
    rest = workable_rest(drive) if level == 3 else None
    if level == 3 and not rest:
        raise InputError(
            Text(
                "Level 3 needs a cam, and a swing that stops the belt about halfway through the "
                "return. This drive has none."
            )
        )
    with worded(FAULTS):
        task = build_task(mechanism, drive, level, rest)
    if not all(_formula_holds(step, task) for step in task.steps):
        raise InputError(
            Text(
                "A task needs the levers to lie as in the usual scheme: B below the line OC, D and "
                "E above it, and D to the right of E."
            )
        )
    return task


def _formula_holds(step: Step, task: Task) -> bool:
    """The key's triangles are written for one lie of the levers. The solver takes any."""
    if not step.formula or step.value is None:
        return True
    if step.id.endswith("angle") and abs(step.value) > 180:
        return False
    try:
        return isclose(step.formula.evaluate(task.key), step.value, rel_tol=1e-4, abs_tol=1e-5)
    except ArithmeticError:
        return False


def varied_task(mechanism: dict[str, Any], level: int, rng: Random) -> Task:
    """Renumbered, at another cam angle where the rocker and the belt both move, and no faster."""
    with worded(FAULTS):
        drive = read_unassembled(mechanism)
    speed = float(f"{max(drive.speed * rng.uniform(0.5, 1), _SLOWEST):.2g}")
    varied = mechanism | {"numbers": shuffled_numbers(drive, rng), "speed": min(speed, drive.speed)}
    for _ in range(_VARIATIONS_TRIED):
        with suppress(InputError):
            task = own_task(varied | {"cam_angle": rng.randrange(1, 360)}, level)
            if min(abs(task.key[name]) for name in ("rocker_transfer", "wheel_transfer")) > 0.01:
                return task
    return own_task(varied, level)
