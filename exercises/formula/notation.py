"""The notation in which an exercise writes mathematics, such as `ρ = (1 + y'^2)^(3/2)/y''`.

docs/teaching-texts.md describes it. Issued tasks store it, so it may grow but never change.
"""

import re
from collections.abc import Callable
from functools import lru_cache

from exercises.formula.relations import RELATIONS, SEPARATORS
from exercises.formula.typeset import (
    Barred,
    Box,
    Cases,
    Fenced,
    Root,
    Row,
    Run,
    Script,
    Stack,
    exponent_box,
    function_name,
    is_signed,
    is_sum,
    row,
)
from exercises.language.i18n import current_language, uses_decimal_comma

_LETTER = r"[^\W\d_²³]"
_TOKEN = re.compile(
    rf"""\{{[^{{}}]*\}} | "[^"]*" | _\([^()]*\) | _(?:[^\W_]|['′″])+ | _\* | \d+(?:[.,]\d+)?
    | {_LETTER}+['′″]* | <= | >= | => | // | \S""",
    re.VERBOSE,
)
_SPELT = {"-": "−", "*": "·", "<=": "≤", ">=": "≥", "=>": "⇒"}
_OPERATORS = RELATIONS | frozenset("+−±∓·×:")
_CLOSERS = {"(": ")", "[": "]", "|": "|"}
_ENDS = _OPERATORS | SEPARATORS | {"", ")", "]", "/", "//"}
_OPENINGS = RELATIONS | SEPARATORS | {"", "(", "[", "|"}
_FUNCTIONS = frozenset("sin cos tan cot arcsin arccos arctan ln inv min max gcd sign".split())  # noqa: SIM905
_WRAPPERS: dict[str, Callable[[Box], Box]] = {
    "sqrt": Root,
    "bar": Barred,
    "abs": lambda inner: Fenced(inner, "||"),
    "floor": lambda inner: Fenced(inner, "⌊⌋"),
    "ceil": lambda inner: Fenced(inner, "⌈⌉"),
}
_SPACE = Run(" ", "text")


class NotationError(ValueError):
    pass


def _no_values(name: str) -> Box:
    raise NotationError(f"There is no value for {{{name}}}.")


def read_notation(
    notation: str, fill: Callable[[str], Box] = _no_values, inline: bool = False
) -> Box:
    """Typeset `notation`. `fill` gives each {placeholder}; `inline` keeps fractions on the line."""
    if "{" not in notation:
        return _read_constant(notation, inline, current_language())
    return _read(notation, fill, inline)


@lru_cache(maxsize=2048)
def _read_constant(notation: str, inline: bool, language: str) -> Box:
    return _read(notation, _no_values, inline)


def _read(notation: str, fill: Callable[[str], Box], inline: bool) -> Box:
    reader = _Reader(notation, fill, inline)
    line = reader.line()
    reader.expect("")
    return line


def _primed(text: str) -> str:
    return text.replace("''", "″").replace("'", "′")


def _bare(box: Box) -> Box:
    """A box without the brackets that only grouped it."""
    return box.inner if isinstance(box, Fenced) and box.fences == "()" else box


