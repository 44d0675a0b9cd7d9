"""The key: each step worked out, and then the exercise's own tables."""

from collections.abc import Iterable

from exercises.families import get_family
from exercises.language.i18n import gettext
from exercises.marking.marker import kind_of
from exercises.marking.presentation import sections, step_prompt
from exercises.pdf.document import GREY, Document
from exercises.pdf.handout import Handout, bind, write_givens, write_header


def worked_keys(handouts: Iterable[Handout], two_sided: bool = True) -> bytes:
    return bind(handouts, _write_key, gettext("Worked keys"), two_sided)


def _write_key(document: Document, handout: Handout) -> None:
    task = handout.task
    family = get_family(task.exercise)
    write_header(document, handout, gettext("Worked key"))
    write_givens(document, task, family.key_figures(task), tallest=300)
    for title, steps in sections(task):
        document.heading(title or gettext("Answers"), keep_with=64 + 12 * len(steps[0].working))
        for step in steps:
            document.need(48 + 12 * len(step.working))
            document.paragraph(step_prompt(step), 10, "bold")
            if step.working:
                document.paragraph(" ".join(map(str, step.working)), 9, colour=GREY)
            for pieces in kind_of(step, task).worked(step, task):
                document.equation(pieces)
            document.y -= 4
    for table in family.key_tables(task):
        document.table(table)
