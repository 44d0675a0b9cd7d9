"""A file or pasted text → rows of cells."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from datetime import date, datetime
from io import BytesIO, StringIO

from exercises.files.rosters.headings import heading_of
from exercises.files.rosters.html_tables import is_markup, markup_rows
from exercises.files.rosters.limits import check_size
from exercises.files.rosters.measuring import measure_xls, measured_zip
from exercises.files.rosters.zeros import with_shown_zeros
from exercises.language.i18n import InputError, Text

ROWS_SEARCHED_FOR_A_HEADER = 100
_SEPARATORS = "\t;,|"
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\xad"))
_FIRST_INEXACT_NUMBER = 1e15
"""Spreadsheets keep fifteen digits."""

Rows = list[list[str]]


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def workbook_sheets(data: bytes) -> list[Rows]:
    """The visible sheets of an XLSX, XLS or ODS file."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    try:
        if data.startswith(_ZIP):
            data = measured_zip(data)
        else:
            measure_xls(data)
        book = CalamineWorkbook.from_filelike(BytesIO(data))
        sheets = {
            sheet.name: book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            for sheet in book.sheets_metadata
            if sheet.visible == SheetVisibleEnum.Visible
        }
    except InputError:
        raise
    except Exception as error:  # Each layer has its own errors for a damaged or locked file.
        raise InputError(
            Text("The file is not a spreadsheet that can be opened. Save it as XLSX or CSV.")
        ) from error
    return [_cleaned(with_shown_zeros(data, name, rows)) for name, rows in sheets.items()]


def text_rows(text: str) -> Rows:
    if is_markup(text):
        return _cleaned(markup_rows(text))
    if re.match(r"%PDF|\{\\rtf|\s*<(\?xml|!doctype|html|meta)|MIME-Version:", text, re.I):
        raise InputError(Text("The file is a document, not a table. Save it as XLSX or CSV."))
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    check_size(text.count("\n"), 0)
    if declared := re.match(r'\s*"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        text, separator = "\n" + text[declared.end() :], declared[1]
    else:
        separator = _separator(text)
    rows = _split(text, separator)
    check_size(len(rows), max(map(len, rows), default=0))
    if len(_split(text + "\nend", separator)) == len(rows):
        raise InputError(Text("Row {row} has a quotation mark that is not closed.", row=len(rows)))
    return _cleaned(rows)


def _separator(text: str) -> str:
    """The one that parts a header that we know, or else the one that gives even rows."""
    top = "\n".join(line[:5000] for line in text.split("\n")[:ROWS_SEARCHED_FOR_A_HEADER])

    def headings(separator: str) -> int:
        rows = _split(top, separator)
        return max((sum(bool(heading_of(c)) for c in row) for row in rows if row[1:]), default=0)

    best = max(_SEPARATORS + ":", key=headings)
    if headings(best) > 1:
        return best
    return max(_SEPARATORS, key=lambda separator: _regularity(_split(text, separator)))


def _split(text: str, separator: str) -> Rows:
    try:
        return list(csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(
            Text("A cell is far too long. A quotation mark may be unclosed.")
        ) from error


def _regularity(rows: Rows) -> int:
    """How many rows have the usual number of cells, if most of them have more than one."""
    widths = Counter(len(row) for row in rows if any(cell.strip() for cell in row))
    split = {width: count for width, count in widths.items() if width > 1}
    return max(split.values()) if 2 * sum(split.values()) > widths.total() else 0


def _cleaned(rows: Sequence[Sequence[object]]) -> Rows:
    return [["" if cell == "" else _clean(cell) for cell in row] for row in rows]


def _clean(cell: object) -> str:
    if isinstance(cell, int | float) and cell >= _FIRST_INEXACT_NUMBER:
        cell = f"{cell:.14E}"
    elif isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    elif isinstance(cell, datetime | date):
        cell = cell.isoformat()
    text = unicodedata.normalize("NFC", str(cell))
    if not text.isprintable():
        text = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text.translate(_INVISIBLE))
    text = " ".join(text.split())
    # Spreadsheets keep leading zeros by writing ="00417" or '00417.
    kept = re.fullmatch(r'="(.*)"|\'(\d+)', text)
    return (kept[1] or kept[2] or "") if kept else text
