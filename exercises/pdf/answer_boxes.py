"""The sheet's questions, each with a box for its answer and the conventions that it needs."""

from exercises.formula.relations import EQUALS
from exercises.formula.typeset import row, symbol_box
from exercises.language.i18n import gettext, list_separator
from exercises.language.units import unit_label
from exercises.marking.marker import kind_of
from exercises.marking.presentation import sections, step_prompt
from exercises.pdf import text
from exercises.pdf.blocks import (
    GREY,
    Block,
    bullets,
    frame,
    heading,
    kept,
    line_of,
    paragraph,
    placed,
    space,
    stacked,
)
from exercises.pdf.document import WIDTH
from exercises.pdf.maths import lay_out
from exercises.tasks import Step
from exercises.tasks.shown import Teaching
from exercises.tasks.typesetting import Words

_GUTTER, _CONVENTION_SIZE, _POINT_WIDTH = 12, 8.5, 110


class AnswerBoxes:
    """One answer to a line or, where the sheet is `dense`, two."""

    def __init__(self, teaching: Teaching, dense: bool) -> None:
        self._teaching, self._task, self._dense = teaching, teaching.task, dense
        self._size = 8.5 if dense else 9.5
        self._height, self._width, self._formula_height = (17, 62, 32) if dense else (19, 110, 44)
        self._column = (WIDTH - _GUTTER) / 2 if dense else WIDTH
        labels = (unit_label(step.unit) for step in self._task.steps)
        self._unit_room = 4 + max(text.width(label, self._size) for label in labels)

    def blocks(self) -> list[Block]:
        blocks: list[Block] = []
        for title, steps in sections(self._task):
            blocks += heading(title or gettext("Answers"), WIDTH)
            if conventions := self._teaching.section_conventions(steps[0]):
                blocks += kept([*bullets(conventions, _CONVENTION_SIZE, WIDTH), space(2)])
            blocks += self._section(steps)
        return blocks

    def _section(self, steps: list[Step]) -> list[Block]:
        blocks: list[Block] = []
        listed = []
        left: Block | None = None
        for step in steps:
            if step.choices and step.choices not in listed:
                listed.append(step.choices)
                choices = "; ".join(map(str, step.choices.values()))
                words = gettext("Choose from: {choices}.", choices=choices)
                blocks += kept(paragraph(words, _CONVENTION_SIZE, WIDTH, colour=GREY))
                left = None
            kind = kind_of(step, self._task)
            remarks = self._teaching.remarks(step.conventions)
            if kind.derived:
                blocks += [*bullets([Words((step_prompt(step),))], self._size, WIDTH), space(2)]
                blocks += [placed([(b, 9, 0)], b.height) for b in self._notes(remarks, WIDTH - 9)]
                left = None
            elif kind.wide and not step.choices:
                blocks.append(self._own_line(step, remarks))
                left = None
            elif step.choices or not self._dense:
                blocks.append(self._cell(step, remarks, WIDTH))
                left = None
            elif left is None:
                blocks.append(left := self._cell(step, remarks, self._column))
            else:
                right = self._cell(step, remarks, self._column)
                parts = [(left, 0.0, 0.0), (right, self._column + _GUTTER, 0.0)]
                blocks[-1], left = placed(parts, max(left.height, right.height)), None
        return blocks

    def _notes(self, remarks: list[Words], room: float) -> list[Block]:
        return [*bullets(remarks, _CONVENTION_SIZE - 0.5, room), space(2)] if remarks else []

    def _symbol(self, step: Step) -> tuple[Block, float]:
        if not step.symbol:
            return space(0), 0
        laid = lay_out(row(symbol_box(step.symbol), EQUALS), self._size + 1)
        return line_of(laid), laid.width + 1

    def _own_line(self, step: Step, remarks: list[Words]) -> Block:
        symbol, lead = self._symbol(step)
        height = self._formula_height
        box = frame(WIDTH - self._unit_room - lead, height)
        entry = placed([(symbol, 0, (height - symbol.height) / 2), (box, lead, 0)], height + 3)
        prompt = paragraph(step_prompt(step), self._size, WIDTH)
        return stacked([space(1), *prompt, *self._notes(remarks, WIDTH), space(1), entry])

    def _cell(self, step: Step, remarks: list[Words], room: float) -> Block:
        symbol, lead = self._symbol(step)
        right = room - self._unit_room
        left = right - (190 if step.choices else _POINT_WIDTH if step.board else self._width)
        prompt = stacked(paragraph(step_prompt(step), self._size, max(60, left - lead - 4)))
        unit = stacked(paragraph(unit_label(step.unit), self._size, WIDTH) if step.unit else [])
        height = max(self._height + 3, prompt.height + 2)
        across = [(prompt, 0.0), (symbol, left - lead), (frame(right - left, self._height), left)]
        if step.board:
            places = left + 3, (left + right) / 2, right - 7
            marks = zip(("(", list_separator(), ")"), places, strict=True)
            across += [(stacked(paragraph(mark, 10, WIDTH, colour=GREY)), x) for mark, x in marks]
        parts = [(b, x, (height - b.height) / 2) for b, x in (*across, (unit, right + 3))]
        # Its conventions stand closer to it than to the next question.
        notes = self._notes(remarks, room)
        return stacked([placed(parts, height - bool(notes)), *notes, space(2 * bool(notes))])
