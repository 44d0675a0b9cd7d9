"""One student's task with its heading, and the parts that a sheet and a key have in common."""

from collections.abc import Iterable
from dataclasses import dataclass

from exercises.families import get_family
from exercises.files.rosters.students import Student
from exercises.language.i18n import Text, gettext
from exercises.marking.policy import DEFAULT_POLICY, Policy
from exercises.marking.presentation import given_equation, given_tables
from exercises.pdf import text
from exercises.pdf.blocks import (
    GREY,
    Block,
    height_of,
    line_of,
    paragraph,
    placed,
    rule,
    space,
    stacked,
    wrapped,
)
from exercises.pdf.document import RIGHT, TOP, WIDTH, Document
from exercises.pdf.drawing import draw_qr_code
from exercises.pdf.maths import lay_out, shrunk, side_by_side
from exercises.tasks import Task
from exercises.tasks.shown import Teaching

_QR_SIDE, _TITLE_ROOM = 68, 104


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
    with_formulas: bool = True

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


def document_for(handout: Handout) -> Document:
    return Document(" · ".join(filter(None, (handout.student.name, handout.student.id))))


def write_header(document: Document, handout: Handout, kind: str, link: str = "") -> None:
    room = WIDTH - (_QR_SIDE + 16 if link else 0)
    student = handout.student
    facts = [
        student.id and gettext("ID {id}", id=student.id),
        student.group and gettext("group {group}", group=student.group),
        gettext("level {level}", level=handout.task.level),
        handout.due and gettext("due {time}", time=handout.due),
    ]
    blocks = [
        *paragraph(" · ".join(filter(None, (kind, handout.course))), 9, room, colour=GREY),
        *paragraph(handout.heading, 15, room, "bold"),
        space(1),
        *paragraph(student.name, 12, room),
        *paragraph(" · ".join(filter(None, facts)), 9, room, colour=GREY),
    ]
    if link:
        draw_qr_code(document.canvas, link, RIGHT - _QR_SIDE, TOP - _QR_SIDE, _QR_SIDE)
        words = gettext("Answer online, and keep this link to yourself: {link}", link=link)
        blocks += paragraph(words, 8, room, colour=GREY)
        blocks.append(space(max(0, _QR_SIDE + 4 - height_of(blocks))))
    document.place([*blocks, space(4), rule(WIDTH, 5)])


def statement(teaching: Teaching) -> list[Block]:
    return [
        block for note in teaching.statement for block in (*paragraph(note, 9.5, WIDTH), space(2))
    ]


def givens(task: Task) -> list[Block]:
    """Each table of givens on a line or two, after its title."""
    blocks = []
    room = WIDTH - _TITLE_ROOM
    for title, members in given_tables(task):
        laid = [shrunk(lay_out(given_equation(given), 10), room) for given in members]
        values = stacked(line_of(side_by_side(line), 3, 2) for line in wrapped(laid, room, 13))
        name = stacked(paragraph(title, 8.5, _TITLE_ROOM - 6, "bold"))
        parts = [(rule(WIDTH), 0.0, 0.0), (name, 0, 3), (values, _TITLE_ROOM, 1)]
        blocks.append(placed(parts, max(name.height + 5, values.height + 3)))
    return [space(4), *blocks]
