"""What a student has worked out so far, which later steps may be right by."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple

from exercises.formula.tree import Formula, Slip
from exercises.marking.left_out import LeftOut
from exercises.marking.marks import Mark
from exercises.marking.policy import Policy, Verdict
from exercises.tasks import Step, Task
from exercises.tasks.boards import Coordinates

_MOST_SIGNS_TRIED = 3
_THREE_FIGURES = Fraction(1, 200)
"""The most that rounding to three significant figures changes a value by."""


class Outcome(NamedTuple):
    value: Fraction
    follows: tuple[str, ...] = ()
    """The wrong answers that the value rests on."""
    slips: tuple[Slip, ...] = ()
    """The earlier slips that are made again in it."""


class Work:
    def __init__(self, task: Task, policy: Policy) -> None:
        self.task = task.whole
        self.left_out = LeftOut(task)
        self.policy = policy
        self.readings: dict[str, Any] = {}
        """Step → what its answer was read as."""
        self.typed = dict(task.key)
        # A student may also carry on with the unrounded value in their calculator.
        self.unrounded = dict(task.key)
        self.rests_on: dict[str, tuple[str, ...]] = {}
        """A step whose value is not the key's → the answers to blame."""
        self.slips_made: dict[Slip, str] = {}
        self.repeated: dict[str, tuple[Slip, ...]] = {}
        """Step → the slips in it that have cost marks already."""
        self._trivial: set[str] = set()
        self._skipped: set[str] = set()
        self._strays: dict[str, set[str]] = {}
        """A wrong answer → the values in and under it that no known slip explains."""

    def record(
        self,
        step: Step,
        mark: Mark,
        unrounded: Fraction | None = None,
        basis: tuple[str, ...] | None = None,
    ) -> Mark:
        """Take a marked answer as the step's value from here on, and return its final mark.

        `basis` is the wrong answers that it was worked from. By default they are those that it
        follows, or else those in the step's formula. The slips of a follow-through mark are
        those made again: they are kept as evidence, and not named a second time.
        """
        if mark.verdict is Verdict.FOLLOW_THROUGH and mark.slips:
            self.repeated[step.id], mark = mark.slips, replace(mark, slips=())
        if mark.value is not None:
            self.typed[step.id] = mark.value
            self.unrounded[step.id] = mark.value if unrounded is None else unrounded
        if mark.verdict is not Verdict.CORRECT:
            self.rests_on[step.id] = (step.id,)
            for slip in mark.slips:
                self.slips_made.setdefault(slip, step.id)
            if mark.verdict is not Verdict.FOLLOW_THROUGH and is_trivial(step, mark.value):
                self._trivial.add(step.id)
            self._strays[step.id] = self._strays_under(step, mark, basis)
            if mark.verdict is not Verdict.WRONG:
                return replace(mark, unexplained=self.unexplained((step.id,)))
        return mark

    def record_point(
        self, step: Step, mark: Mark, point: Coordinates, aimed_at: Coordinates
    ) -> Mark:
        """Take a marked point as the step's from here on: as drawn, and as it was meant."""
        mark = self.record(step, replace(mark, point=point))
        for scalar, typed, exact in zip(step.scalars, point, aimed_at, strict=True):
            self.typed[scalar.id], self.unrounded[scalar.id] = typed, exact
            if mark.verdict is not Verdict.CORRECT:
                self.rests_on[scalar.id] = (step.id,)
        return mark

    def withhold_follow_through(self, step: Step) -> None:
        self._trivial.update(scalar.id for scalar in step.scalars)

    def is_stray(self, name: str) -> bool:
        """Whether this answer is wrong in a way that no known slip explains."""
        return name in self._strays.get(name, ())

    def repeats(self, step: Step, value: Fraction, outcome: Outcome) -> bool:
        """Whether a value is just a wrong answer under the outcome again, in a task that is drawn.

        A drawing's tolerances are so wide that one number would often fit several steps. A value
        that is the outcome to three figures may equal one other quantity by chance, but not two.
        And where two steps have one key, such as a planet's two forces, repeating is right.
        """
        if not (value and self.task.boards):
            return False
        key = self.task.key
        repeated = {abs(key.get(n, 0)) for n in outcome.follows if self.typed.get(n) == value}
        is_worked = abs(abs(value) - abs(outcome.value)) <= _THREE_FIGURES * abs(value)
        return len(repeated - {abs(key[step.id])}) > (1 if is_worked else 0)

    def _strays_under(self, step: Step, mark: Mark, basis: tuple[str, ...] | None) -> set[str]:
        names = step.ways[0][1] if step.ways else ()
        if basis is None:
            basis = mark.follows or self.blame(names)
        strays = {stray for name in basis for stray in self._strays.get(name, ())}
        if mark.verdict is Verdict.WRONG and not mark.slips:
            # Blanks count too, or one invented value could stand in for all the work before it.
            strays |= {step.id, *self._skipped.intersection(self.task.steps_of(names))}
        return strays

    def unexplained(self, answers: tuple[str, ...]) -> tuple[str, ...]:
        """The stray values that these answers rest on, if they are enough to cost credit."""
        strays = {stray for name in answers for stray in self._strays.get(name, ())}
        if len(strays) < 2 or self.task.edition < 2:
            return ()
        return tuple(name for name in self.task.step if name in strays)

    def skip(self, step: Step) -> None:
        """Carry the student's own values through a step that has no answer."""
        self._skipped.add(step.id)
        for scalar in step.scalars:
            self._carry(scalar)

    def _carry(self, step: Step) -> None:
        if not (self.rests_on and step.formula):
            return
        names = step.ways[0][1]
        if follows := self.blame(names):
            if not self.allows(names):
                self._trivial.add(step.id)
            with suppress(ArithmeticError, KeyError):
                self.typed[step.id] = step.formula.evaluate(self.typed)
                self.unrounded[step.id] = step.formula.evaluate(self.unrounded)
                self.rests_on[step.id] = follows

    def pass_over(self, step: Step) -> None:
        """Carry the student's own values, right or wrong, through a step that is not asked."""
        if not step.formula:
            return
        names, key = step.ways[0][1], self.task.key
        if not self.allows(names):
            self._trivial.add(step.id)
        follows = self.blame(names)
        with suppress(ArithmeticError, KeyError):
            for values in (self.typed, self.unrounded):
                if follows or any(values.get(name) != key.get(name) for name in names):
                    values[step.id] = step.formula.evaluate(values)
            if follows:
                self.rests_on[step.id] = follows

    def slips_in(self, own: tuple[Slip, ...], names: tuple[str, ...]) -> tuple[Slip, ...]:
        """A formula's `own` mistakes, and then those of the left-out steps behind its `names`."""
        return (*own, *(slip for slip in self.left_out.slips_behind(names) if slip not in own))

    def blame(self, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(s for name in names for s in self.rests_on.get(name, ())))

    def allows(self, names: tuple[str, ...]) -> bool:
        """Follow-through is withheld from ratios of 0 and ±1, which need no working."""
        return self._trivial.isdisjoint(names)

    def outcomes(self, step: Step) -> Iterator[Outcome]:
        """Every value that right working from the student's own answers can give."""
        for formula, names in step.ways:
            if not self.allows(names):
                continue
            follows = self.blame(names)
            plain = self.values(formula, names)
            yield from (Outcome(v, follows) for v in plain if not self._is_echo(step, v, names))
            for slips, blamed in self.slips_again(formula, names):
                yield from (Outcome(v, blamed, slips) for v in self.values(formula, names, slips))

    def slips_again(
        self, formula: Formula, names: tuple[str, ...]
    ) -> Iterator[tuple[tuple[Slip, ...], tuple[str, ...]]]:
        """The earlier slips that can be made again in a formula, with the answers to blame.

        One slip costs marks once, though it shows in several steps.
        """
        if not self.slips_made:
            return
        repeated = [s for s in self.slips_in(formula.slips(), names) if s in self.slips_made]
        for slips in [(s,) for s in repeated] + [tuple(repeated)] * (len(repeated) > 1):
            first_made = (self.slips_made[slip] for slip in slips)
            yield slips, tuple(dict.fromkeys((*self.blame(names), *first_made)))

    def values(
        self, formula: Formula, names: tuple[str, ...], slips: tuple[Slip, ...] = ()
    ) -> Iterator[Fraction]:
        for own in self.inputs(names):
            # KeyError: the way leads through a typed formula that was left blank.
            with suppress(ArithmeticError, KeyError):
                yield formula.evaluate(self.left_out.reworked(own, names, slips), slips)

    def inputs(self, names: tuple[str, ...]) -> Iterator[dict[str, Fraction]]:
        """Each set of values that the student may have put in for these names."""
        rounded = any(self.typed.get(name) != self.unrounded.get(name) for name in names)
        # Once the work is astray, a size alone does not tell which sign the student had in mind.
        steps = [self.task.step[n] for n in names if n in self.task.step and self.blame(names)]
        sizes = [step.id for step in steps if not step.signed]
        sizes = [name for name in sizes if name in self.typed][:_MOST_SIGNS_TRIED]
        for values in (self.unrounded, self.typed) if rounded else (self.typed,):
            for signs in product((1, -1), repeat=len(sizes)):
                turned = {
                    name: sign * values[name] for name, sign in zip(sizes, signs, strict=True)
                }
                yield values | turned if turned else values

    def _is_echo(self, step: Step, value: Fraction, names: tuple[str, ...]) -> bool:
        """Whether the step only repeats a wrong answer, though its key does not repeat that key."""
        key = self.task.key
        return step.tolerance.band != "exact" and any(
            name in self.rests_on
            and name in key
            and self.typed[name] in (value, value if step.signed else -value)
            and abs(key[name]) != abs(key[step.id])
            for name in names
        )


def is_trivial(step: Step, value: Fraction | None) -> bool:
    if value is None or step.tolerance.band == "exact":
        return False
    return value == 0 or (step.unit is None and abs(value) == 1)
