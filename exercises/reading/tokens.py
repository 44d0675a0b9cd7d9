"""Splitting normalised text into numbers, symbols, operators and brackets."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from exercises.formula.tree import Call, Formula, Number, Ref
from exercises.language.i18n import Text
from exercises.reading.angles import FUNCTION
from exercises.reading.causes import Unreadable, choice_of_two, misplaced_unit
from exercises.reading.numerals import read_numeral
from exercises.reading.unit_words import factors_of
from exercises.reading.words import OR

BRACKETS = {"(": ")", "[": "]", "{": "}"}
_OPERATORS = {sign: sign for sign in "+-*/^"} | {":": "/"} | dict.fromkeys("xXхХ", "*")
_PI = re.compile(r"(?:π|pi|пи|пі)(?:\(\))?", re.IGNORECASE)
_ROOT = re.compile("√|sqrt", re.IGNORECASE)
_RADIANS = re.compile(r"(?:rad(?:ian)?s?|рад(?:[иі]ан[а-яі]*)?)(?![^\W\d_])", re.IGNORECASE)
_LETTERS = re.compile(r"[^\W\d_]+")
_STRAY = re.compile(r"[^-\w +*/^:.,°%()\[\]{}]")
_BETWEEN_UNITS = {"per", "squared", "в", "у", "за", "на", "x", "х", "e", "е"}
_WORD = re.compile(r"[^\W\d_]+_?[0-9]*'*")
_INDEX = re.compile(r"(?<=[^\W\d_])('*)(?:_\{(\w+'*)\}|_\((\w+'*)\)|_? ?([0-9]+)|_)")


class Token(NamedTuple):
    kind: str
    """`number`, `symbol`, `root`, `function`, `°`, `rad`, `end`, an operator, or a bracket."""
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
        elif not names and (found := FUNCTION.match(text, at)):
            end = found.end()
            tokens.append(Token("function", found[0]))
        elif not names and char == "°":
            tokens.append(Token(char, char))
        elif FUNCTION.search(text, 0, at) and (found := _RADIANS.match(text, at)):
            end = found.end()
            tokens.append(Token("rad", found[0]))
        else:
            raise _unknown(text, at, names)
        at = end
    return [*tokens, Token("end", "")]


def _unknown(text: str, at: int, names: Collection[str]) -> Unreadable:
    """Why the text cannot be read from `at` on, naming the word that is at fault."""
    # The start of the word may have passed for something else, as the pi of "pints" does.
    while at and text[at].isalpha() and text[at - 1].isalpha():
        at -= 1
    word = _WORD.match(text, at)
    if text[at] in "±∓" or (word and re.fullmatch(OR, word[0].lower())):
        return choice_of_two()
    if word and names:
        return Unreadable(
            Text(
                "This task has no symbol “{typed}”. It has {known}.",
                typed=word[0],
                known=list(names),
            )
        )
    if word or (text[at] == "%" and not names):
        first = word[0] if word else "%"
        is_unit = first == "%" or factors_of(first.rstrip("'"))
        strange = next(filter(_is_strange, _LETTERS.findall(text, at)), None) if is_unit else first
        if strange:
            return Unreadable(Text("“{typed}” is neither a number nor a unit.", typed=strange))
        if not (stray := _STRAY.search(text, at)):
            return misplaced_unit(first)
        at = stray.start()
    shown = text[at] if text[at].isprintable() else f"U+{ord(text[at]):04X}"
    return Unreadable(Text("The character “{typed}” has no meaning here.", typed=shown))


def _is_strange(word: str) -> bool:
    known = any(pattern.fullmatch(word) for pattern in (_PI, _ROOT, FUNCTION))
    return not (known or word.lower() in _BETWEEN_UNITS or factors_of(word))
