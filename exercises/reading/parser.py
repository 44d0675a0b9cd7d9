"""Our own small parser of arithmetic. Students' text never reaches `eval` or sympy."""

from collections.abc import Collection
from fractions import Fraction

from exercises.formula.tree import Call, Formula, Negative, Power, Quotient, product, total
from exercises.language.i18n import Text
from exercises.reading.angles import applied, in_degrees
from exercises.reading.causes import (
    MAX_MAGNITUDE,
    MAX_NESTING,
    Unreadable,
    misplaced_unit,
    never_closed,
    no_value,
    stops_short,
    too_deep,
)
from exercises.reading.numerals import check_exponent
from exercises.reading.tokens import BRACKETS, Token, tokenise

_STARTS_OPERAND = {"number", "symbol", "root", "function", *BRACKETS}


def parse(text: str, names: Collection[str] = ()) -> Formula:
    """Parse normalised text that may use the given symbols."""
    parser = _Parser(tokenise(text, names))
    try:
        formula = parser.sum()
    except ArithmeticError as undefined:
        raise no_value(undefined) from None
    if parser.next.kind in ("°", "rad"):
        raise misplaced_unit(parser.next.text)
    if parser.next.kind != "end":
        raise Unreadable(Text("The bracket “{typed}” was never opened.", typed=parser.next.text))
    return formula


def value_of(formula: Formula) -> Fraction:
    """The value of a formula without symbols."""
    try:
        value = formula.evaluate({})
    except ArithmeticError as undefined:
        raise no_value(undefined) from None
    if value and not Fraction(1, MAX_MAGNITUDE) <= abs(value) <= MAX_MAGNITUDE:
        raise no_value(OverflowError())
    return value


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self._waiting = tokens[::-1]
        self.next = self._waiting.pop()
        self._last = Token("start", "")
        self._depth = 0
        # The largest product of nested exponents so far, which bounds the size of the value.
        self._raised: float = 1

    def _take(self) -> Token:
        self._last, self.next = self.next, self._waiting.pop()
        return self._last

    def sum(self) -> Formula:
        terms = [self._signed_product()]
        while self.next.kind in ("+", "-"):
            negative = self._take().kind == "-"
            term = self._signed_product()
            terms.append(Negative(term) if negative else term)
        return total(terms)

    def _sign(self) -> bool:
        return self.next.kind in ("+", "-") and self._take().kind == "-"

    def _signed_product(self) -> Formula:
        negative = self._sign()
        factors = [self._power()]
        divided = False
        while True:
            kind = self.next.kind
            if kind in ("*", "/"):
                self._take()
                operand = Negative(self._power()) if self._sign() else self._power()
                divided = kind == "/"
                factors = (
                    [*factors[:-1], Quotient(factors[-1], operand)]
                    if divided
                    else [*factors, operand]
                )
            elif kind in _STARTS_OPERAND:
                self._check_implied_product(divided)
                factors.append(self._power())
            else:
                return Negative(product(factors)) if negative else product(factors)

    def _check_implied_product(self, divided: bool) -> None:
        if self.next.kind == "number" and self._last.kind in ("number", "symbol", "°", "rad"):
            raise Unreadable(
                Text(
                    "An operator is missing between “{first}” and “{second}”.",
                    first=self._last.text,
                    second=self.next.text,
                )
            )
        if divided:
            raise Unreadable(
                Text(
                    "It is not clear whether “{typed}” is above or below the fraction line. "
                    "Put the whole denominator in brackets, or add a multiplication sign.",
                    typed=self.next.text,
                )
            )

    def _power(self) -> Formula:
        outer, self._raised = self._raised, 1
        base = self._with_degree_sign(self._operand())
        if self.next.kind == "^":
            base = Power(base, self._exponent())
        self._raised = max(outer, self._raised)
        return base

    def _with_degree_sign(self, operand: Formula) -> Formula:
        return in_degrees(operand) if self._skip("°") else operand

    def _skip(self, kind: str) -> bool:
        return self.next.kind == kind and bool(self._take())

    def _exponent(self) -> Formula:
        self._take()
        exponent = Negative(self._operand()) if self._sign() else self._operand()
        if self.next.kind == "^" or any(isinstance(n, Power) for n in exponent.walk()):
            raise Unreadable(Text("An exponent cannot hold another power."))
        if exponent.names():
            raise Unreadable(Text("An exponent must be a number."))
        size = abs(exponent.evaluate({}))
        check_exponent(size)
        self._raised *= max(1.0, float(size))
        check_exponent(round(self._raised))
        return exponent

    def _operand(self) -> Formula:
        token = self.next
        if token.node:
            self._take()
            return token.node
        if token.kind == "end":
            raise stops_short()
        if token.kind not in _STARTS_OPERAND:
            raise Unreadable(Text("A number is missing before “{typed}”.", typed=token.text))
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise too_deep()
        self._take()
        if token.kind == "root":
            inner: Formula = Call("sqrt", (self._operand(),))
        elif token.kind == "function":
            inner = self._call(token.text)
        else:
            inner = self.sum()
            self._close(token)
        self._depth -= 1
        return inner

    def _close(self, bracket: Token) -> None:
        if self.next.kind in ("°", "rad"):
            raise misplaced_unit(self.next.text)
        if not self._skip(BRACKETS[bracket.kind]):
            raise never_closed(bracket.text)

    def _call(self, name: str) -> Formula:
        exponent = self._exponent() if self.next.kind == "^" else None
        if self.next.kind in BRACKETS:
            bracket = self._take()
            argument, in_radians = self.sum(), self._skip("rad")
            self._close(bracket)
            return applied(name, exponent, argument, in_radians)
        if self.next.kind == "number":
            argument, in_radians = self._with_degree_sign(self._operand()), self._skip("rad")
            # In sin 60°/2 and atan 2*3, nothing shows where the argument ends.
            ends = ("+", "-", "*", "function") if self._last.kind in ("°", "rad") else ()
            if self.next.kind in (*ends, "end", *BRACKETS.values()):
                return applied(name, exponent, argument, in_radians)
        raise Unreadable(Text("Put what follows “{typed}” in brackets.", typed=name))
