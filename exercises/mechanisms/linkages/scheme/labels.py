"""The spots that a chain's labels may take: letters beside the pairs, numbers on leader lines."""

from collections.abc import Sequence

import numpy as np

from exercises.figures.labels import Choice, Obstacles
from exercises.figures.shapes import Label, Line, Pen, Shape, points_of

_AROUND = np.exp(2j * np.pi * np.arange(24) / 24)
_LEADER = Pen(0.9)
_ROOM_FOR_A_LETTER, _ROOM_FOR_A_NUMBER, _ROOM_FOR_A_LEADER = 6, 10, 4.5
_ALONG_A_LEADER = np.linspace(0, 1, 8)


class Lettering:
    def __init__(self, shapes: Sequence[Shape]) -> None:
        self.shapes: list[Shape] = []
        self.is_clear = True
        """Whether every label so far has found room."""
        self._obstacles = Obstacles(shapes)

    def keep_off(self, areas: Sequence[Sequence[complex]]) -> None:
        """From now on treat these outlines as solid: a number on a plate would seem to name it."""
        for corners in areas:
            rim = np.array([*corners[:: len(corners) // 24 + 1], corners[0]])
            middle = np.mean(corners)
            rings = (middle + (rim - middle) * share for share in (0.2, 0.5, 0.7, 0.85))
            self._obstacles.add([Line(points_of(ring.tolist())) for ring in rings])

    def beside(
        self, label: Label, at: complex, rivals: Sequence[complex] = (), in_sight: bool = False
    ) -> None:
        """Put a label next to a point, and nearer to it than to any of its `rivals`.

        With `in_sight`, no line may come between the two.
        """
        distances = np.repeat([19, 23, 27, 32, 38], len(_AROUND))
        spots = at + distances * np.tile(_AROUND, 5)
        to_rivals = abs(spots - np.array(rivals)[:, None]).min(axis=0, initial=np.inf)
        choice = self._obstacles.choose(
            label,
            _pairs(spots),
            merit=lambda room: np.minimum(room, _ROOM_FOR_A_LETTER) - distances / 5 + room / 50,
            suits=lambda spot: (
                to_rivals[spot] >= distances[spot] + 3
                and (
                    not in_sight or self._is_open(at, _AROUND[spot % len(_AROUND)], distances[spot])
                )
            ),
        )
        self._add(choice)

    def leading_to(self, label: Label, anchors: Sequence[complex]) -> None:
        """Put a label at the end of a thin line from one of `anchors`, the first for choice."""
        starts = np.repeat(np.array(anchors), 2 * len(_AROUND))
        directions = np.tile(_AROUND, 2 * len(anchors))
        lengths = np.tile(np.repeat([31, 44], len(_AROUND)), len(anchors))
        spots = starts + directions * lengths
        # Slanting leaders are not taken for bars or guides.
        liking = abs((directions**2).imag) - lengths / 8 - np.arange(len(spots)) / len(spots)
        choice = self._obstacles.choose(
            label,
            _pairs(spots),
            merit=lambda room: np.minimum(room, _ROOM_FOR_A_NUMBER) + liking,
            suits=lambda spot: self._is_open(starts[spot], directions[spot], lengths[spot]),
        )
        end = spots[choice.spot] - directions[choice.spot] * (9 + 4 * len(label.text))
        self._add(choice, Line(points_of((starts[choice.spot], end)), _LEADER, label.link))

    def _is_open(self, start: complex, direction: complex, length: float) -> bool:
        """Whether a leader meets no line but the one that it starts from."""
        way = start + direction * (9 + (0.75 * length - 9) * _ALONG_A_LEADER)
        return self._obstacles.distance_to(_pairs(way), _ROOM_FOR_A_LEADER) >= _ROOM_FOR_A_LEADER

    def _add(self, choice: Choice, *leader: Line) -> None:
        self.is_clear &= choice.is_clear
        self.shapes += [*leader, choice.label]
        self._obstacles.add([*leader, choice.label])


def _pairs(points: np.ndarray) -> np.ndarray:
    return np.column_stack([points.real, points.imag])
