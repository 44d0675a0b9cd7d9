"""Whether a grown mechanism can really move: its drivers are turned, and it is assembled again.

A pose holds each moving link's shift in x and y and its turn, from the drawn position.
"""

from collections.abc import Iterator
from itertools import product
from math import radians
from typing import Any

import numpy as np

from exercises.figures.shapes import polar
from solver.structure.chain import Chain, Pair, Part

_TURNS = (5, 10, 15)
"""Degrees, taken in turn so that each group keeps its assembly branch."""
_LONGEST_SLIDE, _SLIDING_TURN = 45, 10
"""Within this turn, no block or rod may slide further than its guide is drawn."""
_NEWTON_STEPS, _CLOSED, _NUDGE = 6, 1e-3, 1e-6
_Array = Any


def can_turn(chain: Chain) -> bool:
    """Whether every driver can turn both ways, whichever way the others do."""
    assembly = _Assembly(chain)
    return all(map(assembly.follows, product((1, -1), repeat=len(chain.drivers))))


class _Poses:
    """Several poses at once, one in each column."""

    def __init__(self, chain: Chain, columns: _Array) -> None:
        links = (*chain.moving_links, chain.frame)
        rows = np.vstack([columns, np.zeros((3, columns.shape[1]))])
        self.turn = dict(zip(links, rows[2::3], strict=True))
        self._shift = dict(zip(links, rows[0::3] + 1j * rows[1::3], strict=True))
        self._spin = dict(zip(links, np.exp(1j * rows[2::3]), strict=True))

    def seen_from(self, viewer: str, link: str, point: complex) -> _Array:
        """Where a point of `link` is, in the axes of `viewer`."""
        moved = self._shift[link] + self._spin[link] * point
        return (moved - self._shift[viewer]) / self._spin[viewer]

    def slide(self, pair: Pair) -> _Array:
        """How far a pair's two halves have parted: along its direction, and across it."""
        at = pair.at or 0j
        return (self.seen_from(pair.first, pair.second, at) - at) / polar(1, pair.angle)


class _Assembly:
    def __init__(self, chain: Chain) -> None:
        self._chain = chain
        self._parts = {(part.link, part.shape): part for part in chain.parts}
        self._size = 3 * len(chain.moving_links)
        self._driven = [3 * chain.moving_links.index(link) + 2 for link in chain.drivers]
        self._free = [row for row in range(self._size) if row not in self._driven]
        self._nudges = _NUDGE * np.eye(self._size + 1)[1:, [0, *(row + 1 for row in self._free)]]
        self._as_drawn = self._gaps(np.zeros((self._size, 1)))

    def follows(self, ways: tuple[int, ...]) -> bool:
        earlier = pose = np.zeros(self._size)
        for turn in _TURNS:
            earlier, pose = pose, 2 * pose - earlier
            pose[self._driven] = radians(turn) * np.array(ways)
            if not self._close(pose) or (turn <= _SLIDING_TURN and self._slides_off(pose)):
                return False
        return True

    def _close(self, pose: _Array) -> bool:
        """Newton's method, which changes `pose`. It fails where the links no longer reach."""
        for _ in range(_NEWTON_STEPS):
            gaps = self._gaps(pose[:, None] + self._nudges) - self._as_drawn
            if abs(gaps[:, 0]).max() < _CLOSED:
                return True
            slopes = (gaps[:, 1:] - gaps[:, :1]) / _NUDGE
            pose[self._free] -= np.linalg.lstsq(slopes, gaps[:, 0], 1e-7)[0]
        return False

    def _slides_off(self, pose: _Array) -> bool:
        poses = _Poses(self._chain, pose[:, None])
        sliding = [pair for pair in self._chain.pairs if pair.type == "P"]
        return any(abs(poses.slide(pair)[0]) > _LONGEST_SLIDE for pair in sliding)

    def _gaps(self, columns: _Array) -> _Array:
        poses = _Poses(self._chain, columns)
        return np.array([gap for pair in self._chain.pairs for gap in self._gaps_at(pair, poses)])

    def _gaps_at(self, pair: Pair, poses: _Poses) -> Iterator[_Array]:
        """What a pair keeps constant, in millimetres. A roller's spin moves nothing else."""
        first, second = pair.links
        if pair.type == "R":
            parted = poses.slide(pair)
            yield from (parted.real, parted.imag)
        elif pair.type == "P":
            yield from (poses.slide(pair).imag, 100 * (poses.turn[second] - poses.turn[first]))
        elif roller := self._parts.get((second, "roller")):
            yield _distance(
                poses.seen_from(first, second, roller.points[0]), self._parts[first, "cam"]
            )
        else:
            yield self._arc(first, second, poses) + self._arc(second, first, poses)

    def _arc(self, link: str, mate: str, poses: _Poses) -> _Array:
        """The length of a wheel's pitch circle that has passed through its mesh."""
        wheel, other = (
            self._parts.get((name, "gear")) or self._parts[name, "ring"] for name in (link, mate)
        )
        centre, drawn = wheel.points[0], other.points[0]
        passed = np.angle((poses.seen_from(link, mate, drawn) - centre) / (drawn - centre))
        return passed * (-wheel.radius if wheel.shape == "ring" else wheel.radius)


def _distance(points: _Array, cam: Part) -> _Array:
    corners = np.array(cam.points)[:, None]
    sides = np.roll(corners, -1, axis=0) - corners
    along = ((points - corners) / sides).real.clip(0, 1)
    return abs(points - corners - along * sides).min(axis=0)
