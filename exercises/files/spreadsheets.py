"""Tables as files that open properly in a spreadsheet."""

import csv
import re
from datetime import datetime
from io import BytesIO, StringIO

import xlsxwriter

from exercises.language.i18n import uses_decimal_comma

Cell = str | float | None
_WIDEST_HEADING = 24
"""A longer one is wrapped."""


def workbook(sheets: dict[str, list[list[Cell]]], to_fill: int | None = None) -> bytes:
    """Each sheet's first row is its header. Text stays text, even where it starts with `=`.

    What is typed into the column `to_fill` stays text too, so that 3/4 is not made a date.
    """
    file = BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # The same input, the same bytes.
        bold = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"})
        as_typed = book.add_format({"num_format": "@"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            widths: dict[int, int] = {}
            for down, cells in enumerate(rows):
                for across, cell in enumerate(cells):
                    if isinstance(cell, str) and cell:
                        sheet.write_string(down, across, cell, None if down else bold)
                        length = len(cell) if down else min(len(cell), _WIDEST_HEADING)
                        widths[across] = max(widths.get(across, 10), length)
                    elif isinstance(cell, int | float):
                        sheet.write_number(down, across, cell)
            for across, width in widths.items():
                sheet.set_column(across, across, min(width + 2, 64))
            if to_fill is not None:
                sheet.set_column(to_fill, to_fill, 30, as_typed)
            sheet.freeze_panes(1, 1)
    return file.getvalue()


def csv_file(rows: list[list[Cell]]) -> bytes:
    """As Excel expects it in the current language: with a byte-order mark, and with semicolons
    where the decimal mark is a comma."""
    file = StringIO()
    writer = csv.writer(file, delimiter=";" if uses_decimal_comma() else ",")
    writer.writerows(map(_csv_cell, row) for row in rows)
    return file.getvalue().encode("utf-8-sig")


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, int | float):
        return f"{cell:g}".replace(".", "," if uses_decimal_comma() else ".")
    if cell and re.fullmatch(r"0[0-9]+|[0-9]{12,}|[0-9]{1,2}[-./][0-9]+|[0-9]+[eE][0-9]+", cell):
        return f'="{cell}"'  # Excel would drop its zeros, round it, or make it a date.
    return _not_a_formula(cell or "")


def plain_csv_file(rows: list[list[str]], quotes_all: bool = False) -> bytes:
    """For another program to import: commas in every language, and IDs just as they are."""
    file = StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_ALL if quotes_all else csv.QUOTE_MINIMAL)
    writer.writerows(map(_plain_cell, row) for row in rows)
    return file.getvalue().encode("utf-8-sig")


def _plain_cell(text: str) -> str:
    # Banner makes IDs such as @00901234, which can do no harm.
    return text if re.fullmatch(r"@[0-9]+", text) else _not_a_formula(text)


def _not_a_formula(text: str) -> str:
    return f"'{text}" if text.lstrip()[:1] in tuple("=+-@") else text
