"""Where the frame can hold a coaxial stage's links.

A turning ring, web or carrier sweeps a closed drum, and planets sweep the space between their
central wheels. Each bearing and each fixed wheel must stand where the frame can get round these.
A link whose bearing it cannot get to rides on a shaft that passes through it, as in a gearbox.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from exercises.mechanisms.gears.scheme.ordering import Column, is_fixed_sun

_OUTSIDE = 0


class _Gap(NamedTuple):
    """The room before a column. The shaft of a planet parts it into a low and a high space."""

    low: int
    high: int
    drums: int = 0
    under_planet: bool = False
    outer_shaft: str | None = None


class _Support(NamedTuple):
    column: Column
    gap: int
    place_in_gap: int
    is_reached: bool


def lack_of_support(order: tuple[Column, ...]) -> int:
    """0 if the frame gets to every fixed wheel and to a bearing for every link, 1 if some links
    must ride on others, and 2 if even that does not do."""
    return 0 if not _unreached(order) else 1 if is_held(order) else 2


def is_held(order: tuple[Column, ...]) -> bool:
    """Whether all that the frame cannot get to are bearings of links that can ride on others."""
    return all(c.kind == "bearing" for c in _unreached(order)) and _noses(order) is not None


def riders(order: tuple[Column, ...]) -> list[str]:
    return [column.name for column in _unreached(order)] if is_held(order) else []


@lru_cache(maxsize=256)
def _unreached(order: tuple[Column, ...]) -> list[Column]:
    gaps = _gaps(order)
    rings = [c for c, gap in zip(order, gaps, strict=True) if c.fixed_ring and gap.high != _OUTSIDE]
    return rings + [support.column for support in _supports(order, gaps) if not support.is_reached]


def spans(links: Sequence[str | None]) -> dict[str, tuple[int, int]]:
    """Each link's first and last place."""
    return {link: (links.index(link), index) for index, link in enumerate(links) if link}


def _noses(order: tuple[Column, ...]) -> list[_Support] | None:
    """A rider that is no sleeve yet becomes one: the shaft before it goes on through it.
    None if there is no such shaft, or a planet covers the axis on the way."""
    shafts = spans([column.lower for column in order])
    unreached = {column.name for column in _unreached(order) if column.kind == "bearing"}
    noses: dict[str, _Support] = {}
    host = None
    for link, (first, last) in shafts.items():
        if is_fixed_sun(link) or any(a < first and last < b for a, b in shafts.values()):
            continue
        if link not in unreached:
            host = link
        elif host is None or any(column.covers_axis for column in order[shafts[host][1] : last]):
            return None
        else:
            noses[host] = _Support(Column("nose", host, lower=host), last + 1, -1, True)
    return [*noses.values()]


@lru_cache(maxsize=256)
def with_supports(order: tuple[Column, ...]) -> tuple[Column, ...]:
    """Give each link one bearing, and each fixed sun its tie. The ends get theirs outside."""
    supports = [*_supports(order, _gaps(order))]
    if riders(order):
        supports = [support for support in supports if support.is_reached] + (_noses(order) or [])
    supports.sort(key=lambda support: support.place_in_gap)
    columns: list[Column] = []
    for at, column in enumerate(order):
        added = [support.column for support in supports if support.gap == at]
        if [support.kind for support in added if support.kind != "post"] == ["bearing"]:
            # There is room for the posts above a central bearing.
            bearing = next(support for support in added if support.kind == "bearing")
            above = frozenset().union(*(support.satellites for support in added))
            added = [bearing._replace(satellites=above)]
        columns += [*added, column]
    return tuple(columns)


def _supports(order: Sequence[Column], gaps: Sequence[_Gap]) -> Iterator[_Support]:
    ends = order[0].name, order[-1].name
    for link in dict.fromkeys(column.lower for column in order):
        if link and link not in ends:
            places = [at for at, column in enumerate(order) if column.lower == link]
            first, last = places[0], places[-1]
            between = [at for at in range(first + 1, last + 1) if gaps[at].outer_shaft == link]
            column = Column("bearing", link, lower=link)
            if is_fixed_sun(link):
                column = Column("clamp", order[first].name, lower=link)
            yield _in_best_gap(column, gaps, between, first, last)
    for link in dict.fromkeys(s for c in order for s in sorted(c.satellites - c.planets)):
        if link not in ends:
            places = [at for at, column in enumerate(order) if link in column.satellites]
            column = Column("post", link, satellites=frozenset([link]))
            between = [at for at in places[1:] if link not in order[at].wide]
            yield _in_best_gap(column, gaps, between, places[0], places[-1])


def _in_best_gap(
    column: Column, gaps: Sequence[_Gap], between: list[int], first: int, last: int
) -> _Support:
    """The most open of the gaps `between` a link's columns, and at its two ends."""
    at = min(
        [*between, first, last + 1],
        key=lambda at: (gaps[at].low != _OUTSIDE, gaps[at].drums, gaps[at].under_planet),
    )
    # In one gap, a link that ends comes before one that passes, and one that begins comes last.
    place = 0 if at > last else 2 if at == first else 1
    return _Support(column, at, place, gaps[at].low == _OUTSIDE)


def _gaps(order: Sequence[Column]) -> list[_Gap]:
    """The gap before each column. Spaces that open into one another have one number."""
    new_space = count(_OUTSIDE + 1)
    gaps = [_Gap(_OUTSIDE, _OUTSIDE)]
    shafts: list[str] = []
    round_drums: dict[str, int] = {}
    for at, column in enumerate(order[:-1]):
        later = order[at + 1 :]
        low, high = gaps[-1].low, gaps[-1].high
        if _shuts_the_axis(column):
            low = next(new_space)
        if column.upper:
            round_drums.setdefault(column.upper, high)
            goes_on = any(other.upper == column.upper for other in later)
            high = next(new_space) if goes_on else round_drums.pop(column.upper)
        if column.lower:
            shafts = [link for link in shafts if link != column.lower]
            shafts += [column.lower] * any(other.lower == column.lower for other in later)
        under_planet = any(column.planets & other.planets for other in later)
        gaps.append(_Gap(low, high, len(round_drums), under_planet, shafts[-1] if shafts else None))
        if not under_planet:
            joined = {max(low, high): min(low, high)}
            round_drums = {link: joined.get(space, space) for link, space in round_drums.items()}
            gaps = [
                gap._replace(low=joined.get(gap.low, gap.low), high=joined.get(gap.high, gap.high))
                for gap in gaps
            ]
    return gaps


def _shuts_the_axis(column: Column) -> bool:
    """Whether turning parts sweep all the way from the axis out to the planets, or to a drum."""
    if column.kind == "plane" and column.planets:
        return not is_fixed_sun(column.lower) if column.lower else column.covers_axis
    return column.kind in ("arm", "web") and bool(column.lower)
