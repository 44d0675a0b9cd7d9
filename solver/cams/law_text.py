"""Reading a typed motion law, such as `10k^3 - 15k^4 + 6k^5`, into a small tree.

The text is never run. Every limit on its size is checked here, before anything is worked out.
"""

import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

from solver.errors import MechanismError

LONGEST_LAW, MOST_NESTING, MOST_NESTED_FUNCTIONS = 200, 10, 2
MOST_KS, MOST_DIGITS, HIGHEST_POWER = 12, 12, 20
FUNCTIONS = ("sin", "cos", "tan", "sqrt")

_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_SPELLINGS = str.maketrans(
    dict.fromkeys("−–—", "-")
    | dict.fromkeys("·×⋅∙", "*")
    | dict.fromkeys("÷⁄", "/")
    | {"π": "pi", "√": "sqrt", "к": "k"}
    | dict.fromkeys("\u200b\ufeff", "")
)
_LABEL = re.compile(r"\s*[aа]\s*(\(\s*k\s*\))?\s*=")
_TOKEN = re.compile(r"[0-9]+(?:[.,][0-9]+)?|\.[0-9]+|[^\W\d_]+|\S")
_NAME = re.compile("|".join((*FUNCTIONS, "tg", "pi", "k")))
_END = ""


class Node(NamedTuple):
    operation: str
    """`number`, `k`, `pi`, a function, `+`, `*`, `/`, `^` or `negative`."""
    operands: tuple["Node", ...] = ()
    number: Fraction = Fraction(0)
    """A number's value, or a power's exponent."""

    @property
    def power(self) -> Fraction:
        """The largest product of exponents that stand one over another."""
        inner = max((operand.power for operand in self.operands), default=Fraction(1))
        return inner * max(Fraction(1), abs(self.number)) if self.operation == "^" else inner

    @property
    def nested_functions(self) -> int:
        inner = max((operand.nested_functions for operand in self.operands), default=0)
        return inner + (self.operation in FUNCTIONS)


def read_law(text: str, place: str) -> Node:
    """The law's tree. Raises MechanismError, with the cause."""
    if len(text) > LONGEST_LAW:
        raise MechanismError("law-too-long", place, limit=LONGEST_LAW)
    tokens = _tokens(text, place)
    law = _Parser(tokens, place).whole()
    if tokens.count("k") > MOST_KS:
        raise MechanismError("law-too-many-terms", place, limit=MOST_KS)
    if law.power > HIGHEST_POWER:
        raise MechanismError("law-power-too-high", place, limit=HIGHEST_POWER)
    if law.nested_functions > MOST_NESTED_FUNCTIONS:
        raise MechanismError("law-functions-too-deep", place, limit=MOST_NESTED_FUNCTIONS)
    return law


def _tokens(text: str, place: str) -> list[str]:
    text = _SUPERSCRIPTS.sub(r"^\g<0> ", text).replace("**", "^")
    text = unicodedata.normalize("NFKC", text).lower().translate(_SPELLINGS)
    label = _LABEL.match(text)
    tokens = []
    for token in _TOKEN.findall(text, label.end() if label else 0):
        if token.isalpha():
            names = _NAME.findall(token)
            if "".join(names) != token:
                known = ["k", "pi", *FUNCTIONS]
                raise MechanismError("law-unknown-name", place, name=token[:20], known=known)
            tokens += ["tan" if name == "tg" else name for name in names]
        elif _is_number(token) and sum(map(str.isdigit, token)) > MOST_DIGITS:
            raise MechanismError("law-number-too-long", place, limit=MOST_DIGITS)
        else:
            tokens.append(token)
    return tokens


def _is_number(token: str) -> bool:
    return token.isascii() and token[-1:].isdigit()


class _Parser:
    def __init__(self, tokens: list[str], place: str) -> None:
        self._waiting = [_END, *reversed(tokens)]
        self._place = place
        self._depth = 0

    @property
    def _next(self) -> str:
        return self._waiting[-1]

    def _take(self, *tokens: str) -> str:
        """The next token, if it is one of these."""
        return self._waiting.pop() if self._next in tokens else ""

    def _fault(self, code: str, **details: object) -> MechanismError:
        return MechanismError(code, self._place, **details)

    def _out_of_place(self) -> MechanismError:
        if self._next == _END:
            return self._fault("law-stops-short")
        typed = self._next if self._next.isprintable() else f"U+{ord(self._next[0]):04X}"
        return self._fault("law-out-of-place", typed=typed)

    def whole(self) -> Node:
        law = self._sum()
        if self._next != _END:
            raise self._out_of_place()
        return law

    def _sum(self) -> Node:
        terms = [self._term()]
        while self._next in ("+", "-"):
            terms.append(self._term())
        return Node("+", tuple(terms)) if len(terms) > 1 else terms[0]

    def _term(self) -> Node:
        negative = self._take("+", "-") == "-"
        term, sign = self._power(), ""
        while self._next in ("*", "/", "k", "pi", *FUNCTIONS, *_BRACKETS):
            if sign == "/" and self._next not in ("*", "/"):
                raise self._fault("law-unclear-fraction", typed=self._next)
            sign = self._take("*", "/")
            term = Node(sign or "*", (term, self._power()))
        return Node("negative", (term,)) if negative else term

    def _power(self) -> Node:
        base = self._operand()
        return Node("^", (base,), self._exponent()) if self._take("^") else base

    def _exponent(self) -> Fraction:
        """A number, or in brackets a fraction."""
        bracket = self._take(*_BRACKETS)
        exponent = -self._plain_number() if self._take("-") else self._plain_number()
        if bracket and self._take("/"):
            below = self._plain_number()
            if not below:
                raise self._fault("law-bad-exponent")
            exponent /= below
        if (bracket and not self._take(_BRACKETS[bracket])) or self._next == "^":
            raise self._fault("law-bad-exponent")
        return exponent

    def _plain_number(self) -> Fraction:
        if not _is_number(self._next):
            raise self._fault("law-bad-exponent")
        return Fraction(self._waiting.pop().replace(",", "."))

    def _operand(self) -> Node:
        if _is_number(self._next):
            return Node("number", number=self._plain_number())
        if name := self._take("k", "pi"):
            return Node(name)
        if name := self._take(*FUNCTIONS):
            exponent = self._exponent() if self._take("^") else Fraction(1)
            # sin^-1 means an arcsine to some, and a reciprocal to others.
            if self._next not in _BRACKETS or exponent < 0:
                raise self._fault("law-needs-brackets", typed=name)
            return Node("^", (Node(name, (self._bracketed(),)),), exponent)
        return self._bracketed()

    def _bracketed(self) -> Node:
        if not (bracket := self._take(*_BRACKETS)):
            raise self._out_of_place()
        self._depth += 1
        if self._depth > MOST_NESTING:
            raise self._fault("law-too-deep", limit=MOST_NESTING)
        inner = self._sum()
        if not self._take(_BRACKETS[bracket]):
            raise self._out_of_place()
        self._depth -= 1
        return inner
