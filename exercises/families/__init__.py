"""The exercises, one folder each. None imports another."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from exercises.language.i18n import InputError, Text
from exercises.tasks.registry import EXERCISES, MECHANISM_KINDS, exercise_names, load, load_family

if TYPE_CHECKING:
    from exercises.families.base import Family
    from exercises.tasks.reports import Report

__all__ = ["EXERCISES", "MECHANISM_KINDS", "exercise_names", "get_family", "get_reporter"]


def get_family(exercise: str) -> "Family":
    family: Family = load_family(exercise)
    return family


def get_reporter(mechanism: Any) -> Callable[[Any], "Report"]:
    if not isinstance(mechanism, dict) or not isinstance(mechanism.get("kind"), str):
        raise InputError(
            Text(
                "A mechanism file is an object with a “kind”: one of {known}.",
                known=list(MECHANISM_KINDS),
            )
        )
    if mechanism["kind"] not in MECHANISM_KINDS:
        raise InputError(
            Text(
                "kind: there is no mechanism “{name}”. There are: {known}.",
                name=mechanism["kind"][:40],
                known=list(MECHANISM_KINDS),
            )
        )
    reporter: Callable[[Any], Report] = load(MECHANISM_KINDS[mechanism["kind"]])
    return reporter
