"""Measuring a workbook before it is opened.

The reader lays out every cell up to the last value, and copies each repeated text, so a file of a
few kilobytes could fill the memory. These passes keep nothing but counts.
"""

import re
import struct
import zipfile
from collections import Counter
from contextlib import suppress
from io import BytesIO, StringIO
from xml.parsers import expat

from exercises.files.rosters.limits import Extent, check_unpacked

_REFERENCE = re.compile(r"\$?([A-Za-z]*)\$?(\d*)")
_XLS_SHEET_START = 0x0809
_XLS_RUN_OF_NUMBERS = 0x00BD
_XLS_VALUES = {0x0006, 0x00BD, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E}


def measured_zip(data: bytes) -> bytes:
    """An XLSX or ODS file packed anew, so that what is opened is just what was measured."""
    archive, scan, packed = zipfile.ZipFile(BytesIO(data)), _XmlScan(), BytesIO()
    check_unpacked(sum(item.file_size for item in archive.infolist()))
    with zipfile.ZipFile(packed, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            with archive.open(name) as member:
                # With a size, no more is unpacked than the archive admits to.
                content = member.read(archive.getinfo(name).file_size)
            if name == "mimetype" or scan.measure(content):
                copy.writestr(name, content)
            elif name.lower().endswith(".xml") and "sheet" in name.lower():
                raise ValueError(f"{name} is damaged")
    scan.count_shared_texts()
    return packed.getvalue()


class _XmlScan:
    def __init__(self) -> None:
        self.extent = Extent()
        self.row = self.last_row = self.column = self.copies = 0
        self.inside = ""
        self.is_shared = False
        self.shared_lengths: list[int] = []
        self.shared_uses: Counter[str] = Counter()

    def measure(self, content: bytes) -> bool:
        """Return whether it is XML at all."""
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self.start
        parser.CharacterDataHandler = self.text
        parser.EntityDeclHandler = _refuse_entity
        self.inside, self.row, self.column = "", 0, 0  # A chart has values too, but no cells.
        try:
            parser.Parse(content.lstrip(), True)
        except expat.ExpatError:
            return False
        return True

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag in ("sheetData", "table"):
            self.extent.begin_sheet()
            self.inside, self.last_row = "", 0
        elif tag == "row":
            self.last_row = self.row = int(attributes.get("r") or self.last_row + 1)
            self.column = 0
        elif tag == "c":
            self.place_xlsx_cell(attributes.get("r", ""))
            self.inside, self.is_shared = "", attributes.get("t") == "s"
        elif tag in ("v", "is"):
            self.extent.reach(self.row, self.column)
            self.inside = "shared index" if self.is_shared else ""
        elif tag == "si":
            self.shared_lengths.append(0)
            self.inside = "shared text"
        else:
            self.start_ods(tag, {key.rpartition(":")[2]: v for key, v in attributes.items()})

    def place_xlsx_cell(self, reference: str) -> None:
        place = _REFERENCE.fullmatch(reference)
        if not place or len(reference) > 20:
            raise ValueError("A cell's reference is damaged")
        column = 0
        for letter in place[1].upper():
            column = 26 * column + ord(letter) - ord("A") + 1
        self.column, self.row = column or self.column + 1, int(place[2] or self.last_row)

    def start_ods(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table-row":
            self.row = self.last_row + 1
            self.last_row += _count(attributes, "number-rows-repeated")
            self.column = 0
        elif tag in ("table-cell", "covered-table-cell"):
            across = _count(attributes, "number-columns-repeated")
            self.column += across
            self.inside, self.copies = "cell", across * (self.last_row - self.row + 1)
            held = [v for key, v in attributes.items() if "value" in key or key == "formula"]
            if held:
                self.text("".join(held))
        elif tag == "s" and self.inside == "cell":  # A run of spaces.
            self.extent.add_text(self.copies * _count(attributes, "c"))

    def text(self, text: str) -> None:
        if self.inside == "shared text":
            self.shared_lengths[-1] += len(text)
        elif self.inside == "shared index":
            self.shared_uses[text.strip().lstrip("0") or "0"] += 1
        elif self.inside == "cell":
            if text.strip():
                self.extent.reach(self.last_row, self.column)
            if self.column <= self.extent.columns and self.last_row <= self.extent.rows:
                self.extent.add_text(self.copies * len(text))

    def count_shared_texts(self) -> None:
        for index, length in enumerate(self.shared_lengths):
            self.extent.add_text(length * self.shared_uses[str(index)])


def _count(attributes: dict[str, str], name: str) -> int:
    return max(1, int(attributes.get(name, 1)))


def _refuse_entity(*_: object) -> None:
    raise ValueError("Spreadsheets declare no entities")


def measure_xls(data: bytes) -> None:
    import xlrd
    from xlrd.compdoc import CompDoc

    container = CompDoc(data, logfile=StringIO(), ignore_workbook_corruption=True)
    stream = container.get_named_stream("Workbook") or container.get_named_stream("Book")
    if not stream:
        raise ValueError("There is no workbook in it")
    extent, at = Extent(), 0
    while at + 8 <= len(stream):
        kind, length, row, column = struct.unpack_from("<4H", stream, at)
        if kind == _XLS_SHEET_START:
            extent.begin_sheet()
        elif kind in _XLS_VALUES:
            count = (length - 6) // 6 if kind == _XLS_RUN_OF_NUMBERS else 1
            extent.reach(row + 1, column + count)
        at += 4 + length
    characters = 0
    # xlrd shares repeated texts, but is stricter: a file that it fails on may still be read.
    with suppress(Exception):
        book = xlrd.open_workbook(file_contents=data, ragged_rows=True, logfile=StringIO())
        cells = (c for s in book.sheets() for n in range(s.nrows) for c in s.row_values(n))
        characters = sum(len(cell) for cell in cells if isinstance(cell, str))
    extent.add_text(characters)
