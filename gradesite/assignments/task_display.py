"""A task as a page shows it. What a reader may not see is left out here, before any template."""

import json
from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from exercises.families import get_family
from exercises.figures.shapes import Figure
from exercises.formula.relations import EQUALS
from exercises.formula.typeset import Box, row, symbol_box
from exercises.language.i18n import Text
from exercises.language.units import unit_label
from exercises.marking.feedback import lessons, verdict_sentence
from exercises.marking.lab import as_set
from exercises.marking.marker import kind_of, read_answers
from exercises.marking.marks import Marks
from exercises.marking.numbers import NumberAnswer
from exercises.marking.policy import Policy
from exercises.marking.presentation import (
    given_equation,
    given_tables,
    left_out_prompt,
    marking_notes,
    sections,
    step_prompt,
)
from exercises.reading.first_release import already_accepted
from exercises.tasks import Step, Task
from exercises.tasks.boards import Coordinates
from exercises.tasks.points import boards_of
from exercises.tasks.reports import Table
from exercises.tasks.shown import Shown, ShownFormula, ShownLine, Teaching
from exercises.tasks.typesetting import Words
from gradesite.assignments.board_display import BoardDisplay
from gradesite.assignments.models import Assignment
from gradesite.assignments.plain_numbers import echoed_unit

_LONGEST_OPENING = 600


def visible_marks(marks: Marks, feedback: str) -> Marks:
    """As much of the marks as the assignment lets its students see."""
    if feedback == Assignment.Feedback.MISTAKES:
        return marks
    steps = {} if feedback == Assignment.Feedback.SCORE else marks.steps
    return replace(
        marks, steps={name: replace(m, slips=(), cause=None) for name, m in steps.items()}
    )


@dataclass
class Field:
    index: int
    name: str
    prompt: str
    symbol: Box | None
    unit: str
    choices: list[tuple[str, str]]
    keys: list[str]
    wide: bool
    signed: bool
    derived: bool
    conventions: list[Words]
    section_conventions: list[Words]
    """Those of the section that this field opens."""
    numeric: bool
    is_point: bool
    echoed_unit: str | None
    typed: str = ""
    judged: str = ""
    """The text that the verdict speaks of."""
    verdict: str = ""
    marked_point: Coordinates | None = None
    """Where the judged text was read to be, in the language that it was typed in."""
    sentence: str = ""
    lessons: list[str] = field(default_factory=list)
    parts: set[str] = field(default_factory=set)
    worked: list[Shown] = field(default_factory=list)
    worked_beyond: list[Shown] = field(default_factory=list)
    """Under the last step that is asked, the working of those that are left out after it."""

    @property
    def is_edited(self) -> bool:
        return self.typed.strip() != self.judged.strip()

    @property
    def parts_json(self) -> str:
        return json.dumps(sorted(self.parts))

    @property
    def typed_in_words(self) -> str:
        return dict(self.choices).get(self.typed, self.typed)


