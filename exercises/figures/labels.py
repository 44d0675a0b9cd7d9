"""Placing labels: a drawing offers spots, and `Obstacles.choose` picks one that is clear."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from exercises.figures.clearance import coordinates, segments
from exercises.figures.shapes import Bounds, Label, Point, Shape, bounds_of

_LEAST_ROOM = 3.0
_MOST_ROOM = 30.0  # Obstacles further off than this are not measured.

Spots = Sequence[Point] | np.ndarray


class Choice(NamedTuple):
    label: Label
    spot: int
    is_clear: bool


class Obstacles:
    """The lines and labels of a figure, which further labels must keep off.

    A label's room at a spot is how far its box can grow there before it touches one of them.
    """

    def __init__(self, shapes: Sequence[Shape]) -> None:
        # A column for each straight piece or label: its box's middle and half sizes, and a normal.
        self._pieces = np.empty((6, 0))
        self._shapes: list[Shape] = []
        self.add(shapes)

    def add(self, shapes: Sequence[Shape]) -> None:
        if lines := list(segments(shapes)):
            x1, y1, x2, y2 = coordinates(lines)
            run, rise = x2 - x1, y2 - y1
            steps = np.maximum(abs(run) + abs(rise), 1e-9)
            boxes = (x1 + x2) / 2, (y1 + y2) / 2, abs(run) / 2, abs(rise) / 2
            self._pieces = np.hstack([self._pieces, [*boxes, rise / steps, -run / steps]])
            self._shapes += [shape for _, _, shape in lines]
        for label in (shape for shape in shapes if isinstance(shape, Label)):
            piece = *_middle_and_half_sizes(bounds_of(label)), 0, 0
            self._pieces = np.concatenate([self._pieces, np.array(piece)[:, None]], axis=1)
            self._shapes.append(label)

    def choose(
        self,
        label: Label,
        spots: Spots,
        merit: Callable[[np.ndarray], np.ndarray] | None = None,
        margins: Sequence[float] = (),
        suits: Callable[[int], bool] = lambda spot: True,
    ) -> Choice:
        """Pick the best clear spot for a label, or if none is clear, the one with most room.

        A clear spot is off every line and label, `suits` the caller, and keeps one of `margins`,
        if any are given, from the lines of other parts. The best keeps the most margins, then has
        the most `merit`, which is worked out from each spot's room, and then comes first.
        """
        spots = np.asarray(spots, float)
        near, gaps = self._gaps(label, spots)
        room = gaps.min(axis=0, initial=_MOST_ROOM)
        kept = (room > _LEAST_ROOM).astype(int)
        if margins:
            others = [_is_of_another_part(self._shapes[piece], label) for piece in near.tolist()]
            apart = gaps[others].min(axis=0, initial=_MOST_ROOM)
            kept *= sum(apart > margin for margin in margins)
        ranked = np.lexsort([-merit(room), -kept] if merit else [-kept]).tolist()
        best = next((spot for spot in ranked if kept[spot] and suits(spot)), None)
        is_clear = best is not None
        if best is None:
            roomiest = np.argsort(-room, kind="stable").tolist()
            best = next(filter(suits, roomiest), roomiest[0])
        return Choice(replace(label, at=tuple(spots[best].tolist())), best, is_clear)

    def place(self, label: Label, spots: Spots, margins: Sequence[float] = ()) -> Label | None:
        """The label at the best clear spot, where it becomes an obstacle. None if there is none."""
        if not len(spots):
            return None
        choice = self.choose(label, spots, margins=margins)
        if not choice.is_clear:
            return None
        self.add([choice.label])
        return choice.label

    def distance_to(self, points: np.ndarray, most: float = np.inf) -> float:
        """How near the nearest obstacle comes to any of the points, up to `most`."""
        near = self._near(points, most, most)
        xs, ys, half_widths, half_heights, normal_x, normal_y = self._pieces[:, near, None]
        across, up = points[:, 0] - xs, points[:, 1] - ys
        outside = np.maximum(abs(across) - half_widths, 0), np.maximum(abs(up) - half_heights, 0)
        normal = np.maximum(np.hypot(normal_x, normal_y), 1e-9)
        to_line = abs(across * normal_x + up * normal_y) / normal
        return float(np.maximum(np.hypot(*outside), to_line).min(initial=most))

    def _near(self, points: np.ndarray, reach_x: float, reach_y: float) -> np.ndarray:
        """The numbers of the pieces that come within reach of the box round the points."""
        (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        xs, ys, half_widths, half_heights = self._pieces[:4]
        near_x = abs(xs - (left + right) / 2) - half_widths < (right - left) / 2 + reach_x
        near_y = abs(ys - (bottom + top) / 2) - half_heights < (top - bottom) / 2 + reach_y
        return np.flatnonzero(near_x & near_y)

    def _gaps(self, label: Label, spots: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Which pieces are near, and a row for each of them: its gap to the label at each spot."""
        x, y, wide, high = _middle_and_half_sizes(bounds_of(label))
        middles = spots + np.array((x - label.at[0], y - label.at[1]))
        near = self._near(middles, wide + _MOST_ROOM, high + _MOST_ROOM)
        xs, ys, half_widths, half_heights, normal_x, normal_y = self._pieces[:, near, None]
        across, up = middles[:, 0] - xs, middles[:, 1] - ys
        # A box and a segment are apart if they are so along x, along y, or along the normal.
        upright = np.maximum(abs(across) - (half_widths + wide), abs(up) - (half_heights + high))
        reach = abs(normal_x) * wide + abs(normal_y) * high
        slanting = abs(across * normal_x + up * normal_y) - reach
        return near, np.maximum(upright, slanting)


def _middle_and_half_sizes(box: Bounds) -> tuple[float, float, float, float]:
    return (box.left + box.right) / 2, (box.bottom + box.top) / 2, box.width / 2, box.height / 2


def _is_of_another_part(shape: Shape, label: Label) -> bool:
    if isinstance(shape, Label) or shape.part == label.part:
        return False
    return bool(shape.part) or shape.link != label.link
