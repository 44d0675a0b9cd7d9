"""Our own small parser of arithmetic. Students' text never reaches `eval` or sympy."""

from collections.abc import Collection

from exercises.formula.tree import Call, Formula, Negative, Power, Quotient, product, total
from exercises.language.i18n import Text
from exercises.reading.causes import MAX_NESTING, Unreadable
from exercises.reading.numerals import check_exponent
from exercises.reading.tokens import BRACKETS, Token, tokenise

_STARTS_OPERAND = {"number", "symbol", "root", *BRACKETS}


def parse(text: str, names: Collection[str] = ()) -> Formula:
    """Parse normalised text that may use the given symbols."""
    parser = _Parser(tokenise(text, names))
    formula = parser.sum()
    if parser.next.kind != "end":
        raise Unreadable(Text("The bracket “{typed}” was never opened.", typed=parser.next.text))
    return formula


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
        if self.next.kind == "number" and self._last.kind in ("number", "symbol"):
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
        base = self._operand()
        if self.next.kind == "^":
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
            base = Power(base, exponent)
        self._raised = max(outer, self._raised)
        return base

    def _operand(self) -> Formula:
        token = self.next
        if token.node:
            self._take()
            return token.node
        if token.kind == "end":
            raise Unreadable(Text("The answer stops short: a number is missing at its end."))
        if token.kind not in _STARTS_OPERAND:
            raise Unreadable(Text("A number is missing before “{typed}”.", typed=token.text))
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise Unreadable(Text("Brackets may be at most {limit} deep.", limit=MAX_NESTING))
        self._take()
        if token.kind == "root":
            inner: Formula = Call("sqrt", (self._operand(),))
        else:
            inner = self.sum()
            if self.next.kind != BRACKETS[token.kind]:
                raise Unreadable(Text("The bracket “{typed}” is never closed.", typed=token.text))
            self._take()
        self._depth -= 1
        return inner
