"""The blank table for paper answers, and the papers that a filled one holds."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.files.answers import reader
from exercises.files.answers.reader import Entry, Who
from exercises.files.rosters.headings import squeezed
from exercises.files.rosters.identity import id_key, is_rounded, name_key, names_agree
from exercises.files.rosters.limits import MAX_ROWS
from exercises.files.spreadsheets import Cell, workbook
from exercises.language.i18n import LANGUAGES, in_every_language, language
from gradesite.assignments.models import Part
from gradesite.assignments.paper.entering import Paper
from gradesite.assignments.paper.questions import Questions, numbered
from gradesite.common.names import alphabetical
from gradesite.courses.models import Student


def blank_table(papers: Sequence[Paper]) -> bytes:
    """A row for each box of each student's own sheet, since their tasks differ in their steps."""
    header: list[Cell] = [_("Name"), _("ID"), _("Group")]
    header += map(str, (reader.EXERCISE, reader.QUESTION, reader.ANSWER))
    rows: list[list[Cell]] = []
    for paper in sorted(papers, key=lambda paper: alphabetical(paper.issued.student.name)):
        student = paper.issued.student
        whose = [student.name, student.external_id, student.group, paper.issued.part.name]
        rows += ([*whose, question] for question, _step in numbered(paper))
        if paper.most_days_late:
            rows.append([*whose, str(reader.DAYS_LATE)])
    room = MAX_ROWS // 2  # A longer sheet could not be read back once a few rows were added.
    sheets = {
        f"{_('On paper')} {at // room + 1}": [header, *rows[at : at + room]]
        for at in range(0, len(rows) or 1, room)
    }
    return workbook(sheets, to_fill=len(header) - 1)


class _LeftOut(Exception):
    """Entries that fit no student or no step. The message says which, and why."""


class _Class:
    def __init__(self, students: set[Student]) -> None:
        self._by_id: dict[str, set[Student]] = defaultdict(set)
        self._by_name: dict[tuple[str, ...], set[Student]] = defaultdict(set)
        for student in students:
            self._by_name[name_key(student.name)].add(student)
            for code in filter(None, (student.external_id, student.email)):
                self._by_id[id_key(code)].add(student)

    def find(self, who: Who) -> Student:
        code = "" if is_rounded(who.id) else who.id
        by_code = {s for c in (code, who.email) if c for s in self._by_id.get(id_key(c), ())}
        found = by_code or self._by_name.get(name_key(who.name), set())
        values = {"who": ", ".join(filter(None, (who.name, who.id or who.email))) or "—"}
        if not found:
            raise _LeftOut(_("“%(who)s” is not a student who has a task here.") % values)
        if who.name:
            found = {student for student in found if names_agree(student.name, who.name)}
        if code and not by_code:
            found = {student for student in found if not student.external_id}
        if not found:
            raise _LeftOut(_("The name and the ID of “%(who)s” are not one student’s.") % values)
        if len(found) > 1:
            found = {student for student in found if student.group == who.group}
        if len(found) != 1:
            raise _LeftOut(_("“%(who)s” fits several students. Give the ID too.") % values)
        return found.pop()


@dataclass
class Upload:
    papers: list[Paper] = field(default_factory=list)
    """Those that have answers, each checked."""
    left_out: list[str] = field(default_factory=list)


def read_table(data: bytes, papers: Sequence[Paper]) -> Upload:
    """Fill `papers` from a file. Nothing is stored. Raises InputError if it is no such table."""
    file = reader.read_answer_file(data, timezone.localdate())
    own: dict[Student, list[Paper]] = defaultdict(list)
    for paper in papers:
        own[paper.issued.student].append(paper)
    find, questions, names_of = cache(_Class(set(own)).find), Questions(papers), cache(_names_of)
    days_late = set(map(squeezed, in_every_language(reader.DAYS_LATE)))
    left_out: dict[str, list[int]] = defaultdict(list)
    for entry in file.entries:
        try:
            theirs = own[find(entry.who)]
            if entry.exercise:
                named = squeezed(entry.exercise)
                theirs = [p for p in theirs if named in names_of(p.issued.part)]
            if squeezed(entry.question) in days_late and theirs:
                for paper in theirs:
                    paper.days_late = entry.typed
            else:
                _place(entry, theirs, questions)
        except _LeftOut as cause:
            left_out[str(cause)].append(entry.row)
    filled = [paper for paper in papers if paper.answers]
    for paper in filled:
        # An empty cell does not lift a penalty.
        paper.days_late = paper.days_late or paper.entered_days_late
        paper.check()
    said = [f"{cause} {_rows(rows)}" for cause, rows in left_out.items()]
    if said and file.guessed_encoding:
        words = _(
            "The file was read as %(encoding)s. If its names look wrong, save it as XLSX or as CSV "
            "in UTF-8."
        )
        said.insert(0, words % {"encoding": file.guessed_encoding})
    return Upload(filled, [*map(str, file.left_out), *said])


def _names_of(part: Part) -> set[str]:
    names = set()
    for code in LANGUAGES:
        with language(code):
            names.add(squeezed(part.name))
    return names


def _place(entry: Entry, papers: Sequence[Paper], questions: Questions) -> None:
    if not papers:
        raise _LeftOut(_("The student has no exercise “%(name)s”.") % {"name": entry.exercise})
    found = [(p, step) for p in papers if (step := questions.step_of(p, entry.question))]
    values = {"question": entry.question}
    if not found:
        raise _LeftOut(_("“%(question)s” is not a question of the student’s sheet.") % values)
    if len(found) > 1:
        words = _("“%(question)s” is in several exercises. Add a column “Exercise”.")
        raise _LeftOut(words % values)
    paper, step = found[0]
    first = paper.typed.setdefault(step, entry.typed)
    if first != entry.typed:
        words = _("Row %(row)d gives another answer to this: “%(typed)s”.")
        paper.causes[step] = words % {"row": entry.row, "typed": entry.typed}
    elif entry.doubt and paper.issued.questions.step[step].kind == "number":
        paper.doubts[step] = str(entry.doubt)


def _rows(rows: list[int]) -> str:
    numbers = sorted(set(rows))
    shown = numbers if len(numbers) <= 5 else [*numbers[:3], "…", numbers[-1]]
    return _("Rows: %(rows)s.") % {"rows": ", ".join(map(str, shown))}
