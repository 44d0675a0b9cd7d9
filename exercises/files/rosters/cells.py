"""A file or pasted text → rows of cells."""

import csv
import re
import unicodedata
import zipfile
from collections import Counter
from datetime import date, datetime
from io import BytesIO, StringIO

from exercises.files.rosters.zeros import with_shown_zeros
from exercises.language.i18n import InputError, Text

MAX_FILE_BYTES = 5_000_000
MAX_ROWS, MAX_COLUMNS = 20_000, 500
_MAX_UNPACKED_BYTES = 60_000_000
_SEPARATORS = "\t;,|"
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\xad"))

Rows = list[list[str]]


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def too_large() -> InputError:
    return InputError(Text("The file is larger than {limit} MB.", limit=MAX_FILE_BYTES // 10**6))


def workbook_sheets(data: bytes) -> list[Rows]:
    """The visible sheets of an XLSX, XLS or ODS file."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        if data.startswith(_ZIP):
            unpacked = sum(item.file_size for item in zipfile.ZipFile(BytesIO(data)).infolist())
            if unpacked > _MAX_UNPACKED_BYTES:
                raise too_large()
        book = CalamineWorkbook.from_filelike(BytesIO(data))
        sheets = [
            book.get_sheet_by_name(sheet.name)
            for sheet in book.sheets_metadata
            if sheet.visible == SheetVisibleEnum.Visible
        ]
        for sheet in sheets:
            _check_size(sheet.total_height, sheet.total_width)
        return [
            [
                [_clean(cell) for cell in row]
                for row in with_shown_zeros(
                    data, sheet.name, sheet.to_python(skip_empty_area=False)
                )
            ]
            for sheet in sheets
        ]
    except (CalamineError, zipfile.BadZipFile) as error:
        raise InputError(
            Text("The file is not a spreadsheet that can be opened. Save it as XLSX or CSV.")
        ) from error


def text_rows(text: str) -> Rows:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    _check_size(text.count("\n"), 0)
    if declared := re.match(r'\s*"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        rows = _split("\n" + text[declared.end() :], declared[1])
    else:
        rows = max((_split(text, separator) for separator in _SEPARATORS), key=_regularity)
    _check_size(len(rows), max(map(len, rows), default=0))
    return [[_clean(cell) for cell in row] for row in rows]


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


def _check_size(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS:
        raise InputError(
            Text(
                "A list may have at most {rows} rows and {columns} columns.",
                rows=MAX_ROWS,
                columns=MAX_COLUMNS,
            )
        )


def _clean(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    elif isinstance(cell, datetime | date):
        cell = cell.isoformat()
    text = unicodedata.normalize("NFC", str(cell)).translate(_INVISIBLE)
    text = " ".join("".join(" " if unicodedata.category(c) == "Cc" else c for c in text).split())
    # Spreadsheets keep leading zeros by writing ="00417" or '00417.
    kept = re.fullmatch(r'="(.*)"|\'(\d+)', text)
    return (kept[1] or kept[2] or "") if kept else text
