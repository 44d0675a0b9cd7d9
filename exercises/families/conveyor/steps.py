"""A conveyor task: the solver's results, each with the formula that a student would use."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import partial
from typing import Any

from exercises.families.conveyor import formulas
from exercises.families.conveyor.formulas import Worked
from exercises.families.conveyor.numbering import Numbering
from exercises.families.conveyor.report import unit_of
from exercises.families.conveyor.statement import conventions, formula_box, givens, statement
from exercises.families.conveyor.structure_steps import structure_steps
from exercises.families.conveyor.wording import PROMPTS, SECTIONS
from exercises.families.conveyor.working import Workings, rest_workings, workings
from exercises.formula.tree import Named, Number, Ref, Symbol
from exercises.language.i18n import Text
from exercises.tasks import STANDARD, Step, Task, Tolerance, inexact_answer
from solver.conveyor.analysis import four_bar_results, motion_results
from solver.conveyor.drive import Cam, Drive
from solver.conveyor.motion import Numbers, four_bar
from solver.conveyor.rest import rest_swing

_MIDDLE = "middle."
_LARGEST_PEAK_SHIFT = 0.004
_REFINEMENTS = 3
# One per cent of an angle would be a good part of the rocker's whole swing.
_ANGLE = Tolerance("tight", Fraction(1, 1000), Fraction(1, 2))
_NEAR_ZERO = Tolerance("standard", STANDARD.relative, Fraction(1, 5000))
# However tight the instructor's tolerance, the sheet's halfway rule must pass.
_REST = Tolerance("standard", STANDARD.relative, Fraction(15, 100))
_WEIGHTS = {
    # The exercise is about transfer functions. Positions only lead to them.
    **dict.fromkeys(("rocker_transfer", "four_bar_ratio", "rest_swing"), Fraction(4)),
    "wheel_transfer": Fraction(3),
    **dict.fromkeys(
        ("basic_ratio", "drum_transfer", "belt_speed", "middle.four_bar_ratio"), Fraction(2)
    ),
    **dict.fromkeys(("share", "replacing_length", "diagonal", "rod_angle"), Fraction(1, 2)),
    **dict.fromkeys(("middle.diagonal", "middle.rod_angle"), Fraction(1, 2)),
}


def move_at(cam: Cam, angle: float) -> tuple[bool, float] | None:
    """Whether the cam is on its rise, and the share of that move passed. None in a dwell."""
    if 0 < angle < cam.rise:
        return True, angle / cam.rise
    share = (angle - cam.rise - cam.dwell) / cam.fall
    return (False, share) if 0 < share < 1 else None


def _tolerance(name: str) -> Tolerance:
    if name.endswith("angle"):
        return _ANGLE
    if name.endswith(("transfer", "speed")):
        return _NEAR_ZERO
    return _REST if name == "rest_swing" else STANDARD


def _steps(
    section: str,
    worked: Iterable[Worked],
    answers: Mapping[str, str],
    working: Workings,
    n: Numbering,
) -> Iterator[Step]:
    for name, symbol, formula in worked:
        prompt = n.worded(PROMPTS[name.removeprefix(_MIDDLE)])
        if name.startswith(_MIDDLE):
            prompt = Text("{prompt}, halfway through the swing", prompt=prompt)
        yield Step(
            name,
            answers[name],
            prompt,
            section,
            symbol=symbol,
            unit=unit_of(name),
            formula=formula,
            tolerance=_tolerance(name),
            weight=_WEIGHTS.get(name, Fraction(1)),
            working=working.get(name, ()),
        )


def _halfway_swing(cam: Cam, drive: Drive) -> float:
    """The swing that stops the belt halfway through the return."""
    u, ratio = float(drive.basic_ratio), four_bar_results(drive, cam.middle_angle)["four_bar_ratio"]
    return u * cam.fall / ((1 - u) * ratio * cam.law.peaks.velocity)


def _peak_factor(cam: Cam, drive: Drive) -> float:
    """κ: the carrier's greatest speed on the return, over its speed halfway.

    It depends a little on the swing, so it is refined from the halfway rule's. The solver's
    answer is not used, so that the formula is a check on it.
    """

    def carrier_speed(swing: float, a: Numbers, b: Numbers, _: Numbers) -> Numbers:
        return four_bar(drive, cam.middle_angle - swing * (a - 0.5)).ratio * b

    halfway = four_bar_results(drive, cam.middle_angle)["four_bar_ratio"] * cam.law.peaks.velocity
    swing, factor = _halfway_swing(cam, drive), 1.0
    for _ in range(_REFINEMENTS):
        factor = cam.law.highest(partial(carrier_speed, swing / factor))[0] / halfway
    return factor


def workable_rest(drive: Drive) -> float | None:
    """The swing that stops the belt, if the sheet's halfway rule comes close to it."""
    if not isinstance(drive.cam, Cam) or not (rest := rest_swing(drive)):
        return None
    return rest if abs(_halfway_swing(drive.cam, drive) / rest - 1) < _LARGEST_PEAK_SHIFT else None


def _rest_steps(drive: Drive, cam: Cam, rest: float) -> Iterator[Step]:
    n, found = Numbering(drive.numbers), four_bar_results(drive, cam.middle_angle)
    answers = {_MIDDLE + name: inexact_answer(value) for name, value in found.items()}
    answers["rest_swing"] = inexact_answer(rest)
    halfway = formulas.four_bar_formulas(Ref("middle_angle"), n, _MIDDLE, "m")
    factor = Named(Symbol("κ"), Number(Fraction(f"{_peak_factor(cam, drive):.5f}")))
    swing = Worked("rest_swing", Symbol("ψ", "0"), formulas.halfway_swing(cam, n) / factor)
    yield from _steps("rest", (*halfway, swing), answers, rest_workings(drive, cam, rest), n)


def build_task(mechanism: dict[str, Any], drive: Drive, level: int, rest: float | None) -> Task:
    """A cam must be on its rise or its return. With `rest`, that swing is asked for too."""
    answers = {name: inexact_answer(value) for name, value in motion_results(drive).items()}
    answers["basic_ratio"] = str(drive.basic_ratio)
    cam, n = drive.cam, Numbering(drive.numbers)
    move = move_at(cam, drive.cam_angle) if isinstance(cam, Cam) else None
    working = workings(drive, rising=bool(move and move[0]))
    if isinstance(cam, Cam) and move:
        answers["share"] = inexact_answer(move[1])
        rocker = formulas.cam_formulas(cam, rising=move[0], n=n)
    else:
        rocker = formulas.eccentric_formulas(n)
    levers = (
        *rocker,
        *formulas.four_bar_formulas(Ref("rocker_angle"), n),
        formulas.carrier_formula(n),
    )
    steps = (
        *structure_steps(drive),
        *_steps("levers", levers, answers, working, n),
        *_steps("gears", formulas.gear_formulas(drive, n), answers, working, n),
        *(_rest_steps(drive, cam, rest) if rest and isinstance(cam, Cam) else ()),
    )
    return Task(
        "conveyor",
        level,
        mechanism,
        steps,
        givens(drive),
        {name: title for name, title in SECTIONS.items() if rest or name != "rest"},
        (statement(asks_rest=bool(rest)),),
        conventions=conventions(drive, asks_rest=bool(rest)),
        formula_box=formula_box(drive),
        layout=cam.law.name if isinstance(cam, Cam) else "eccentric",
    )
