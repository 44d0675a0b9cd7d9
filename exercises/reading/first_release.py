"""How the first release read the stored answers that would be refused today.

Today's reading of any text is the first release's, or a refusal, or one of text that it refused. So
a stored answer keeps its value, and its marks, with no record of when it was accepted. Nothing
here checks an answer: that was done when it was accepted.
"""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from typing import TypeVar

from exercises.formula.tree import Formula
from exercises.language.i18n import LANGUAGES, Text, language
from exercises.language.units import UNITS
from exercises.reading.causes import Unreadable
from exercises.reading.characters import normalise
from exercises.reading.one_value import Quantity
from exercises.reading.parser import parse, value_of
from exercises.reading.unit_grammar import skeleton

Reading = TypeVar("Reading")

_accepted: ContextVar[bool] = ContextVar("accepted", default=False)
_PART = r"([0-9]+(?:[.,][0-9]+)?)"
_DEGREES = re.compile(rf"([-+]?) ?([0-9]+) ?° ?{_PART} ?'(?!')(?: ?{_PART} ?'')?")


@contextmanager
def already_accepted() -> Iterator[None]:
    """Read stored answers, which may have been accepted by an earlier release."""
    token = _accepted.set(True)
    try:
        yield
    finally:
        _accepted.reset(token)


def instead_of(refusal: Unreadable, read: Callable[[], Reading | None]) -> Reading:
    """The earlier reading of an answer that is already accepted. Any other stays refused."""
    if _accepted.get():
        with suppress(Unreadable):
            if (reading := read()) is not None:
                return reading
    raise refusal


def quantity(typed: str, unit: str | None) -> Quantity | None:
    text = _sides(typed)[-1]
    if found := _DEGREES.fullmatch(text):
        sign, degrees, minutes, seconds = (part.replace(",", ".") for part in found.groups(""))
        text = f"{sign}({degrees}+{minutes}/60+{seconds or 0}/3600)°"
    number, written_unit = _split_unit(text)
    written = parse(number)
    if not written_unit:
        return Quantity(value_of(written), written)
    given, wanted = UNITS[written_unit], UNITS.get(unit or "%")
    if not wanted or given.quantity != wanted.quantity:
        return None
    size = given.size / wanted.size if unit else given.size
    return Quantity(value_of(written) * size, written, written_unit)


def formula(typed: str, names: Collection[str]) -> Formula:
    parts = _sides(typed)
    initials = {name[0].lower() for name in names}
    return parse(([part for part in parts if initials & set(part.lower())] or parts)[-1], names)


def choice(typed: str, choices: Mapping[str, Text]) -> str | None:
    for code in LANGUAGES:
        with language(code):
            for value, label in choices.items():
                if _letters(typed) in (_letters(value), _letters(str(label))):
                    return value
    return None


def _letters(text: str) -> str:
    return "".join(char for char in normalise(text).casefold() if char.isalnum() or char == "'")


def _sides(typed: str) -> list[str]:
    parts = [part.strip() for part in normalise(typed).rstrip(";, ").split("=")]
    label, colon, rest = parts[0].partition(":")
    if colon and len(parts) == 1 and re.fullmatch(r"[inWp][\w']*", label.strip()):
        return [rest.strip()]
    return parts


@cache
def _spellings() -> tuple[re.Pattern[str], dict[str, str]]:
    units = {skeleton(s): name for name, unit in UNITS.items() for s in unit.spellings}
    # The pattern runs backwards from the end of the text, and so is tried at one place only.
    choices = (
        r" ?\.? ?".join(map(re.escape, spelling[::-1]))
        for spelling in sorted(units, key=len, reverse=True)
    )
    return re.compile(rf"\.?([)\]]?) ?({'|'.join(choices)})(?![^\W\d_])"), units


def _split_unit(text: str) -> tuple[str, str | None]:
    pattern, units = _spellings()
    found = pattern.match(skeleton(text)[::-1])
    spelling = found[2][::-1].replace(" ", "") if found else ""
    unit = units.get(spelling) or units.get(spelling.replace(".", ""))
    if not found or not unit:
        return text, None
    number = text[: len(text) - found.end()].rstrip()
    if spelling.startswith("/"):
        number = re.sub(r"(?<=[0-9.,)])(?: ?[*(\[] ?| )1$", "", number)  # The 1 of "25 1/min".
    return number.rstrip("([* "), unit
