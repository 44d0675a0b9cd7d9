"""A peak acceleration, which is infinite where the velocity jumps.

Every such step takes “∞” and looks alike, so that the form does not tell which move has an impact.
"""

import re
from dataclasses import replace
from fractions import Fraction

from exercises.formula.tree import Number, Slip
from exercises.formula.typeset import Box, Run, row, symbol_box
from exercises.language.i18n import Text
from exercises.marking.marks import Mark
from exercises.marking.numbers import NumberAnswer
from exercises.marking.policy import Verdict
from exercises.marking.work import Work
from exercises.mechanisms.cams.notation import constant
from exercises.reading.quantities import Quantity
from exercises.tasks import Step, Task
from exercises.tasks.working import EQUALS

IMPACT, INFINITY = "impact", "∞"
"""The kind of a step whose key is infinite, and that key."""
IMPACT_RULE = Text(
    "A move's peak counts its two ends too. If the velocity jumps there, the acceleration is "
    "infinite: write ∞ or “inf”."
)

_INFINITE = Quantity(Fraction(10**30), Number(0))
_SAYS_INFINITE = re.compile(
    r"(?:[^=]{1,12}=|.{1,12}→)?[\s$+±−-]*(?:(?:hard|rigid|ж[её]сткий|жорсткий)\s+)?"
    r"(?:∞|♾\ufe0f?|oo|\\?inf(?:ty|in\w*)?|unbounded|impact|удар|беск\w*|неск\w*|безкін\w*)"
    r"[\s$.]*(?:(?:m|rad|м|рад)\s*/\s*[sс]\s*(?:²|\^?2))?(?:\s*\([^\d()]*\))?",
    re.IGNORECASE,
)
_LONGEST = 60


def as_impact(step: Step, inside: float) -> Step:
    """The step for a peak that is infinite. Between the move's ends it only reaches `inside`."""
    working = Text(
        "The velocity jumps where $b$ is not zero at an end of a move. It changes in no time, so "
        "the acceleration there is infinite. This is a hard impact."
    )
    return replace(step, answer=INFINITY, kind=IMPACT, formula=constant(inside), working=(working,))


def _is_acceleration(step: Step) -> bool:
    return step.id.endswith("peak_acceleration")


class PeakAnswer(NumberAnswer):
    """A number, which for an acceleration may be infinite."""

    def read(self, typed: str, step: Step, task: Task) -> Quantity:
        text = typed.strip()
        if _is_acceleration(step) and len(text) <= _LONGEST and _SAYS_INFINITE.fullmatch(text):
            return _INFINITE
        return super().read(typed, step, task)

    def show(self, reading: Quantity, step: Step, task: Task) -> Box:
        return Run(INFINITY, "text") if reading is _INFINITE else super().show(reading, step, task)

    def keys(self, step: Step, task: Task) -> list[str]:
        return [INFINITY] if _is_acceleration(step) else []

    def judge(self, reading: Quantity, step: Step, work: Work) -> Mark:
        if step.kind == IMPACT and reading is _INFINITE:
            return work.record(step, Mark(Verdict.CORRECT))
        if step.kind == IMPACT and step.formula:
            overlooked = work.policy.accepts(step, reading.value, step.formula.evaluate({}))
            slips = (Slip("impact-overlooked"),) if overlooked else ()
            return work.record(step, Mark(Verdict.WRONG, slips, value=reading.value))
        if reading is _INFINITE and step.value != reading.value:
            return work.record(step, Mark(Verdict.WRONG, (Slip("impact-imagined"),)))
        return super().judge(reading, step, work)

    def worked(self, step: Step, task: Task) -> list[list[Box]]:
        if step.kind == IMPACT and step.symbol:
            return [[symbol_box(step.symbol), row(EQUALS, Run(INFINITY, "text"))]]
        return super().worked(step, task)
