"""The velocity equations of a chain with dimensions, whose rank gives its true freedoms.

The unknowns are each moving link's velocity at the chain's middle, and its angular velocity.
Lengths are in units of the chain's size, so that the two are comparable.
"""

from cmath import rect
from math import radians
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.structure.chain import Chain, Pair

_NEGLIGIBLE = 1e-4
"""Dimensions are rounded, so equations that repeat each other do so only this nearly."""


class Driven(NamedTuple):
    pair_speeds: list[float]
    """How fast each lower pair turns or slides."""
    firmness: float
    """The least singular value of the equations, which is zero in a dead position."""


class Velocities:
    def __init__(self, chain: Chain) -> None:
        self._chain = chain
        self._column = {link: 3 * index for index, link in enumerate(chain.moving_links)}
        points = [pair.at or 0j for pair in chain.pairs]
        self._middle = sum(points) / len(points)
        self._size = max(abs(point - self._middle) for point in points) or 1
        self._equations = np.array([row for pair in chain.pairs for row in self._forbidden(pair)])

    @property
    def freedoms(self) -> int:
        """In the drawn position, with the local ones."""
        rank = np.linalg.matrix_rank(self._equations, _NEGLIGIBLE)
        return 3 * len(self._column) - int(rank)

    def driven(self) -> Driven:
        """The motion when the drivers move at about unit speed, and free rollers are held."""
        chain = self._chain
        speeds = {link: 1 / (1 + index) for index, link in enumerate(chain.drivers)}
        speeds |= dict.fromkeys(chain.rollers, 0)
        matrix = np.vstack([self._equations, *(self._allowed(self._mount(k)) for k in speeds)])
        wanted = [0.0] * len(self._equations) + list(speeds.values())
        motion, _, _, singular_values = np.linalg.lstsq(matrix, np.array(wanted))
        pair_speeds = [
            abs(float(self._allowed(pair) @ motion))
            for pair in chain.pairs
            if pair.is_lower and not any(link in chain.rollers for link in pair.links)
        ]
        return Driven(pair_speeds, float(singular_values[-1]))

    def _mount(self, link: str) -> Pair:
        lower = [pair for pair in self._chain.pairs_of(link) if pair.is_lower]
        return min(lower, key=lambda pair: self._chain.frame not in pair.links)

    def _forbidden(self, pair: Pair) -> list[NDArray[np.float64]]:
        direction = rect(1, radians(pair.angle))
        if pair.type == "higher":
            return [self._row(pair, direction)]
        if pair.type == "P":
            return [self._row(pair, direction * 1j), self._row(pair, 0, turn=1)]
        return [self._row(pair, 1), self._row(pair, 1j)]

    def _allowed(self, pair: Pair) -> NDArray[np.float64]:
        if pair.type == "P":
            return self._row(pair, rect(1, radians(pair.angle)))
        return self._row(pair, 0, turn=1)

    def _row(self, pair: Pair, along: complex, turn: float = 0) -> NDArray[np.float64]:
        """The relative velocity at the pair along a direction, or the relative turning."""
        arm = ((pair.at or 0j) - self._middle) / self._size
        terms = np.array([along.real, along.imag, (arm.conjugate() * along).imag + turn])
        row = np.zeros(3 * len(self._column))
        for link, sign in zip(pair.links, (1, -1), strict=True):
            if link in self._column:
                row[self._column[link] : self._column[link] + 3] = sign * terms
        return row
