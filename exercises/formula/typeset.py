"""A formula as it is written: which brackets, signs and scripts stand where.

The boxes made here become MathML on a page and strokes in a PDF.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from exercises.formula import tree
from exercises.formula.tree import Formula, Symbol
from exercises.language.i18n import Text, current_language, number_text
from exercises.language.rounding import printed_value


# Boxes are never changed. They are not frozen, since that makes each three times as slow to make.
@dataclass(slots=True, unsafe_hash=True)
class Run:
    text: str
    role: Literal["variable", "number", "operator", "sign", "text"]
    rounded: bool = field(default=False, compare=False)
    """A number that is not exact, and so may not stand beside an equals sign."""


@dataclass(slots=True, unsafe_hash=True)
class Row:
    items: tuple["Box", ...]


@dataclass(slots=True, unsafe_hash=True)
class Stack:
    above: "Box"
    below: "Box"


@dataclass(slots=True, unsafe_hash=True)
class Script:
    base: "Box"
    sub: "Box | None" = None
    sup: "Box | None" = None


@dataclass(slots=True, unsafe_hash=True)
class Fenced:
    inner: "Box"
    fences: str = "()"


@dataclass(slots=True, unsafe_hash=True)
class Root:
    inner: "Box"


@dataclass(slots=True, unsafe_hash=True)
class Barred:
    inner: "Box"


@dataclass(slots=True, unsafe_hash=True)
class Cases:
    rows: tuple[tuple["Box", "Box"], ...]
    """Each value, with the condition under which it holds."""


Box = Run | Row | Stack | Script | Fenced | Root | Barred | Cases

MINUS = Run("−", "sign")
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_SPELLINGS = {"tan": Text("tan"), "arctan": Text("arctan")}
_LARGEST_PLAIN_DENOMINATOR = 99


def row(*items: Box) -> Box:
    if len(items) == 1 and not isinstance(items[0], Row):
        return items[0]
    flat = [part for item in items for part in (item.items if isinstance(item, Row) else (item,))]
    return flat[0] if len(flat) == 1 else Row(tuple(flat))


def boxes_in(box: Box) -> tuple[Box, ...]:
    match box:
        case Run():
            return ()
        case Row(items):
            return items
        case Stack(above, below):
            return above, below
        case Script(base, sub, sup):
            return tuple(filter(None, (base, sub, sup)))
        case Cases(rows):
            return tuple(cell for cells in rows for cell in cells)
    return (box.inner,)


def function_name(function: str) -> str:
    """A function as the reader's language spells it."""
    function = function.removesuffix("_rad")
    return str(_SPELLINGS.get(function, function))


@lru_cache(maxsize=1024)
def symbol_box(symbol: Symbol) -> Box:
    base = Run(symbol.base, "variable")
    if not symbol.sub and not symbol.sup:
        return base
    sub, sup = (Run(s.replace("'", "′"), "number") if s else None for s in symbol[1:])
    return Script(base, sub, sup)


def number_box(value: Fraction | int, figures: int = 4) -> Box:
    return _number_box(value.numerator, value.denominator, figures, current_language())


@lru_cache(maxsize=1024)
def _number_box(above: int, below: int, figures: int, language: str) -> Box:
    value = Fraction(above, below)
    rounded = below > 1 and printed_value(value, figures) != value
    size = Run(number_text(-value if value < 0 else value, figures), "number", rounded)
    return row(MINUS, size) if value < 0 else size


def fraction_box(value: Fraction) -> Box:
    stack = Stack(number_box(abs(value.numerator)), number_box(value.denominator))
    return row(MINUS, stack) if value < 0 else stack


def is_plain_fraction(value: Fraction | int) -> bool:
    """Whether a value is better written as a fraction than as a rounded decimal."""
    small = 1 < value.denominator <= _LARGEST_PLAIN_DENOMINATOR
    return small and printed_value(Fraction(value)) != value


def exponent_box(box: Box) -> Box:
    """A simple fraction in an exponent is written with a slash, to stay legible."""
    if isinstance(box, Stack) and isinstance(box.above, Run) and isinstance(box.below, Run):
        return row(box.above, Run("/", "text"), box.below)
    return box


