"""Answers that are formulas. Two are equal when they agree exactly at the task's trial values."""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction

from exercises.formula.tree import Formula, Slip
from exercises.formula.typeset import Box, Typesetter, symbol_box
from exercises.language.i18n import Text
from exercises.marking.kinds import AnswerKind
from exercises.marking.marks import Mark
from exercises.marking.policy import Verdict
from exercises.marking.work import Work
from exercises.reading.causes import MAX_MAGNITUDE
from exercises.reading.formulas import read_formula
from exercises.tasks import Step, Task
from exercises.tasks.working import worked_formula


class Rederived(dict[str, Fraction]):
    """Givens, from which each step's value is worked out when it is first needed."""

    def __init__(
        self, task: Task, values: Mapping[str, Fraction], slips: tuple[Slip, ...] = ()
    ) -> None:
        super().__init__(values)
        self.update({step: values[name] for name, step in task.aliases.items() if name in values})
        self._task, self._slips = task, slips

    def __missing__(self, name: str) -> Fraction:
        step = self._task.step.get(name)
        found = step.formula.evaluate(self, self._slips) if step and step.formula else None
        self[name] = self._task.key[name] if found is None else found
        return self[name]


def underlying_slips(step: Step, task: Task) -> list[Slip]:
    """The mistakes that can be made in a formula: those of the steps that it is built from."""
    parts = [task.step[name] for name in step.ways[0][1] if name in task.step]
    return [slip for part in (*parts, step) for slip in part.slips]


class FormulaAnswer(AnswerKind[Formula]):
    wide = True

    def read(self, typed: str, step: Step, task: Task) -> Formula:
        return read_formula(typed, tuple(task.trials[0]), task.given_values)

    def show(self, reading: Formula, step: Step, task: Task) -> Box:
        return Typesetter(lambda name: symbol_box(task.symbols[name]), figures=12)(reading)

    def keys(self, step: Step, task: Task) -> list[str]:
        return [*task.trials[0], "(", ")", "+", "−", "·", "/"]

    def worked(self, step: Step, task: Task) -> list[list[Box]]:
        return worked_formula(step, task)

    def judge(self, reading: Formula, step: Step, work: Work) -> Mark:
        comparison = _Comparison(reading, step, work)
        mark = comparison.mark()
        mark = work.record(step, mark, basis=() if comparison.is_opposite_of_key else None)
        if mark.verdict is Verdict.CORRECT or not reading.names():
            return mark
        # A later step may be worked out from this formula, wrong as it is.
        with suppress(ArithmeticError):
            found = {name: work.unrounded[own] for name, own in work.task.aliases.items()}
            value = reading.evaluate(work.task.given_values | found)
            if abs(value) not in (0, 1) and abs(value) < MAX_MAGNITUDE:
                work.typed[step.id] = work.unrounded[step.id] = value
        return mark


class _Comparison:
    def __init__(self, typed: Formula, step: Step, work: Work) -> None:
        self.typed, self.step, self.work, self.task = typed, step, work, work.task
        self._typed_values: dict[int, Fraction] = {}
        self.is_opposite_of_key = False

    def mark(self) -> Mark:
        if not self.typed.names():
            return Mark(Verdict.WRONG, cause=Text("A number is not a formula: use the symbols."))
        try:
            sign = self._sign_against_key()
            if sign == 1:
                return Mark(Verdict.CORRECT)
            self.is_opposite_of_key = sign == -1
            own_sign = self._sign_against_own_answers()
        except ArithmeticError:
            return Mark(Verdict.WRONG)
        if own_sign == 1:
            return Mark(Verdict.FOLLOW_THROUGH, follows=self.work.blame(self.step.ways[0][1]))
        slips = tuple(s for s in underlying_slips(self.step, self.task) if self._comes_from(s))
        for slip in slips:
            if slip in self.work.slips_made:
                return Mark(Verdict.FOLLOW_THROUGH, (slip,), (self.work.slips_made[slip],))
        return Mark(Verdict.WRONG_SIGN if -1 in (sign, own_sign) else Verdict.WRONG, slips)

    def _comes_from(self, slip: Slip) -> bool:
        try:
            return self._sign_against_key((slip,)) == 1
        except ArithmeticError:
            return False

    def _sign_against_key(self, slips: tuple[Slip, ...] = ()) -> int:
        """+1 or −1 where the typed formula is the key's or its opposite at every trial, else 0."""
        signs = {1, -1}
        for index, trial in enumerate(self.task.trials):
            if index not in self._typed_values:
                self._typed_values[index] = self.typed.evaluate(trial)
            typed, key = self._typed_values[index], Rederived(self.task, trial, slips)[self.step.id]
            signs &= {1} if typed == key else {-1} if typed == -key else set()
            if not signs:
                return 0
        return signs.pop() if self.step.signed else 1

    def _sign_against_own_answers(self) -> int:
        """Compare again with each wrongly answered part held at its true givens and at the
        student's own value, while the rest varies."""
        work, task, names = self.work, self.task, self.step.ways[0][1]
        wrong = [name for name in names if name in work.rests_on]
        if not wrong or not work.allows(names) or self._is_constant():
            return 0
        used = {name for part in wrong for _, uses in task.step[part].ways for name in uses}
        held = {n: task.key[n] for group in task.coupled if used.intersection(group) for n in group}
        own = {name: work.unrounded[name] for name in wrong}
        signs = {1, -1}
        for trial in task.trials:
            values = Rederived(task, {**trial, **held, **own})
            typed, target = self.typed.evaluate(values), values[self.step.id]
            signs = {s for s in signs if work.policy.accepts(self.step, s * typed, target)}
            if not signs:
                return 0
        return max(signs)

    def _is_constant(self) -> bool:
        return len({self.typed.evaluate(trial) for trial in self.task.trials[:2]}) == 1