class TaskDisplay:
    def __init__(self, task: Task, policy: Policy, with_formulas: bool = True) -> None:
        task = as_set(task, policy)
        self._task, self._policy = task, policy
        self._family = get_family(task.exercise)
        self._teaching = Teaching(task, self._family.named_figure)
        self._with_formulas = with_formulas
        self.with_key = self._accepted = False
        self._fields = {step.id: self._field(at, step) for at, step in enumerate(task.steps)}

    def _field(self, index: int, step: Step) -> Field:
        task, kind = self._task, kind_of(step, self._task)
        return Field(
            index,
            step.id,
            step_prompt(step),
            step.symbol and row(symbol_box(step.symbol), EQUALS),
            unit_label(step.unit),
            [(value, str(label)) for value, label in step.choices.items()],
            kind.keys(step, task),
            kind.wide,
            step.kind == "number" and step.signed and step.tolerance.band != "exact",
            kind.derived,
            self._teaching.remarks(step.conventions),
            self._teaching.section_conventions(step),
            isinstance(kind, NumberAnswer),
            bool(step.board),
            echoed_unit(step, task),
        )

    def fill(self, answers: Mapping[str, str], accepted: bool = False) -> None:
        """Show answers: those being typed, or the `accepted` ones of a submission."""
        self._accepted = accepted
        for name, shown in self._fields.items():
            shown.typed = answers.get(name, "")

    def show_unreadable(self, causes: Mapping[str, Text]) -> None:
        for name, cause in causes.items():
            shown = self._fields[name]
            shown.judged, shown.verdict, shown.sentence = shown.typed, "unreadable", str(cause)

    def show_marks(self, marks: Marks, feedback: str) -> None:
        for name, mark in visible_marks(marks, feedback).steps.items():
            shown = self._fields[name]
            shown.verdict, shown.sentence = mark.verdict.value, verdict_sentence(mark, self._task)
            shown.lessons, shown.parts = lessons(mark, self._task), mark.parts
            shown.judged, shown.marked_point = shown.typed, mark.point

    def show_key(self) -> None:
        self.with_key = True
        whole = self._task.whole
        teaching = Teaching(whole, self._family.named_figure)
        # Steps that are left out are worked under the next one that is asked.
        on_the_way: list[Shown] = []
        for step in whole.steps:
            working = teaching.working(step, kind_of(step, whole).worked(step, whole))
            if step.id in self._fields:
                back = [Words((step_prompt(step),))] if on_the_way else []
                self._fields[step.id].worked, on_the_way = [*on_the_way, *back, *working], []
            else:
                on_the_way += [Words((left_out_prompt(step),)), *working]
        self._fields[self._task.steps[-1].id].worked_beyond = on_the_way

    @property
    def fields(self) -> list[Field]:
        return list(self._fields.values())

    @property
    def sections(self) -> list[tuple[str, list[Field]]]:
        return [
            (title, [self._fields[s.id] for s in steps]) for title, steps in sections(self._task)
        ]

    @property
    def highlight(self) -> set[str]:
        return {part for shown in self._fields.values() for part in shown.parts}

    @cached_property
    def figures(self) -> list[Figure]:
        return (self._family.key_figures if self.with_key else self._family.figures)(self._task)

    @property
    def answer_figures(self) -> list[Figure]:
        if not self._family.draws_answers:
            return []
        return self._family.answer_figures(self._task, self.readings)

    @property
    def readings(self) -> Mapping[str, Any]:
        """The values of the answers that can be read."""
        typed = {name: shown.typed for name, shown in self._fields.items()}
        with already_accepted() if self._accepted else nullcontext():
            return read_answers(self._task, typed)[0]

    @cached_property
    def boards(self) -> list[BoardDisplay]:
        """Ask for these only once the answers, the marks and the key are shown."""
        if not self._task.boards:
            return []
        judged = [shown for shown in self.fields if not shown.is_edited]
        marked = {shown.name: shown.marked_point for shown in judged if shown.marked_point}
        places = {**self.readings, **marked}
        verdicts = {shown.name: shown.verdict for shown in judged}
        return [
            BoardDisplay(
                board, steps, self._teaching, self._policy, places, verdicts, self.with_key
            )
            for board, steps in boards_of(self._task)
        ]

    @property
    def tables(self) -> list[Table]:
        return self._family.key_tables(self._task) if self.with_key else []

    @property
    def givens(self) -> list[tuple[str, list[Box]]]:
        return [
            (title, list(map(given_equation, givens))) for title, givens in given_tables(self._task)
        ]

    @property
    def statement(self) -> list[Words]:
        return self._teaching.statement

    @property
    def opens_with_statement(self) -> bool:
        """The long statement of an older task would push its figure out of sight."""
        return sum(len(note.message) for note in self._task.notes) <= _LONGEST_OPENING

    @property
    def marking_notes(self) -> list[str]:
        return marking_notes(self._task, self._policy)

    @property
    def formula_box(self) -> list[ShownFormula]:
        return self._teaching.formula_box if self._with_formulas else []

    @property
    def conversions(self) -> list[ShownLine]:
        whole = Teaching(self._task.whole, self._family.named_figure)
        return whole.conversions if self.with_key else []

    @property
    def construction(self) -> list[Words] | None:
        """What to draw on the sheet's grid, if it has one."""
        grid = self._task.grid
        return self._teaching.remarks(grid.instructions) if grid else None

    @property
    def notes(self) -> list[str]:
        """The statement, every convention and the notes on marking, as plain text."""
        notes = list(map(str, self.statement))
        for step in self._task.steps:
            notes += map(str, self._teaching.section_conventions(step))
            notes += [f"{step.prompt}: {one}" for one in self._teaching.remarks(step.conventions)]
        notes += [f"{one.board.title}. {one.note}" for one in self.boards]
        return [*notes, *map(str, self.construction or ()), *self.marking_notes]
