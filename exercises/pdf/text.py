"""Text in a PDF: each character in the first font that has it."""

import os
import threading
import unicodedata
from functools import cache, lru_cache
from itertools import groupby

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from exercises.figures.fonts import font_path
from exercises.language.i18n import InputError, Text

FONT_LOCK = threading.RLock()
"""reportlab shares each font's reader between documents, and uses it when it saves one."""

FALLBACK_SETTING = "GRADESITE_FALLBACK_FONT"
_FALLBACK = "fallback:"
_RIGHT_TO_LEFT = ("R", "AL")


@cache
def _load(name: str, path: str) -> TTFont:
    font = TTFont(name, path)
    pdfmetrics.registerFont(font)
    return font


def font(face: str) -> TTFont:
    with FONT_LOCK:
        return _load(face, _path(face))


def font_named(name: str) -> TTFont:
    """The font of one of `runs`, which another process may have made."""
    if not name.startswith(_FALLBACK):
        return font(name)
    try:
        with FONT_LOCK:
            return _load(name, name.removeprefix(_FALLBACK))
    except (OSError, TTFError) as error:
        cause = Text(
            "{setting}: the font cannot be used: {cause}",
            setting=FALLBACK_SETTING,
            cause=str(error),
        )
        raise InputError(cause) from error


@cache
def _path(face: str) -> str:
    return str(font_path(face))


def _font_for(char: str, face: str) -> str | None:
    for candidate in (face, "symbols"):
        if font(candidate).face.charToGlyph.get(ord(char)):
            return candidate
    path = os.environ.get(FALLBACK_SETTING)
    if path and font_named(_FALLBACK + path).face.charToGlyph.get(ord(char)):
        return _FALLBACK + path
    return None


def prints_properly(text: str) -> bool:
    """False where a font lacks a letter, or where letters must join, as Arabic ones do."""
    return all(_font_for(c, "regular") and unicodedata.bidirectional(c) != "AL" for c in text)


@lru_cache(maxsize=8192)
def runs(text: str, face: str) -> tuple[tuple[str, str, float], ...]:
    """The text as (font, characters, width at size 1)."""
    font(face)
    if text.isascii():
        return ((face, text, pdfmetrics.stringWidth(text, face, 1)),)
    if any(unicodedata.bidirectional(char) in _RIGHT_TO_LEFT for char in text):
        from bidi import get_display

        text = str(get_display(text, base_dir="L"))
    letters = [(name, c) if (name := _font_for(c, face)) else ("symbols", "□") for c in text]
    runs = [(name, "".join(c for _, c in run)) for name, run in groupby(letters, lambda f: f[0])]
    return tuple((name, run, pdfmetrics.stringWidth(run, name, 1)) for name, run in runs)


def width(text: str, size: float, face: str = "regular") -> float:
    return size * _unit_width(text, face)


@lru_cache(maxsize=8192)
def _unit_width(text: str, face: str) -> float:
    return sum(run[2] for run in runs(text, face))


def wrap(text: str, size: float, room: float, face: str = "regular") -> list[str]:
    if width(text, size, face) <= room:
        return [text]
    lines: list[list[str]] = [[]]
    space, used = width(" ", size, face), 0.0
    for word in text.split(" "):
        needed = width(word, size, face)
        if lines[-1] and used + needed > room:
            lines.append([])
            used = 0
        while needed > room and len(word) > 1:  # A word that is longer than the line is cut.
            fits = max(1, int(len(word) * room / needed) - 1)
            lines[-1:] = [[word[:fits]], []]
            word = word[fits:]
            needed = width(word, size, face)
        lines[-1].append(word)
        used += needed + space
    return [" ".join(line) for line in lines]
