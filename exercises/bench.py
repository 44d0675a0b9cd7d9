"""A mechanism as something to crank: shapes, and how each moves as the input turns.

Angles are in degrees, anticlockwise. A table holds equal steps through one turn of the input,
its last entry being for the whole turn; each further turn adds the change from first to last.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from exercises.figures.shapes import Bounds, Point, Shape


@dataclass(frozen=True)
class Mover:
    shapes: Sequence[Shape]
    """Drawn about the mover's own origin."""
    at: Point = (0, 0)
    """Where that origin is, in the mover that carries this one."""
    rate: float = 0
    """Turns for each turn of the input, relative to the mover that carries this one."""
    poses: Sequence[tuple[float, float, float]] = ()
    """For uneven motion, in place of `at` and `rate`: a table of (x, y, angle)."""
    carried: Sequence["Mover"] = ()


@dataclass(frozen=True)
class Counter:
    title: str
    table: Sequence[float]
    """(0, 1) counts the input's turns."""
    unit: str | None = None


@dataclass(frozen=True)
class Bench:
    movers: Sequence[Mover]
    bounds: Bounds
    """Room for the whole motion."""
    counters: Sequence[Counter]
    description: str
    predictions: Sequence[str] = ()
    """The steps whose answers the counters put to the test."""
    goal: tuple[str, float] | None = None
    """A position worth a button of its own: its words, and the input's turns to reach it."""
