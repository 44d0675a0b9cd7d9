"""The steps that a task leaves out, which a student works through unseen."""

from collections.abc import Iterable
from fractions import Fraction

from exercises.formula.tree import Formula, Slip
from exercises.tasks import Task


class LeftOut:
    def __init__(self, task: Task) -> None:
        self._steps = [scalar for step in task.left_out for scalar in step.scalars]

    def slips_behind(self, names: Iterable[str]) -> tuple[Slip, ...]:
        """The mistakes that can be made unseen on the way to these values."""
        formulas = self._behind(names).values()
        return tuple(dict.fromkeys(slip for formula in formulas for slip in formula.slips()))

    def sources(self, names: tuple[str, ...]) -> set[str]:
        """These names, and those that they are worked from through left-out steps."""
        return set(names).union(*(formula.names() for formula in self._behind(names).values()))

    def reworked(
        self, values: dict[str, Fraction], names: Iterable[str], slips: tuple[Slip, ...]
    ) -> dict[str, Fraction]:
        """The values, with these mistakes made unseen on the way to `names`."""
        changed: dict[str, Fraction] = {}
        for name, formula in self._behind(names).items() if slips else ():
            if changed.keys() & formula.names() or set(slips) & set(formula.slips()):
                changed[name] = formula.evaluate(values | changed, slips)
        return values | changed if changed else values

    def _behind(self, names: Iterable[str]) -> dict[str, Formula]:
        """Each left-out step between the student's answers and these values, earliest first."""
        wanted, found = set(names), []
        for step in reversed(self._steps):
            if step.id in wanted and step.formula:
                wanted.update(step.ways[0][1])
                found.append((step.id, step.formula))
        return dict(reversed(found))
