"""Angles and their functions. An angle is read only where its unit is clear."""

import math
import re
from collections.abc import Callable, Iterator
from fractions import Fraction

from exercises.formula.tree import (
    Call,
    Formula,
    Negative,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    call,
    degrees,
)
from exercises.language.i18n import Text
from exercises.reading.causes import Unreadable

FUNCTION = re.compile(
    r"(?P<arc>arc ?|a)?(?P<name>sin|cos|tan|tg|cot|ctg)(?P<d>d(?=\())?|"
    r"abs|(?:degrees|radians)(?=\()",
    re.IGNORECASE | re.ASCII,
)
_SPELLINGS = {"tg": "tan", "ctg": "cot"}
_ARCS = ("arcsin", "arccos", "arctan")
_OF_AN_ANGLE = ("sin", "cos", "tan")
_RADIAN = math.degrees(1)


def unclear_angle() -> Unreadable:
    return Unreadable(
        Text("It is not clear whether an angle here is in degrees or radians. Add ° or rad to it.")
    )


def in_degrees(operand: Formula) -> Formula:
    """The operand with a degree sign after it."""
    if degree_power(operand):
        return operand
    return call("degrees", operand) if isinstance(operand, Number) else operand * degrees(1)


def applied(typed: str, exponent: Formula | None, argument: Formula, in_radians: bool) -> Formula:
    """A function as it was typed, such as tg or sin⁻¹, of its argument."""
    found = FUNCTION.match(typed.lower() + "(")
    assert found
    name = _SPELLINGS.get(found["name"], found["name"])
    inverse = exponent is not None and exponent.evaluate({}) == -1
    if inverse and name and not found["arc"]:
        exponent = None
    if name and not (found["arc"] or inverse):
        angle = _angle(in_degrees(argument) if found["d"] else argument, in_radians)
        result = 1 / call("tan", angle) if name == "cot" else call(name, angle)
    elif in_radians or (name and degree_power(argument)):
        raise Unreadable(Text("“{typed}” takes a number, not an angle.", typed=typed))
    elif name:
        result = _arc(name, argument)
    elif found[0] == "abs":
        result = call("abs", argument)
    elif found[0] == "radians":
        result = in_degrees(argument)
    else:
        result = _angle(argument, in_radians=not degree_power(argument))
    return result if exponent is None else Power(result, exponent)


def _arc(name: str, argument: Formula) -> Formula:
    if name == "cot":
        return Sum((degrees(90), -call("arctan", argument)))
    if name != "tan" and abs(argument.evaluate({})) > 1:
        raise Unreadable(Text("A sine or a cosine lies between −1 and 1."))
    return call(f"arc{name}", argument)


def _angle(argument: Formula, in_radians: bool) -> Formula:
    """A function's argument in degrees. A multiple of π is in radians."""
    power = degree_power(argument)
    if power == 1 and not in_radians and not any(map(_is_conversion, _outer(argument))):
        return argument
    if power == 0 and (in_radians or is_multiple_of_pi(argument) or not argument.evaluate({})):
        return Product((argument, Quotient(degrees(180), Call("pi"))))
    raise unclear_angle()


def is_multiple_of_pi(formula: Formula) -> bool:
    below = (node.below for node in _outer(formula) if isinstance(node, Quotient))
    return _has_pi(formula) and not any(map(_has_pi, below))


def degree_power(node: Formula) -> int:
    """1 for an angle in degrees, and 0 for a plain number, such as one angle over another."""
    match node:
        case Call(function) if function == "degrees" or function in _ARCS:
            return 1
        case Call(function) if function in _OF_AN_ANGLE:
            return 0
        case Quotient(above, below):
            return degree_power(above) - degree_power(below)
        case Product() | Negative() | Call("abs"):
            return sum(map(degree_power, node.children()))
        case Sum(terms):
            powers = list(map(degree_power, terms))
            # The 90 of 90 − atan(2) is in degrees too, but the π/2 of π/2 − 30° is not.
            bare = [term for term, power in zip(terms, powers, strict=True) if power != max(powers)]
            if bare and (set(powers) != {0, 1} or any(map(_has_pi, bare))):
                raise unclear_angle()
            return max(powers)
    if any(map(degree_power, node.children())):
        raise unclear_angle()
    return 0


def settled(formula: Formula, in_radians: bool) -> tuple[Formula, bool]:
    """A whole answer as it is to be worked out, and whether it is an angle in degrees.

    Inverse functions give degrees, unless the answer is said to be `in_radians`, or converts them.
    """
    nodes = list(_outer(formula))
    arcs = [node for node in nodes if _is_call(node, *_ARCS)]
    signs = any(_is_call(node, "degrees") for node in nodes)
    if not arcs and not signs:
        return formula, False
    converts = any(map(_is_conversion, nodes))
    if arcs and in_radians and not signs:
        return _rebuilt(formula, _arc_in_radians), False
    if arcs and converts and _turns_radians_to_degrees(formula, arcs[0]):
        return _rebuilt(formula, _arc_in_radians), True
    power = degree_power(formula)
    if power == 1 and not converts:
        return formula, True
    if power:
        raise unclear_angle()
    return formula, False


def _turns_radians_to_degrees(formula: Formula, arc: Formula) -> bool:
    """Whether the arc is multiplied by 180/π, or by twice or half of that."""
    moved = _rebuilt(formula, lambda node: arc + 1 if node is arc else None)
    factor = abs(moved.evaluate({}) - formula.evaluate({}))
    return any(math.isclose(factor, times * _RADIAN, rel_tol=0.01) for times in (0.5, 1, 2))


def _is_conversion(node: Formula) -> bool:
    near = (_RADIAN, 1 / _RADIAN, math.pi)
    return _is_call(node, "pi") or (
        isinstance(node, Number) and any(abs(node.value / Fraction(c) - 1) < 0.003 for c in near)
    )


def _is_call(node: Formula, *functions: str) -> bool:
    return isinstance(node, Call) and node.function in functions


def _has_pi(formula: Formula) -> bool:
    return any(_is_call(node, "pi") for node in _outer(formula))


def _outer(node: Formula) -> Iterator[Formula]:
    """Every node that is not within a function of an angle, an inverse one, or a degree sign."""
    yield node
    if not _is_call(node, "degrees", *_ARCS, *_OF_AN_ANGLE):
        for child in node.children():
            yield from _outer(child)


def _arc_in_radians(node: Formula) -> Formula | None:
    return node * Quotient(Call("pi"), degrees(180)) if _is_call(node, *_ARCS) else None


def _rebuilt(node: Formula, replacement: Callable[[Formula], Formula | None]) -> Formula:
    if new := replacement(node):
        return new
    if _is_call(node, *_ARCS, *_OF_AN_ANGLE):
        return node
    parts = tuple(_rebuilt(child, replacement) for child in node.children())
    match node:
        case Sum() | Product():
            return type(node)(parts)
        case Negative() | Quotient() | Power():
            return type(node)(*parts)
        case Call(function):
            return Call(function, parts)
    return node
