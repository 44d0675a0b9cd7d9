"""A step worked as a teacher writes it: the formula, the numbers put in, and the result."""

from fractions import Fraction

from exercises.formula.tree import Formula
from exercises.formula.typeset import (
    Box,
    Fenced,
    Run,
    Typesetter,
    fraction_box,
    number_box,
    row,
    symbol_box,
)
from exercises.language.i18n import gettext
from exercises.language.rounding import printed_value
from exercises.language.units import unit_suffix
from exercises.tasks import Step, Task

EQUALS = Run("=", "operator")
_LARGEST_PLAIN_DENOMINATOR = 99
_FIGURES_PUT_IN = 5


def relation(value: Fraction, figures: int = 4) -> Box:
    return EQUALS if printed_value(value, figures) == value else Run("≈", "operator")


def printed_key(step: Step) -> Fraction:
    """The value that a key shows: only the size, where only the size is marked."""
    value = Fraction(step.answer)
    return value if step.signed else abs(value)


def _chain(sides: list[Box]) -> list[Box]:
    distinct = [side for index, side in enumerate(sides) if side not in sides[:index]]
    return [distinct[0], *(row(EQUALS, side) for side in distinct[1:])]


def _number_put_in(name: str, task: Task) -> Box:
    number = number_box(task.key[name], _FIGURES_PUT_IN)
    return row(number, Run("°", "text")) if task.units.get(name) == "deg" else number


def _worked(formula: Formula | None, step: Step, task: Task) -> list[Box]:
    value = task.key[step.id]
    unit = Run(unit_suffix(step.unit), "text")
    sides = [symbol_box(step.symbol)] if step.symbol else []
    if formula:
        sides += [
            Typesetter(lambda name: symbol_box(task.symbols[name]), keep_names=True)(formula),
            Typesetter(lambda name: symbol_box(task.symbols[name]))(formula),
            Typesetter(lambda name: _number_put_in(name, task))(formula),
        ]
    if relation(value) != EQUALS and value.denominator <= _LARGEST_PLAIN_DENOMINATOR:
        sides.append(fraction_box(value))
    sides = [side for side in sides if side != number_box(value)]
    result = row(number_box(value), unit)
    pieces = [*_chain(sides), row(relation(value), result)] if sides else [result]
    if not step.signed and value < 0 and step.symbol:
        size = row(Fenced(symbol_box(step.symbol), "||"), relation(value), number_box(-value), unit)
        pieces.append(row(Run(";   ", "text"), size))
    return pieces


def worked_number(step: Step, task: Task) -> list[list[Box]]:
    lines = [_worked(step.formula, step, task)]
    if step.check:
        lines.append([Run(gettext("Check:") + "  ", "text"), *_worked(step.check, step, task)])
    return lines


def written_out(step: Step, task: Task) -> Box:
    """A step's formula in the givens alone."""

    def write(name: str) -> Box:
        earlier = task.step.get(name)
        return written_out(earlier, task) if earlier else symbol_box(task.symbols[name])

    return Typesetter(write)(step.formula) if step.formula else number_box(task.key[step.id])


def worked_formula(step: Step, task: Task) -> list[list[Box]]:
    sides = [symbol_box(step.symbol)] if step.symbol else []
    if step.formula:
        sides.append(Typesetter(lambda name: symbol_box(task.symbols[name]))(step.formula))
    return [_chain([*sides, written_out(step, task)])]
