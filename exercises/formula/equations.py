"""A line of mathematics that is stored with a task, and typeset when it is shown."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from exercises.formula.storage import formula_from_json, formula_to_json, symbol_from_json
from exercises.formula.tree import Formula, Slippable, Symbol
from exercises.language.i18n import Text


class Equation:
    """Mathematics in the notation of `notation.py`, with values for its {placeholders}."""

    __slots__ = ("notation", "values")

    def __init__(self, notation: str, /, **values: "Value | float") -> None:
        self.notation = notation
        self.values: dict[str, Value] = {
            name: _stored_float(value) if isinstance(value, float) else value
            for name, value in values.items()
        }

    def __repr__(self) -> str:
        return f"Equation({self.to_json()!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Equation) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.notation)

    def to_json(self) -> dict[str, Any]:
        values = {name: _value_to_json(value) for name, value in self.values.items()}
        return {"maths": self.notation} | ({"values": values} if values else {})

    @staticmethod
    def from_json(data: Any, read_text: Callable[[Any], Text]) -> "Equation":
        values = {
            name: _value_from_json(v, read_text) for name, v in data.get("values", {}).items()
        }
        return Equation(str(data["maths"]), **values)


Value = Formula | Symbol | Equation | Text | Fraction | int | str


def _stored_float(value: float) -> Fraction:
    return Fraction(f"{round(value, 12):.9g}")


def shown_part(formula: Formula) -> Any:
    """A formula's stored form without its slips, which only marking needs."""

    def right(data: Any) -> Any:
        if not isinstance(data, list):
            return data
        return right(data[2]) if data[0] == "slip" and len(data) == 4 else list(map(right, data))

    has_slips = any(isinstance(node, Slippable) for node in formula.walk())
    return right(formula_to_json(formula)) if has_slips else formula_to_json(formula)


def _value_to_json(value: Value) -> Any:
    match value:
        case Formula():
            return {"formula": shown_part(value)}
        case Symbol():
            return {"symbol": list(value)}
        case Equation():
            return value.to_json()
        case Text():
            return {"words": value.to_json()}
        case Fraction():
            return value.numerator if value.denominator == 1 else [*value.as_integer_ratio()]
    return value


def _value_from_json(data: Any, read_text: Callable[[Any], Text]) -> Value:
    match data:
        case {"formula": formula}:
            return formula_from_json(formula)
        case {"symbol": symbol}:
            return symbol_from_json(symbol)
        case {"maths": _}:
            return Equation.from_json(data, read_text)
        case {"words": words}:
            return read_text(words)
        case [int(above), int(below)]:
            return Fraction(above, below)
        case int() | str():
            return data
    raise ValueError(data)
