"""Tables in a web page or in Excel's XML of 2003, which many systems save as “.xls”."""

import re
from html.parser import HTMLParser

from exercises.files.rosters.limits import MAX_COLUMNS, Extent, check_size
from exercises.language.i18n import InputError, Text

_ROWS, _CELLS = ("tr", "row"), ("td", "th", "cell")
_BLOCKS = ("br", "p", "div", "caption", "li", "h1", "h2", "h3", "h4", "h5", "h6")
_UNSEEN = ("script", "style", "title", "xml", "documentproperties", "worksheetoptions", "comment")


def is_markup(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"<(\w+:)?table[\s>]", text, re.I))


def declared_encoding(data: bytes) -> str | None:
    found = re.search(rb"<[^<>]*(?:charset|encoding)=[\"']?([\w-]+)", data[:4096], re.I)
    return found[1].decode() if found else None


def markup_rows(text: str) -> list[list[str]]:
    """All the tables, one under another. Each line of text between them is a row of one cell."""
    parser = _Tables()
    try:
        parser.feed(text)
        parser.close()
    except AssertionError as error:  # How the parser reports a broken declaration.
        raise InputError(
            Text("The file is not a spreadsheet that can be opened. Save it as XLSX or CSV.")
        ) from error
    parser.end_row()
    return parser.rows


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self.row: list[str] = []
        self.words: list[str] = []
        self.span = 0
        """The open cell's width, or 0 outside a cell."""
        self.covered_until: dict[int, int] = {}
        """For a column, the first row below a cell that spans rows."""
        self.unseen = ""
        self.extent = Extent()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.rpartition(":")[2]
        if tag in _UNSEEN:
            self.unseen = self.unseen or tag
        elif tag in _CELLS:
            self.begin_cell({key.rpartition(":")[2]: value or "" for key, value in attrs})
        else:
            self.part_at(tag)

    def handle_endtag(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag == self.unseen:
            self.unseen = ""
        elif tag in _CELLS:
            self.end_cell()
        else:
            self.part_at(tag)

    def handle_data(self, data: str) -> None:
        if not self.unseen:
            self.words.append(data)

    def part_at(self, tag: str) -> None:
        if tag in (*_ROWS, "table") or (tag in _BLOCKS and not (self.span or self.row)):
            self.end_row()
        elif tag in _BLOCKS:
            self.words.append(" ")
        if tag == "table":
            self.covered_until.clear()

    def begin_cell(self, attributes: dict[str, str]) -> None:
        def number(name: str) -> int:
            digits = attributes.get(name, "").strip()
            return int(digits[:9]) if digits.isdecimal() else 0

        self.end_cell()
        self.words.clear()
        column = max(len(self.row), number("index") - 1)
        while self.covered_until.get(column, 0) > len(self.rows):
            column += 1
        check_size(0, column + 1)
        self.row += [""] * (column - len(self.row))
        self.span = min(max(number("colspan"), number("mergeacross") + 1), MAX_COLUMNS)
        if (height := max(number("rowspan"), number("mergedown") + 1)) > 1:
            covered = range(column, column + self.span)
            self.covered_until |= dict.fromkeys(covered, len(self.rows) + height)

    def end_cell(self) -> None:
        if self.span:
            self.row += ["".join(self.words), *[""] * (self.span - 1)]
            self.words.clear()
            self.span = 0

    def end_row(self) -> None:
        self.end_cell()
        loose = "".join(self.words).strip()
        if row := self.row or ([loose] if loose else []):
            while row and not row[-1]:
                row.pop()
            self.rows.append(row)
            self.extent.reach(len(self.rows), len(row))
        self.row, self.words = [], []
