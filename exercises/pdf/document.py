"""A4 pages that fill from the top down."""

from collections.abc import Iterator, Sequence
from io import BytesIO

from reportlab import rl_config
from reportlab.lib.pagesizes import A4

from exercises.figures.shapes import INK, Figure
from exercises.formula.typeset import Box, Row, Run, row
from exercises.language.i18n import current_language, gettext
from exercises.pdf import text
from exercises.pdf.canvas import TextCanvas
from exercises.pdf.drawing import draw_figure
from exercises.pdf.ink import set_stroke, stroke
from exercises.pdf.maths import Laid, lay_out
from exercises.tasks.reports import Table

LEFT, RIGHT, TOP, BOTTOM = 50, A4[0] - 50, A4[1] - 44, 56
WIDTH = RIGHT - LEFT
GREY, RULE = "#55606c", "#aab2bb"
_LEADING = 1.32
_LARGEST_FIGURE_SCALE = 0.72

rl_config.useA85 = False  # Binary streams are smaller, and quicker to write.


class Document:
    def __init__(self, title: str) -> None:
        self._file = BytesIO()
        self.canvas = TextCanvas(
            self._file,
            pagesize=A4,
            invariant=1,
            lang=current_language(),
            initialFontName=text.font("regular").fontName,
        )
        self.canvas.setTitle(title)
        self.canvas.setAuthor("Gradesite")
        self.y = TOP
        self._footer = ""
        self._pages = 0

    def begin(self, owner: str) -> None:
        """Start one student's pages. Each page carries their name, in case sheets get mixed."""
        self._footer, self._pages = owner, 0
        mark = str(self.canvas.getPageNumber())
        self.canvas.bookmarkPage(mark)
        self.canvas.addOutlineEntry(owner or mark, mark)

    def end(self, two_sided: bool) -> None:
        self.new_page()
        if two_sided and self._pages % 2:
            self.new_page()

    def save(self) -> bytes:
        with text.FONT_LOCK:
            self.canvas.save()
        return self._file.getvalue()

    def new_page(self) -> None:
        self._pages += 1
        number = gettext("page {number}", number=self._pages)
        self.write(LEFT, 32, text.wrap(self._footer, 8, WIDTH - 70)[0], 8, colour=GREY)
        self.write(RIGHT - text.width(number, 8), 32, number, 8, colour=GREY)
        self.canvas.showPage()
        self.y = TOP

    def need(self, height: float) -> None:
        if self.y - height < BOTTOM and self.y < TOP:
            self.new_page()

    def write(
        self, x: float, y: float, words: str, size: float, face: str = "regular", colour: str = INK
    ) -> None:
        self.canvas.write(x, y, words, size, face, colour)

    def paint(self, laid: Laid, x: float, y: float) -> None:
        laid.paint(self.canvas, x, y)

    def rule(self, y: float) -> None:
        set_stroke(self.canvas, RULE, 0.5)
        stroke(self.canvas, [(LEFT, y), (RIGHT, y)])

    def frame(self, x: float, y: float, width: float, height: float) -> None:
        set_stroke(self.canvas, GREY, 0.6)
        self.canvas.addLiteral(f"{x:.2f} {y:.2f} {width:.2f} {height:.2f} re S")

    def paragraph(
        self,
        words: str,
        size: float = 10,
        face: str = "regular",
        colour: str = INK,
        room: float = WIDTH,
    ) -> None:
        for line in text.wrap(words, size, room, face):
            self.need(size * _LEADING)
            self.write(LEFT, self.y - size, line, size, face, colour)
            self.y -= size * _LEADING

    def heading(self, words: str, keep_with: float = 40) -> None:
        self.need(30 + keep_with)
        self.y -= 9 if self.y < TOP else 0
        self.paragraph(words, 11.5, "bold")
        self.rule(self.y - 1)
        self.y -= 6

    def figure(self, figure: Figure, tallest: float) -> None:
        box = figure.bounds
        scale = min(_LARGEST_FIGURE_SCALE, WIDTH / box.width, tallest / box.height)
        self.need(box.height * scale + 12)
        self.y -= box.height * scale + 6
        draw_figure(self.canvas, figure, LEFT + (WIDTH - box.width * scale) / 2, self.y, scale)
        self.y -= 6
        if figure.caption:
            self.paragraph(figure.caption, 8.5, colour=GREY)

    def equation(
        self, pieces: Sequence[Box], size: float = 10.5, indent: float = 14, hanging: float = 14
    ) -> None:
        """Pieces side by side, on as many lines as they need."""
        lines: list[list[Laid]] = [[]]
        room = WIDTH - indent - hanging
        for laid in (part for piece in pieces for part in _fitting(piece, size, room)):
            if lines[-1] and sum(other.width for other in lines[-1]) + laid.width > room:
                lines.append([])
            lines[-1].append(laid)
        for number, line in enumerate(lines):
            ascent, descent = max(p.ascent for p in line) + 4, max(p.descent for p in line) + 3
            self.need(ascent + descent)
            x = LEFT + indent + (hanging if number else 0)
            for laid in line:
                self.paint(laid, x, self.y - ascent)
                x += laid.width
            self.y -= ascent + descent

    def table(self, table: Table) -> None:
        rows = [table.header, *table.rows] if table.header else table.rows
        self.heading(table.title, keep_with=min(len(rows), 14) * 16)
        needs = [
            max(text.width(cell, 9.5, "bold") for cell in column) + 26
            for column in zip(*rows, strict=True)
        ]
        widths = [need * min(1, WIDTH / sum(needs)) for need in needs]
        for cells in rows:
            face = "bold" if cells is table.header else "regular"
            wrapped = [text.wrap(c, 9.5, w - 8, face) for c, w in zip(cells, widths, strict=True)]
            height = 12 * max(map(len, wrapped)) + 4
            self.need(height)
            for index, lines in enumerate(wrapped):
                for number, line in enumerate(lines):
                    self.write(
                        LEFT + sum(widths[:index]), self.y - 10 - 12 * number, line, 9.5, face
                    )
            self.y -= height


def _fitting(piece: Box, size: float, room: float) -> Iterator[Laid]:
    """A piece whole if it fits; else broken at its operators; else set smaller."""
    laid = lay_out(piece, size)
    if laid.width <= room:
        yield laid
        return
    parts: list[list[Box]] = [[]]
    for item in piece.items if isinstance(piece, Row) else (piece,):
        if parts[-1] and isinstance(item, Run) and item.role == "operator":
            parts.append([])
        parts[-1].append(item)
    for part in parts:
        yield _shrunk(lay_out(row(*part), size), room)


def _shrunk(laid: Laid, room: float) -> Laid:
    if laid.width <= room:
        return laid
    scale = room / laid.width

    def paint(canvas: TextCanvas, x: float, y: float) -> None:
        canvas.saveState()
        canvas.transform(scale, 0, 0, scale, x, y)
        laid.paint(canvas, 0, 0)
        canvas.restoreState()

    return Laid(room, laid.ascent * scale, laid.descent * scale, paint)
