"""Two kinds of answer: a chosen shift, and a condition that the two shifts are judged by."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from math import isnan

from exercises.families.gear_pair.mesh_steps import sum_step
from exercises.families.gear_pair.mistakes import RING_AS_EXTERNAL, TIPS_NOT_SHORTENED
from exercises.families.gear_pair.quantities import DISTANCE_SLACK
from exercises.formula.tree import Slip
from exercises.formula.typeset import Box, Run
from exercises.language.i18n import Text, gettext
from exercises.marking.conditions import CONDITION, DerivedAnswer, conditions_needed
from exercises.marking.marks import Mark
from exercises.marking.numbers import NumberAnswer
from exercises.marking.policy import Verdict
from exercises.marking.work import Work
from exercises.reading.causes import Unreadable
from exercises.reading.quantities import Quantity
from exercises.tasks import Step, Task
from solver.involute.file import read_wheels
from solver.involute.limits import LARGEST_SHIFT, Limits, with_pinion_shift
from solver.involute.pair import Pair, Size

SHIFT_STEPS = "shift.1", "shift.2"
DISTANCE, EVERY_LIMIT = CONDITION + "centre_distance", CONDITION + "all"
LIMIT_SLACK = Fraction(1, 100)
"""How far a limit may be missed by rounding. Lengths are in modules."""

_BROKEN = {
    "undercut": (Text("The pinion is undercut."), Text("The wheel is undercut.")),
    "tip_thickness": (
        Text("The pinion's tips are too thin."),
        Text("The wheel's tips are too thin."),
    ),
    "contact_ratio": (Text("The contact ratio is too small."),),
    "interference": (
        Text("The wheel's tips reach past the pinion's involute."),
        Text("The pinion's tips reach past the wheel's involute."),
    ),
}
_NO_MESH = Text("These shifts make no pair that can mesh.")
_AFTER_DISTANCE = Text("This holds, but earns marks only at the wanted centre distance.")


class Shift(NumberAnswer):
    """It carries no marks of its own, and is never compared with the key."""

    def read(self, typed: str, step: Step, task: Task) -> Quantity:
        reading = super().read(typed, step, task)
        if abs(reading.value) > LARGEST_SHIFT:
            raise Unreadable(
                Text("Give the shift in modules, from −{limit} to {limit}.", limit=LARGEST_SHIFT)
            )
        return reading

    def judge(self, reading: Quantity, step: Step, work: Work) -> Mark:
        return Mark(Verdict.CORRECT, cause=Text("The conditions below judge this choice."))

    def needs(self, step: Step, task: Task, asked: Collection[str]) -> list[str]:
        return conditions_needed(task, asked)


class Condition(DerivedAnswer):
    def show(self, reading: None, step: Step, task: Task) -> Box:
        return Run(gettext("The key's shifts meet this condition."), "text")

    def needs(self, step: Step, task: Task, asked: Collection[str]) -> list[str]:
        return [*SHIFT_STEPS, DISTANCE]

    def judge(self, reading: None, step: Step, work: Work) -> Mark:
        if not work.readings.keys() >= set(SHIFT_STEPS):
            return Mark(Verdict.BLANK, cause=Text("This needs both shifts."))
        file = read_wheels(work.task.mechanism)
        first, second = (float(work.readings[name].value) for name in SHIFT_STEPS)
        chosen = replace(file.pair, shifts=(first, second), mounted_at=None)
        distance = _judge_distance(chosen, file.pair, work)
        if step.id == DISTANCE:
            return work.record(step, distance)
        # A student checks the limits at the wanted distance, which rounded shifts miss a little.
        pairs = [chosen]
        if distance.verdict is Verdict.CORRECT:
            pairs += [replace(chosen, mounted_at=file.pair.mounted_at)]
            pairs += [with_pinion_shift(file.pair, first)]
        names = list(_BROKEN) if step.id == EVERY_LIMIT else [step.id.removeprefix(CONDITION)]
        for name in names:
            if all(_fault(name, pair, file.limits) for pair in pairs):
                slips = () if step.id == EVERY_LIMIT else _slips(name, chosen, file.limits)
                return Mark(Verdict.WRONG, slips, cause=_fault(name, chosen, file.limits))
        if distance.verdict is not Verdict.WRONG:
            return work.record(step, distance)
        if step.id == EVERY_LIMIT:
            return Mark(Verdict.WRONG, cause=distance.cause)
        return Mark(Verdict.BLANK, follows=(DISTANCE,), cause=_AFTER_DISTANCE)


def _is_near(value: float, target: float | Fraction) -> bool:
    return bool(abs(value - float(target)) <= DISTANCE_SLACK + 1e-9)


def _judge_distance(chosen: Pair, wanted: Pair, work: Work) -> Mark:
    name, module = sum_step(chosen.internal), chosen.module
    if _is_near(chosen.tight_distance / module, wanted.centre_distance / module):
        return Mark(Verdict.CORRECT)
    own_sums = work.typed[name], work.unrounded[name]
    if work.allows((name,)) and any(_is_near(chosen.shift_sum, own) for own in own_sums):
        follows = work.blame((name,))
        return Mark(Verdict.FOLLOW_THROUGH if follows else Verdict.CORRECT, follows=follows)
    if isnan(chosen.tight_distance):
        return Mark(Verdict.WRONG, cause=_NO_MESH)
    slips = (
        (RING_AS_EXTERNAL,) if chosen.internal and _is_near(sum(chosen.shifts), own_sums[0]) else ()
    )
    cause = Text(
        "With these shifts, the wheels mesh without backlash at {distance} mm.",
        distance=Fraction(f"{chosen.tight_distance:.5g}"),
    )
    return Mark(Verdict.WRONG, slips, cause=cause)


def _fault(name: str, pair: Pair, limits: Limits) -> Text | None:
    for margin, cause in zip(limits.margins(pair)[name], _BROKEN[name], strict=False):
        if not margin >= -float(LIMIT_SLACK):
            return _NO_MESH if isnan(margin) else cause
    return None


class _WithWholeTips(Pair):
    @property
    def tip_shortening(self) -> Size:
        return 0.0


def _slips(name: str, chosen: Pair, limits: Limits) -> tuple[Slip, ...]:
    """The mistake by which a limit that is broken would seem to be kept."""
    unshortened = _WithWholeTips(**{field: getattr(chosen, field) for field in Pair.__match_args__})
    return () if _fault(name, unshortened, limits) else (TIPS_NOT_SHORTENED,)
