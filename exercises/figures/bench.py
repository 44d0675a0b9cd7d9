"""A mechanism as something to crank: shapes, and how each moves as the input turns.

Angles are in degrees, anticlockwise. A table holds equal steps through one turn of the input,
its last entry being for the whole turn; each further turn adds the change from first to last.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass

from exercises.figures.shapes import Bounds, Point, Shape
from exercises.figures.svg import group, svg_frame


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


def bench_svg(bench: Bench) -> str:
    """The bench at rest. Each group says how it moves, for the page's script to follow."""
    return svg_frame(bench.bounds, bench.description, "".join(map(_markup, bench.movers)))


def _markup(mover: Mover) -> str:
    x, y, angle = mover.poses[0] if mover.poses else (*mover.at, 0)
    poses = mover.poses or ((x, y, 0), (x, y, 360 * mover.rate))
    table = json.dumps([[round(p[0], 2), round(p[1], 2), float(p[2])] for p in poses])
    inner = group(mover.shapes) + "".join(map(_markup, mover.carried))
    placed = f"translate({x:.2f} {-y:.2f}) rotate({-angle:.3f})"
    return f'<g transform="{placed}" data-poses="{table}">{inner}</g>'
