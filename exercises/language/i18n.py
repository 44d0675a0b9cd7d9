"""Words in the reader's language, without Django."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from exercises.language.rounding import decimal_text

LANGUAGES = ("en", "ru", "uk")
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_language: ContextVar[str] = ContextVar("language", default="en")


@contextmanager
def language(code: str) -> Iterator[None]:
    token = _language.set(code if code in LANGUAGES else "en")
    try:
        yield
    finally:
        _language.reset(token)


def current_language() -> str:
    return _language.get()


def uses_decimal_comma() -> bool:
    return _language.get() != "en"


@cache
def _catalogue(code: str) -> dict[str, str]:
    if code == "en":
        return {}
    import polib

    # Each family keeps its own words. The shared ones come last, and so prevail.
    here = Path(__file__).parents[1]
    paths = [*sorted(here.glob(f"families/*/locale/{code}.po")), *here.glob(f"locale/{code}.po")]
    entries = (entry for path in paths for entry in polib.pofile(path).translated_entries())
    return {entry.msgid: entry.msgstr for entry in entries}


def gettext(message: str, /, **values: object) -> str:
    """Translate a message now, and fill its {placeholders}."""
    translated = _catalogue(_language.get()).get(message, message)
    if not values:
        return translated
    return _PLACEHOLDER.sub(lambda found: _word(values.get(found[1], found[0])), translated)


def number_text(value: Fraction | int | float, figures: int = 4) -> str:
    """A number as it is printed: rounded, with a true minus and the language's decimal mark."""
    text = decimal_text(Fraction(value), figures).replace("-", "−")
    return text.replace(".", ",") if uses_decimal_comma() else text


def _word(value: object) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(map(_word, value))
    return number_text(value) if isinstance(value, Fraction | float) else str(value)


class Text:
    """A message that is translated when it is shown, and so can be stored with a task."""

    __slots__ = ("message", "values")

    def __init__(self, message: str, /, **values: object) -> None:
        self.message = message
        self.values = values

    def __str__(self) -> str:
        return gettext(self.message, **self.values)

    def __repr__(self) -> str:
        return f"Text({self.to_json()!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.message)

    def to_json(self) -> Any:
        if not self.values:
            return self.message
        return {"text": self.message, "values": {k: _store(v) for k, v in self.values.items()}}

    @classmethod
    def from_json(cls, data: Any) -> "Text":
        if isinstance(data, str):
            return cls(data)
        return cls(str(data["text"]), **{k: _load(v) for k, v in data.get("values", {}).items()})


def _store(value: object) -> Any:
    if isinstance(value, Text):
        return value.to_json() if value.values else {"text": value.message}
    if isinstance(value, list | tuple):
        return [_store(item) for item in value]
    return {"number": str(value)} if isinstance(value, Fraction) else value


def _load(data: Any) -> object:
    if isinstance(data, dict):
        return Fraction(data["number"]) if "number" in data else Text.from_json(data)
    return [_load(item) for item in data] if isinstance(data, list) else data


class InputError(ValueError):
    """Input that cannot be used. `cause` says why, in words for the person who gave it."""

    def __init__(self, cause: Text) -> None:
        super().__init__(cause)
        self.cause = cause
