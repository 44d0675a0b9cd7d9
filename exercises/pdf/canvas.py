"""A canvas whose pages belong to no file yet, so that they can be stored and bound later."""

from typing import NamedTuple

from exercises.figures.shapes import INK
from exercises.pdf.ink import fill_colour
from exercises.pdf.text import runs


class Page(NamedTuple):
    """Plain data, which JSON can hold."""

    operators: str
    """The page in PDF's language, with `%s` for each run: letters' codes differ between files."""
    runs: list[tuple[str, float, str]]
    """Each as its font, size and letters."""
    links: list[tuple[str, float, float, float, float]]
    """Each as its address, and the left, bottom, right and top of its place."""


class TextCanvas:
    """Text is put down when the page or the coordinates change, so it lies over the lines."""

    def __init__(self) -> None:
        self.pages: list[Page] = []
        self._start_page()

    def _start_page(self) -> None:
        self._operators: list[str] = []
        self._gathered: list[str] = []
        self._runs: list[tuple[str, float, str]] = []
        self._links: list[tuple[str, float, float, float, float]] = []
        self._text_colour = ""

    def draw(self, operators: str) -> None:
        self._operators.append(operators)

    def write(
        self, x: float, y: float, words: str, size: float, face: str = "regular", colour: str = INK
    ) -> None:
        if not words.strip():
            return
        if colour != self._text_colour:
            self._text_colour = colour
            self._gathered.append(fill_colour(colour))
        for font, letters, width in runs(words, face):
            self._gathered.append(f"1 0 0 1 {x:.2f} {y:.2f} Tm %s")
            self._runs.append((font, size, letters))
            x += width * size

    def link(self, address: str, left: float, bottom: float, side: float) -> None:
        self._links.append((address, left, bottom, left + side, bottom + side))

    def zoom(self, scale: float, x: float, y: float) -> None:
        """Until `unzoom`, draw at this scale, with the origin at (x, y)."""
        self._put_down_text()
        self.draw(f"q {scale:.6f} 0 0 {scale:.6f} {x:.3f} {y:.3f} cm")

    def unzoom(self) -> None:
        self._put_down_text()
        self.draw("Q")

    def end_page(self) -> None:
        self._put_down_text()
        self.pages.append(Page("\n".join(self._operators), self._runs, self._links))
        self._start_page()

    def _put_down_text(self) -> None:
        if self._gathered:
            self.draw(f"BT {' '.join(self._gathered)} ET")
        self._gathered, self._text_colour = [], ""
