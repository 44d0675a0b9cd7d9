"""Splitting normalised text into numbers, symbols, operators and brackets."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from exercises.formula.tree import Call, Formula, Number, Ref
from exercises.language.i18n import Text
from exercises.reading.causes import Unreadable
from exercises.reading.numerals import read_numeral

BRACKETS = {"(": ")", "[": "]", "{": "}"}
_OPERATORS = {sign: sign for sign in "+-*/^"} | {":": "/"} | dict.fromkeys("xXхХ", "*")
_PI, _ROOT = re.compile("π|pi|пи|пі", re.IGNORECASE), re.compile("√|sqrt", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]+_?[0-9]*'*")
_INDEX = re.compile(r"(?<=[^\W\d_])('*)(?:_\{(\w+'*)\}|_\((\w+'*)\)|_? ?([0-9]+)|_)")


class Token(NamedTuple):
    kind: str
    """`number`, `symbol`, `root`, `end`, an operator, or a bracket."""
    text: str
    node: Formula | None = None


@lru_cache(maxsize=256)
def _symbol_pattern(names: tuple[str, ...]) -> tuple[re.Pattern[str], list[str]]:
    ordered = sorted(names, key=len, reverse=True)
    # A name must not be the start of a longer one: z12 is not z1 times 2.
    choices = "|".join(f"({re.escape(name)})" for name in ordered)
    return re.compile(f"(?:{choices})(?![0-9'])", re.IGNORECASE), ordered


def _plain_index(found: re.Match[str]) -> str:
    """z_2, z_{2}, z 2 and z'2 all become z2, with the primes last."""
    return (found[2] or found[3] or found[4] or "") + found[1]


def tokenise(text: str, names: Collection[str]) -> list[Token]:
    if names:
        text = _INDEX.sub(_plain_index, text)
        symbols, ordered = _symbol_pattern(tuple(names))
    tokens: list[Token] = []
    at = 0
    while at < len(text):
        char, end = text[at], at + 1
        if char == " ":
            pass
        elif char in "()[]{}":
            tokens.append(Token(char, char))
        elif names and (symbol := symbols.match(text, at)):
            end = symbol.end()
            tokens.append(Token("symbol", symbol[0], Ref(ordered[(symbol.lastindex or 1) - 1])))
        elif char in _OPERATORS:
            tokens.append(Token(_OPERATORS[char], char))
        elif numeral := read_numeral(text, at):
            end = numeral[1]
            tokens.append(Token("number", text[at:end], Number(numeral[0])))
        elif char == "." and names:
            tokens.append(Token("*", char))
        elif found := _PI.match(text, at):
            end = found.end()
            tokens.append(Token("symbol", found[0], Call("pi")))
        elif found := _ROOT.match(text, at):
            end = found.end()
            tokens.append(Token("root", found[0]))
        else:
            raise Unreadable(_unknown(text, at, names))
        at = end
    return [*tokens, Token("end", "")]


def _unknown(text: str, at: int, names: Collection[str]) -> Text:
    word = _WORD.match(text, at)
    if word and names:
        return Text(
            "This task has no symbol “{typed}”. It has {known}.", typed=word[0], known=list(names)
        )
    if text[at] == "±" or (word and word[0].lower() in ("or", "или", "або", "чи")):
        return Text("Give one answer, not a choice of two.")
    if word:
        return Text("“{typed}” is neither a number nor a unit.", typed=word[0])
    shown = text[at] if text[at].isprintable() else f"U+{ord(text[at]):04X}"
    return Text("The character “{typed}” has no meaning here.", typed=shown)
