"""Ordering the columns of a coaxial stage so that no two links cross.

Above the main axis, planets form a band. A central link runs below the band, as a shaft or a
sleeve, or above it, as a drum, and passes from one to the other in a web. On either side the
links must nest like brackets, and nothing may cut a planet's shaft. This module searches the
orders that keep those rules for the plainest.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

_MOST_STEPS = 60_000


class Column(NamedTuple):
    kind: Literal["end", "drive", "plane", "arm", "web", "bearing", "post", "clamp"]
    name: str = ""
    """The link that the column serves, or the first wheel of a plane."""
    lower: str | None = None
    upper: str | None = None
    satellites: frozenset[str] = frozenset()
    planets: frozenset[str] = frozenset()
    """Those of the satellites that go round with a carrier."""
    covers_axis: bool = False
    fixed_ring: bool = False


_Check = Callable[[tuple[Column, ...]], bool]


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
    options: tuple[Option, ...], suits: _Check | None = None
) -> tuple[Column, ...] | None:
    search = _Search(suits)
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
    def __init__(self, suits: _Check | None) -> None:
        self._suits = suits
        self.best: tuple[Column, ...] | None = None
        self._best_cost = float("inf")
        self._steps = 0
        self._to_come: Counter[tuple[str, str]] = Counter()

    def run(self, option: Option) -> None:
        self._to_come = Counter(use for part in option for column in part for use in _uses(column))
        self._extend(_State(), option)

    def _extend(self, state: _State, rest: Option) -> None:
        self._steps += 1
        if state.cost >= self._best_cost or self._steps > _MOST_STEPS:
            return
        if not any(rest):
            if not self._suits or self._suits(state.placed):
                self.best, self._best_cost = state.placed, state.cost
            return
        part = next(index for index, columns in enumerate(rest) if columns)
        for column in rest[part] if part == 1 else rest[part][:1]:
            self._to_come.subtract(_uses(column))
            if after := self._place(state, column):
                others = tuple(c for c in rest[part] if c is not column)
                self._extend(after, rest._replace(**{rest._fields[part]: others}))
            self._to_come.update(_uses(column))

    def _place(self, state: _State, column: Column) -> _State | None:
        if not state.satellites <= column.satellites or (column.covers_axis and state.lower):
            return None
        going_on = frozenset(s for s in column.satellites if self._to_come["satellite", s])
        passes_through = column.kind == "arm" and bool(going_on & state.satellites)
        if passes_through and needs_cups(column):
            return None
        lower = self._nest(state.lower, "lower", column.lower)
        upper = self._nest(state.upper, "upper", column.upper)
        if lower is None or upper is None:
            return None
        sleeves = len({*state.lower, *filter(None, [column.lower])}) - 1
        # A double planet is best borne between its wheels.
        overhang = 3 if column.kind == "arm" and not passes_through else 0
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


def _uses(column: Column) -> Iterable[tuple[str, str]]:
    sides = (("lower", column.lower), ("upper", column.upper))
    return [(side, link) for side, link in sides if link] + [
        ("satellite", s) for s in column.satellites
    ]
