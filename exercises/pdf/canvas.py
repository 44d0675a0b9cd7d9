"""A canvas that gathers its text into few text objects, since each is slow to make."""

from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.textobject import PDFTextObject

from exercises.figures.shapes import INK
from exercises.pdf.ink import colour_of
from exercises.pdf.text import runs


class TextCanvas(Canvas):  # type: ignore[misc]
    """Text is put down when the page or the coordinates change, so it lies over the lines."""

    _gathered: PDFTextObject | None = None
    _gathered_font: tuple[str, float] | None = None
    _gathered_colour: str | None = None

    def write(
        self, x: float, y: float, words: str, size: float, face: str = "regular", colour: str = INK
    ) -> None:
        if not words.strip():
            return
        if self._gathered is None:
            self._gathered = self.beginText()
        if colour != self._gathered_colour:
            self._gathered_colour = colour
            self._gathered.setFillColor(colour_of(colour))
        for name, run, width in runs(words, face):
            if (name, size) != self._gathered_font:
                self._gathered_font = name, size
                self._gathered.setFont(name, round(size, 2), leading=0)
            self._gathered.setTextOrigin(round(x, 2), round(y, 2))
            self._gathered.textLine(run)  # textOut would measure the run again.
            x += width * size

    def saveState(self) -> None:
        self._put_down_text()
        super().saveState()

    def restoreState(self) -> None:
        self._put_down_text()
        super().restoreState()

    def showPage(self) -> None:
        self._put_down_text()
        super().showPage()

    def _put_down_text(self) -> None:
        if self._gathered is not None:
            self.drawText(self._gathered)
        self._gathered = self._gathered_font = self._gathered_colour = None
