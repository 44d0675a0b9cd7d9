"""The rows of a class list → its students, and the rows that are left out."""

import re
from collections.abc import Container, Hashable, Iterator
from dataclasses import dataclass, field, replace

from exercises.files.rosters.cells import Rows
from exercises.files.rosters.columns import Columns, is_header, roles_under, system_of
from exercises.files.rosters.entries import check_student, shortened_group, student_in
from exercises.files.rosters.headings import Role, heading_of
from exercises.files.rosters.identity import is_rounded, name_key, names_agree
from exercises.files.rosters.leaving_out import (
    LABEL,
    Standing,
    has_identity,
    heads_those_who_left,
    is_label,
    named_group,
)
from exercises.files.rosters.students import MAX_ID_LENGTH, MAX_STUDENTS, Student
from exercises.language.i18n import InputError, Text

_MEETING_SECTION = re.compile(r"\d\. \D+")
_ROUNDED_AND_WRITTEN_OUT = re.compile(r"[1-9]\d{5}0{6,}")


@dataclass(frozen=True)
class LeftOut:
    row: int
    """Counted from 1."""
    text: str
    reason: Text
    can_be_put_back: bool = True
    is_put_back: bool = False


@dataclass
class Listing:
    students: list[Student] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)


@dataclass(frozen=True)
class _Line:
    number: int
    cells: list[str]
    student: Student
    standing: Standing

    @property
    def text(self) -> str:
        return (self.student.name or " ".join(filter(None, self.cells)))[:80]


def list_students(rows: Rows, columns: Columns, put_back: Container[int] = ()) -> Listing:
    """`put_back` has the numbers of rows to take as students, though they would be left out."""
    listing = Listing()
    lines = _without_rounded_ids(list(_lines(rows, columns)), listing.warnings)
    some_have_identity = any(has_identity(line.student) for line in lines)
    titles = [row for row in rows[: columns.first_row] if not is_header(row)]
    group = next(filter(None, map(named_group, reversed(titles))), None)
    seen: dict[Hashable, _Line] = {}
    gone: Text | None = None
    for line in lines:
        student, is_put_back = line.student, line.number in put_back
        if label := _group_label(line):
            group, gone = (group, gone) if is_put_back else (label, None)
            reason: Text | None = Text("Sets the group {group}", group=label)
        elif heads_those_who_left(line.cells):
            gone, reason = Text("Not enrolled: {status}", status=line.text), LABEL
        else:
            reason = _reason_to_leave_out(line, some_have_identity) or gone
        if (not reason or is_put_back) and (first := _first_mention(line, seen)):
            repeat = Text("Repeats row {row}", row=first.number)
            listing.left_out.append(LeftOut(line.number, line.text, repeat, can_be_put_back=False))
            continue
        if reason:
            listing.left_out.append(LeftOut(line.number, line.text, reason, True, is_put_back))
            if not is_put_back:
                continue
            student = replace(student, name=student.name or line.text)
        check_student(line.number, student)
        listing.students.append(replace(student, group=student.group or group))
        if len(listing.students) > MAX_STUDENTS:
            raise InputError(Text("A list may have at most {limit} students.", limit=MAX_STUDENTS))
    _fill_groups_down(listing)
    _shorten_groups(listing)
    return listing


def _lines(rows: Rows, columns: Columns) -> Iterator[_Line]:
    """The filled rows under the header. A later header can lay its own rows out differently."""
    header = rows[columns.first_row - 1] if 0 < columns.first_row <= len(rows) else []
    roles, standing = columns.roles, Standing(header, system_of(header))
    for at, row in enumerate(rows[columns.first_row :], columns.first_row):
        if not any(row):
            continue
        if standing.system == "teams" and _MEETING_SECTION.fullmatch("".join(row)):
            return  # The report goes on to list the same people's comings and goings.
        if row == header:
            continue
        if is_header(row):
            header, roles = row, roles_under(rows, at) or roles
            standing = Standing(header, system_of(header))
            continue
        yield _Line(at + 1, row, student_in(row, roles, standing.system), standing)


