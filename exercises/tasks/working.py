"""A step worked as a teacher writes it: the formula, the numbers put in, and the result."""

from collections.abc import Iterator
from fractions import Fraction
from math import isclose

from exercises.formula.notation import read_notation
from exercises.formula.relations import ABOUT, has_rounded, truthful
from exercises.formula.relations import EQUALS as EQUALS
from exercises.formula.tree import Formula, Named, Slippable, Symbol
from exercises.formula.typeset import (
    Box,
    Fenced,
    Row,
    Run,
    Typesetter,
    fraction_box,
    is_plain_fraction,
    number_box,
    row,
    symbol_box,
)
from exercises.language.i18n import gettext
from exercises.language.rounding import printed_value
from exercises.language.units import unit_suffix
from exercises.tasks import Step, Task
from exercises.tasks.registry import units_of

_FIGURES_PUT_IN = 5


def relation(value: Fraction, figures: int = 4) -> Box:
    return EQUALS if printed_value(value, figures) == value else ABOUT


def printed_key(step: Step) -> Fraction:
    """The value that a key shows: only the size, where only the size is marked."""
    value = Fraction(step.answer)
    return value if step.signed else abs(value)


def unit_box(name: str | None, task: Task) -> Box:
    """What follows a number, for a unit that is known by its name alone."""
    unit = next((own for own in units_of(task.exercise) if own == name), name)
    return Run(unit_suffix(unit), "text")


def tidy(value: Fraction) -> Fraction:
    """A value without the noise of floating point, which would make sin 30° inexact."""
    short = Fraction(f"{float(value):.9g}") if abs(value) > 1e-12 else Fraction(0)
    noisy = value.denominator > 10**12 and isclose(value, short, rel_tol=1e-14, abs_tol=1e-12)
    return short if noisy else value


def in_symbols(formula: Formula, task: Task, keep_names: bool = False, figures: int = 6) -> Box:
    """A formula in the task's symbols. Any other name is a free symbol, such as `z_a`."""

    def write(name: str) -> Box:
        return symbol_box(task.symbols[name]) if name in task.symbols else read_notation(name)

    return Typesetter(
        write,
        keep_names,
        figures,
        write_converted=lambda part: symbol_box(part.symbol),
        fractions=True,
    )(formula)


def in_numbers(formula: Formula, task: Task) -> Box:
    """A formula with the task's numbers put in."""
    return Typesetter(
        lambda name: _put_in(task.key[name], task.units.get(name)),
        write_converted=lambda part: _put_in(tidy(part.evaluate(task.key)), part.unit),
        fractions=True,
    )(formula)


def _put_in(value: Fraction, unit: str | None) -> Box:
    number = number_box(value, _FIGURES_PUT_IN)
    return row(number, Run("°", "text")) if unit == "deg" else number


def _chain(sides: list[Box]) -> list[Box]:
    distinct = [side for index, side in enumerate(sides) if side not in sides[:index]]
    return [distinct[0], *(row(EQUALS, side) for side in distinct[1:])]


def _is_bare_number(box: Box) -> bool:
    parts = box.items if isinstance(box, Row) else (box,)
    runs = [part for part in parts if isinstance(part, Run)]
    kept = [run.role for run in runs if run.role != "sign" and run.text != "°"]
    return len(runs) == len(parts) and kept == ["number"]


def calculation(
    symbol: Symbol | None,
    formula: Formula | None,
    value: Fraction,
    unit: str | None,
    task: Task,
    figures: int = 4,
) -> list[Box]:
    """One line of working, in the pieces at which it may break."""
    sides = [symbol_box(symbol)] if symbol else []
    exact = True
    if formula:
        written = [in_symbols(formula, task, keep_names=True)]
        if any(
            isinstance(part, Named) and not part.once and part.names() for part in formula.walk()
        ):
            written.append(in_symbols(formula, task))
        sides += [s for s in (*written, in_numbers(formula, task)) if not _is_bare_number(s)]
        # A formula may hold a constant that a search found, and so miss the answer slightly.
        exact = not any(map(has_rounded, sides)) and _gives(formula, value, task)
    if exact and is_plain_fraction(value):
        sides.append(fraction_box(value))
    result = row(number_box(value, figures), unit_box(unit, task))
    if not sides:
        return [result]
    sign = EQUALS if exact or len(sides) == bool(symbol) else ABOUT
    return truthful([*_chain(sides), row(sign, result)])


def _gives(formula: Formula, value: Fraction, task: Task) -> bool:
    try:
        return isclose(formula.evaluate(task.key), value, rel_tol=1e-12, abs_tol=1e-12)
    except ArithmeticError:
        return False


def _worked(formula: Formula | None, step: Step, task: Task) -> list[Box]:
    value = task.key[step.id]
    pieces = calculation(step.symbol, formula, value, step.unit, task)
    if not step.signed and value < 0 and step.symbol:
        size = Fenced(symbol_box(step.symbol), "||")
        result = row(relation(value), number_box(-value), unit_box(step.unit, task))
        pieces.append(row(Run(";   ", "text"), size, result))
    return pieces


def worked_number(step: Step, task: Task) -> list[list[Box]]:
    lines = [_worked(step.formula, step, task)]
    if step.check:
        lines.append([Run(gettext("Check:") + "  ", "text"), *_worked(step.check, step, task)])
    return lines


def converted_in(formula: Formula) -> Iterator[Named]:
    """The quantities of a formula that are worked out once, each after those that it uses."""
    for child in (formula.right,) if isinstance(formula, Slippable) else formula.children():
        yield from converted_in(child)
    if isinstance(formula, Named) and formula.once:
        yield formula


def worked_conversion(part: Named, task: Task) -> list[Box]:
    value = tidy(part.evaluate(task.key))
    return calculation(part.symbol, part.inner, value, part.unit, task, _FIGURES_PUT_IN)


def written_out(step: Step, task: Task) -> Box:
    """A step's formula in the symbols that a student may type."""

    def write(name: str) -> Box:
        earlier = None if name in task.aliases.values() else task.step.get(name)
        return written_out(earlier, task) if earlier else symbol_box(task.symbols[name])

    return Typesetter(write)(step.formula) if step.formula else number_box(task.key[step.id])


def worked_formula(step: Step, task: Task) -> list[list[Box]]:
    sides = [symbol_box(step.symbol)] if step.symbol else []
    if step.formula:
        sides.append(Typesetter(lambda name: symbol_box(task.symbols[name]))(step.formula))
    return [_chain([*sides, written_out(step, task)])]
