"""The highest value of a function that is smooth piece by piece.

Each piece is searched on its own closed interval, so both sides of a jump count. A table of
samples finds every hill that could be the highest, and each of those is then climbed.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Numbers = Any
"""One number, or an array of them: the same formulas serve both."""

GRID = np.linspace(0, 1, 129)
_CELL = 1 / (len(GRID) - 1)
_CLOSE = 1e-7
_PARABOLIC_STEPS, _MOST_STEPS = 6, 60
_GOLDEN = (3 - 5**0.5) / 2

_Sample = tuple[float, float]


class Summit(NamedTuple):
    value: float
    piece: int
    along: float
    """From 0 at the piece's start to 1 at its end."""


def highest(table: NDArray[np.float64], function: Callable[[int, float], float]) -> Summit:
    """`table` holds `function(piece, along)` on GRID, one row for each piece."""
    piece, column = divmod(int(table.argmax()), len(GRID))
    best = Summit(float(table[piece, column]), piece, column * _CELL)
    # A hill stands above its samples by less than their second difference.
    reach = 3 * table[:, 1:-1] - table[:, :-2] - table[:, 2:]
    for cell in (reach > best.value + 1e-13 * abs(best.value)).ravel().nonzero()[0].tolist():
        piece, column = divmod(cell, len(GRID) - 2)
        values = table[piece, column : column + 3].tolist()
        low, middle, high = (((column + n) * _CELL, values[n]) for n in range(3))
        within = partial(function, piece)
        # The top may lie between a piece's end and the sample next to it.
        if low[0] == 0 and low[1] > middle[1]:
            middle, high = (_CLOSE, within(_CLOSE)), middle
        elif high[0] == 1 and high[1] > middle[1]:
            low, middle = middle, (1 - _CLOSE, within(1 - _CLOSE))
        if low[1] <= middle[1] >= high[1]:
            along, value = _climb(within, low, middle, high)
            if value > best.value:
                best = Summit(float(value), piece, float(along))
    return best


def _climb(
    function: Callable[[float], float], low: _Sample, top: _Sample, high: _Sample
) -> _Sample:
    """Parabolas through the three best samples; golden sections where those do not settle."""
    for step in range(_MOST_STEPS):
        before, after = top[0] - low[0], high[0] - top[0]
        climb, fall = (top[1] - low[1]) * after, (top[1] - high[1]) * before
        if climb + fall <= 0:
            break
        if step < _PARABOLIC_STEPS:
            shift = (climb * after - fall * before) / (2 * (climb + fall))
            if abs(shift) < _CLOSE:
                break
        else:
            shift = _GOLDEN * (after if after > before else -before)
        new = top[0] + shift, function(top[0] + shift)
        if new[1] > top[1]:
            low, top, high = (top, new, high) if shift > 0 else (low, new, top)
        else:
            low, high = (low, new) if shift > 0 else (new, high)
    return top
