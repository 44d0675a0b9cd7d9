"""Marking the two answers that make a rocker's design."""

from dataclasses import replace
from fractions import Fraction

from exercises.families.cams.designs import Designs, DiscDesigns, TranslatingDesigns
from exercises.formula.tree import Slip
from exercises.language.i18n import Text
from exercises.marking.marks import Mark
from exercises.marking.numbers import NumberAnswer, slipped_values
from exercises.marking.policy import DESIGN_BAND, Verdict
from exercises.marking.work import Work
from exercises.reading.quantities import Quantity
from exercises.tasks import Step, Task, Tolerance
from solver.cams.cam import Rocker
from solver.cams.file import CamFile, motion_of
from solver.files import validate

_LARGEST = Fraction(10**12)
_FAR_FROM_BEST = Text(
    "With this value, no cam that keeps to the allowed pressure angle comes near the smallest."
)
_BREAKS_LIMIT = Text("With your design, the pressure angle passes its limit.")
_TOO_LARGE = Text("Your design keeps to the limit, but its cam is larger than it need be.")


def as_design(tolerance: Tolerance) -> Tolerance:
    """Marks a step as part of a design. The tolerance then serves only to recognise slips."""
    return replace(tolerance, band=DESIGN_BAND)


def has_design(task: Task) -> bool:
    return any(step.tolerance.band == DESIGN_BAND for step in task.all_steps)


def designs_for(file: CamFile) -> Designs:
    rocker = Rocker(file.number("arm"), file.number("swing"), 0, sense=file.rocker_sense)
    kind = DiscDesigns if file.cam == "disc" else TranslatingDesigns
    return kind(motion_of(file), rocker, file.number("max_pressure_angle"))


def _number(value: Fraction) -> float:
    return float(max(-_LARGEST, min(_LARGEST, value)))


class DesignAnswer(NumberAnswer):
    def judge(self, reading: Quantity, step: Step, work: Work) -> Mark:
        designs, value = designs_for(validate(CamFile, work.task.mechanism)), reading.value
        best = float(work.task.key[designs.size_step])
        if step.id == designs.steps[1]:
            return _judge_second(value, step, work, designs, best)
        if designs.can_come_near(_number(value), best):
            return work.record(step, Mark(Verdict.CORRECT, value=value))
        if designs.can_come_near(_number(-value), best):
            return work.record(step, Mark(Verdict.WRONG_SIGN, value=value), -value)
        return _wrong(value, step, work, _FAR_FROM_BEST)


def _judge_second(value: Fraction, step: Step, work: Work, designs: Designs, best: float) -> Mark:
    name, second = designs.steps[0], _number(value)
    first, follows = _number(work.typed[name]), work.blame((name,))
    # Where the first choice is missing or has lost its marks, the best design's second is right.
    is_unfounded = follows or name not in work.readings
    if is_unfounded and work.policy.accepts(step, value, work.task.key[step.id]):
        return work.record(step, Mark(Verdict.CORRECT, value=value))
    if any(designs.is_good(own, second, best) for own in {first, _number(work.unrounded[name])}):
        verdict = Verdict.FOLLOW_THROUGH if follows else Verdict.CORRECT
        return work.record(step, Mark(verdict, follows=follows, value=value))
    for again in work.outcomes(step):
        if again.slips and work.policy.accepts(step, value, again.value):
            mark = Mark(Verdict.FOLLOW_THROUGH, again.slips, again.follows, value=value)
            return work.record(step, mark, again.value)
    if second < 0 and designs.is_good(first, -second, best):
        return work.record(step, Mark(Verdict.WRONG_SIGN, value=value), -value)
    keeps_limit = designs.keeps_limit(first, second)
    return _wrong(value, step, work, _TOO_LARGE if keeps_limit else _BREAKS_LIMIT)


def _wrong(value: Fraction, step: Step, work: Work, cause: Text) -> Mark:
    accepts = work.policy.accepts
    slips = dict.fromkeys(s for s, made in slipped_values(step, work) if accepts(step, value, made))
    return work.record(step, Mark(Verdict.WRONG, tuple(slips), cause=cause, value=value))


def passing_slips(task: Task) -> list[Slip]:
    """The mistakes that give a design which would be marked as good."""
    if not has_design(task):
        return []
    designs = designs_for(validate(CamFile, task.mechanism))
    first, second = (task.whole.step[name] for name in designs.steps)
    best = float(task.key[designs.size_step])

    def made(step: Step, slip: Slip, values: dict[str, Fraction]) -> Fraction:
        ways = (way for way, _ in step.ways if slip in way.slips())
        return next((way.evaluate(values, (slip,)) for way in ways), values[step.id])

    def passes(slip: Slip) -> bool:
        for own in {made(first, slip, task.key), task.key[first.id]}:
            try:
                other = made(second, slip, task.key | {first.id: own})
            except ArithmeticError:
                continue
            if designs.is_good(float(own), float(other), best):
                return True
        return False

    return list(filter(passes, second.slips))
