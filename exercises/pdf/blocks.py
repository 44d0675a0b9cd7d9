"""Text and equations as blocks of known height, so that pages are planned before being drawn."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from exercises.figures.shapes import INK
from exercises.formula.relations import items_of
from exercises.formula.typeset import Box, Run, row
from exercises.pdf import text
from exercises.pdf.canvas import TextCanvas
from exercises.pdf.ink import fill_colour, pen, stroke
from exercises.pdf.maths import Laid, Paint, lay_out, shrunk, side_by_side
from exercises.tasks.typesetting import Words

GREY, RULE, WASH = "#55606c", "#aab2bb", "#e8f0fa"
_LEADING = 1.28


class Block(NamedTuple):
    height: float
    paint: Paint
    """Draws it from its upper left corner."""
    keep: bool = False
    """Whether it stays on one page with the next block."""


def space(height: float, keep: bool = False) -> Block:
    return Block(height, lambda canvas, x, top: None, keep)


def kept(blocks: Iterable[Block]) -> list[Block]:
    return [Block(block.height, block.paint, True) for block in blocks]


def height_of(blocks: Iterable[Block]) -> float:
    return sum(block.height for block in blocks)


def placed(parts: Sequence[tuple[Block, float, float]], height: float) -> Block:
    """Blocks, each so far right of the corner and so far below it, as one."""

    def paint(canvas: TextCanvas, x: float, top: float) -> None:
        for block, right, down in parts:
            block.paint(canvas, x + right, top - down)

    return Block(height, paint)


def stacked(blocks: Iterable[Block]) -> Block:
    parts, down = [], 0.0
    for block in blocks:
        parts.append((block, 0.0, down))
        down += block.height
    return placed(parts, down)


def indented(blocks: Iterable[Block], indent: float) -> list[Block]:
    return [placed([(b, indent, 0)], b.height)._replace(keep=b.keep) for b in blocks]


def rule(width: float, height: float = 0, colour: str = RULE) -> Block:
    def paint(canvas: TextCanvas, x: float, top: float) -> None:
        canvas.draw(pen(colour, 0.5))
        canvas.draw(stroke([(x, top), (x + width, top)]))

    return Block(height, paint)


def frame(width: float, height: float, fill: str | None = None) -> Block:
    def paint(canvas: TextCanvas, x: float, top: float) -> None:
        shape = f"{x:.2f} {top - height:.2f} {width:.2f} {height:.2f} re"
        canvas.draw(f"q {fill_colour(fill)} {shape} f Q" if fill else f"{pen(GREY, 0.6)} {shape} S")

    return Block(height, paint)


def line_of(laid: Laid, above: float = 0, below: float = 0) -> Block:
    drop = laid.ascent + above
    return Block(drop + laid.descent + below, lambda c, x, top: laid.paint(c, x, top - drop))


def _plain(words: str, size: float, face: str, colour: str) -> Laid:
    return Laid(
        text.width(words, size, face),
        size,
        size * (_LEADING - 1),
        lambda canvas, x, y: canvas.write(x, y, words, size, face, colour),
    )


def _plain_line(words: str, size: float, face: str, colour: str) -> Block:
    return Block(
        size * _LEADING,
        lambda canvas, x, top: canvas.write(x, top - size, words, size, face, colour),
    )


def paragraph(
    words: str | Words, size: float, room: float, face: str = "regular", colour: str = INK
) -> list[Block]:
    """A block for each line. Mathematics in it is never broken."""
    if isinstance(words, str) or all(isinstance(part, str) for part in words.parts):
        lines = text.wrap(str(words), size, room, face)
        return [_plain_line(line, size, face, colour) for line in lines]

    def laid(part: str | Laid) -> Laid:
        return _plain(part, size, face, colour) if isinstance(part, str) else part

    def width(part: str | Laid) -> float:
        return text.width(part, size, face) if isinstance(part, str) else part.width

    rows: list[list[str | Laid]] = [[]]
    used = 0.0
    for word in _unbreakable(words, lambda box: shrunk(lay_out(box, size), room - size)):
        needed = sum(map(width, word))
        if rows[-1] and used + needed > room:
            rows.append([])
            used = 0
        used += needed + width(" ")
        for part in (*word, " "):
            if isinstance(part, str) and rows[-1] and isinstance(last := rows[-1][-1], str):
                rows[-1][-1] = last + part
            else:
                rows[-1].append(part)
    lines_laid = (side_by_side([laid(part) for part in parts]) for parts in rows)
    return [line_of(line, *[2 * (line.ascent > 1.2 * size)] * 2) for line in lines_laid]


def _unbreakable(words: Words, lay: Callable[[Box], Laid]) -> list[list[str | Laid]]:
    """The text between spaces. A formula stays with the comma that follows it."""
    found: list[list[str | Laid]] = [[]]
    for part in words.parts:
        if isinstance(part, str):
            first, *others = part.split(" ")
            found[-1].append(first)
            found += [[word] for word in others]
        else:
            found[-1].append(lay(part))
    return found


def natural_width(words: Words, size: float, face: str = "regular") -> float:
    return sum(
        text.width(part, size, face) if isinstance(part, str) else lay_out(part, size).width
        for part in words.parts
    )


def bullets(items: Iterable[Words], size: float, room: float) -> list[Block]:
    blocks = []
    for item in items:
        first, *others = indented(paragraph(item, size, room - 9), 9)
        dot = _plain_line("•", size, "regular", GREY)
        middle = (first.height - dot.height) / 2
        blocks += [placed([(dot, 1, middle), (first, 0, 0)], first.height), *others]
    return blocks


def heading(words: str, room: float, size: float = 10.5) -> list[Block]:
    return kept([space(6), *paragraph(words, size, room, "bold"), rule(room, 3)])


def equation(pieces: Sequence[Box], size: float, room: float, hanging: float = 14) -> list[Block]:
    """Pieces side by side, on as many lines as they need."""
    laid = [part for piece in pieces for part in _fitting(piece, size, room - hanging)]
    first, *others = (line_of(side_by_side(line), 3, 2) for line in wrapped(laid, room - hanging))
    return [first, *indented(others, hanging)]


def wrapped(items: Iterable[Laid], room: float, gap: float = 0) -> list[list[Laid]]:
    """Items on as many lines as they need, each with a `gap` after it."""
    lines: list[list[Laid]] = [[]]
    used = 0.0
    for laid in items:
        if lines[-1] and used + laid.width > room:
            lines.append([])
            used = 0
        lines[-1].append(laid._replace(width=laid.width + gap) if gap else laid)
        used += laid.width + gap
    return lines


def _fitting(piece: Box, size: float, room: float) -> Iterator[Laid]:
    """A piece whole if it fits; else broken at its operators; else set smaller."""
    laid = lay_out(piece, size)
    if laid.width <= room:
        yield laid
        return
    parts: list[list[Box]] = [[]]
    for item in items_of(piece):
        if parts[-1] and isinstance(item, Run) and item.role == "operator":
            parts.append([])
        parts[-1].append(item)
    for part in parts:
        yield shrunk(lay_out(row(*part), size), room)
