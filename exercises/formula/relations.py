"""Lines of working as sides joined by relations: where they break, and when `=` is true."""

from collections.abc import Iterable

from exercises.formula.typeset import Box, Row, Run, boxes_in, row

EQUALS, ABOUT = Run("=", "operator"), Run("≈", "operator")
RELATIONS = frozenset("=≈<>≤≥≠⇒→")
SEPARATORS = frozenset(",;")


def items_of(box: Box) -> tuple[Box, ...]:
    return box.items if isinstance(box, Row) else (box,)


def is_relation(box: Box) -> bool:
    return isinstance(box, Run) and box.role == "operator" and box.text in RELATIONS


def is_separator(box: Box) -> bool:
    return isinstance(box, Run) and box.role == "text" and box.text.strip() in SEPARATORS


def has_rounded(box: Box) -> bool:
    return box.rounded if isinstance(box, Run) else any(map(has_rounded, boxes_in(box)))


def pieces_of(line: Box) -> list[Box]:
    """The pieces at which a line may break: after a comma, or before a chain's later relations."""
    pieces: list[list[Box]] = [[]]
    related = False
    for item in items_of(line):
        if is_relation(item) and related:
            pieces.append([])
        pieces[-1].append(item)
        if is_relation(item):
            related = item not in (Run("⇒", "operator"), Run("→", "operator"))
        elif is_separator(item):
            pieces.append([])
            related = False
    return [row(*piece) for piece in pieces if piece]


def equations_in(line: Box) -> list[Box]:
    """The equations that commas part, each with its comma."""
    equations: list[list[Box]] = [[]]
    for item in items_of(line):
        if isinstance(item, Run) and is_separator(item):
            equations[-1].append(Run(item.text.strip(), "text"))
            equations.append([])
        else:
            equations[-1].append(item)
    return [row(*items) for items in equations if items]


def truthful(pieces: Iterable[Box]) -> list[Box]:
    """The same line, with ≈ for each = that has a rounded number on either side."""
    rows = [list(items_of(piece)) for piece in pieces]
    last_sign: tuple[list[Box], int] | None = None
    rounded = False
    for items in rows:
        for index, item in enumerate(items):
            if is_relation(item) or is_separator(item):
                last_sign = (items, index) if item == EQUALS else None
                if rounded and last_sign:
                    items[index] = ABOUT
                rounded = False
            elif not rounded and has_rounded(item):
                rounded = True
                if last_sign:
                    last_sign[0][last_sign[1]] = ABOUT
    return [row(*items) for items in rows]
