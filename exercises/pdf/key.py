"""The key: each step worked out, and then the exercise's own tables."""

from collections.abc import Iterable

from exercises.families import get_family
from exercises.families.base import Family
from exercises.figures.shapes import Figure
from exercises.language.i18n import Text, gettext
from exercises.marking.marker import kind_of
from exercises.marking.presentation import left_out_prompt, sections, step_prompt
from exercises.pdf.binding import Printout, bind
from exercises.pdf.blocks import (
    Block,
    bullets,
    equation,
    heading,
    indented,
    kept,
    paragraph,
    space,
)
from exercises.pdf.document import WIDTH
from exercises.pdf.handout import Handout, document_for, givens, statement, write_header
from exercises.pdf.pictures import TRUE_SCALE, fitted_scale, picture, pictures
from exercises.pdf.tables import table
from exercises.tasks import Step
from exercises.tasks.reports import Table
from exercises.tasks.shown import Shown, ShownFigure, ShownLine, ShownTable, Teaching
from exercises.tasks.typesetting import Words

KEYS_TITLE = Text("Worked keys")
_INDENT, _SCALE, _TALLEST_FIGURE = 14, 0.66, 330


def worked_keys(handouts: Iterable[Handout], two_sided: bool = True) -> bytes:
    return bind((draw_key(handout, two_sided) for handout in handouts), str(KEYS_TITLE))


def draw_key(
    handout: Handout, two_sided: bool = True, figures: list[Figure] | None = None
) -> Printout:
    """`figures` are the sheet's, for a caller who has drawn them already."""
    document = document_for(handout)
    task, family = handout.task.whole, get_family(handout.task.exercise)
    teaching = Teaching(task, family.named_figure)
    is_shared = type(family).key_figures is Family.key_figures and task is handout.task
    if not (figures and is_shared):
        figures = family.key_figures(task)
    write_header(document, handout, gettext("Worked key"))
    blocks = [
        *statement(teaching),
        *pictures(figures, _SCALE, WIDTH, _TALLEST_FIGURE),
        *givens(task),
    ]
    if conversions := teaching.conversions:
        blocks += heading(gettext("Worked out once"), WIDTH)
        blocks += [block for line in conversions for block in _shown(line)]
    for title, steps in sections(task):
        blocks += heading(title or gettext("Answers"), WIDTH, 11.5)
        blocks += kept(bullets(teaching.section_conventions(steps[0]), 8.5, WIDTH))
        for step in steps:
            blocks += _step(step, teaching, is_asked=step.id in handout.task.step)
    for own in family.key_tables(task):
        blocks += [*heading(own.title, WIDTH, 11.5), *table(_plain_table(own), WIDTH)]
    document.place(blocks)
    return document.end(two_sided)


def _step(step: Step, teaching: Teaching, is_asked: bool) -> list[Block]:
    task = teaching.task
    working = teaching.working(step, kind_of(step, task).worked(step, task))
    prompt = step_prompt(step) if is_asked else left_out_prompt(step)
    opening = [
        space(4),
        *(paragraph(prompt, 10, WIDTH, "bold") if is_asked else paragraph(prompt, 10, WIDTH)),
        *bullets(teaching.remarks(step.conventions), 8.5, WIDTH),
    ]
    blocks = [*kept(opening), *(block for item in working for block in _shown(item))]
    return [*blocks[:-1], blocks[-1]._replace(keep=False)]


def _shown(item: Shown) -> list[Block]:
    match item:
        case ShownLine(pieces):
            return indented(equation(pieces, 10.5, WIDTH - _INDENT), _INDENT)
        case ShownTable():
            return indented(table(item, WIDTH - _INDENT), _INDENT)
        case ShownFigure(figure, true_scale):
            fitted = fitted_scale(figure, _SCALE, WIDTH, _TALLEST_FIGURE)
            return [picture(figure, TRUE_SCALE if true_scale else fitted, WIDTH), space(3)]
    return kept([space(1), *paragraph(item, 9, WIDTH), space(1)])


def _plain_table(own: Table) -> ShownTable:
    header, *rows = ([Words((cell,)) for cell in cells] for cells in (own.header, *own.rows))
    return ShownTable(header, rows, None, None)
