"""What sympy has derived, as a formula or an equation. sympy is loaded by the caller."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from exercises.formula.equations import Equation
from exercises.formula.tree import Formula, Number, Ref, call, product, total

_FUNCTIONS = {
    "sin": "sin_rad",
    "cos": "cos_rad",
    "tan": "tan_rad",
    "Abs": "abs",
    "Min": "min",
    "Max": "max",
    "floor": "floor",
    "ceiling": "ceil",
}
_RELATIONS = {"==": "=", "!=": "≠"}


def formula_from_sympy(expression: Any, names: Mapping[str, Formula] | None = None) -> Formula:
    """An expression as a formula. A symbol becomes what `names` says, or else a `Ref`."""
    import sympy

    def convert(node: Any) -> Formula:
        if node.could_extract_minus_sign() and not node.is_Add:
            return -convert(-node)
        if node.is_Symbol:
            return (names or {}).get(node.name) or Ref(node.name)
        if node.is_Integer:
            return Number(int(node))
        if node.is_Float:
            return Number(Fraction(f"{float(node):.10g}"))
        if node is sympy.pi:
            return call("pi")
        if node.is_Add:
            return total([convert(term) for term in _in_reading_order(node)])
        above, below = sympy.fraction(node)
        if below != 1:
            return convert(above) / convert(below)
        if node.is_Mul:
            return product([convert(factor) for factor in node.as_ordered_factors()])
        if node.is_Pow:
            is_root = node.exp == sympy.S.Half
            return (
                call("sqrt", convert(node.base))
                if is_root
                else convert(node.base) ** convert(node.exp)
            )
        if node.func.__name__ not in _FUNCTIONS:
            raise ValueError(f"{node} has no formula.")
        return call(_FUNCTIONS[node.func.__name__], *map(convert, node.args))

    return convert(sympy.sympify(expression, strict=True))


def _in_reading_order(sum_: Any) -> list[Any]:
    """Rising powers, as motion laws are written, but starting with a positive term."""
    terms = sum_.as_ordered_terms(order="rev-lex")
    first = next((term for term in terms if not term.could_extract_minus_sign()), terms[0])
    return [first, *(term for term in terms if term is not first)]


def equation_from_sympy(expression: Any, names: Mapping[str, Formula] | None = None) -> Equation:
    """The same for what has no value: relations, derivatives and piecewise laws."""
    import sympy

    values: dict[str, Formula] = {}

    def write(node: Any) -> str:
        if isinstance(node, sympy.Piecewise):
            return f"cases({'; '.join(pieces(node))})"
        if isinstance(node, sympy.And):
            return ' ", " '.join(map(write, node.args))
        if node.is_Relational:
            return f"{write(node.lhs)} {_RELATIONS.get(node.rel_op, node.rel_op)} {write(node.rhs)}"
        if isinstance(node, sympy.Derivative):
            ((variable, order),) = node.variable_count
            power = f"^{order}" if order > 1 else ""
            return f"d{power} {node.expr.func.__name__}/d {variable}{power}"
        if isinstance(node, sympy.core.function.AppliedUndef):
            return f"{node.func.__name__}({', '.join(map(write, node.args))})"
        if node.is_Symbol and not names:
            return str(node.name)
        values[name := f"f{len(values)}"] = formula_from_sympy(node, names)
        return f"{{{name}}}"

    def pieces(law: Any) -> list[str]:
        conditions = [piece.cond for piece in law.args]
        if conditions[-1] is sympy.true:
            conditions[-1] = sympy.Not(conditions[-2])
        return [f"{write(p.expr)}, {write(c)}" for p, c in zip(law.args, conditions, strict=True)]

    return Equation(write(expression), **values)
