"""The method of stopping links: stop the frame and the drivers, find a group, stop it, repeat."""

from collections import Counter
from collections.abc import Collection

from solver.structure.chain import Chain, Pair, in_order
from solver.structure.groups import Group
from solver.structure.rigidity import FREEDOMS, Constraints


class Stopping:
    """A chain part of the way through the method."""

    def __init__(self, chain: Chain) -> None:
        self.stopped = {chain.frame, *chain.drivers}
        self.repeated: list[Pair] = []
        """Second bearings and second guides between the same two links."""
        self.pairs: list[Pair] = []
        for pair in chain.pairs:
            repeats = pair.type in ("R", "P") and any(
                other.type == pair.type and {*other.links} == {*pair.links} for other in self.pairs
            )
            (self.repeated if repeats else self.pairs).append(pair)
        idle = [
            link
            for link in chain.moving_links
            if link not in self.stopped and [p.is_lower for p in self._pairs_of(link)] == [True]
        ]
        self.local = in_order({*chain.rollers, *idle})
        """Links whose own motion moves nothing else."""
        # A free roller acts as if it were welded to its holder.
        self.pairs = [
            pair.renamed(chain.holders)
            for pair in self.pairs
            if not (pair.is_lower and any(link in self.local for link in pair.links))
        ]
        self.moving = [k for k in chain.moving_links if k not in (*self.stopped, *self.local)]
        self.redundant_links: list[str] = []
        self.at_start = self.constraints(self.moving)
        self._stop_redundant_links()

    def constraints(self, links: Collection[str]) -> Constraints:
        return Constraints(links, self.stopped, self.pairs)

    def next_group(self) -> Group | None:
        """Of the groups that can attach now, the one with the link that is listed first."""
        held = self.constraints(self.moving).smallest_held_sets()
        groups = [self._smallest_within(links) for links in held]
        return min(
            groups,
            key=lambda group: (group.surplus > 0, min(map(self.moving.index, group.links))),
            default=None,
        )

    def is_group(self, links: Collection[str]) -> bool:
        """Whether the stopped links hold these still, and hold no smaller set of them."""
        return (
            set(links) <= set(self.moving)
            and self.constraints(links).smallest_held_sets() == [frozenset(links)]
            and len(self._smallest_within(links).links) == len(links)
        )

    def stop(self, links: Collection[str]) -> None:
        self.stopped.update(links)
        self.moving = [link for link in self.moving if link not in links]
        self._stop_redundant_links()

    def group_of(self, links: Collection[str]) -> Group:
        inner, outer = [], []
        for pair in self.pairs:
            inside = sum(link in links for link in pair.links)
            if inside == 2 and pair.first != pair.second:
                inner.append(pair)
            elif inside == 1 and not self.stopped.isdisjoint(pair.links):
                outer.append(pair)
        return Group(in_order(links), tuple(inner), tuple(outer))

    def _smallest_within(self, links: Collection[str]) -> Group:
        """Redundant constraints can hide a group inside a held set: try it without each link."""
        group = self.group_of(links)
        for spared in reversed(self.moving):
            if group.surplus and spared in group.links:
                rest = [link for link in self.moving if link in group.links and link != spared]
                if held := self.constraints(rest).smallest_held_sets():
                    group = self.group_of(held[0])
        return group

    def _pairs_of(self, link: str) -> list[Pair]:
        return [pair for pair in self.pairs if link in pair.links]

    def _stop_redundant_links(self) -> None:
        while link := next(filter(self._is_redundant, self.moving), None):
            self.redundant_links.append(link)
            self.stopped.add(link)
            self.moving.remove(link)

    def _is_redundant(self, link: str) -> bool:
        """It has two lower pairs with stopped links, or repeats one, as a spare planet does."""
        holding = [pair for pair in self._pairs_of(link) if pair.other(link) in self.stopped]
        if sum(pair.constraints for pair in holding) <= FREEDOMS:
            return False
        return sum(pair.is_lower for pair in holding) > 1 or any(
            self._neighbours(link) <= self._neighbours(twin) for twin in self.stopped
        )

    def _neighbours(self, link: str) -> Counter[tuple[str, str]]:
        return Counter((pair.other(link), pair.type) for pair in self._pairs_of(link))
