"""One student's task with its heading, and the parts that a sheet and a key have in common."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from exercises.families import get_family
from exercises.figures.shapes import Figure
from exercises.files.rosters.students import Student
from exercises.formula.typeset import Run, row
from exercises.language.i18n import Text, gettext
from exercises.marking.policy import DEFAULT_POLICY, Policy
from exercises.marking.presentation import given_equation, given_tables
from exercises.pdf import text
from exercises.pdf.document import GREY, RIGHT, TOP, WIDTH, Document
from exercises.pdf.drawing import draw_qr_code
from exercises.tasks import Task

_QR_SIDE = 76


@dataclass(frozen=True)
class Handout:
    task: Task
    student: Student
    course: str = ""
    title: str = ""
    link: str = ""
    """Where the student answers online."""
    policy: Policy = DEFAULT_POLICY
    part: int = 0
    """Tells the exercises of one assignment apart."""
    due: str = ""
    instructions: str = ""
    """The instructor's own, as plain text."""

    @property
    def heading(self) -> str:
        return self.title or str(get_family(self.task.exercise).title)


def printing_warning(students: Iterable[Student]) -> Text | None:
    names = [student.name for student in students if not text.prints_properly(student.name)]
    if not names:
        return None
    return Text(
        "These names will not print properly, though their IDs will: {names}. "
        "GRADESITE_FALLBACK_FONT can name a TrueType font that has the missing letters.",
        names=names[:10] + ["…"] * (len(names) > 10),
    )


def bind(
    handouts: Iterable[Handout],
    write: Callable[[Document, Handout], None],
    title: str,
    two_sided: bool,
) -> bytes:
    document = Document(title)
    for handout in handouts:
        document.begin(" · ".join(filter(None, (handout.student.name, handout.student.id))))
        write(document, handout)
        document.end(two_sided)
    return document.save()


def write_header(document: Document, handout: Handout, kind: str, link: str = "") -> None:
    room = WIDTH - (_QR_SIDE + 24 if link else 0)
    student = handout.student
    document.paragraph(
        " · ".join(filter(None, (kind, handout.course))), 9.5, colour=GREY, room=room
    )
    document.paragraph(handout.heading, 17, "bold", room=room)
    document.y -= 4
    document.paragraph(student.name, 13, room=room)
    facts = [
        student.id and gettext("ID {id}", id=student.id),
        student.group and gettext("group {group}", group=student.group),
        gettext("level {level}", level=handout.task.level),
        handout.due and gettext("due {time}", time=handout.due),
    ]
    document.paragraph(" · ".join(filter(None, facts)), 9.5, colour=GREY, room=room)
    if link:
        draw_qr_code(document.canvas, link, RIGHT - _QR_SIDE, TOP - _QR_SIDE, _QR_SIDE)
        document.y = min(document.y, TOP - _QR_SIDE) - 6
        words = gettext("Answer online, and keep this link to yourself: {link}", link=link)
        for line in text.wrap(words, 8, WIDTH):
            document.write(RIGHT - text.width(line, 8), document.y - 8, line, 8, colour=GREY)
            document.y -= 10
    document.y -= 5
    document.rule(document.y)
    document.y -= 6


def write_givens(document: Document, task: Task, figures: list[Figure], tallest: float) -> None:
    for figure in figures:
        document.figure(figure, tallest if len(figures) == 1 else 0.7 * tallest)
    for title, givens in given_tables(task):
        document.heading(title, keep_with=16)
        gap = Run("     ", "text")
        document.equation(
            [row(given_equation(given), gap) for given in givens], 11, indent=0, hanging=0
        )
