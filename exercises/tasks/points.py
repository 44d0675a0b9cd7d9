"""Steps whose answer is a point on a board."""

from fractions import Fraction
from math import hypot
from typing import Any

from exercises.formula.tree import Formula, Ref, Symbol, Vector, call
from exercises.language.i18n import Text
from exercises.tasks import POINT, WIDE, Step, Task, Tolerance, inexact_answer
from exercises.tasks.boards import Board, Coordinates


def point_step(
    name: str, at: complex, prompt: Text, section: str, board: Board, symbol: Symbol, **more: Any
) -> Step:
    """A step whose key is the point `at`, in the board's unit. `more` are a step's other fields."""
    return Step(
        name,
        point_answer(at.real, at.imag),
        prompt,
        section,
        POINT,
        symbol,
        board.unit,
        tolerance=measured_on(board),
        board=board.name,
        **more,
    )


def point_answer(x: Fraction | float, y: Fraction | float) -> str:
    return f"({inexact_answer(float(x))}, {inexact_answer(float(y))})"


def measured_on(board: Board) -> Tolerance:
    """The tolerance of a point, and of a length in the board's unit that is measured on it."""
    return Tolerance(WIDE.band, WIDE.relative, board.within * board.scale)


def drawn(name: str) -> Vector:
    """The point of an earlier step, for a later formula."""
    return Vector(Ref(f"{name}.x"), Ref(f"{name}.y"))


def length(first: Vector, second: Vector | None = None) -> Formula:
    """The distance between two points, or of one from the origin."""
    x, y = (first.x - second.x, first.y - second.y) if second else (first.x, first.y)
    return call("sqrt", x**2 + y**2)


def apart(first: Coordinates, second: Coordinates) -> float:
    return hypot(first[0] - second[0], first[1] - second[1])


def boards_of(task: Task) -> list[tuple[Board, list[Step]]]:
    """Each board on which a point is asked, with those steps."""
    found = ((board, [s for s in task.steps if s.board == board.name]) for board in task.boards)
    return [(board, steps) for board, steps in found if steps]
