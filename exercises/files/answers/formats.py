"""The cells of a workbook whose bare value is not what their typist saw or meant."""

import re
import zipfile
from collections.abc import Iterator
from io import BytesIO, StringIO
from xml.etree import ElementTree

from exercises.files.rosters.cells import Rows
from exercises.files.rosters.limits import MAX_COLUMNS, MAX_ROWS
from exercises.files.rosters.measuring import measured_zip

ERROR = "#ERROR!"
"""Stands for any of a spreadsheet's error values."""
_TOOTH_COUNT = re.compile(r"\bZ[0-9]+\b", re.IGNORECASE)

Found = Iterator[tuple[int, int, int, str]]
"""Visible sheet, row and column, each counted from 0, and the cell's text."""


def restore_what_was_shown(data: bytes, sheets: list[Rows]) -> None:
    """Put percent signs, thousands' commas, errors and unworked formulas back into the rows."""
    if not data.startswith(b"PK"):
        found = _in_xls(data)
    elif "content.xml" in (archive := zipfile.ZipFile(BytesIO(measured_zip(data)))).namelist():
        found = _in_ods(archive.read("content.xml"))
    else:
        found = _in_xlsx(data)
    for sheet, down, across, text in found:
        rows = sheets[sheet]
        rows += [[] for _ in range(down + 1 - len(rows))]
        rows[down] += [""] * (across + 1 - len(rows[down]))
        rows[down][across] = text


def _as_shown(value: float, number_format: str) -> str | None:
    """None for a format that hides nothing of how the number was typed."""
    codes = re.sub(r'"[^"]*"|\\.', "", number_format)
    if "%" in codes:
        return f"{value * 100:.12g}%"
    if "#,##0" in codes and value % 1 == 0 and 1000 <= abs(value) < 1_000_000:
        return f"{value:,.0f}"  # It may have been typed with a decimal comma.
    return None


def _in_xlsx(data: bytes) -> Found:
    import openpyxl

    packed = measured_zip(data)
    formulas, values = (
        openpyxl.load_workbook(BytesIO(packed), read_only=True, data_only=only)
        for only in (False, True)
    )
    visible = [name for name in values.sheetnames if values[name].sheet_state == "visible"]
    for sheet, name in enumerate(visible):
        if values[name] not in values.worksheets:
            continue
        for book in (formulas, values):
            book[name].reset_dimensions()  # The size that a sheet declares can be wrong.
        rows = zip(range(MAX_ROWS), formulas[name].rows, values[name].rows, strict=False)
        for down, written_row, row in rows:
            for across, written, cell in zip(range(MAX_COLUMNS), written_row, row, strict=False):
                formula = written.value if written.data_type == "f" else None
                is_unworked = cell.value is None and cell.data_type == "n"
                if isinstance(formula, str) and (is_unworked or _is_in_tooth_counts(formula)):
                    yield sheet, down, across, formula.removeprefix("=").replace("Z", "z")
                elif cell.data_type == "e":
                    yield sheet, down, across, ERROR
                elif type(cell.value) in (int, float) and (
                    shown := _as_shown(cell.value, cell.number_format or "")
                ):
                    yield sheet, down, across, shown


def _is_in_tooth_counts(formula: str) -> bool:
    """A spreadsheet takes -z2/z1 for a formula over its own column Z."""
    rest, counts = _TOOTH_COUNT.subn("", formula)
    return bool(counts) and not any(map(str.isalpha, rest))


def _in_xls(data: bytes) -> Found:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=StringIO()
    )
    for sheet, cells in enumerate(one for one in book.sheets() if not one.visibility):
        for down in range(cells.nrows):
            for across, cell in enumerate(cells.row(down)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    yield sheet, down, across, ERROR
                elif cell.ctype == xlrd.XL_CELL_NUMBER:
                    style = book.format_map[book.xf_list[cell.xf_index].format_key]
                    if shown := _as_shown(cell.value, style.format_str):
                        yield sheet, down, across, shown


def _named(element: ElementTree.Element, *names: str) -> Iterator[ElementTree.Element]:
    return (one for one in element.iter() if one.tag.rpartition("}")[2] in names)


def _attributes(element: ElementTree.Element, name: str) -> list[str]:
    return [value for key, value in element.items() if key.rpartition("}")[2] == name]


def _repeats(element: ElementTree.Element, name: str) -> int:
    return max([1, *map(int, _attributes(element, f"number-{name}-repeated"))])


def _in_ods(content: bytes) -> Found:
    root = ElementTree.fromstring(content.lstrip())  # `measured_zip` has refused any entities.
    hidden = {
        name
        for style in _named(root, "style")
        if any("false" in _attributes(p, "display") for p in _named(style, "table-properties"))
        for name in _attributes(style, "name")
    }
    visible = (t for t in _named(root, "table") if hidden.isdisjoint(_attributes(t, "style-name")))
    for sheet, table in enumerate(visible):
        down = 0
        for row in _named(table, "table-row"):
            height, across = _repeats(row, "rows"), 0
            for cell in _named(row, "table-cell", "covered-table-cell"):
                width = _repeats(cell, "columns")
                if shown := _ods_text(cell):
                    for below in range(down, down + height):
                        yield from ((sheet, below, across + n, shown) for n in range(width))
                across += width
            down += height


def _ods_text(cell: ElementTree.Element) -> str | None:
    kinds = _attributes(cell, "value-type")
    if "error" in kinds:
        return ERROR
    if "percentage" in kinds:
        return _as_shown(float(_attributes(cell, "value")[0]), "%")
    text = "".join(cell.itertext()).strip() if "float" in kinds else ""
    if re.fullmatch(r"-?[0-9]{1,3},[0-9]{3}", text):
        return _as_shown(float(_attributes(cell, "value")[0]), "#,##0")
    return None
