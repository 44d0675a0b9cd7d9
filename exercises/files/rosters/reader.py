"""A class list → its students."""

import re
from dataclasses import dataclass, replace

from exercises.files.decoding import decode
from exercises.files.rosters import cells
from exercises.files.rosters.cells import Rows
from exercises.files.rosters.columns import NAME_ROLES, Columns, Role, find_columns, is_header
from exercises.files.rosters.students import MAX_ID_LENGTH, MAX_NAME_LENGTH, MAX_STUDENTS, Student
from exercises.language.i18n import InputError, Text

_NUMBERING = re.compile(r"(\d{1,4}[.)] ?|\d{1,4} |[-•*–] )(?=[^\W\d])")
_NOT_A_STUDENT = re.compile(
    r"points possible|(totals?|всего|итого|всього|усього|разом)\b"
    r"[^a-zа-я]*(студент\w*|students)?\W*\d*",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Roster:
    rows: Rows
    columns: Columns
    warnings: tuple[Text, ...] = ()
    """What had to be guessed."""
    sheet: int = 0
    sheets: int = 1

    def students(self) -> list[Student]:
        students: list[Student] = []
        row_of_id: dict[str, int] = {}
        for number, row in enumerate(
            self.rows[self.columns.first_row :], self.columns.first_row + 1
        ):
            student = self._student(number, row)
            if student is None:
                continue
            if student.id and row_of_id.setdefault(student.id, number) != number:
                raise InputError(
                    Text(
                        "Rows {first} and {second} have the same ID, “{id}”.",
                        first=row_of_id[student.id],
                        second=number,
                        id=student.id,
                    )
                )
            students.append(student)
        if not students:
            raise _no_names()
        if len(students) > MAX_STUDENTS:
            raise InputError(Text("A list may have at most {limit} students.", limit=MAX_STUDENTS))
        return students

    def _student(self, number: int, row: list[str]) -> Student | None:
        cell = {role: row[index] for role, index in self.columns.roles.items() if index < len(row)}
        name = " ".join(filter(None, map(cell.get, NAME_ROLES)))
        name = name[numbering.end() :] if (numbering := _NUMBERING.match(name)) else name
        student = Student(name, cell.get(Role.ID) or None, cell.get(Role.GROUP) or None)
        if is_header(row) or any(_NOT_A_STUDENT.fullmatch(text) for text in (name, *row[:1])):
            return None
        if not name and student.id:
            raise InputError(
                Text("Row {row} has the ID “{id}” but no name.", row=number, id=student.id[:40])
            )
        if (
            len(name) > MAX_NAME_LENGTH
            or max(len(student.id or ""), len(student.group or "")) > MAX_ID_LENGTH
        ):
            raise InputError(
                Text(
                    "Row {row} is too long: a name may have {name} characters, "
                    "an ID or a group {id}. A quotation mark may be unclosed.",
                    row=number,
                    name=MAX_NAME_LENGTH,
                    id=MAX_ID_LENGTH,
                )
            )
        return student if student.id or any(map(str.isalnum, name)) else None


def read_roster(
    source: bytes | str, encoding: str | None = None, sheet: int | None = None
) -> Roster:
    """Read a file's bytes, or pasted text."""
    if len(source) > cells.MAX_FILE_BYTES:
        raise cells.too_large()
    warnings = []
    if isinstance(source, str):
        sheets = [cells.text_rows(source)]
    elif cells.is_workbook(source):
        sheets = cells.workbook_sheets(source)
    else:
        text, guess = decode(source, encoding)
        if text.startswith(("%PDF", "{\\rtf")) or re.match(
            r"\s*<(\?xml|!doctype|html|table)", text, re.I
        ):
            raise InputError(Text("The file is a document, not a table. Save it as XLSX or CSV."))
        sheets = [cells.text_rows(text)]
        if guess:
            warnings.append(
                Text(
                    "The file was read as {encoding}. Check that the names look right.",
                    encoding=guess,
                )
            )
    found = [
        Roster(rows, find_columns(rows) or Columns(0, {}, guessed=True))
        for rows in sheets
        if any(map(any, rows))
    ]
    if not found:
        raise _no_names()
    if sheet is None or not 0 <= sheet < len(found):
        best = max(found, key=lambda one: (not one.columns.guessed, one.columns.first_row > 0))
        sheet = found.index(best)
    if len(found) > 1:
        warnings.append(
            Text("The file has several sheets, and only sheet {number} was read.", number=sheet + 1)
        )
    if found[sheet].columns.guessed:
        warnings.append(Text("The list has no header that we know, so its columns were guessed."))
    return replace(found[sheet], warnings=tuple(warnings), sheet=sheet, sheets=len(found))


def _no_names() -> InputError:
    return InputError(
        Text("No names were found. Give one student on each line, or a column headed “Name”.")
    )
