"""Leading zeros that a spreadsheet shows through a number format, such as 00000."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO, StringIO
from typing import Any

_ZEROS = re.compile(r"0{2,20}")
_ODS_CELL = re.compile(rb'office:value="(\d+)"[^>]*>\s*<text:p>(0\d+)<')


def with_shown_zeros(data: bytes, sheet: str, rows: list[list[Any]]) -> list[list[Any]]:
    numbers = {
        (down, across): int(cell)
        for down, row in enumerate(rows)
        for across, cell in enumerate(row)
        if isinstance(cell, int | float) and cell % 1 == 0 and cell >= 0
    }
    # The values are read already. A file whose formats cannot be read still gives them.
    with suppress(Exception):
        for down, across, digits in _widths(data, sheet, numbers) if numbers else ():
            if (down, across) in numbers:
                rows[down][across] = f"{numbers[down, across]:0{digits}}"
    return rows


def _widths(
    data: bytes, sheet: str, numbers: dict[tuple[int, int], int]
) -> Iterator[tuple[int, int, int]]:
    if not data.startswith(b"PK"):
        import xlrd

        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=StringIO()
        )
        for place in numbers:
            style = book.xf_list[book.sheet_by_name(sheet).cell_xf_index(*place)]
            if _ZEROS.fullmatch(shown := book.format_map[style.format_key].format_str):
                yield *place, len(shown)
    elif "content.xml" in (archive := zipfile.ZipFile(BytesIO(data))).namelist():
        found = _ODS_CELL.findall(archive.read("content.xml"))
        digits = {int(value): len(text) for value, text in found if int(value) == int(text)}
        yield from ((*place, digits[n]) for place, n in numbers.items() if n in digits)
    else:
        import openpyxl

        cells = openpyxl.load_workbook(BytesIO(data), read_only=True)[sheet]
        # The size that a sheet declares can be wrong, so the one that was found is given.
        height, width = (1 + max(along) for along in zip(*numbers, strict=True))
        for row in cells.iter_rows(min_row=1, max_row=height, min_col=1, max_col=width):
            for cell in row:
                if _ZEROS.fullmatch(cell.number_format or ""):
                    yield cell.row - 1, cell.column - 1, len(cell.number_format)
