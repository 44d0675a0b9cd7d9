"""Drawn pages → one PDF file, which holds each font once."""

from collections.abc import Iterable
from functools import lru_cache
from io import BytesIO
from itertools import starmap
from typing import Any, NamedTuple

from reportlab import rl_config
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from exercises.language.i18n import current_language
from exercises.pdf import text
from exercises.pdf.canvas import Page

_ESCAPES = {n: f"\\{n:03o}" for n in range(256) if not 32 <= n < 127 or chr(n) in "()\\"}

rl_config.useA85 = False  # Binary streams are smaller, and quicker to write.


class Printout(NamedTuple):
    """One student's pages."""

    owner: str
    pages: list[Page]

    @staticmethod
    def from_json(data: Any) -> "Printout":
        owner, pages = data
        return Printout(owner, list(starmap(Page, pages)))


class Binder:
    def __init__(self, title: str) -> None:
        self._file = BytesIO()
        self._canvas = Canvas(
            self._file,
            pagesize=A4,
            invariant=1,
            lang=current_language(),
            initialFontName=text.font("regular").fontName,
        )
        self._canvas.setTitle(title)
        self._canvas.setAuthor("Gradesite")
        self._operators_for = lru_cache(maxsize=8192)(self._encoded)

    def add(self, printout: Printout) -> None:
        """Add a student's pages, under a bookmark."""
        mark = str(self._canvas.getPageNumber())
        self._canvas.bookmarkPage(mark)
        self._canvas.addOutlineEntry(printout.owner or mark, mark)
        self.add_pages(printout.pages)

    def add_pages(self, pages: Iterable[Page]) -> None:
        for page in pages:
            self._canvas.addLiteral(page.operators % tuple(starmap(self._operators_for, page.runs)))
            for address, *corners in page.links:
                self._canvas.linkURL(address, corners)
            self._canvas.showPage()

    def save(self) -> bytes:
        with text.FONT_LOCK:
            self._canvas.save()
        del self._operators_for  # Its cycle would keep every page until a full collection.
        return self._file.getvalue()

    def _encoded(self, font_name: str, size: float, letters: str) -> str:
        """The operators that show a run, in the codes that this file gives its letters."""
        font, file = text.font_named(font_name), self._canvas._doc  # noqa: SLF001 - Fonts know a file by this.
        return " ".join(
            f"{font.getSubsetInternalName(subset, file)} {size:.4g} Tf "
            f"({codes.decode('latin-1').translate(_ESCAPES)}) Tj"
            for subset, codes in font.splitString(letters, file)
        )


def bind(printouts: Iterable[Printout], title: str) -> bytes:
    binder = Binder(title)
    for printout in printouts:
        binder.add(printout)
    return binder.save()
