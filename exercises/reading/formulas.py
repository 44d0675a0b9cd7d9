"""A typed formula in a task's symbols."""

from collections.abc import Collection

from exercises.formula.tree import Formula
from exercises.reading.characters import normalise
from exercises.reading.parser import parse
from exercises.reading.quantities import no_value, sides


def read_formula(typed: str, names: Collection[str]) -> Formula:
    """Of `i = formula = number`, the last side that uses the symbols is the answer."""
    parts = sides(normalise(typed))
    initials = {name[0].lower() for name in names}
    with_symbols = [part for part in parts if initials & set(part.lower())]
    try:
        return parse((with_symbols or parts)[-1], names)
    except ArithmeticError as undefined:
        raise no_value(undefined) from None
