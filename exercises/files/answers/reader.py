"""A filled table of answers → its entries. It has a row for each answer, or for each student."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple

from exercises.files.answers.damage import Numbers
from exercises.files.answers.formats import restore_what_was_shown
from exercises.files.decoding import decode
from exercises.files.rosters import cells
from exercises.files.rosters.cells import Rows
from exercises.files.rosters.headings import Role, heading_of, squeezed
from exercises.files.rosters.limits import MAX_FILE_BYTES, too_large
from exercises.language.i18n import InputError, Text, in_every_language

EXERCISE, QUESTION, ANSWER = Text("Exercise"), Text("Question"), Text("Answer")
DAYS_LATE = Text("Days late")
_NAME_PARTS = (Role.SURNAME, Role.GIVEN_NAME, Role.MIDDLE_NAME)
_NAMING = {Role.NAME, Role.SURNAME, Role.ID, Role.EMAIL}
_POINT = re.compile(r"[^(),;]{0,12}\([-−+0-9.,; ]+\)[^(),;]{0,12}")


class Who(NamedTuple):
    name: str
    id: str
    group: str
    email: str


@dataclass(frozen=True)
class Entry:
    row: int
    who: Who
    exercise: str
    question: str
    typed: str
    doubt: Text | None = None


@dataclass
class AnswerFile:
    entries: list[Entry] = field(default_factory=list)
    left_out: list[Text] = field(default_factory=list)
    guessed_encoding: str | None = None


@dataclass(frozen=True)
class _Header:
    cells: list[str]
    columns: dict[object, int]
    """A role, or one of our own headings → its column."""

    @classmethod
    def of(cls, row: list[str], own: dict[str, Text]) -> "_Header | None":
        ranked: list[tuple[int, int, object]] = []
        for across, cell in enumerate(row):
            if squeezed(cell) in own:
                ranked.append((0, across, own[squeezed(cell)]))
            elif heading := heading_of(cell):
                ranked.append((heading.rank, across, heading.role))
        columns = {role: across for _, across, role in sorted(ranked, reverse=True)}
        return cls(row, columns) if _NAMING & columns.keys() and sum(map(bool, row)) > 1 else None

    def cell(self, row: list[str], column: object) -> str:
        across = self.columns.get(column, len(row))
        return row[across] if across < len(row) else ""

    def who(self, row: list[str]) -> Who:
        in_parts = " ".join(filter(None, (self.cell(row, role) for role in _NAME_PARTS)))
        rest = (self.cell(row, role) for role in (Role.ID, Role.GROUP, Role.EMAIL))
        return Who(self.cell(row, Role.NAME) or in_parts, *rest)

    @property
    def has_a_row_for_each_answer(self) -> bool:
        return {QUESTION, ANSWER} <= self.columns.keys()

    def answers(self, row: list[str]) -> list[tuple[str, str]]:
        """Each question of the row that has an answer."""
        if self.has_a_row_for_each_answer:
            pairs = [(self.cell(row, QUESTION), self.cell(row, ANSWER))]
            pairs.append((str(DAYS_LATE), self.cell(row, DAYS_LATE)))
        else:
            taken = {across for role, across in self.columns.items() if role != DAYS_LATE}
            headed = enumerate(zip(self.cells, row, strict=False))
            pairs = [pair for across, pair in headed if across not in taken]
        # An apostrophe in front is how a spreadsheet is told to leave a cell alone.
        return [(question, typed.removeprefix("'")) for question, typed in pairs if typed]

    def is_overrun_by(self, row: list[str]) -> bool:
        width = max(across for across, cell in enumerate(self.cells, 1) if cell)
        return len(row) > len(self.cells) or any(row[width:])


def read_answer_file(data: bytes, today: date) -> AnswerFile:
    if len(data) > MAX_FILE_BYTES:
        raise too_large()
    is_workbook = cells.is_workbook(data)
    found, has_header = AnswerFile(), False
    if is_workbook:
        sheets = _workbook_sheets(data)
    else:
        text, found.guessed_encoding = decode(data)
        sheets = [cells.text_rows(text)]
    for number, rows in enumerate(sheets, 1):
        headed = list(_headed_rows(rows))
        has_header |= bool(headed)
        _add_rows(found, headed, is_workbook)
        if not headed and sum(map(any, rows)) > 1:
            found.left_out.append(Text("Sheet {number} has no column of names.", number=number))
    if not has_header:
        raise InputError(
            Text("No row of headings with “Name” or “ID” was found. Start from the blank table.")
        )
    numbers = Numbers((entry.typed for entry in found.entries), today)
    found.entries = [
        replace(one, typed=numbers.settled(one.typed), doubt=numbers.doubt_about(one.typed))
        for one in found.entries
    ]
    return found


def _workbook_sheets(data: bytes) -> list[Rows]:
    sheets = cells.workbook_sheets(data)
    try:
        restore_what_was_shown(data, sheets)
    except Exception as error:  # Each library has its own. Without the formats, 95% is 0.95.
        raise InputError(
            Text("The formats of the file's cells cannot be read. Save it as XLSX or CSV.")
        ) from error
    return sheets


def _headed_rows(rows: Rows) -> Iterator[tuple[int, _Header, list[str]]]:
    """Each row from the header on, with its number. A header, which may recur, is an empty row."""
    ours = (EXERCISE, QUESTION, ANSWER, DAYS_LATE)
    own = {squeezed(words): text for text in ours for words in in_every_language(text)}
    header = None
    for number, row in enumerate(rows, 1):
        new = _Header.of(row, own) if any(row) else None
        # Under a header, a student called "Student" must not start another.
        if new and (header is None or len(new.columns) > 1):
            header = new
            yield number, header, []
        elif header and any(row):
            yield number, header, row


def _with_points_joined(row: list[str]) -> list[str]:
    """A point that was typed into a text file without quotes is split at its commas."""
    joined: list[str] = []
    while row:
        # A point with decimal commas spans up to four cells.
        ends = (n for n in (2, 3, 4) if _POINT.fullmatch(",".join(row[:n])) and n <= len(row))
        count = next(ends, 1) if "(" in row[0] else 1
        joined.append(("; " if count == 2 else ",").join(row[:count]))
        row = row[count:]
    return joined


def _add_rows(
    found: AnswerFile, rows: list[tuple[int, _Header, list[str]]], is_workbook: bool
) -> None:
    who, exercise = Who("", "", "", ""), ""
    for number, header, row in rows:
        if not is_workbook and header.is_overrun_by(row):
            row = _with_points_joined(row)
        named = header.who(row)
        # With a row for each answer, a name may stand once, in merged cells.
        if named.name or named.id or named.email or not header.has_a_row_for_each_answer:
            exercise = exercise if named == who else ""
            who = named
        exercise = header.cell(row, EXERCISE) or exercise
        if not is_workbook and header.is_overrun_by(row):
            found.left_out.append(
                Text(
                    "Row {row} has more cells than there are headings. A decimal comma may have "
                    "split an answer in two.",
                    row=number,
                )
            )
        else:
            found.entries += (Entry(number, who, exercise, *one) for one in header.answers(row))
