"""A class list → its students."""

from collections.abc import Container
from contextlib import suppress
from dataclasses import dataclass, replace

from exercises.files.decoding import decode
from exercises.files.rosters import cells
from exercises.files.rosters.cells import Rows
from exercises.files.rosters.columns import Columns, find_columns
from exercises.files.rosters.html_tables import declared_encoding, is_markup
from exercises.files.rosters.limits import MAX_FILE_BYTES, too_large
from exercises.files.rosters.listing import Listing, list_students
from exercises.files.rosters.students import Student
from exercises.language.i18n import InputError, Text


@dataclass(frozen=True)
class Roster:
    rows: Rows
    columns: Columns
    warnings: tuple[Text, ...] = ()
    """What had to be guessed."""
    sheet: int = 0
    sheets: int = 1

    def listing(self, put_back: Container[int] = ()) -> Listing:
        """The students, if any, the rows that are left out, and every warning."""
        listing = list_students(self.rows, self.columns, put_back)
        return replace(listing, warnings=[*self.warnings, *listing.warnings])

    def students(self) -> list[Student]:
        if students := self.listing().students:
            return students
        raise no_names()


def _text_of(data: bytes, encoding: str | None, warnings: list[Text]) -> str:
    text, guess = decode(data, encoding)
    if guess and is_markup(text) and (declared := declared_encoding(data)):
        with suppress(InputError):  # A page can declare an encoding that it does not have.
            return decode(data, declared).text
    if guess:
        warnings.append(
            Text(
                "The file was read as {encoding}. Check that the names look right.",
                encoding=guess,
            )
        )
    return text


def read_roster(
    source: bytes | str, encoding: str | None = None, sheet: int | None = None
) -> Roster:
    """Read a file's bytes, or pasted text."""
    if len(source) > MAX_FILE_BYTES:
        raise too_large()
    warnings: list[Text] = []
    if isinstance(source, str):
        sheets = [cells.text_rows(source)]
    elif cells.is_workbook(source):
        sheets = cells.workbook_sheets(source)
    else:
        sheets = [cells.text_rows(_text_of(source, encoding, warnings))]
    found = [
        Roster(rows, find_columns(rows) or Columns(0, {}, guessed=True))
        for rows in sheets
        if any(map(any, rows))
    ]
    if not found:
        raise no_names()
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


def no_names() -> InputError:
    return InputError(
        Text("No names were found. Give one student on each line, or a column headed “Name”.")
    )
