"""What marking, the answer form and the key need to know about one kind of answer."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import Any, Generic, Protocol, TypeVar

from exercises.formula.typeset import Box
from exercises.language.i18n import Text
from exercises.marking.marks import Mark
from exercises.marking.work import Work
from exercises.tasks import Step, Task
from exercises.tasks.offers import Offer
from exercises.tasks.registry import load_family
from exercises.tasks.teaching import Remark

Reading = TypeVar("Reading")


class AnswerKind(ABC, Generic[Reading]):
    wide: bool = False
    """Whether the answer needs a whole line to be written on."""
    derived: bool = False
    """A step with no field of its own: it judges earlier answers, such as chosen tooth counts."""
    guessable: bool = False
    """Whether it has so few likely answers that the retry rule applies, as it does to choices."""

    @abstractmethod
    def read(self, typed: str, step: Step, task: Task) -> Reading:
        """Read text that is not blank, without looking at the key. Raises Unreadable."""

    @abstractmethod
    def show(self, reading: Reading, step: Step, task: Task) -> Box:
        """Typeset how the answer was read, with no hint of whether it is right."""

    @abstractmethod
    def judge(self, reading: Reading, step: Step, work: Work) -> Mark:
        """Mark the answer, and record it in `work` for the steps that follow."""

    def worked(self, step: Step, task: Task) -> list[list[Box]]:
        """The key's lines for the step. Each is a list of pieces between which it may break."""
        return [[self.show(self.read(step.answer, step, task), step, task)]]

    def keys(self, step: Step, task: Task) -> list[str]:
        """Characters and symbols that the form offers as buttons."""
        return []

    def needs(self, step: Step, task: Task, asked: Collection[str]) -> list[str]:
        """The steps that must be asked with this one, where only those in `asked` are chosen."""
        return []


class Marked(Protocol):
    """What marking needs from an exercise's family."""

    @property
    def mistakes(self) -> Mapping[str, Text]: ...

    @property
    def answer_kinds(self) -> Mapping[str, AnswerKind[Any]]: ...

    @property
    def offered_sections(self) -> Sequence[str]: ...

    def offers(self, task: Task) -> Sequence[Offer]: ...

    def in_lab(self, task: Task) -> Task | None: ...

    def lasting_conventions(self, task: Task, section: str) -> tuple[Remark, ...]: ...


def family_of(task: Task) -> Marked:
    family: Marked = load_family(task.exercise)
    return family
