"""A4 pages that fill from the top down."""

from collections.abc import Iterator, Sequence

from reportlab.lib.pagesizes import A4

from exercises.language.i18n import gettext
from exercises.pdf import text
from exercises.pdf.binding import Printout
from exercises.pdf.blocks import GREY, Block
from exercises.pdf.canvas import TextCanvas

LEFT, RIGHT, TOP, BOTTOM = 42, A4[0] - 42, A4[1] - 36, 46
WIDTH, PAGE_HEIGHT = RIGHT - LEFT, TOP - BOTTOM
_FOOTER = 30


class Document:
    """One student's pages. Each carries their name, in case sheets get mixed."""

    def __init__(self, owner: str) -> None:
        self.canvas = TextCanvas()
        self.y = TOP
        self._owner = owner

    def end(self, two_sided: bool) -> Printout:
        self.new_page()
        if two_sided and len(self.canvas.pages) % 2:
            self.new_page()
        return Printout(self._owner, self.canvas.pages)

    def new_page(self) -> None:
        number = gettext("page {number}", number=len(self.canvas.pages) + 1)
        owner = text.wrap(self._owner, 8, WIDTH - 70)[0]
        self.canvas.write(LEFT, _FOOTER, owner, 8, colour=GREY)
        self.canvas.write(RIGHT - text.width(number, 8), _FOOTER, number, 8, colour=GREY)
        self.canvas.end_page()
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
