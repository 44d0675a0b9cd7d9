"""What an exercise supplies. Pages, marking and PDFs are shared by all of them."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from random import Random
from typing import Any

from exercises.figures.bench import Bench
from exercises.figures.shapes import Figure
from exercises.forms.description import MechanismForm
from exercises.language.i18n import InputError, Text
from exercises.language.units import OwnUnit
from exercises.marking.kinds import AnswerKind
from exercises.marking.screening import unfair_slips
from exercises.tasks import Task
from exercises.tasks.kits import Kit
from exercises.tasks.offers import Offer
from exercises.tasks.reports import Table
from exercises.tasks.teaching import Remark


class Family(ABC):
    title: Text
    levels: Mapping[int, Text]
    sections: Mapping[str, Text]
    """The groups that steps fall into. The instructor can weight each."""
    mistakes: Mapping[str, Text]
    """Code → a sentence that teaches without giving the value away."""
    mistake_titles: Mapping[str, Text] = {}
    """Code → a few words for the instructor's report. Without them, it shows the sentence."""
    answer_kinds: Mapping[str, AnswerKind[Any]] = {}
    """Kinds of answer beyond numbers, choices and formulas."""
    units: Sequence[OwnUnit] = ()
    """The units that an exercise of another package adds. Built-in ones go in `UNITS`."""

    closed_sections: Sequence[str] = ()
    """The sections whose conventions no later section relies on."""
    offered_sections: Sequence[str] = ()
    """Those of `sections` that hold only steps from `offers`."""

    form: MechanismForm = MechanismForm()
    """How an instructor gives a mechanism of their own without a file."""
    kit: Kit | None = None
    """A quicker way to one, from ready stages."""
    draws_answers: bool = False
    """Whether `answer_figures` can give any."""

    @abstractmethod
    def draft(self, level: int, rng: Random) -> Task | None:
        """One try at a random task. None asks for another try."""

    @abstractmethod
    def figures(self, task: Task) -> list[Figure]:
        """What the student sees. It must hold nothing of the key."""

    def offers(self, task: Task) -> Sequence[Offer]:
        """Further steps for this task, which are asked only where the instructor names them."""
        return ()

    def is_fair(self, task: Task) -> bool:
        return not any(unfair_slips(task))

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        """A task on the instructor's own mechanism: as it is, or with `rng` varying its givens."""
        raise InputError(Text("This exercise makes its own mechanisms, and takes no file."))

    @property
    def takes_mechanism(self) -> bool:
        return type(self).from_mechanism is not Family.from_mechanism

    def as_first_edition(self, mechanism: Any, level: int) -> Task:
        """The task that completes a file of bare steps, marking only what edition 1 marked."""
        return self.from_mechanism(mechanism, level, None)

    def variant(self, mechanism: Any, level: int, rng: Random) -> Task | None:
        """One try at a task with the layout of the instructor's mechanism, but other tooth counts.
        None asks for another try. `is_fair` is not applied, since some layouts never are."""
        return None

    def variant_warnings(self, mechanism: Any) -> list[Text]:
        """What the instructor should know about the variants of their mechanism."""
        return []

    @property
    def has_variants(self) -> bool:
        return type(self).variant is not Family.variant

    def warnings(self, task: Task) -> list[Text]:
        """What the instructor should know about a task on their own mechanism."""
        return []

    def file_warnings(self, mechanism: Any, level: int) -> list[Text]:
        """What the instructor should know about their file, where the task does not keep it."""
        return []

    def lasting_conventions(self, task: Task, section: str) -> tuple[Remark, ...]:
        """Those of a section's conventions that later steps need when it is left out."""
        return () if section in self.closed_sections else task.conventions.get(section, ())

    def key_figures(self, task: Task) -> list[Figure]:
        return self.figures(task)

    def named_figure(self, task: Task, name: str) -> Figure:
        """The figure that a `Drawing` or a `Grid` of the task names."""
        raise LookupError(name)

    def answer_figures(self, task: Task, readings: Mapping[str, Any]) -> list[Figure]:
        """What the student's own answers look like, drawn as they type. It gives no verdict."""
        return []

    def features(self, layout: str) -> list[str]:
        """What a layout is made of, in words, so that a report can compare layouts."""
        return [layout] if layout else []

    def bench(self, task: Task) -> Bench | None:
        """The mechanism as something to crank. It gives answers away."""
        return None

    def answer_bench(self, task: Task, readings: Mapping[str, Any]) -> Bench | None:
        """The bench for a student who gave these answers. A design can show their own."""
        return self.bench(task)

    def in_lab(self, task: Task) -> Task | None:
        """The task as it reads under the lab rule, which opens `lab_bench` from the start.
        None where any bench would give answers away: the rule then leaves the task alone."""
        return None

    def lab_bench(self, task: Task) -> Bench | None:
        """A bench that holds no answer as a number, for a task that has an `in_lab`."""
        return None

    @property
    def has_bench(self) -> bool:
        return type(self).bench is not Family.bench

    def key_tables(self, task: Task) -> list[Table]:
        return []


def require_kind(mechanism: Any, kind: str) -> None:
    if not isinstance(mechanism, dict) or mechanism.get("kind") != kind:
        raise InputError(Text("kind: this exercise needs a “{kind}” file.", kind=kind))
