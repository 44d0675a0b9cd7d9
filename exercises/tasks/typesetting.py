"""A task's words and equations in the reader's language, ready for a page or for paper."""

import re
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from exercises.formula.equations import Equation, Value
from exercises.formula.notation import NotationError, read_notation
from exercises.formula.relations import pieces_of, truthful
from exercises.formula.tree import Formula, Symbol
from exercises.formula.typeset import (
    Box,
    Run,
    fraction_box,
    number_box,
    plain_text,
    row,
    symbol_box,
)
from exercises.language.i18n import Text
from exercises.tasks import Task
from exercises.tasks.teaching import Cell
from exercises.tasks.working import in_numbers, in_symbols, tidy, unit_box

_MATHS = re.compile(r"\$([^$]+)\$")
_PLAIN_DOLLAR = "\uf024"
"""Stands in for a dollar sign in a value, such as a wheel's name, which opens no mathematics."""
_LARGEST_DENOMINATOR = 9999


@dataclass(frozen=True)
class Words:
    """Running text, with mathematics in it."""

    parts: tuple[str | Box, ...]
    kind = "words"

    def __str__(self) -> str:
        return "".join(part if isinstance(part, str) else plain_text(part) for part in self.parts)


def words(*texts: Text) -> Words:
    """Texts as one paragraph. What stands between dollar signs is typeset."""
    return typeset_words(" ".join(str(_guarded(text)) for text in texts))


def typeset_words(whole: str) -> Words:
    parts: list[str | Box] = []
    for index, part in enumerate(_MATHS.split(whole)):
        part = part.replace(_PLAIN_DOLLAR, "$")
        typeset: str | Box = f"${part}$" if index % 2 else part
        if index % 2:
            with suppress(NotationError):
                typeset = read_notation(part, inline=True)
        parts.append(typeset)
    return Words(tuple(part for part in parts if part != ""))


def _guarded(value: object) -> object:
    if isinstance(value, Text):
        return value.filled(**{name: _guarded(inner) for name, inner in value.values.items()})
    if isinstance(value, list | tuple):
        return [_guarded(item) for item in value]
    return value.replace("$", _PLAIN_DOLLAR) if isinstance(value, str) else value


def equation_box(equation: Equation, task: Task) -> Box:
    def fill(placeholder: str) -> Box:
        name, _, form = placeholder.partition(":")
        if name == "unit" and name not in equation.values:
            return unit_box(form, task)
        return _value_box(equation.values[name], form, task)

    return row(*truthful([read_notation(equation.notation, fill)]))


def equation_pieces(equation: Equation, task: Task) -> list[Box]:
    return pieces_of(equation_box(equation, task))


def _value_box(value: Value, form: str, task: Task) -> Box:
    match value, form:
        case Formula() as formula, "":
            return in_symbols(formula, task, keep_names=True)
        case Formula() as formula, "full":
            return in_symbols(formula, task)
        case Formula() as formula, "unrounded":
            return in_symbols(formula, task, keep_names=True, figures=12)
        case Formula() as formula, "numbers":
            return in_numbers(formula, task)
        case Formula() as formula, _:
            return _number(tidy(formula.evaluate(task.key)), form)
        case (Fraction() | int()) as number, _:
            return _number(Fraction(number), form or "exact")
        case Symbol() as symbol, "":
            return symbol_box(symbol)
        case Equation() as inner, "":
            return equation_box(inner, task)
    return Run(str(value), "text")


def _number(value: Fraction, form: str) -> Box:
    if form not in ("exact", "value"):
        return number_box(value, int(form))
    is_decimal = 10**6 % value.denominator == 0
    if form == "exact" and not is_decimal and value.denominator <= _LARGEST_DENOMINATOR:
        return fraction_box(value)
    return number_box(value)


def phrase(content: Cell, task: Task) -> Words:
    """A convention, or a table's cell."""
    if isinstance(content, Text):
        return words(content)
    if isinstance(content, Equation):
        return Words((equation_box(content, task),))
    return Words((read_notation(content),) if content else ())
