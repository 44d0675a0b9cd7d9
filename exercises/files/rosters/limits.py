"""How large a class list may be."""

from exercises.language.i18n import InputError, Text

MAX_FILE_BYTES = 5_000_000
MAX_UNPACKED_BYTES = 60_000_000
MAX_ROWS, MAX_COLUMNS = 20_000, 500
MAX_CELLS = 1_000_000
"""In the rectangles from A1 to each sheet's last value, which a reader has to lay out."""
MAX_SHEETS = 100


def too_large() -> InputError:
    return InputError(Text("The file is larger than {limit} MB.", limit=MAX_FILE_BYTES // 10**6))


def check_size(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS:
        raise InputError(
            Text(
                "A list may have at most {rows} rows and {columns} columns.",
                rows=MAX_ROWS,
                columns=MAX_COLUMNS,
            )
        )


def check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES // 10**6
        raise InputError(Text("The file unpacks to more than {limit} MB.", limit=limit))


class Extent:
    """The room that a file's values take. It refuses the file as soon as that is too much."""

    def __init__(self) -> None:
        self.rows = self.columns = self.sheets = self.earlier_cells = self.characters = 0

    def begin_sheet(self) -> None:
        self.earlier_cells += self.rows * self.columns
        self.rows = self.columns = 0
        self.sheets += 1
        if self.sheets > MAX_SHEETS:
            raise InputError(Text("A file may have at most {limit} sheets.", limit=MAX_SHEETS))

    def reach(self, row: int, column: int) -> None:
        """Note a value in this cell, counted from 1."""
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)
        check_size(self.rows, self.columns)
        if self.earlier_cells + self.rows * self.columns > MAX_CELLS:
            raise InputError(Text("A file may have at most {limit} cells.", limit=MAX_CELLS))

    def add_text(self, characters: int) -> None:
        self.characters += characters
        check_unpacked(self.characters)
