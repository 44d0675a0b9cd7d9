"""Motion diagrams, laid out for a key."""

from collections.abc import Sequence
from itertools import zip_longest

from exercises.figures.plots import stacked
from exercises.figures.shapes import Shape
from exercises.language.units import unit_label
from exercises.mechanisms.cams.drawing import posed

PLOT_SIZE, _COLUMN = (265, 88), 345


def axis_title(symbol: str, unit: str | None) -> str:
    return f"{symbol}, {unit_label(unit)}" if unit else symbol


def in_two_columns(panels: Sequence[list[Shape]]) -> list[Shape]:
    rows = zip_longest(panels[::2], panels[1::2], fillvalue=())
    return stacked(*([*left, *posed(right, (_COLUMN, 0, 0))] for left, right in rows), gap=0)
