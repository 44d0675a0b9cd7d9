"""Letters beside the pairs, and numbers on leader lines, each where there is most room."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from exercises.figures.shapes import Circle, Label, Line, Pen, Shape, bounds_of, xy
from exercises.mechanisms.linkages.scheme.outlines import dotted
from exercises.mechanisms.linkages.scheme.symbols import points_of

_AROUND = np.exp(2j * np.pi * np.arange(24) / 24)
_RIM = np.exp(2j * np.pi * np.arange(120) / 120)
_LEADER = Pen(0.9)
_ENOUGH_ROOM, _LEAST_ROOM = 7.0, 3.0


class Lettering:
    def __init__(self, shapes: Sequence[Shape]) -> None:
        self.shapes: list[Shape] = []
        self.is_clear = True
        """Whether every label so far has found room."""
        self._ink = np.concatenate([_ink_of(shape) for shape in shapes])

    def keep_off(self, areas: Sequence[Sequence[complex]]) -> None:
        """From now on treat these outlines as solid: a number on a plate would seem to name it."""
        for corners in areas:
            middle, rim = np.mean(corners), np.array(dotted([*corners, corners[0]], 8))
            rings = (middle + (rim - middle) * share for share in (0.2, 0.5, 0.7, 0.85))
            self._ink = np.concatenate([self._ink, *rings])

    def beside(self, label: Label, at: complex, rivals: Sequence[complex] = ()) -> None:
        """Put a label next to a point, and nearer to it than to any of its `rivals`."""
        distances = np.repeat([19, 23, 27, 32, 38], len(_AROUND))
        spots = at + distances * np.tile(_AROUND, 5)
        room = self._room(label, spots, at)
        if rivals:
            room[abs(spots[:, None] - np.array(rivals)).min(axis=1) < distances + 3] = 0
        merit = np.minimum(room, _ENOUGH_ROOM) - distances / 5 + room / 50
        best = np.argmax(merit - 100 * (room < _LEAST_ROOM))
        self._add(label, complex(spots[best]), room[best])

    def leading_to(self, label: Label, anchors: Sequence[complex]) -> None:
        """Put a label at the end of a thin line from one of `anchors`, the first for choice."""
        starts = np.repeat(np.array(anchors), 2 * len(_AROUND))
        directions = np.tile(_AROUND, 2 * len(anchors))
        lengths = np.tile(np.repeat([31, 44], len(_AROUND)), len(anchors))
        spots = starts + directions * lengths
        room = self._room(label, spots, anchors[0])
        # Slanting leaders are not taken for bars or guides.
        merit = np.minimum(room, 11) - lengths / 8 + abs((directions**2).imag)
        merit -= np.arange(len(spots)) / len(spots) + 100 * (room < _LEAST_ROOM)
        ranked = np.argsort(-merit, kind="stable")[:60]
        best = next((i for i in ranked if self._is_open(starts[i], spots[i])), None)
        if best is None:
            best, self.is_clear = ranked[0], False
        end = spots[best] - directions[best] * (9 + 4 * len(label.text))
        leader = Line(points_of((complex(starts[best]), complex(end))), _LEADER, label.link)
        self.shapes.append(leader)
        self._ink = np.concatenate([self._ink, _ink_of(leader)])
        self._add(label, complex(spots[best]), room[best])

    def _is_open(self, start: complex, end: complex) -> bool:
        """Whether a leader meets no line but the one that it starts from."""
        way = start + (end - start) * np.linspace(9 / abs(end - start), 0.75, 8)
        return bool(abs(way[:, None] - self._near(start, 50)).min(initial=99) > 5)

    def _near(self, point: complex, reach: float) -> np.ndarray:
        return np.asarray(self._ink[abs(self._ink - point) < reach])

    def _room(self, label: Label, spots: np.ndarray, around: complex) -> np.ndarray:
        """The distance from the label's box, at each spot, to the nearest ink."""
        box = bounds_of(label)
        offsets = spots[:, None] - self._near(around, abs(spots - around).max() + 30)
        across = np.maximum(abs(offsets.real) - box.width / 2, 0)
        up = np.maximum(abs(offsets.imag) - box.height / 2, 0)
        return np.asarray(np.sqrt((across * across + up * up).min(axis=1, initial=900)))

    def _add(self, label: Label, at: complex, room: float) -> None:
        placed = replace(label, at=xy(at))
        self.is_clear &= bool(room >= _LEAST_ROOM)
        self.shapes.append(placed)
        self._ink = np.concatenate([self._ink, _ink_of(placed)])


def _ink_of(shape: Shape) -> np.ndarray:
    if isinstance(shape, Circle):
        rim = _RIM[:: 1 if shape.radius > 60 else 2 if shape.radius > 20 else 6]
        return np.asarray(complex(*shape.centre) + shape.radius * rim)
    if isinstance(shape, Line):
        return np.array(dotted([complex(*point) for point in shape.points], 5))
    left, bottom, right, top = bounds_of(shape).grown(2)
    corners = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
    return np.array(dotted([complex(*corner) for corner in corners], 6))
