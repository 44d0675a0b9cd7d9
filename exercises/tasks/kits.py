"""Putting a mechanism together from a list of stages, as an instructor does in the site."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from exercises.language.i18n import Text


class KitStage(NamedTuple):
    title: Text
    numbers: tuple[Text, ...]
    """What each of its numbers is."""


@dataclass(frozen=True)
class Kit:
    stages: Mapping[str, KitStage]
    assemble: Callable[[Sequence[tuple[str, Sequence[int]]], Fraction], dict[str, Any]]
    """Stages with their numbers, and the input's speed → a mechanism file."""
