"""The task sheet: the mechanism and its givens, then a box for each answer."""

from collections.abc import Iterable

from exercises.families import get_family
from exercises.formula.typeset import Run, row, symbol_box
from exercises.language.i18n import gettext
from exercises.language.units import unit_label
from exercises.marking.marker import kind_of
from exercises.marking.presentation import marking_notes, sections, step_prompt
from exercises.pdf import text
from exercises.pdf.document import GREY, LEFT, RIGHT, Document
from exercises.pdf.handout import Handout, bind, write_givens, write_header
from exercises.pdf.maths import lay_out
from exercises.tasks import Step, Task

_BOX_HEIGHT, _BOX_WIDTH, _CHOICE_WIDTH, _FORMULA_HEIGHT, _UNIT_ROOM = 21, 120, 190, 46, 44


def task_sheets(handouts: Iterable[Handout]) -> bytes:
    """Each student starts on a new leaf, so the file can be printed on both sides."""
    return bind(handouts, _write_sheet, gettext("Task sheets"), two_sided=True)


def _write_sheet(document: Document, handout: Handout) -> None:
    task = handout.task
    write_header(document, handout, gettext("Task sheet"), handout.link)
    first_page = document.canvas.getPageNumber()
    write_givens(document, task, get_family(task.exercise).figures(task), tallest=385)
    document.heading(gettext("Task"))
    for note in (*map(str, task.notes), *marking_notes(task, handout.policy)):
        document.paragraph(note, 9.5)
        document.y -= 2
    _write_instructions(document, handout.instructions)
    if document.canvas.getPageNumber() == first_page:
        document.new_page()
    for title, steps in sections(task):
        document.heading(title or gettext("Answers"), keep_with=_FORMULA_HEIGHT)
        listed = []
        for step in steps:
            if step.choices and step.choices not in listed:
                listed.append(step.choices)
                choices = "; ".join(map(str, step.choices.values()))
                document.paragraph(
                    gettext("Choose from: {choices}.", choices=choices), 8.5, colour=GREY
                )
                document.y -= 3
            _answer_box(document, step, task)


def _write_instructions(document: Document, instructions: str) -> None:
    lines = [" ".join(line.split()) for line in instructions.splitlines() if line.strip()]
    if lines:
        document.heading(gettext("From your instructor"), keep_with=16)
    for line in lines:
        document.paragraph(line, 9.5)
        document.y -= 2


def _answer_box(document: Document, step: Step, task: Task) -> None:
    if kind_of(step, task).derived:
        document.paragraph(f"• {step_prompt(step)}")
        document.y -= 3
        return
    own_line = kind_of(step, task).wide and not step.choices
    symbol = step.symbol and lay_out(row(symbol_box(step.symbol), Run("=", "operator")), 11)
    lead = symbol.width + 2 if symbol else 0
    right = RIGHT - _UNIT_ROOM
    if own_line:
        document.need(_FORMULA_HEIGHT + 20)
        document.paragraph(step_prompt(step))
        document.y -= 2
        left, height, lines = LEFT + lead, _FORMULA_HEIGHT, []
    else:
        left, height = right - (_CHOICE_WIDTH if step.choices else _BOX_WIDTH), _BOX_HEIGHT
        lines = text.wrap(step_prompt(step), 10, left - lead - LEFT - 10)
    taken = max(height, 12 * len(lines)) + 4
    document.need(taken)
    middle = document.y - taken / 2
    for number, line in enumerate(lines):
        document.write(LEFT, middle - 3.5 + 6 * (len(lines) - 1) - 12 * number, line, 10)
    if symbol:
        document.paint(symbol, left - lead, middle - 3.5)
    document.frame(left, middle - height / 2, right - left, height)
    document.write(right + 5, middle - 3.5, unit_label(step.unit), 10)
    document.y -= taken
