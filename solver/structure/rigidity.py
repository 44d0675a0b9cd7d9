"""Which links the pairs hold still, by counting alone: the pebble game of Lee and Streinu.

Each link starts with three freedoms. A constraint takes one, from either of its links, and may
get it by making earlier constraints take theirs elsewhere. A constraint that can get none only
repeats the others. When all are placed, a link *leans on* the other end of each constraint that
took one of its freedoms, and the smallest sets that lean on nothing else are the groups.
"""

from collections.abc import Collection, Iterable

from solver.structure.chain import Pair

FREEDOMS = 3
_STOPPED = "\0stopped"


class Constraints:
    """The pairs among `links`, and between them and the links already `stopped`."""

    def __init__(
        self, links: Collection[str], stopped: Collection[str], pairs: Iterable[Pair]
    ) -> None:
        self._leans_on: dict[str, list[str]] = {link: [] for link in (*links, _STOPPED)}
        self._turns_with = {link: link for link in self._leans_on}
        self.redundant = 0
        # Earlier links are served first, so that it is the later ones' pairs that are left over.
        place = {link: index for index, link in enumerate(links)}
        for pair in sorted(pairs, key=lambda p: sorted(place.get(k, -1) for k in p.links)[::-1]):
            first, second = (_STOPPED if link in stopped else link for link in pair.links)
            if first != second and first in self._leans_on and second in self._leans_on:
                self._add(first, second, pair)
        while self._leans_on[_STOPPED] and self._fetch_freedom(_STOPPED, _STOPPED):
            pass

    @property
    def freedoms(self) -> int:
        return sum(FREEDOMS - len(held) for held in self._leans_on.values()) - FREEDOMS

    def smallest_held_sets(self) -> list[frozenset[str]]:
        """Sets that have no freedom left, and lean only on themselves and on stopped links."""
        reach = {link: self._reach(link) for link in self._leans_on if link != _STOPPED}
        return [
            links
            for links in dict.fromkeys(reach.values())
            if all(len(self._leans_on[k]) == FREEDOMS and reach[k] == links for k in links)
        ]

    def _reach(self, link: str) -> frozenset[str]:
        found, waiting = {link, _STOPPED}, [link]
        while waiting:
            new = set(self._leans_on[waiting.pop()]) - found
            found |= new
            waiting += new
        return frozenset(found - {_STOPPED})

    def _add(self, first: str, second: str, pair: Pair) -> None:
        count = pair.constraints
        if pair.type == "P":
            # In a loop of sliding pairs, the last forbids a turn that is already forbidden.
            one, other = self._turns_with[first], self._turns_with[second]
            count -= one == other
            self._turns_with = {k: one if v == other else v for k, v in self._turns_with.items()}
        self.redundant += pair.constraints - sum(self._place(first, second) for _ in range(count))

    def _place(self, first: str, second: str) -> bool:
        # Two links joined as one body still have three freedoms, so a fourth must be found.
        while len(self._leans_on[first]) + len(self._leans_on[second]) >= FREEDOMS:
            if not (self._fetch_freedom(first, second) or self._fetch_freedom(second, first)):
                return False
        self._leans_on[first].append(second)
        return True

    def _fetch_freedom(self, link: str, spared: str) -> bool:
        """Bring a freedom to `link` by turning round a path of constraints."""
        came_from, waiting = {link: link, spared: spared}, [link]
        while waiting:
            current = waiting.pop()
            for other in self._leans_on[current]:
                if other in came_from:
                    continue
                came_from[other] = current
                if len(self._leans_on[other]) < FREEDOMS:
                    while other != link:
                        before = came_from[other]
                        self._leans_on[before].remove(other)
                        self._leans_on[other].append(before)
                        other = before
                    return True
                waiting.append(other)
        return False