class _Reader:
    def __init__(self, notation: str, fill: Callable[[str], Box], inline: bool) -> None:
        self._notation, self._fill, self._inline = notation, fill, inline
        self._tokens = [_SPELT.get(token, token) for token in _TOKEN.findall(notation)]
        self._at = 0
        self._open = [""]

    def _peek(self, ahead: int = 0) -> str:
        at = self._at + ahead
        return self._tokens[at] if 0 <= at < len(self._tokens) else ""

    def _take(self) -> str:
        self._at += 1
        return self._peek(-1)

    def _fault(self) -> NotationError:
        return NotationError(f"“{self._notation}” cannot be read at “{self._peek() or 'its end'}”.")

    def expect(self, token: str) -> None:
        if self._peek() != token:
            raise self._fault()
        self._at += 1

    def _ends(self, token: str) -> bool:
        return token in _ENDS or token == self._open[-1] == "|"

    def line(self, until: str = "") -> Box:
        items: list[Box] = []
        after_operand = False
        while (token := self._peek()) not in ("", ")", "]", self._open[-1], *until):
            if token in SEPARATORS:
                items.append(Run(self._take() + (" " if self._open[1:] else "   "), "text"))
            elif token in _OPERATORS:
                is_sign = token in "+−±∓" and not after_operand
                items.append(Run(self._take(), "sign" if is_sign else "operator"))
            else:
                items.append(self._fraction())
            after_operand = token not in _OPERATORS and token not in SEPARATORS
        if not items:
            raise self._fault()
        return row(*items)

    def _fraction(self) -> Box:
        box = self._product()
        while self._peek() in ("/", "//"):
            slanted = self._take() == "//" or self._inline
            below = self._product()
            box = row(box, Run("/", "text"), below) if slanted else Stack(_bare(box), _bare(below))
        return box

    def _product(self) -> Box:
        factors: list[Box] = []
        while not (factors and self._ends(self._peek())):
            is_function = self._peek() in _FUNCTIONS
            factors += [_SPACE] if factors and is_function and factors[-1] != _SPACE else []
            factors.append(self._scripted())
            factors += [_SPACE] if is_function and not self._starts_bracket() else []
        return row(*factors)

    def _starts_bracket(self) -> bool:
        return self._peek() == "(" or self._ends(self._peek())

    def _scripted(self) -> Box:
        base = self._atom()
        sub: Box | None = None
        sup: Box | None = None
        if self._peek().startswith("_") and self._peek() != "_":
            sub = Run(_primed(self._take()[1:].strip("()")), "number")
        if self._peek() == "^":
            self._take()
            sign = [Run(self._take(), "sign")] if self._peek() == "−" else []
            star = self._peek() == "·" and self._take()
            sup = Run("*", "number") if star else row(*sign, exponent_box(_bare(self._atom())))
            if isinstance(base, Script) and not base.sup and not sub:
                sub = base.sub
                base = base.base
            elif isinstance(base, Row | Stack | Script):
                base = Fenced(base)
        box = Script(base, sub, sup) if sub or sup else base
        return row(box, Run(self._take(), "text")) if self._peek() in ("°", "%") else box

    def _atom(self) -> Box:
        if self._peek() in _ENDS or self._peek() in ("^", "{", "}", '"') or self._peek()[0] == "_":
            raise self._fault()
        token = self._take()
        if token in _CLOSERS:
            return Fenced(self._enclosed(_CLOSERS[token]), token + _CLOSERS[token])
        if token[0] == "{":
            return self._filled(token[1:-1])
        if token[0] == '"':
            return Run(token[1:-1], "text")
        if token[0].isdecimal():
            return Run(re.sub("[.,]", "," if uses_decimal_comma() else ".", token), "number")
        if token in _FUNCTIONS:
            return Run(function_name(token), "text")
        if token in _WRAPPERS:
            self.expect("(")
            return _WRAPPERS[token](self._enclosed(")"))
        if token == "cases":
            return self._cases()
        return Run(_primed(token), "variable" if token[0].isalpha() else "text")

    def _enclosed(self, closer: str) -> Box:
        self._open.append(closer)
        inner = self.line()
        self.expect(self._open.pop())
        return inner

    def _cases(self) -> Box:
        self.expect("(")
        self._open.append(")")
        rows: list[tuple[Box, Box]] = []
        while not rows or (self._peek() == ";" and self._take()):
            value = self.line(until=",")
            self.expect(",")
            rows.append((value, self.line(until=";")))
        self.expect(self._open.pop())
        return Cases(tuple(rows))

    def _filled(self, name: str) -> Box:
        """A placeholder's value, in brackets where its neighbours would otherwise split it."""
        box, before, after = self._fill(name), self._peek(-2), self._peek()
        if isinstance(box, Row) and any(
            isinstance(item, Run) and item.text in RELATIONS for item in box.items
        ):
            return box
        opens = before in _OPENINGS
        is_factor = after in ("·", "×", "//") or not self._ends(after)
        slanted = before == "//" or (self._inline and "/" in (before, after))
        if is_signed(box) and not opens:
            return Fenced(box)
        if is_sum(box) and (is_factor or slanted or not (opens or before == "+")):
            return Fenced(box)
        return box
