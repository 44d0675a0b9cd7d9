"""A plane kinematic chain: links, the pairs that join them, and its dimensions where known."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

PairType = Literal["R", "P", "higher", "rolling"]
PartShape = Literal["bar", "plate", "block", "guide", "sleeve", "gear", "ring", "roller", "cam"]


@dataclass(frozen=True)
class Pair:
    first: str
    second: str
    type: PairType
    at: complex | None = None
    """Where the pair is in the drawn position, as x + iy."""
    angle: float = 0
    """Degrees from x: the way a P pair slides, or the line along which a higher pair pushes."""

    @property
    def links(self) -> tuple[str, str]:
        return self.first, self.second

    @property
    def is_lower(self) -> bool:
        """A contact that cannot slip leaves one freedom, and so counts as a lower pair."""
        return self.type != "higher"

    @property
    def constraints(self) -> int:
        return 2 if self.is_lower else 1

    def other(self, link: str) -> str:
        return self.second if link == self.first else self.first

    def renamed(self, names: Mapping[str, str]) -> "Pair":
        first, second = (names.get(link, link) for link in self.links)
        return replace(self, first=first, second=second)


@dataclass(frozen=True)
class Part:
    """A piece of a link's outline. A round or sliding part has one point, its centre."""

    link: str
    shape: PartShape
    points: tuple[complex, ...]
    radius: float = 0
    angle: float = 0


@dataclass(frozen=True)
class Chain:
    frame: str
    drivers: tuple[str, ...]
    pairs: tuple[Pair, ...]
    rollers: tuple[str, ...] = ()
    """Round rollers that spin freely."""
    parts: tuple[Part, ...] = ()

    @cached_property
    def moving_links(self) -> tuple[str, ...]:
        """In the order in which the pairs first name them."""
        named = dict.fromkeys(link for pair in self.pairs for link in pair.links)
        return tuple(link for link in named if link != self.frame)

    @cached_property
    def holders(self) -> dict[str, str]:
        """Free roller → the link that it is hinged to."""
        return {
            roller: pair.other(roller)
            for roller in self.rollers
            for pair in self.pairs_of(roller)
            if pair.is_lower
        }

    @property
    def has_dimensions(self) -> bool:
        return all(pair.at is not None for pair in self.pairs)

    def pairs_of(self, link: str) -> list[Pair]:
        return [pair for pair in self.pairs if link in pair.links]

    def renamed(self, names: Mapping[str, str]) -> "Chain":
        """The same chain under other names, listed in their order."""
        pairs = [pair.renamed(names) for pair in self.pairs]
        parts = [replace(part, link=names.get(part.link, part.link)) for part in self.parts]
        return Chain(
            names.get(self.frame, self.frame),
            tuple(names.get(link, link) for link in self.drivers),
            tuple(sorted(pairs, key=lambda pair: sorted(map(natural_key, pair.links)))),
            in_order(names.get(link, link) for link in self.rollers),
            tuple(sorted(parts, key=lambda part: natural_key(part.link))),
        )


def natural_key(name: str) -> tuple[str, ...]:
    """Sorts 9 before 10, and numbers before letters."""
    return tuple(run.zfill(30) if run.isdigit() else run for run in re.findall(r"\d+|\D+", name))


def in_order(links: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(links, key=natural_key))


def joined_to(start: Iterable[str], pairs: Iterable[Pair]) -> set[str]:
    """The links that can be reached from `start` through `pairs`."""
    reached, left = set(start), list(pairs)
    while touching := [pair for pair in left if not reached.isdisjoint(pair.links)]:
        left = [pair for pair in left if reached.isdisjoint(pair.links)]
        reached.update(link for pair in touching for link in pair.links)
    return reached
