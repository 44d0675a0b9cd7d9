"""A structural group, with its class, order and kind. These play no part in finding it."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from solver.structure.chain import Pair

DYAD_KINDS = {"RRR": 1, "RRP": 2, "RPR": 3, "PRP": 4, "RPP": 5}
_KINDS_BY_COUNTS = {
    (1, 1, 1): "single-link",
    (2, 2, 2): "carrier-and-planet",
    (3, 4, 1): "rolling-levers",
}


@dataclass(frozen=True)
class Group:
    links: tuple[str, ...]
    inner: tuple[Pair, ...]
    outer: tuple[Pair, ...]
    """The pairs with links that were stopped before."""

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.inner + self.outer

    @property
    def lower_pairs(self) -> int:
        return sum(pair.is_lower for pair in self.pairs)

    @property
    def higher_pairs(self) -> int:
        return len(self.pairs) - self.lower_pairs

    @property
    def surplus(self) -> int:
        """2·p1 + p2 − 3n, which is zero unless the group holds a redundant constraint."""
        return sum(pair.constraints for pair in self.pairs) - 3 * len(self.links)

    @property
    def order(self) -> int:
        return len(self.outer)

    @property
    def is_linkage(self) -> bool:
        return all(pair.type in ("R", "P") for pair in self.pairs)

    @cached_property
    def assur_class(self) -> int:
        """Artobolevsky's class: the pairs in the largest closed contour of inner pairs.

        A link with three inner pairs is a contour of three, and a dyad is of class 2. Each higher
        pair is first replaced by a link with two hinges.
        """
        joints = [pair.links for pair in self.inner if pair.is_lower]
        for index, pair in enumerate(self.pairs):
            if not pair.is_lower:
                joints += [(link, f"\0{index}") for link in pair.links if link in self.links]
        busiest = max(Counter(link for joint in joints for link in joint).values(), default=0)
        contours = (_contour_through(index, joints) for index in range(len(joints)))
        return max(2, min(busiest, 3), *contours)

    @property
    def kind(self) -> str:
        counts = (len(self.links), self.lower_pairs, self.higher_pairs)
        if self.surplus:
            return "overconstrained"
        if counts == (2, 3, 0) and self.is_linkage:
            first, last = sorted((pair.type for pair in self.outer), reverse=True)
            return first + self.inner[0].type + last
        if counts == (2, 3, 0):
            return "arm-and-roller"
        return _KINDS_BY_COUNTS.get(counts, "linkage" if self.is_linkage else "mixed")


def _contour_through(index: int, joints: list[tuple[str, str]]) -> int:
    """The length of the shortest closed contour through one joint, or 0 if it is in none."""
    start, goal = joints[index]
    others = joints[:index] + joints[index + 1 :]
    reached, length = {start}, 1
    while goal not in reached:
        further = {link for joint in others if not reached.isdisjoint(joint) for link in joint}
        if further <= reached:
            return 0
        reached, length = reached | further, length + 1
    return length
