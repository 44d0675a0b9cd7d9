"""What a task says beyond its questions: conventions, formulas to hand, and a teacher's working."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction

from exercises.formula.equations import Equation, shown_part
from exercises.formula.storage import formula_from_json
from exercises.formula.tree import Formula, Symbol
from exercises.language.i18n import Text
from exercises.language.rounding import decimal_text

PER_MM = 4
"""The units of a figure that make one millimetre on a grid."""
LARGEST_GRID = 180, 220

Remark = Text | Equation
Cell = Text | Equation | str
"""A string is in the notation of equations."""


@dataclass(frozen=True, init=False)
class BoxedFormula:
    """An entry of the formula box. A string is an `Equation` with no values."""

    caption: Text
    equations: tuple[Equation, ...]

    def __init__(self, caption: Text, *equations: Equation | str) -> None:
        lines = tuple(Equation(one) if isinstance(one, str) else one for one in equations)
        object.__setattr__(self, "caption", caption)
        object.__setattr__(self, "equations", lines)


@dataclass(frozen=True)
class Calculation:
    """A value on the way to an answer, worked as a step is: symbols, numbers, result."""

    symbol: Symbol | None
    formula: Formula
    unit: str | None = None

    def __post_init__(self) -> None:
        # Slips are of no use here, and are not stored.
        object.__setattr__(self, "formula", formula_from_json(shown_part(self.formula)))


@dataclass(frozen=True, init=False)
class WorkedTable:
    """A table in a step's working. Its numbers are rounded to four figures."""

    header: tuple[Cell, ...]
    rows: tuple[tuple[Cell, ...], ...]
    caption: Text | None
    marked: int | None
    """The index of the row that decides."""

    def __init__(
        self,
        header: Iterable[Cell | Fraction | float],
        rows: Iterable[Iterable[Cell | Fraction | float]],
        caption: Text | None = None,
        marked: int | None = None,
    ) -> None:
        object.__setattr__(self, "header", tuple(map(_cell, header)))
        object.__setattr__(self, "rows", tuple(tuple(map(_cell, cells)) for cells in rows))
        object.__setattr__(self, "caption", caption)
        object.__setattr__(self, "marked", marked)
        if len({len(cells) for cells in (self.header, *self.rows) if cells}) != 1:
            raise ValueError("Each row of a table needs a cell in each column.")


def _cell(content: Cell | Fraction | float) -> Cell:
    if isinstance(content, float):
        content = Fraction(f"{content:.10f}")
    return decimal_text(Fraction(content)) if isinstance(content, Fraction | int) else content


@dataclass(frozen=True)
class Drawing:
    """A figure in a step's working. `Family.named_figure` draws it."""

    name: str


@dataclass(frozen=True)
class Grid:
    """Millimetre paper, printed true to scale."""

    instructions: tuple[Remark, ...] = ()
    drawing: str = ""
    """Names what `Family.named_figure` draws on it, from its lower left corner."""
    width: int = LARGEST_GRID[0]
    height: int = LARGEST_GRID[1]

    def __post_init__(self) -> None:
        if not (0 < self.width <= LARGEST_GRID[0] and 0 < self.height <= LARGEST_GRID[1]):
            raise ValueError(f"A grid is at most {LARGEST_GRID[0]} by {LARGEST_GRID[1]} mm.")


class Place(Enum):
    RESULT = "result"


RESULT = Place.RESULT
"""Where the step's own line stands in its working, if not at the end."""

Working = Text | Equation | Calculation | WorkedTable | Drawing | Grid | Place
