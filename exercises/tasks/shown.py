"""Conventions, the formula box and working as they are shown, alike on a page and on paper."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from exercises.figures.grid import grid_lines
from exercises.figures.shapes import Figure
from exercises.formula.equations import Equation
from exercises.formula.relations import equations_in, truthful
from exercises.formula.tree import Formula, Named
from exercises.formula.typeset import Box
from exercises.language.i18n import Text, gettext
from exercises.tasks import Step, Task
from exercises.tasks.board_figures import key_figure
from exercises.tasks.boards import Board
from exercises.tasks.points import boards_of
from exercises.tasks.teaching import (
    PER_MM,
    RESULT,
    Calculation,
    Drawing,
    Grid,
    Remark,
    WorkedTable,
    Working,
)
from exercises.tasks.typesetting import (
    Words,
    equation_box,
    equation_pieces,
    phrase,
    typeset_words,
    words,
)
from exercises.tasks.working import calculation, converted_in, tidy, worked_conversion


@dataclass(frozen=True)
class ShownLine:
    pieces: list[Box]
    """It may break between them."""
    kind = "line"


@dataclass(frozen=True)
class ShownTable:
    header: list[Words]
    rows: list[list[Words]]
    caption: Words | None
    marked: int | None
    kind = "table"


@dataclass(frozen=True)
class ShownFigure:
    figure: Figure
    true_scale: bool = False
    kind = "figure"


@dataclass(frozen=True)
class ShownFormula:
    caption: Words
    equations: list[Box]


Shown = Words | ShownLine | ShownTable | ShownFigure


def caption_of(figure: Figure) -> Words:
    """A figure's caption, which is in the reader's language already, with its symbols typeset."""
    return typeset_words(figure.caption)


@dataclass(frozen=True)
class Teaching:
    """One task's teaching texts in the current language."""

    task: Task
    draw: Callable[[Task, str], Figure]
    """The exercise's `named_figure`."""

    @property
    def statement(self) -> list[Words]:
        notes = self.task.notes
        if self.task.left_out:
            notes += (Text("Answer only the questions that are listed."),)
        return [words(note) for note in notes]

    def remarks(self, remarks: Iterable[Remark]) -> list[Words]:
        return [phrase(remark, self.task) for remark in remarks]

    def section_conventions(self, step: Step) -> list[Words]:
        """The conventions of the section that `step` opens, if it is the section's first."""
        own = self.task.conventions.get(step.section, ())
        conventions = (*self.task.carried.get(step.section, ()), *own)
        if not conventions:
            return []
        first = next(other for other in self.task.steps if other.section == step.section)
        return self.remarks(conventions) if first is step else []

    @property
    def formula_box(self) -> list[ShownFormula]:
        shown = []
        for formula in self.task.formula_box:
            lines = (equation_box(equation, self.task) for equation in formula.equations)
            equations = [equation for line in lines for equation in equations_in(line)]
            shown.append(ShownFormula(words(formula.caption), equations))
        return shown

    @property
    def conversions(self) -> list[ShownLine]:
        """What the key works out from the givens alone, before its first step."""
        return self._conversions_at(None)

    def working(self, step: Step, own_lines: list[list[Box]]) -> list[Shown]:
        """A step's whole working, around the lines that its kind of answer gives."""
        items = step.working if RESULT in step.working else (*step.working, RESULT)
        shown: list[Shown] = []
        waiting, later = self._conversions_at(step.id), self._conversions_at(step.id, after=True)
        for is_text, run in groupby(items, lambda item: isinstance(item, Text)):
            if is_text:
                shown.append(words(*(item for item in run if isinstance(item, Text))))
                continue
            for item in run:
                if item is RESULT or any(any(converted_in(f)) for f in _formulas_of(item)):
                    shown += waiting
                    waiting = []
                if item is RESULT:
                    shown += [ShownLine(truthful(line)) for line in own_lines] + later
                else:
                    shown += self._shown(item)
        for board, points in boards_of(self.task) if step.board else ():
            if points[-1] is step:
                figure = key_figure(board, self.backdrop(board), points)
                shown.append(ShownFigure(figure, true_scale=True))
        return shown

    def backdrop(self, board: Board) -> Figure | None:
        return self.draw(self.task, board.drawing) if board.drawing else None

    def grid(self, grid: Grid) -> ShownFigure:
        paper = grid_lines(grid.width, grid.height, PER_MM)
        if not grid.drawing:
            return ShownFigure(Figure(paper, gettext("Millimetre paper.")), true_scale=True)
        drawn = self.draw(self.task, grid.drawing)
        figure = Figure([*paper, *drawn.shapes], drawn.description, drawn.caption)
        return ShownFigure(figure, true_scale=True)

    def check(self) -> None:
        """Set everything once, so that a fault in the notation shows before the task is issued."""
        task = self.task
        _ = self.formula_box, self.conversions, task.grid and self._shown(task.grid)
        for step in task.steps:
            self.section_conventions(step)
            self.remarks(step.conventions)
            self.working(step, [])

    def _shown(self, item: Working) -> list[Shown]:
        task = self.task
        match item:
            case Equation():
                return [ShownLine(equation_pieces(item, task))]
            case Calculation(symbol, formula, unit):
                value = tidy(formula.evaluate(task.key))
                return [ShownLine(calculation(symbol, formula, value, unit, task, figures=5))]
            case WorkedTable():
                header, *rows = ([phrase(c, task) for c in r] for r in (item.header, *item.rows))
                caption = words(item.caption) if item.caption else None
                return [ShownTable(header, rows, caption, item.marked)]
            case Drawing(name):
                return [ShownFigure(self.draw(task, name))]
            case Grid():
                return [*self.remarks(item.instructions), self.grid(item)]
        raise TypeError(item)

    def _conversions_at(self, place: str | None, after: bool = False) -> list[ShownLine]:
        """Those that use a step's own result come `after` it."""
        parts = (p for p, at in self._conversions if at == place and (at in p.names()) == after)
        return [ShownLine(worked_conversion(part, self.task)) for part in parts]

    @cached_property
    def _conversions(self) -> list[tuple[Named, str | None]]:
        """Each converted quantity once, with its step: none if it needs only the givens."""
        task = self.task
        found: dict[object, tuple[Named, str | None]] = {}
        for step in task.steps:
            formulas = [formula for item in step.working for formula in _formulas_of(item)]
            if step.kind == "number":
                formulas += filter(None, (step.formula, step.check))
            for part in (part for formula in formulas for part in converted_in(formula)):
                if task.key.keys() >= set(names := part.names()):
                    place = None if task.given_values.keys() >= set(names) else step.id
                    value = round(float(part.evaluate(task.key)), 9)
                    found.setdefault((part.symbol, value), (part, place))
        return list(found.values())


def _formulas_of(item: object) -> Iterator[Formula]:
    if isinstance(item, Calculation):
        yield item.formula
    elif isinstance(item, Equation):
        for value in item.values.values():
            yield from [value] if isinstance(value, Formula) else _formulas_of(value)
