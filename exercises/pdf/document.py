"""A4 pages that fill from the top down."""

from collections.abc import Iterator, Sequence
from io import BytesIO

from reportlab import rl_config
from reportlab.lib.pagesizes import A4

from exercises.language.i18n import current_language, gettext
from exercises.pdf import text
from exercises.pdf.blocks import GREY, Block
from exercises.pdf.canvas import TextCanvas

LEFT, RIGHT, TOP, BOTTOM = 42, A4[0] - 42, A4[1] - 36, 46
WIDTH, PAGE_HEIGHT = RIGHT - LEFT, TOP - BOTTOM
_FOOTER = 30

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
        owner = text.wrap(self._footer, 8, WIDTH - 70)[0]
        self.canvas.write(LEFT, _FOOTER, owner, 8, colour=GREY)
        self.canvas.write(RIGHT - text.width(number, 8), _FOOTER, number, 8, colour=GREY)
        self.canvas.showPage()
        self.y = TOP

    def place(self, blocks: Sequence[Block]) -> None:
        for block, turns_page in _paged(blocks, self.y - BOTTOM):
            if turns_page:
                self.new_page()
            block.paint(self.canvas, LEFT, self.y)
            self.y -= block.height


def pages_for(blocks: Sequence[Block], room: float) -> int:
    """How many pages the blocks reach over, if there is `room` on the first."""
    return 1 + sum(turns_page for _, turns_page in _paged(blocks, room))


def _paged(blocks: Sequence[Block], room: float) -> Iterator[tuple[Block, bool]]:
    """Each block, and whether it starts a new page."""
    needs = [block.height for block in blocks]
    for index in range(len(blocks) - 2, -1, -1):
        if blocks[index].keep:
            needs[index] += needs[index + 1]
    for block, need in zip(blocks, needs, strict=True):
        # What no page could hold together is split where it falls.
        turns_page = room < PAGE_HEIGHT and (need if need <= PAGE_HEIGHT else block.height) > room
        room = (PAGE_HEIGHT if turns_page else room) - block.height
        yield block, turns_page
