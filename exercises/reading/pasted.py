"""Undoing what calculators, Word, spreadsheets and LaTeX add to an answer."""

import html
import re
from contextlib import suppress

from exercises.language.i18n import uses_decimal_comma
from exercises.reading.causes import MAX_LENGTH, Unreadable, several_values, too_long, two_readings
from exercises.reading.characters import normalise
from exercises.reading.latex import from_latex

# The private characters are those of Word's Symbol font.
_CHARACTERS = str.maketrans(
    "ᴇ⏨ᵒ⌟┘«»„〖〗\uf0b4\uf0d7\uf0b0\uf02d\uf02b\uf03d\uf0bb\uf070\uf0a2",
    'EE°⌟⌟"""{}**°-+==π\'',
)
_UNSEEN_BREAK = re.compile(r"[0-9][\t\n\r\u2062-\u2064]+[0-9]")
_ENTITY = re.compile(r"&#?\w{2,8};")
# British books raise the decimal point: 1·326.
_RAISED_POINT = re.compile(r"(?:^|[=≈:])\s*[-−+]?(([0-9]+)·([0-9]+))(?= ?(?:$|[^\W\d_]|[°%×]))")
_MARKUP = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<![\w)])\*\*([^*]+)\*\*(?![\w(])", r"\1"),
        (r"<sup>([^<]+)</sup>", r"^(\1)"),
        (r"<sub>([^<]+)</sub>", r"_{\1}"),
        (r"(?<=[0-9]) ?[×x]?₁₀(?=[-−⁻+]?[0-9⁰¹²³⁴-⁹])", "×10^"),
        (r"⁽([⁺⁻]?[⁰¹²³⁴-⁹]+)⁾", r"\1"),
    )
]
_SMALL_FRACTION = re.compile(r"(?:(?<=([0-9])) ?)?([⁰¹²³⁴-⁹]+[⁄/][₀-₉]+)")
_FULL_SIZE = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_REWRITTEN = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"[.;,? ]+$", ""),
        (r"^('{1,2})([^']+)\1$", r"\2"),
        (r"(?<=[0-9)])\.{2,}(?![.0-9]| [0-9])", ""),  # 1.3262… goes on.
        (r"\{([.,])\}", r"\1"),
        (r"\^ ?(?:[({] ?(°|'+) ?[)}]|(°|'+))", r"\1\2"),
        (r"' \)", "')"),
        (r"(?<=[0-9])\^(?:[oо]\b|[({][oо][)}])", "°"),
        (r"\{([^\W\d_]_?(?:\w+|\{\w+\})?'*)\}(?=['_])", r"\1"),  # {z_2}'
        (r"(?<=[0-9.]) ?(?:EE|EXP|\*\^) ?(?=[-+]?[0-9])", "E"),
        (r"(?<![\d.,])([0-9]+)⌟([0-9]+)⌟([0-9]+)", r"(\1+\2/\3)"),
        ("⌟", "/"),
        (r"(?i)(sin|cos|tan|tg|cot)(?:\^(-?[0-9]) |(-1)(?= ?\())", r"\1^(\2\3)"),
        (r"([0-9][.,][0-9]+)[oо]$", r"\1°"),  # Were the o a zero, the value would be the same.
        (r"\b(?:[Mm]ath|np|numpy)\.(?=[A-Za-z])", ""),
    )
]


def plain(typed: str) -> str:
    """The text in one plain spelling, with the same meaning."""
    if len(typed) > MAX_LENGTH:
        raise too_long()
    if _UNSEEN_BREAK.search(typed):
        raise several_values()
    if (found := _RAISED_POINT.search(typed)) and _may_be_a_decimal(found[2], found[3]):
        raise two_readings(found[1], f"{found[2]}.{found[3]}", f"{found[2]}*{found[3]}")
    text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), typed).translate(_CHARACTERS)
    for pattern, replacement in _MARKUP:
        text = pattern.sub(replacement, text)
    if "\\" in text or "$" in text:
        text = from_latex(text)
    text = normalise(_SMALL_FRACTION.sub(_full_size, text))
    if len(text) > 2 * MAX_LENGTH:  # One character may stand for a whole phrase.
        raise too_long()
    for pattern, replacement in _REWRITTEN:
        text = pattern.sub(replacement, text)
    return text.strip()


def _may_be_a_decimal(whole: str, rest: str) -> bool:
    if rest.endswith("0"):
        return False
    is_long = len(rest) > 1 or len(whole) > 2
    return whole == "0" or rest.startswith("0") or (is_long and not uses_decimal_comma())


def without_latex(typed: str) -> str:
    """For notations other than arithmetic, which name what they cannot read themselves."""
    if "\\" in typed or "$" in typed:
        with suppress(Unreadable):
            return plain(typed)
    return normalise(typed)


def _full_size(found: re.Match[str]) -> str:
    fraction = found[2].translate(_FULL_SIZE)
    return f" {fraction}" if found[1] else f"({fraction})"
