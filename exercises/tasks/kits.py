"""Putting a mechanism together from a list of stages, as an instructor does in the site."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from exercises.language.i18n import InputError, Text

Stages = Sequence[tuple[str, Sequence[int]]]


class KitStage(NamedTuple):
    title: Text
    numbers: tuple[Text, ...]
    """What each of its numbers is."""


@dataclass(frozen=True)
class Kit:
    stages: Mapping[str, KitStage]
    assemble: Callable[[Stages, Fraction], dict[str, Any]]
    """Stages with their numbers, and the input's speed → a mechanism file."""
    example: Stages = ()
    """What the form opens on."""

    def assembled(self, stages: Stages, speed: Fraction) -> dict[str, Any]:
        """`assemble`, for stages that came from a form."""
        if not stages:
            raise InputError(Text("Add at least one stage."))
        for number, (name, numbers) in enumerate(stages, 1):
            if name not in self.stages:
                raise InputError(Text("Choose one of these: {choices}.", choices=list(self.stages)))
            if len(numbers) != len(meanings := self.stages[name].numbers):
                raise InputError(
                    Text(
                        "Stage {number} needs these whole numbers, in this order: {meanings}.",
                        number=number,
                        meanings=meanings,
                    )
                )
        return self.assemble(stages, speed)
