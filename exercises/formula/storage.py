"""Formulas as JSON: a name is a string, a whole number a number, and the rest [operator, …]."""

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


def formula_to_json(node: Formula) -> Any:
    match node:
        case tree.Ref(name):
            return name
        case tree.Number(value):
            whole = value.denominator == 1
            return value.numerator if whole else ["#", value.numerator, value.denominator]
        case tree.Named(symbol, _, True, unit):
            head: list[Any] = ["once", list(symbol), unit and str(unit)]
        case tree.Named(symbol):
            head = ["named", list(symbol)]
        case tree.Slippable(slip):
            head = ["slip", slip_to_json(slip)]
        case tree.Call(function):
            head = [function]
        case _:
            head = [_OPERATORS[type(node)]]
    return head + [formula_to_json(child) for child in node.children()]


def formula_from_json(data: Any) -> Formula:
    if isinstance(data, str):
        return tree.Ref(data)
    if isinstance(data, int):
        return tree.Number(data)
    operator, *rest = data
    if operator == "#":
        return tree.Number(Fraction(int(rest[0]), int(rest[1])))
    if operator == "named":
        return tree.Named(symbol_from_json(rest[0]), formula_from_json(rest[1]))
    if operator == "once":
        unit = None if rest[1] is None else str(rest[1])
        return tree.converted(symbol_from_json(rest[0]), formula_from_json(rest[2]), unit)
    if operator == "slip":
        return tree.Slippable(slip_from_json(rest[0]), *map(formula_from_json, rest[1:]))
    children = tuple(map(formula_from_json, rest))
    match operator:
        case "-":
            return tree.Negative(*children)
        case "+":
            return tree.Sum(children)
        case "*":
            return tree.Product(children)
        case "/":
            return tree.Quotient(*children)
        case "^":
            return tree.Power(*children)
        case "point":
            return tree.Vector(*children)
    if operator not in tree.FUNCTIONS:
        raise ValueError(operator)
    return tree.Call(operator, children)


def symbol_from_json(data: Any) -> Symbol:
    return Symbol(*map(str, data))


def slip_to_json(slip: Slip) -> list[Any]:
    return [slip.code, list(slip.parts), slip.variant]


def slip_from_json(data: Any) -> Slip:
    code, parts, variant = data
    return Slip(str(code), tuple(map(str, parts)), int(variant))
