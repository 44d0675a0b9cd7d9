"""Typeset boxes on a PDF canvas."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from exercises.figures.shapes import INK
from exercises.formula.typeset import Barred, Box, Cases, Fenced, Root, Row, Run, Script, Stack
from exercises.pdf import text
from exercises.pdf.canvas import TextCanvas
from exercises.pdf.ink import pen, stroke

_AXIS = 0.3
"""How far above the baseline a fraction's line runs, in units of the font size."""
_SMALLEST = 6.0

Paint = Callable[[TextCanvas, float, float], None]


class Laid(NamedTuple):
    width: float
    ascent: float
    descent: float
    paint: Paint


@lru_cache(maxsize=4096)
def lay_out(box: Box, size: float) -> Laid:
    match box:
        case Run("∓", role):
            return _minus_plus(size, 0.25 * size if role == "operator" else 0)
        case Run(content, role):
            face = "italic" if role == "variable" else "regular"
            pad = size * (0.12 if content == "·" else 0.25) if role == "operator" else 0
            return Laid(
                text.width(content, size, face) + 2 * pad,
                0.74 * size,
                0.2 * size,
                lambda canvas, x, y: canvas.write(x + pad, y, content, size, face),
            )
        case Row(items):
            return side_by_side([lay_out(item, size) for item in _joined(items)])
        case Stack(above, below):
            smaller = max(_SMALLEST, size * 0.95)
            return _stack(lay_out(above, smaller), lay_out(below, smaller), size)
        case Script(base, sub, sup):
            main, small = lay_out(base, size), max(_SMALLEST, size * 0.7)
            shifts = (sub, -0.24 * size), (sup, main.ascent - 0.3 * size)
            scripts = [(lay_out(s, small), main.width + 0.4, shift) for s, shift in shifts if s]
            return _group([(main, 0, 0), *scripts])
        case Fenced(inner, fences):
            return _fenced(lay_out(inner, size), fences, size)
        case Root(inner):
            return _root(lay_out(inner, size), size)
        case Barred(inner):
            laid = lay_out(inner, size)
            top = laid.ascent + 0.06 * size
            bar = _strokes(size, [(0.1 * size, top), (laid.width + 0.05 * size, top)])
            return _group([(laid, 0, 0), (Laid(laid.width, top, 0, bar), 0, 0)])
        case Cases(rows):
            return _cases([(lay_out(v, size), lay_out(when, size)) for v, when in rows], size)
    raise TypeError(box)


def _joined(items: tuple[Box, ...]) -> list[Box]:
    """Upright runs as one string, since each string is slow to write. A space is a sign's pad."""
    joined: list[Box] = []
    for item in items:
        if not isinstance(item, Run) or item.role == "variable" or item.text in ("·", "∓"):
            joined.append(item)
            continue
        words = f" {item.text} " if item.role == "operator" else item.text
        if joined and isinstance(last := joined[-1], Run) and last.role == "text":
            words = last.text + words
            joined.pop()
        joined.append(Run(words, "text"))
    return joined


def side_by_side(items: list[Laid]) -> Laid:
    if len(items) == 1:
        return items[0]
    parts, x = [], 0.0
    for laid in items:
        parts.append((laid, x, 0.0))
        x += laid.width
    return _group(parts)


def shrunk(laid: Laid, room: float) -> Laid:
    """The same, set smaller if it is wider than `room`."""
    if laid.width <= room:
        return laid
    scale = room / laid.width

    def paint(canvas: TextCanvas, x: float, y: float) -> None:
        canvas.zoom(scale, x, y)
        laid.paint(canvas, 0, 0)
        canvas.unzoom()

    return Laid(room, laid.ascent * scale, laid.descent * scale, paint)


def _group(parts: list[tuple[Laid, float, float]]) -> Laid:
    def paint(canvas: TextCanvas, x: float, y: float) -> None:
        for part, right, up in parts:
            part.paint(canvas, x + right, y + up)

    reaches = [(right + p.width, p.ascent + up, p.descent - up) for p, right, up in parts]
    width, ascent, descent = map(max, zip(*reaches, strict=True))
    return Laid(width, ascent, descent, paint)