def plain_text(box: Box) -> str:
    """One line of text that reads back as the same formula."""
    match box:
        case Run(text, role):
            return f" {text} " if role == "operator" and text != "·" else text
        case Row(items):
            texts = [plain_text(item) for item in items]
            for index, item in enumerate(items):
                if isinstance(item, Stack) and any(
                    t == "·" for t in texts[max(0, index - 1) : index + 2]
                ):
                    texts[index] = f"({texts[index]})"
            return "".join(texts)
        case Stack(above, below):
            top = f"({plain_text(above)})" if is_sum(above) else plain_text(above)
            return f"{top}/{_grouped(below)}"
        case Script(base, sub, sup):
            raised = f"^{_grouped(sup)}" if sup else ""
            return plain_text(base) + (plain_text(sub) if sub else "") + raised
        case Fenced(inner, fences):
            return fences[0] + plain_text(inner) + fences[1]
        case Root(inner):
            return f"√({plain_text(inner)})"
        case Barred(inner):
            return plain_text(inner) + "\N{COMBINING MACRON}"
        case Cases(rows):
            return "{" + "; ".join(", ".join(map(plain_text, cells)) for cells in rows) + "}"


def _grouped(box: Box) -> str:
    return f"({plain_text(box)})" if isinstance(box, Row | Stack) else plain_text(box)


def is_sum(box: Box) -> bool:
    return isinstance(box, Row) and any(
        isinstance(item, Run) and item.role == "operator" and item.text != "·" for item in box.items
    )


def _is_product(box: Box) -> bool:
    return isinstance(box, Row) and Run("·", "operator") in box.items


def is_signed(box: Box) -> bool:
    return isinstance(box, Row) and box.items[0] == MINUS


@dataclass(frozen=True)
class Typesetter:
    write: Callable[[str], Box]
    """How a name is written: as its symbol, or as its number."""
    keep_names: bool = False
    figures: int = 6
    write_converted: Callable[[tree.Named], Box] | None = None
    """How a quantity that was worked out once is written. Without this it is written out."""
    fractions: bool = False
    """Whether a constant such as 1/3, or an exponent such as 3/2, is written as a fraction."""

    def __call__(self, node: Formula) -> Box:
        match node:
            case tree.Ref(name):
                return self.write(name)
            case tree.Number(value) if self.fractions and is_plain_fraction(value):
                return fraction_box(Fraction(value))
            case tree.Number(value):
                return number_box(value, self.figures)
            case tree.Named(once=True) if self.write_converted:
                return self.write_converted(node)
            case tree.Named(symbol, inner):
                return symbol_box(symbol) if self.keep_names else self(inner)
            case tree.Slippable(_, right):
                return self(right)
            case tree.Negative(inner):
                return row(MINUS, self._operand(inner))
            case tree.Sum(terms):
                return row(self(terms[0]), *(self._later_term(term) for term in terms[1:]))
            case tree.Product(factors):
                dot = Run("·", "operator")
                boxes = [box for factor in factors for box in (dot, self._operand(factor))]
                return row(*boxes[1:])
            case tree.Quotient(above, below):
                return Stack(self(above), self(below))
            case tree.Power(base, exponent):
                box = self(base)
                bare = isinstance(box, Run | Fenced) or (isinstance(box, Script) and not box.sup)
                return Script(box if bare else Fenced(box), sup=self._exponent(exponent))
            case tree.Call(function, arguments):
                return self._call(function, [self(argument) for argument in arguments])
        raise TypeError(node)

    def _exponent(self, node: Formula) -> Box:
        if self.fractions and isinstance(node, tree.Number) and node.value.denominator in (2, 4):
            return exponent_box(fraction_box(Fraction(node.value)))
        return exponent_box(self(node)) if self.fractions else self(node)

    def _operand(self, node: Formula) -> Box:
        box = self(node)
        return Fenced(box) if is_sum(box) or is_signed(box) else box

    def _later_term(self, node: Formula) -> Box:
        while isinstance(node, tree.Slippable):
            node = node.right
        if isinstance(node, tree.Negative):
            return row(Run("−", "operator"), self._operand(node.inner))
        return row(Run("+", "operator"), self._operand(node))

    def _call(self, function: str, arguments: list[Box]) -> Box:
        if function == "pi":
            return Run("π", "variable")
        if function == "sqrt":
            return Root(arguments[0])
        if function == "degrees":
            return row(arguments[0], Run("°", "text"))
        if function in _FENCES:
            return Fenced(arguments[0], _FENCES[function])
        name = function_name(function)
        listed = row(*[box for argument in arguments for box in (Run("; ", "text"), argument)][1:])
        if len(arguments) > 1 or is_sum(listed) or is_signed(listed) or _is_product(listed):
            return row(Run(name, "text"), Fenced(listed))
        return row(Run(f"{name} ", "text"), listed)
