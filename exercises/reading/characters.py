"""Bringing what keyboards and word processors produce to one plain spelling."""

import re
import unicodedata

from exercises.reading.causes import MAX_LENGTH, too_long

_LOOK_ALIKES = {
    "-": "−˗➖ー⁃─",
    "+": "➕˖",
    "*": "×·⋅∙•∗✕✖⨯⨉⁎・᛫",
    "/": "÷∕⁄⧸╱➗",
    ":": "∶꞉",
    ",": "‚٫،、",
    ".": "。",
    "'": "′’‘ʼʹ`´ˈ",
    "''": '″"”“ʺ',
    "'''": "‴",
    "°": "º˚∘",
    "^": "ˆ",
    "=": "≈≅≃~",
    "(": "〔【",
    ")": "〕】",
}
_TABLE = {ord(char): plain for plain, chars in _LOOK_ALIKES.items() for char in chars}
_SUPERSCRIPT = re.compile("\\^?([⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_SUBSCRIPT = re.compile("_?([₀-₉]+)(?=(\\d)?)")
_VULGAR_FRACTION = re.compile(r"(\d\s*)?([¼-¾⅐-⅞])")
_SPACES = re.compile(r"\s+")


def is_blank(typed: str) -> bool:
    return len(typed) <= MAX_LENGTH and all(
        char.isspace() or unicodedata.category(char) == "Cf" for char in typed
    )


def normalise(typed: str) -> str:
    if len(typed) > MAX_LENGTH:
        raise too_long()
    text = typed
    if not text.isascii():
        # Compatibility folding alone would read 10³ as 103 and 2½ as 21/2.
        text = _SUPERSCRIPT.sub(r"^(\1)", text)
        text = _SUBSCRIPT.sub(lambda found: f"_{found[1]}{' ' if found[2] else ''}", text)
        text = _VULGAR_FRACTION.sub(lambda f: f"{f[1]} {f[2]}" if f[1] else f"({f[2]})", text)
        text = "".join(map(_plain, unicodedata.normalize("NFKC", text.translate(_TABLE))))
    return _SPACES.sub(" ", text.translate(_TABLE)).replace("**", "^").strip()


def _plain(char: str) -> str:
    match unicodedata.category(char):
        case "Nd":
            return str(unicodedata.decimal(char))
        case "Pd":
            return "-"
        case "Cf":
            return ""
    return "" if "\ufe00" <= char <= "\ufe0f" else char


def brackets_balance(text: str) -> bool:
    depth = 0
    for char in text:
        depth += (char in "([{") - (char in ")]}")
        if depth < 0:
            return False
    return depth == 0
