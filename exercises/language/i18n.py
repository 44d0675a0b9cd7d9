"""Words in the reader's language, without Django.

A message is translated by the catalogue of the module that it is written in. `Text` and `gettext`
learn that module from their caller's frame, as `logging` does.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from inspect import currentframe
from types import FrameType
from typing import Any

from exercises.language.catalogues import SHARED, is_built_in, translate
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


def list_separator() -> str:
    """What stands between a point's coordinates."""
    return ";" if uses_decimal_comma() else ","


def uses_decimal_comma() -> bool:
    return _language.get() != "en"


def gettext(message: str, /, **values: object) -> str:
    """Translate a message now, and fill its {placeholders}."""
    return _worded(message, _callers_module(currentframe()), values)


def _callers_module(frame: FrameType | None) -> str:
    return frame.f_back.f_globals.get("__name__", "") if frame and frame.f_back else ""


def _worded(message: str, home: str, values: Mapping[str, object]) -> str:
    code = _language.get()
    translated = message if code == "en" else translate(message, home, code)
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

    __slots__ = ("home", "message", "values")

    def __init__(self, message: str, /, **values: object) -> None:
        self.message = message
        self.values = values
        self.home: str = _callers_module(currentframe())

    def filled(self, /, **values: object) -> "Text":
        """The same message, from the same catalogue, with these values."""
        return _text(self.message, self.home, values)

    def __str__(self) -> str:
        return _worded(self.message, self.home, self.values)

    def __repr__(self) -> str:
        return f"Text({self.to_json()!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and _store(self, False) == _store(other, False)

    def __hash__(self) -> int:
        return hash(self.message)

    def to_json(self) -> Any:
        """The English wording. That of another package is marked as its `own`."""
        return self.message if not self.values and is_built_in(self.home) else _store(self)

    @staticmethod
    def from_json(data: Any, home: str = SHARED) -> "Text":
        """Read a stored text. `home` is the module of the exercise that it was stored with."""
        if isinstance(data, str):
            return _text(data, home if is_built_in(home) else SHARED, {})
        values = {name: _load(value, home) for name, value in data.get("values", {}).items()}
        if bool(data.get("own")) == is_built_in(home):
            # Our words in another package's task, or its words while its exercise is not known.
            home = "" if data.get("own") else SHARED
        return _text(str(data["text"]), home, values)


def in_every_language(text: Text) -> list[str]:
    worded = []
    for code in LANGUAGES:
        with language(code):
            worded.append(str(text))
    return worded


def _text(message: str, home: str, values: dict[str, object]) -> Text:
    text = Text.__new__(Text)
    text.message, text.home, text.values = message, home, values
    return text


def _store(value: object, marks_own: bool = True) -> Any:
    if isinstance(value, Text):
        stored: dict[str, Any] = {"text": value.message}
        if value.values:
            stored["values"] = {k: _store(v, marks_own) for k, v in value.values.items()}
        return stored | {"own": True} if marks_own and not is_built_in(value.home) else stored
    if isinstance(value, list | tuple):
        return [_store(item, marks_own) for item in value]
    return {"number": str(value)} if isinstance(value, Fraction) else value


def _load(data: Any, home: str) -> object:
    if isinstance(data, dict):
        return Fraction(data["number"]) if "number" in data else Text.from_json(data, home)
    return [_load(item, home) for item in data] if isinstance(data, list) else data


class InputError(ValueError):
    """Input that cannot be used. `cause` says why, in words for the person who gave it."""

    def __init__(self, cause: Text) -> None:
        super().__init__(cause)
        self.cause = cause
