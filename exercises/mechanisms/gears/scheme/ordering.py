"""Ordering the columns of a coaxial stage so that no two links cross.

Above the main axis, planets form a band. A central link runs below the band, as a shaft or a
sleeve, or above it, as a drum, and passes from one to the other in a web. On either side the
links must nest like brackets, and nothing may cut a planet's shaft. This module searches the
orders that keep those rules for the plainest.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from math import inf
from typing import Literal, NamedTuple

_MOST_STEPS = 60_000


class Column(NamedTuple):
    kind: Literal["end", "drive", "plane", "arm", "web", "bearing", "post", "clamp", "nose"]
    name: str = ""
    """The link that the column serves, or the first wheel of a plane."""
    lower: str | None = None
    upper: str | None = None
    satellites: frozenset[str] = frozenset()
    planets: frozenset[str] = frozenset()
    """Those of the satellites that go round with a carrier."""
    covers_axis: bool = False
    fixed_ring: bool = False
    wide: frozenset[str] = frozenset()
    """In a plane, the satellites that are one wheel through several planes."""


_Flaws = Callable[[tuple[Column, ...]], int]


class Option(NamedTuple):
    """One set of columns that would serve. Only those in `middle` may change places."""

    left: tuple[Column, ...]
    middle: tuple[Column, ...]
    right: tuple[Column, ...]


def fixed_sun(gear: str) -> str:
    """A fixed sun is tied to the frame where it stands, so it is a link of its own."""
    return f"\0{gear}"


def is_fixed_sun(link: str) -> bool:
    return link.startswith(fixed_sun(""))


def needs_cups(arm: Column) -> bool:
    """An arm that holds several planets must stand beyond the ends of their shafts."""
    return len(arm.satellites) > 1


@lru_cache(maxsize=2048)
def best_order(
    options: tuple[Option, ...], flaws: _Flaws | None = None
) -> tuple[Column, ...] | None:
    """The plainest of the orders with the least `flaws`."""
    search = _Search(flaws)
    for option in options:
        search.run(option)
    return search.best


class _State(NamedTuple):
    placed: tuple[Column, ...] = ()
    lower: tuple[str, ...] = ()
    upper: tuple[str, ...] = ()
    satellites: frozenset[str] = frozenset()
    cost: float = 0


class _Search:
    def __init__(self, flaws: _Flaws | None) -> None:
        self._flaws = flaws
        self.best: tuple[Column, ...] | None = None
        self._best_rank = inf, inf
        """Its flaws, and its cost."""
        self._steps = 0
        self._to_come: Counter[tuple[str, str]] = Counter()
        self._dead_ends: set[object] = set()

    def run(self, option: Option) -> None:
        self._to_come = Counter(use for part in option for column in part for use in _uses(column))
        self._extend(_State(), option)

    def _extend(self, state: _State, rest: Option) -> bool:
        """False if no order can begin so."""
        self._steps += 1
        if (0, state.cost) >= self._best_rank or self._steps > _MOST_STEPS:
            return True
        if not any(rest):
            rank = self._flaws(state.placed) if self._flaws else 0, state.cost
            if rank < self._best_rank:
                self.best, self._best_rank = state.placed, rank
            return True
        position = rest, state.lower, state.upper, state.satellites
        if position in self._dead_ends:
            return False
        part, leads_on = next(index for index, columns in enumerate(rest) if columns), False
        for column in rest[part] if part == 1 else rest[part][:1]:
            if not state.satellites <= column.satellites or (column.covers_axis and state.lower):
                continue
            uses = _uses(column)
            for use in uses:
                self._to_come[use] -= 1
            if after := self._place(state, column):
                others = tuple(c for c in rest[part] if c is not column)
                leads_on |= self._extend(
                    after, Option._make((*rest[:part], others, *rest[part + 1 :]))
                )
            for use in uses:
                self._to_come[use] += 1
        if not leads_on:
            self._dead_ends.add(position)
        return leads_on

    def _place(self, state: _State, column: Column) -> _State | None:
        going_on = frozenset(s for s in column.satellites if self._to_come["satellite", s])
        passes_through = column.kind == "arm" and bool(going_on & state.satellites)
        if passes_through and needs_cups(column):
            return None
        lower = self._nest(state.lower, "lower", column.lower)
        upper = self._nest(state.upper, "upper", column.upper)
        if lower is None or upper is None:
            return None
        sleeves = len({*state.lower, *filter(None, [column.lower])}) - 1
        # A double planet is best borne between its wheels, and a wide one beside it.
        is_wide = any(column.satellites & other.wide for other in state.placed[-1:])
        overhang = 3 if column.kind == "arm" and not passes_through else 0
        overhang += 12 if passes_through and is_wide else 0
        cost = 2 + 2 * max(sleeves, 0) + 1.5 * len(upper) + overhang
        return _State((*state.placed, column), lower, upper, going_on, state.cost + cost)

    def _nest(
        self, open_links: tuple[str, ...], side: str, link: str | None
    ) -> tuple[str, ...] | None:
        if link is None:
            return open_links
        if link in open_links[:-1]:
            return None
        others = open_links[:-1] if link in open_links else open_links
        return (*others, link) if self._to_come[side, link] else others


@lru_cache(maxsize=1024)
def _uses(column: Column) -> Iterable[tuple[str, str]]:
    sides = (("lower", column.lower), ("upper", column.upper))
    return [(side, link) for side, link in sides if link] + [
        ("satellite", s) for s in column.satellites
    ]