def _without_rounded_ids(lines: list[_Line], warnings: list[Text]) -> list[_Line]:
    """A rounded ID is nobody's, and several students can have the same one."""
    ids = [line.student.id for line in lines if line.student.id]
    all_end_in_zeros = len(ids) > 1 and all(map(_ROUNDED_AND_WRITTEN_OUT.fullmatch, ids))
    rounded = dict.fromkeys(code for code in ids if all_end_in_zeros or is_rounded(code))
    if rounded:
        warnings.append(
            Text(
                "A spreadsheet has rounded IDs such as {id}, so they are not used. "
                "Export the list again, and do not save it from a spreadsheet.",
                id=next(iter(rounded))[:40],
            )
        )
    return [
        replace(line, student=replace(line.student, id=None))
        if line.student.id in rounded
        else line
        for line in lines
    ]


def _group_label(line: _Line) -> str | None:
    filled = [cell for cell in line.cells if cell]
    if len(filled) == 1:
        is_bare_id = filled[0] == line.student.id and " " not in filled[0]
        return None if is_bare_id and line.cells[0] != filled[0] else named_group(filled)
    # As in “Group:”, “ME-21”. A student's row can have “Section 2” too, but not first.
    heading = heading_of(filled[0])
    is_label_cell = heading and heading.role == Role.GROUP
    if is_label_cell and len(filled) == 2:
        return filled[1]
    return None if line.student.name and line.student.name != filled[0] else _first_cell_group(line)


def _first_cell_group(line: _Line) -> str | None:
    return None if has_identity(line.student) else named_group([next(filter(None, line.cells))])


def _reason_to_leave_out(line: _Line, some_have_identity: bool) -> Text | None:
    student = line.student
    if is_label(line.cells, student, some_have_identity):
        return LABEL
    if reason := line.standing.reason_to_leave_out(line.cells, student):
        return reason
    # With a real ID it is a student whose name is missing, and the list is refused.
    has_id = any(map(str.isdigit, student.id or "")) and " " not in (student.id or "")
    return None if student.name or has_id else Text("No name")


def _first_mention(line: _Line, seen: dict[Hashable, _Line]) -> _Line | None:
    """The earlier row of the same person. Namesakes with nothing else in common are two people."""
    student = line.student
    accounts = (student.email or "").casefold(), *student.system_ids.values()
    if not (student.id or any(accounts) or line.standing.system == "teams"):
        return None
    first = seen.setdefault(student.id or (name_key(student.name), accounts), line)
    if first is line:
        return None
    if not names_agree(first.student.name, student.name):
        raise InputError(
            Text(
                "Rows {first} and {second} have the same ID, “{id}”.",
                first=first.number,
                second=line.number,
                id=student.id,
            )
        )
    return first


def _fill_groups_down(listing: Listing) -> None:
    """Where each group stands once, at its first student, as a merged cell does."""
    students = listing.students
    groups = [student.group for student in students if student.group]
    stands_once = len(set(groups)) == len(groups) and 0 < 3 * len(groups) <= len(students)
    is_from_an_lms = any(student.email or student.system_ids for student in students)
    if is_from_an_lms or not (stands_once and students[0].group):
        return
    for index, student in enumerate(students):
        students[index] = replace(student, group=student.group or students[index - 1].group)
    listing.warnings.append(Text("Students without a group were given the one above them."))


def _shorten_groups(listing: Listing) -> None:
    long = [i for i, s in enumerate(listing.students) if len(s.group or "") > MAX_ID_LENGTH]
    for index in long:
        student = listing.students[index]
        listing.students[index] = replace(student, group=shortened_group(student.group or ""))
    if long:
        listing.warnings.append(
            Text("Groups of more than {limit} characters were shortened.", limit=MAX_ID_LENGTH)
        )
