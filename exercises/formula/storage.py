"""Formulas as JSON: a name is a string, a whole number a number, and the rest [operator, …]."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from exercises.formula import tree
from exercises.formula.tree import Formula, Slip, Symbol

_OPERATORS: dict[type, str] = {
    tree.Negative: "-",
    tree.Sum: "+",
    tree.Product: "*",
    tree.Quotient: "/",
    tree.Power: "^",
    tree.Vector: "point",
}
_FIXED_OPERATORS: dict[str, Callable[..., Formula]] = {
    sign: kind for kind, sign in _OPERATORS.items() if sign not in ("+", "*")
}
"""Those with a fixed number of operands."""


def formula_to_json(node: Formula) -> Any:
    if type(node) is tree.Ref:  # The commonest nodes first, as a task has hundreds.
        return node.name
    if operator := _OPERATORS.get(type(node)):
        return [operator, *map(formula_to_json, node.children())]
    match node:
        case tree.Number(value):
            whole = value.denominator == 1
            return value.numerator if whole else ["#", value.numerator, value.denominator]
        case tree.Slippable(slip):
            head: list[Any] = ["slip", slip_to_json(slip)]
        case tree.Named(symbol, _, True, unit):
            head = ["once", list(symbol), unit and str(unit)]
        case tree.Named(symbol):
            head = ["named", list(symbol)]
        case tree.Call(function):
            head = [function]
        case _:
            raise TypeError(f"{node!r} cannot be stored with a task.")
    return [*head, *map(formula_to_json, node.children())]


def formula_from_json(data: Any) -> Formula:
    if isinstance(data, str):
        return tree.Ref(data)
    if isinstance(data, int):
        return tree.Number(data)
    operator = data[0]
    if operator == "*" or operator == "+":
        children = tuple([formula_from_json(child) for child in data[1:]])
        return tree.Product(children) if operator == "*" else tree.Sum(children)
    if kind := _FIXED_OPERATORS.get(operator):
        return kind(*[formula_from_json(child) for child in data[1:]])
    match data:
        case ["slip", slip, right, wrong]:
            return tree.Slippable(
                slip_from_json(slip), formula_from_json(right), formula_from_json(wrong)
            )
        case ["#", above, below]:
            return tree.Number(Fraction(int(above), int(below)))
        case ["named", symbol, inner]:
            return tree.Named(symbol_from_json(symbol), formula_from_json(inner))
        case ["once", symbol, unit, inner]:
            unit = None if unit is None else str(unit)
            return tree.converted(symbol_from_json(symbol), formula_from_json(inner), unit)
    if operator not in tree.FUNCTIONS:
        raise ValueError(operator)
    return tree.Call(operator, tuple(map(formula_from_json, data[1:])))


def symbol_from_json(data: Any) -> Symbol:
    return Symbol(*map(str, data))


def slip_to_json(slip: Slip) -> list[Any]:
    return [slip.code, list(slip.parts), slip.variant]


def slip_from_json(data: Any) -> Slip:
    code, parts, variant = data
    return Slip(str(code), tuple(map(str, parts)), int(variant))