def _strokes(size: float, *paths: list[tuple[float, float]]) -> Paint:
    def paint(canvas: TextCanvas, x: float, y: float) -> None:
        canvas.draw(pen(INK, size * 0.055))
        for points in paths:
            canvas.draw(stroke([(x + right, y + up) for right, up in points]))

    return paint


def _minus_plus(size: float, pad: float) -> Laid:
    """Drawn, since the text's font lacks it and a further font slows every sheet."""
    bars = ((0.05, 0.62), (0.5, 0.62)), ((0.05, 0.26), (0.5, 0.26)), ((0.275, 0.03), (0.275, 0.49))
    paths = ([(pad + x * size, y * size) for x, y in bar] for bar in bars)
    return Laid(0.55 * size + 2 * pad, 0.74 * size, 0.2 * size, _strokes(size, *paths))


def _stack(above: Laid, below: Laid, size: float) -> Laid:
    width, axis, gap = max(above.width, below.width) + 0.5 * size, _AXIS * size, 0.14 * size
    rule = _strokes(size, [(0.12 * size, axis), (width - 0.12 * size, axis)])
    return _group(
        [
            (Laid(width, 0, 0, rule), 0, 0),
            (above, (width - above.width) / 2, axis + gap + above.descent),
            (below, (width - below.width) / 2, axis - 1.4 * gap - below.ascent),
        ]
    )


def _fenced(inner: Laid, fences: str, size: float) -> Laid:
    if inner.ascent + inner.descent < 1.35 * size and fences in ("()", "[]"):
        left, right = (lay_out(Run(fence, "text"), size) for fence in fences)
        return _group([(left, 0, 0), (inner, left.width, 0), (right, left.width + inner.width, 0)])
    top, bottom = inner.ascent + 0.08 * size, -inner.descent - 0.04 * size
    bulge = min(0.36 * size, 0.17 * (top - bottom)) if fences == "()" else 0
    side = bulge + (0.24 if bulge else 0.34) * size
    width, middle, half = inner.width + 2 * side, (top + bottom) / 2, (top - bottom) / 2
    curve = [
        (0.12 * size + bulge * (step / 5) ** 2, middle + half * step / 5) for step in range(-5, 6)
    ]
    if fences == "[]":
        curve = [(0.3 * size, top), (0.1 * size, top), (0.1 * size, bottom), (0.3 * size, bottom)]
    if fences in ("⌊⌋", "⌈⌉"):
        foot, head = (bottom, top) if fences == "⌊⌋" else (top, bottom)
        curve = [(0.1 * size, head), (0.1 * size, foot), (0.34 * size, foot)]
    paint = _strokes(size, curve, [(width - x, y) for x, y in curve])
    return _group([(Laid(width, top, -bottom, paint), 0, 0), (inner, side, 0)])


def _cases(rows: list[tuple[Laid, Laid]], size: float) -> Laid:
    left, gap = 0.8 * size, 0.35 * size
    second = left + max(value.width for value, _ in rows) + size
    lines = [_group([(value, left, 0), (when, second, 0)]) for value, when in rows]
    half = (sum(line.ascent + line.descent + gap for line in lines) - gap) / 2
    axis = _AXIS * size
    upper = [(0.65, half), (0.48, half - 0.1 * size), (0.42, half - 0.3 * size)]
    upper += [(0.42, 0.3 * size), (0.34, 0.08 * size), (0.15, 0)]
    halves = ([(x * size, axis + side * y) for x, y in upper] for side in (1, -1))
    parts = [(Laid(left, axis + half, half - axis, _strokes(size, *halves)), 0.0, 0.0)]
    top = axis + half
    for line in lines:
        parts.append((line, 0, top - line.ascent))
        top -= line.ascent + line.descent + gap
    return _group(parts)


def _root(inner: Laid, size: float) -> Laid:
    top, hook, width = inner.ascent + 0.16 * size, 0.7 * size, inner.width + 0.9 * size
    low = -inner.descent
    sign = [
        (0.08 * size, low + 0.45 * size),
        (0.2 * size, low + 0.52 * size),
        (0.38 * size, low),
        (hook - 0.08 * size, top),
        (width - 0.1 * size, top),
    ]
    return _group([(Laid(width, top, -low, _strokes(size, sign)), 0, 0), (inner, hook, 0)])
