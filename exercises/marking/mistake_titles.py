"""Mistakes as an instructor would name them. A lesson, by contrast, speaks to the student."""

from collections.abc import Mapping
from typing import Protocol

from exercises.language.i18n import Text
from exercises.marking import rounding
from exercises.marking.feedback import known_mistakes
from exercises.marking.kinds import Marked

COMMON_TITLES = {
    rounding.TOO_FEW_FIGURES.code: Text("Gave too few significant figures"),
    rounding.ROUNDED_EARLY.code: Text("Rounded an intermediate value too early"),
}


class Titled(Marked, Protocol):
    @property
    def mistake_titles(self) -> Mapping[str, Text]: ...


def mistake_title(family: Titled, code: str) -> Text:
    """Its title, or else its lesson, since another package's exercise need not give titles."""
    titles = {**known_mistakes(family), **COMMON_TITLES, **family.mistake_titles}
    return titles.get(code) or Text("A slip that this exercise no longer names")
