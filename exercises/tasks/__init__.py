"""A task: a mechanism, its givens, and an ordered list of steps.

From the steps alone come the answer form, the key, the worked solution, follow-through marking
and the diagnosis of mistakes.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from exercises.formula.tree import Formula, Slip, Symbol, Vector
from exercises.language.i18n import Text
from exercises.language.rounding import decimal_text
from exercises.tasks.boards import Board, Coordinates
from exercises.tasks.teaching import BoxedFormula, Grid, Remark, Working

LEVELS = (1, 2, 3)
MAX_BATCH = 10_000
EDITION = 2
"""The marking rules of a new task. Edition 1 gave follow-through in full, whatever it rested on."""
POINT = "point"
"""The kind of a step that is drawn."""


@dataclass(frozen=True)
class Tolerance:
    band: str
    """Which of the instructor's tolerances replaces `relative`."""
    relative: Fraction
    absolute: Fraction = Fraction(0)


EXACT = Tolerance("exact", Fraction(0))
STANDARD = Tolerance("standard", Fraction(1, 100))
TIGHT = Tolerance("tight", Fraction(1, 1000))
WIDE = Tolerance("wide", Fraction(3, 100))


def inexact_answer(value: float) -> str:
    """A step's answer for a value that is not rational. Noise around zero is zero."""
    return decimal_text(Fraction(round(value, 12)), 10)


@dataclass(frozen=True)
class Given:
    name: str
    symbol: Symbol
    value: Fraction
    table: Text
    """The heading that it is listed under."""
    unit: str | None = None


@dataclass(frozen=True)
class Step:
    id: str
    answer: str
    """The key, as text that earns full marks when typed."""
    prompt: Text
    section: str = ""
    kind: str = "number"
    symbol: Symbol | None = None
    unit: str | None = None
    formula: Formula | None = None
    """Over the givens and earlier steps, with the known mistakes marked in it."""
    check: Formula | None = None
    """A second way to the value, which the key shows as a check."""
    routes: tuple[Formula, ...] = ()
    """Further ways that a student may take."""
    tolerance: Tolerance = STANDARD
    signed: bool = True
    weight: Fraction = Fraction(1)
    choices: Mapping[str, Text] = field(default_factory=dict)
    working: tuple[Working, ...] = ()
    """What a teacher says, writes and draws before the formula. It is part of the key."""
    conventions: tuple[Remark, ...] = ()
    """What a student must know to answer this step as it is marked."""
    board: str | None = None
    """Names the board that a point is drawn on."""
    joins: tuple[str, ...] = ()
    """The fixed and earlier points that a line joins this point to."""
    is_measured: bool = False
    """Found by experiment, so with no follow-through. Set by the lab rule, and not stored."""

    @cached_property
    def point(self) -> Coordinates:
        """The key of a step that is drawn."""
        x, y = self.answer.strip("()").split(",")
        return Fraction(x), Fraction(y)

    @property
    def scalars(self) -> tuple["Step", ...]:
        """What later formulas can name: the step itself, or a point's `ID.x` and `ID.y`."""
        return self._coordinates if self.kind == POINT else (self,)

    @cached_property
    def _coordinates(self) -> tuple["Step", ...]:
        formulas = Vector.of(self.formula).children() if self.formula else (None, None)
        name = "".join(self.symbol or ())
        return tuple(
            Step(
                f"{self.id}.{axis}",
                str(value),
                self.prompt,
                symbol=Symbol(axis, name),
                unit=self.unit,
                formula=formula,
            )
            for axis, value, formula in zip("xy", self.point, formulas, strict=True)
        )

    @cached_property
    def value(self) -> Fraction | None:
        """What later formulas use for this step. A choice counts as its place in the list."""
        if self.kind == "choice":
            return Fraction(list(self.choices).index(self.answer))
        return Fraction(self.answer) if self.kind == "number" else None

    @cached_property
    def ways(self) -> tuple[tuple[Formula, tuple[str, ...]], ...]:
        """Each formula that leads to this step, with the names that it uses."""
        formulas = (self.formula, self.check, *self.routes)
        return tuple((formula, formula.names()) for formula in formulas if formula)

    @cached_property
    def slips(self) -> tuple[Slip, ...]:
        return self.formula.slips() if self.formula else ()


