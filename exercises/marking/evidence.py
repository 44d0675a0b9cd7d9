"""Which of several slips that fit an answer the student's other answers bear out."""

from collections.abc import Mapping
from dataclasses import replace

from exercises.formula.tree import Slip, Vector
from exercises.marking.marks import Mark
from exercises.marking.policy import Verdict
from exercises.marking.work import Work


def likeliest_first(marks: Mapping[str, Mark], work: Work) -> dict[str, Mark]:
    """The marks with their slips reordered. Slips with equal evidence keep their order."""
    shown = {name: (*mark.slips, *work.repeated.get(name, ())) for name, mark in marks.items()}

    def doubt(slip: Slip, name: str) -> tuple[int, int]:
        others = [slips for other, slips in shown.items() if other != name]
        borne_out = sum(slip in slips for slips in others)
        ruled_out = sum(
            _would_be_wrong(slip, other, work)
            for other, mark in marks.items()
            if mark.verdict is Verdict.CORRECT
        )
        same_kind = sum(any(one.code == slip.code for one in slips) for slips in others)
        return ruled_out - borne_out, -same_kind

    def ordered(name: str, mark: Mark) -> Mark:
        if len(mark.slips) < 2:
            return mark
        return replace(mark, slips=tuple(sorted(mark.slips, key=lambda slip: doubt(slip, name))))

    return {name: ordered(name, mark) for name, mark in marks.items()}


def _would_be_wrong(slip: Slip, name: str, work: Work) -> bool:
    """Whether a student who made this slip could not have got this step right."""
    step = work.task.step[name]
    if slip not in step.slips or step.formula is None:
        return False
    key, policy = work.task.key, work.policy
    try:
        if isinstance(step.formula, Vector):
            return not policy.accepts_point(step, step.formula.place(key, (slip,)), step.point)
        return step.value is not None and not policy.accepts(
            step, step.formula.evaluate(key, (slip,)), step.value
        )
    except ArithmeticError:
        return True
