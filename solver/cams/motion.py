"""A follower's rises, dwells and returns, apart from any size or kind of cam."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.cams.extremes import Numbers, highest
from solver.cams.laws import REST, STANDSTILL, Law, Piece


class State(NamedTuple):
    travel: Numbers
    """The share of its stroke or turn that the cam has made."""
    level: Numbers
    """The share of its lift or swing that the follower has made."""
    rate: Numbers
    """d level / d travel."""
    acceleration: Numbers
    leeway: Numbers = 0
    """Degrees by which the limit on the pressure angle is wider here than in a rise."""


@dataclass(frozen=True)
class Move:
    sense: int
    """1 on a rise, −1 on a return and 0 in a dwell."""
    law: Law
    start: float
    share: float
    """Of the cam's travel, as is `start`."""
    start_level: int
    leeway: float = 0

    def state(self, k: Numbers, a: Numbers, b: Numbers, c: Numbers) -> State:
        return State(
            self.start + self.share * k,
            self.start_level + self.sense * a,
            self.sense / self.share * b,
            self.sense / self.share**2 * c,
            self.leeway + 0 * k,
        )

    def at(self, k: float) -> State:
        return self.state(k, *self.law.at(k))


class Extreme(NamedTuple):
    value: float
    move: int
    k: float
    state: State
    """At a jump, on the side that gives the value."""


@dataclass(frozen=True)
class Motion:
    moves: tuple[Move, ...]

    @classmethod
    def of(cls, moves: Sequence[tuple[int, float, Law]], return_leeway: float = 0) -> "Motion":
        """From each move's sense, span and law. Rises and returns must alternate."""
        whole = sum(span for _, span, _ in moves)
        level = int(next(sense for sense, _, _ in moves if sense) < 0)
        placed, start = [], 0.0
        for sense, span, law in moves:
            leeway = return_leeway if sense < 0 else 0
            placed.append(Move(sense, law, start / whole, span / whole, level, leeway))
            start, level = start + span, level + sense
        return cls(tuple(placed))

    @property
    def closes(self) -> bool:
        return not sum(move.sense for move in self.moves)

    @property
    def has_impacts(self) -> bool:
        return any(move.law.hard_impact for move in self.moves)

    @property
    def is_plain(self) -> bool:
        """Whether it has one limit and no hard impact, so that a dwell asks nothing more."""
        return not (self.has_impacts or any(move.leeway for move in self.moves))

    def tightest(self, limit: float) -> float:
        """The least of the moves' limits on the pressure angle, where a rise has this one."""
        return limit + min(move.leeway for move in self.moves)

    def with_rests(self) -> "Motion":
        """For a search: also the follower at rest at both ends, which a hard impact skips."""
        leeway = self.tightest(0)
        rests = (Move(0, REST, 0, 1, level, leeway) for level in (0, 1))
        return Motion((*self.moves, *rests)) if self.has_impacts else self

    def impacts(self, is_endless: bool) -> list[tuple[State, State]]:
        """The states before and after each jump in the velocity."""
        following = (*self.moves[1:], *self.moves[:is_endless])
        return [
            (move.at(1), after.at(0))
            for move, after in zip(self.moves, following, strict=False)
            if max(move.law.at(1)[1], after.law.at(0)[1]) > STANDSTILL
        ]

    def locate(self, travel: float) -> tuple[int, float]:
        """The move that is under way, and its k."""
        index = max(n for n, move in enumerate(self.moves) if move.start <= travel or not n)
        return index, (travel - self.moves[index].start) / self.moves[index].share

    def at(self, travel: float) -> State:
        index, k = self.locate(travel)
        return self.moves[index].at(k)

    def sampled(self, steps: int) -> State:
        """At equal steps of the travel, both ends included."""
        return State(*np.array([self.at(step / steps) for step in range(steps + 1)]).T)

    def traced(self, every: int = 4) -> State:
        """Samples for drawing: close where a move is short, and on both sides of every jump."""
        return State(*(values[:, ::every].ravel() for values in self._table))

    @cached_property
    def _pieces(self) -> list[tuple[int, Piece]]:
        return [(n, piece) for n, move in enumerate(self.moves) for piece in move.law.pieces]

    @cached_property
    def _table(self) -> State:
        states = [move.state(*move.law.table) for move in self.moves]
        return State(*map(np.concatenate, zip(*states, strict=True)))

    def highest(self, of: Callable[[State], Numbers], move: int | None = None) -> Extreme:
        """The peak of a function of the state, over the whole motion or over one move."""
        if move is not None:
            return Motion((self.moves[move],)).highest(of)._replace(move=move)

        def state(row: int, along: float) -> State:
            index, piece = self._pieces[row]
            k = piece.k(along)
            return self.moves[index].state(k, *piece.at(k))

        top = highest(of(self._table), lambda row, along: of(state(row, along)))
        index, piece = self._pieces[top.piece]
        return Extreme(top.value, index, piece.k(top.along), state(top.piece, top.along))
