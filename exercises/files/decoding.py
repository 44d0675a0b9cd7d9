"""Bytes as people's programs save them → text."""

import codecs
import re
import unicodedata
from typing import NamedTuple

from exercises.language.i18n import InputError, Text

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = (
    "cp1251",
    "cp1252",
    "cp1250",
    "koi8_u",
    "cp866",
    "mac_cyrillic",
    "mac_roman",
    "cp1253",
    "cp1254",
    "cp1257",
    "iso8859_5",
)
_USUAL_SIGNS = "№’‘“”«»–—…\xa0°·"
_SAMPLE = 20_000


class Decoded(NamedTuple):
    text: str
    guess: str | None = None
    """The code page that was assumed, where the file itself does not say."""


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    encoding = encoding or _marked_encoding(data)
    try:
        decoded = Decoded(data.decode(encoding or "utf-8"))
    except LookupError:
        raise InputError(Text("There is no encoding “{name}”.", name=encoding)) from None
    except UnicodeError:
        if encoding:
            raise InputError(
                Text("The file is not valid {encoding} text.", encoding=encoding)
            ) from None
        _refuse_damaged_utf8(data)
        decoded = _guess(data)
    text = decoded.text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(Text("This is not a text file."))
    return decoded._replace(text=text)


def _refuse_damaged_utf8(data: bytes) -> None:
    """One stray byte must not turn a whole file into another code page's letters."""
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    if sum(not char.isascii() for char in text) > 3 * broken:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise InputError(Text("Line {line} has a damaged character. Type it again.", line=line))


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    body = data[:_SAMPLE].rstrip(b"\0")
    even, odd = body[::2].count(0), body[1::2].count(0)
    # UTF-16 without a mark has its zeros on one side only, and one for every line break.
    if (not even) != (not odd) and even + odd >= body.count(b"\n"):
        return "utf-16-be" if even else "utf-16-le"
    return None


def _guess(data: bytes) -> Decoded:
    """A class list is too short for statistics alone, so first ask which code pages spell words."""
    from charset_normalizer import from_bytes

    readings = {page: data[:_SAMPLE].decode(page, "replace") for page in _CODE_PAGES}
    oddities = {page: _oddities(text) for page, text in readings.items()}
    best = [page for page in _CODE_PAGES if oddities[page] == min(oddities.values())]
    foreign = sum(byte > 127 for byte in data[:_SAMPLE])
    page = best[0]
    if 3 * oddities[page] > foreign:
        found = from_bytes(data).best()
        if found is None:
            raise InputError(Text("This is not a text file."))
        page = found.encoding
    elif foreign > 200 and (found := from_bytes(data, cp_isolation=best).best()):
        page = found.encoding if found.coherence > 0.5 else page
    return Decoded(data.decode(page, "replace"), page)


def _oddities(text: str) -> int:
    count = sum(not (c.isascii() or c.isalpha() or c in _USUAL_SIGNS) for c in text)
    for word in re.findall(r"[^\W\d_]+", text):
        foreign = [letter for letter in word if not letter.isascii()]
        scripts = {unicodedata.name(letter, "?").split()[0] for letter in word} if foreign else ()
        mostly_accents = "LATIN" in scripts and len(foreign) > max(2, len(word) // 2)
        if len(scripts) > 1 or mostly_accents or not (word[1:].islower() or word.isupper()):
            count += len(foreign)
    return count
