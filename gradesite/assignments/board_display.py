"""A board as a page shows it: a finished picture, and what the script needs to draw on it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from exercises.figures.shapes import Figure
from exercises.language.i18n import uses_decimal_comma
from exercises.language.units import unit_label
from exercises.marking.policy import Policy
from exercises.marking.presentation import board_note
from exercises.tasks import Step
from exercises.tasks.board_figures import (
    Placed,
    board_figure,
    board_in_words,
    point_name,
    tolerance_rings,
)
from exercises.tasks.boards import Board, Coordinates
from exercises.tasks.shown import Teaching
from exercises.tasks.teaching import PER_MM

_RIGHT, _WRONG = ("#17663a", " ✓"), ("#a8261b", " ✗")
_LOOKS = {"correct": _RIGHT, "follow-through": _RIGHT, "wrong": _WRONG}


@dataclass(frozen=True)
class BoardDisplay:
    board: Board
    steps: Sequence[Step]
    teaching: Teaching
    policy: Policy
    places: Mapping[str, Coordinates]
    """The student's own points."""
    verdicts: Mapping[str, str]
    """Those that the reader may see, of the points as they now stand."""
    with_key: bool

    @property
    def note(self) -> str:
        return board_note(self.board, self.steps[0], self.policy)

    @property
    def in_words(self) -> str:
        return board_in_words(self.board)

    @property
    def unit(self) -> str:
        return unit_label(self.board.unit)

    @property
    def points(self) -> list[tuple[Step, str]]:
        return [(step, point_name(step.symbol)) for step in self.steps]

    @property
    def guides(self) -> list[tuple[str, str]]:
        """Each one's name, and its angle as the script reads it."""
        return [(guide.name, repr(float(guide.angle))) for guide in self.board.guides]

    @cached_property
    def backdrop(self) -> Figure | None:
        return self.teaching.backdrop(self.board)

    @property
    def figure(self) -> Figure:
        placed = [
            Placed(step, self.places[step.id], *_LOOKS.get(self.verdicts.get(step.id, ""), ()))
            for step in self.steps
            if step.id in self.places
        ]
        reach = self.policy.reach(self.steps[0])
        rings = tolerance_rings(self.board, self.steps if self.with_key else (), reach)
        return board_figure(self.board, self.backdrop, placed, finest=5, beneath=rings)

    @property
    def for_script(self) -> dict[str, Any]:
        board = self.board
        return {
            "scale": float(board.scale),
            "window": board.window,
            "perMm": PER_MM,
            "unit": self.unit,
            "decimalComma": uses_decimal_comma(),
            "reach": float(self.policy.reach(self.steps[0])),
            "fixed": [
                {"name": one.name, "symbol": one.symbol, "at": floats((one.x, one.y))}
                for one in board.fixed
            ],
            "points": [
                {
                    "name": step.id,
                    "symbol": step.symbol or ("", "", ""),
                    "joins": step.joins,
                    "at": floats(self.places.get(step.id)),
                    "key": floats(step.point if self.with_key else None),
                }
                for step in self.steps
            ],
        }


def floats(point: Coordinates | None) -> list[float] | None:
    return None if point is None else [float(coordinate) for coordinate in point]
