"""The task sheet: the statement, the mechanism and its givens, then a box for each answer."""

from collections.abc import Iterable

from exercises.families import get_family
from exercises.figures.shapes import Figure
from exercises.language.i18n import Text, gettext
from exercises.marking.policy import Policy
from exercises.marking.presentation import board_note, marking_notes
from exercises.pdf.answer_boxes import AnswerBoxes
from exercises.pdf.binding import Printout, bind
from exercises.pdf.blocks import (
    GREY,
    Block,
    bullets,
    heading,
    height_of,
    kept,
    paragraph,
    space,
    stacked,
)
from exercises.pdf.document import BOTTOM, PAGE_HEIGHT, WIDTH, pages_for
from exercises.pdf.handout import Handout, document_for, givens, statement, write_header
from exercises.pdf.pictures import LARGEST_SCALE, TRUE_SCALE, picture, pictures
from exercises.pdf.tables import formula_box
from exercises.tasks.board_figures import board_figure, guides_figure
from exercises.tasks.points import boards_of
from exercises.tasks.shown import Teaching
from exercises.tasks.teaching import Grid

SHEETS_TITLE = Text("Task sheets")
_TALLEST_FIGURE = 385
_ROOMY_SCALES = (LARGEST_SCALE, 0.66, 0.6)
_DENSE_SCALES = (*_ROOMY_SCALES, 0.55, 0.5, 0.46, 0.42, 0.38)
"""At the last, a figure's labels are eight points high."""


def task_sheets(handouts: Iterable[Handout]) -> bytes:
    return bind(map(draw_sheet, handouts), str(SHEETS_TITLE))


def draw_sheet(handout: Handout, figures: list[Figure] | None = None) -> Printout:
    """It fills whole leaves, so that a class's file can be printed on both sides.

    `figures` are the task's own, for a caller who has drawn them already.
    """
    document = document_for(handout)
    task, family = handout.task, get_family(handout.task.exercise)
    teaching = Teaching(task, family.named_figure)
    write_header(document, handout, gettext("Task sheet"), handout.link)
    document.place(statement(teaching))
    data = [
        *givens(task),
        *formula_box(teaching.formula_box if handout.with_formulas else [], WIDTH),
        space(5),
        *paragraph(" ".join(marking_notes(task, handout.policy)), 8.5, WIDTH, colour=GREY),
        *_instructions(handout.instructions),
    ]
    room = document.y - BOTTOM
    front, answers = _on_one_leaf(teaching, figures or family.figures(task), data, room)
    document.place(front)
    if height_of(front) <= room and height_of(answers) <= PAGE_HEIGHT:
        document.new_page()
    document.place(answers)
    if task.grid:
        document.new_page()
        document.place(_grid_page(teaching, task.grid))
    document.place(_boards(teaching, handout.policy))
    return document.end(two_sided=True)


def _on_one_leaf(
    teaching: Teaching, figures: list[Figure], data: list[Block], room: float
) -> tuple[list[Block], list[Block]]:
    """The roomiest figures and answers that end on the second page, or else the tightest."""
    for dense, scales in ((False, _ROOMY_SCALES), (True, _DENSE_SCALES)):
        answers = AnswerBoxes(teaching, dense).blocks()
        for scale in scales:
            front = [*pictures(figures, scale, WIDTH, _TALLEST_FIGURE), *data]
            # The givens belong on the same side as the figure.
            is_whole = height_of(front) <= room or scale == _DENSE_SCALES[-1]
            if is_whole and pages_for([*front, *answers], room) <= 2:
                return front, answers
    return [*pictures(figures, _ROOMY_SCALES[-1], WIDTH, _TALLEST_FIGURE), *data], answers


def _instructions(instructions: str) -> list[Block]:
    lines = [" ".join(line.split()) for line in instructions.splitlines() if line.strip()]
    blocks = heading(gettext("From your instructor"), WIDTH) if lines else []
    for line in lines:
        blocks += [*paragraph(line, 9.5, WIDTH), space(2)]
    return blocks


def _true_to_scale(figure: Figure) -> list[Block]:
    check = gettext("Print at 100 %. A large square is then 10 mm wide.")
    return [*paragraph(check, 8, WIDTH, colour=GREY), picture(figure, TRUE_SCALE, WIDTH)]


def _boards(teaching: Teaching, policy: Policy) -> list[Block]:
    blocks = []
    for board, steps in boards_of(teaching.task):
        then = gettext("Draw here, and write each point's coordinates in its box.")
        words = paragraph(f"{then} {board_note(board, steps[0], policy)}", 8.5, WIDTH)
        if board.guides:
            words.append(picture(guides_figure(board), TRUE_SCALE, WIDTH))
        blocks += heading(str(board.title), WIDTH)
        grid = stacked(_true_to_scale(board_figure(board, teaching.backdrop(board))))
        blocks += [*kept(words), grid]
    return blocks


def _grid_page(teaching: Teaching, grid: Grid) -> list[Block]:
    return [
        *heading(gettext("Construction"), WIDTH),
        *bullets(teaching.remarks(grid.instructions), 8.5, WIDTH),
        *_true_to_scale(teaching.grid(grid).figure),
    ]
