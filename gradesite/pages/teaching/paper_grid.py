"""Papers as the cells of a form, and back."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from django.core.exceptions import BadRequest
from django.http import QueryDict

from exercises.formula.typeset import Box, symbol_box
from exercises.language.units import unit_label
from exercises.marking.marker import kind_of
from exercises.marking.step_names import heading
from exercises.tasks import Step
from gradesite.assignments.paper.entering import Paper
from gradesite.common.requests import whole_number


class Typed(NamedTuple):
    answers: dict[str, str]
    days_late: str
    unseen: dict[str, str]
    """Remarks that the page had no room for. The paper waits until they have been shown."""


@dataclass(frozen=True)
class Cell:
    name: str
    title: str
    prompt: str
    symbol: Box | None
    unit: str
    typed: str
    choices: dict[str, str]
    is_wide: bool
    remark: str
    is_refused: bool
    is_point: bool

    @property
    def css(self) -> str:
        classes = {"wide": self.is_wide, "point": self.is_point, "remarked": self.remark}
        return " ".join(name for name, applies in classes.items() if applies)

    @property
    def in_words(self) -> str:
        return self.choices.get(self.typed, self.typed)


@dataclass(frozen=True)
class GridRow:
    paper: Paper

    @property
    def sections(self) -> list[list[Cell]]:
        grouped = groupby(self.paper.steps, lambda step: step.section)
        answers = self.paper.answers
        return [
            [self._cell(step, answers.get(step.id, "")) for step in steps]
            for _section, steps in grouped
        ]

    @property
    def online(self) -> int:
        return sum(not one.is_on_paper for one in self.paper.standing.submissions)

    def _cell(self, step: Step, typed: str) -> Cell:
        paper, task = self.paper, self.paper.issued.questions
        choices = {value: str(label) for value, label in step.choices.items()}
        if choices and typed:
            choices.setdefault(typed, typed)  # What could not be read stays on show.
        return Cell(
            f"{paper.issued.pk}:{step.id}",
            heading([step]),
            str(step.prompt),
            symbol_box(step.symbol) if step.symbol else None,
            unit_label(step.unit),
            typed,
            choices,
            kind_of(step, task).wide,
            paper.causes.get(step.id) or paper.doubts.get(step.id, ""),
            step.id in paper.causes,
            bool(step.board),
        )


def carried(papers: Sequence[Paper]) -> str:
    """Papers that have no cells on the page, as the value of one hidden field."""
    return json.dumps(
        [(one.issued.pk, one.typed, one.days_late, one.doubts | one.causes) for one in papers]
    )


def _texts(values: dict[str, object]) -> dict[str, str]:
    return {name: str(value) for name, value in values.items()}


def typed_in(data: QueryDict) -> dict[int, Typed]:
    """What a form's cells and its hidden field hold, by task id."""
    try:
        found = {
            whole_number(str(pk)): Typed(_texts(answers), str(days), _texts(unseen))
            for pk, answers, days, unseen in json.loads(data.get("carried") or "[]")
        }
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise BadRequest("The field of carried papers is damaged.") from error
    for name in data:
        task, colon, step = name.partition(":")
        if colon and whole_number(task):
            typed = found.setdefault(int(task), Typed({}, data.get(f"late-{task}", ""), {}))
            typed.answers[step] = data.get(name, "")
    return found