@dataclass(frozen=True)
class Task:
    exercise: str
    level: int
    mechanism: Mapping[str, Any]
    steps: tuple[Step, ...]
    """Those that are asked."""
    givens: tuple[Given, ...] = ()
    sections: Mapping[str, Text] = field(default_factory=dict)
    notes: tuple[Text, ...] = ()
    """The statement of the task."""
    trials: tuple[Mapping[str, Fraction], ...] = ()
    """Other values of the givens, at which typed formulas are compared with the key."""
    coupled: tuple[tuple[str, ...], ...] = ()
    """Groups of givens that can only change together."""
    layout: str = ""
    """Names the mechanism's shape: tasks that differ only in numbers share it."""
    edition: int = EDITION
    """The marking rules that it was issued under, and keeps."""
    conventions: Mapping[str, tuple[Remark, ...]] = field(default_factory=dict)
    """Section → what a student must know to answer its steps as they are marked."""
    formula_box: tuple[BoxedFormula, ...] = ()
    """Help, which the instructor may leave off."""
    grid: Grid | None = None
    """A page to construct on."""
    left_out: tuple[Step, ...] = ()
    """The steps that the instructor chose not to ask. The key still works through them."""
    order: tuple[str, ...] = ()
    """Where steps are left out: the ids of all, in the order in which they are worked."""
    carried: Mapping[str, tuple[Remark, ...]] = field(default_factory=dict)
    """Section → the conventions of left-out sections before it, which its steps rely on."""
    boards: tuple[Board, ...] = ()
    """The grids that its points are drawn on."""

    @property
    def all_steps(self) -> tuple[Step, ...]:
        if not self.left_out:
            return self.steps
        by_id = {step.id: step for step in (*self.steps, *self.left_out)}
        return tuple(by_id[name] for name in self.order)

    @property
    def whole(self) -> "Task":
        """The same task with every step asked."""
        if not self.left_out:
            return self
        return replace(self, steps=self.all_steps, left_out=(), order=(), carried={})

    @cached_property
    def step(self) -> dict[str, Step]:
        return {step.id: step for step in self.steps}

    def steps_of(self, names: Iterable[str]) -> list[str]:
        """The steps that a formula's names stand for. A coordinate stands for its point."""
        return list(dict.fromkeys(self._owners[name] for name in names if name in self._owners))

    @cached_property
    def _owners(self) -> dict[str, str]:
        return {scalar.id: step.id for step in self.all_steps for scalar in step.scalars}

    @property
    def _scalars(self) -> list[Step]:
        return [scalar for step in self.all_steps for scalar in step.scalars]

    @cached_property
    def given_values(self) -> dict[str, Fraction]:
        return {given.name: given.value for given in self.givens}

    @cached_property
    def key(self) -> dict[str, Fraction]:
        """The true value of every given and step that has one."""
        values = {s.id: s.value for s in self._scalars if s.value is not None}
        return self.given_values | values | {name: values[s] for name, s in self.aliases.items()}

    @cached_property
    def aliases(self) -> dict[str, str]:
        """The name by which a typed formula uses a step's value → that step.

        It is a name in the trials that is not a given, and that spells the step's symbol.
        """
        names = self.trials[0].keys() - self.given_values.keys() if self.trials else ()
        spelt = {"".join(s.symbol): s.id for s in self.all_steps if names and s.symbol}
        return {name: step for name, step in spelt.items() if name in names}

    @cached_property
    def symbols(self) -> dict[str, Symbol]:
        of_steps = {step.id: step.symbol for step in self._scalars if step.symbol}
        of_steps |= {name: of_steps[step] for name, step in self.aliases.items()}
        return {given.name: given.symbol for given in self.givens} | of_steps

    @cached_property
    def units(self) -> dict[str, str | None]:
        return {g.name: g.unit for g in self.givens} | {s.id: s.unit for s in self._scalars}

    @cached_property
    def fingerprint(self) -> str:
        """Equal for two tasks exactly when their students could swap answers."""
        content = [self.mechanism, {name: str(v) for name, v in self.given_values.items()}]
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
