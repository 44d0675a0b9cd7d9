"""The order in which a linkage can be solved: the crank, and then one group after another."""

from collections.abc import Collection, Iterator
from itertools import combinations
from typing import NamedTuple

from solver.linkage.model import Linkage, Slide

_LARGEST_SOUGHT = 4
"""Links that make no group of up to this many are solved together."""


class Hinge(NamedTuple):
    point: str
    link: str
    on: str
    """The link of that point that is placed first."""


class Group(NamedTuple):
    links: tuple[str, ...]
    hinges: tuple[Hinge, ...]
    slides: tuple[Slide, ...]
    """Like the hinges: those within the group, and those that join it to earlier links."""

    @property
    def freedoms(self) -> int:
        return 3 * len(self.links) - 2 * (len(self.hinges) + len(self.slides))

    @property
    def is_dyad(self) -> bool:
        return len(self.links) == 2 and not self.freedoms


def groups_of(linkage: Linkage) -> list[Group]:
    """The crank comes first, as a group of its own with one freedom."""
    placed = [linkage.frame]
    groups = [_group(linkage, (linkage.driver,), placed)]
    placed.append(linkage.driver)
    while left := [link for link in linkage.links if link not in placed]:
        held = (group for group in _candidates(linkage, left, placed) if group.freedoms <= 0)
        groups.append(next(held, None) or _group(linkage, tuple(left), placed))
        placed += groups[-1].links
    return groups


def _candidates(linkage: Linkage, left: list[str], placed: list[str]) -> Iterator[Group]:
    for count in range(1, _LARGEST_SOUGHT + 1):
        for links in combinations(left, count):
            yield _group(linkage, links, placed)


def _group(linkage: Linkage, links: tuple[str, ...], placed: Collection[str]) -> Group:
    order = [*placed, *links]
    hinges = []
    for link in links:
        for point in linkage.links[link]:
            first = next(one for one in order if one in linkage.holders[point])
            if first != link:
                hinges.append(Hinge(point, link, first))
    slides = [
        slide
        for slide in linkage.slides
        if slide.link in order and slide.on in order and (slide.link in links or slide.on in links)
    ]
    return Group(links, tuple(hinges), tuple(slides))
