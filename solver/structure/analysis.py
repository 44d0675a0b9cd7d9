"""The structure of a chain: its counts, its mobility, and its groups in the order they attach."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from solver.structure.chain import Chain, Pair, in_order
from solver.structure.groups import Group
from solver.structure.stopping import Stopping


@dataclass(frozen=True)
class Structure:
    chain: Chain
    groups: tuple[Group, ...]
    redundant: int
    """Constraints that repeat others, given that the drivers can move."""
    redundant_links: tuple[str, ...]
    repeated_pairs: tuple[Pair, ...]
    local_links: tuple[str, ...]
    undriven: tuple[str, ...]
    """The links that can still move when the drivers are stopped."""
    driver_places: tuple[str, ...]
    """Those of them at which a further driver could act."""

    @property
    def moving_links(self) -> int:
        return len(self.chain.moving_links)

    @property
    def lower_pairs(self) -> int:
        return sum(pair.is_lower for pair in self.chain.pairs)

    @property
    def higher_pairs(self) -> int:
        return len(self.chain.pairs) - self.lower_pairs

    @property
    def local(self) -> int:
        return len(self.local_links)

    @property
    def mobility(self) -> int:
        """W = 3n − (2·p1 + p2) + q − W_local."""
        constraints = 2 * self.lower_pairs + self.higher_pairs
        return 3 * self.moving_links - constraints + self.redundant - self.local

    @property
    def missing_drivers(self) -> int:
        return self.mobility - len(self.chain.drivers)

    @property
    def assur_class(self) -> int:
        return max((group.assur_class for group in self.groups), default=1)

    @property
    def formula(self) -> str:
        starts = [(self.chain.frame, driver) for driver in self.chain.drivers]
        return formula_text([*starts, *(group.links for group in self.groups)])


def group_text(links: Sequence[str]) -> str:
    return f"({'-'.join(links)})" if len(links) > 1 else links[0]


def formula_text(groups: Iterable[Sequence[str]]) -> str:
    return " → ".join(map(group_text, groups))


def analyse(chain: Chain) -> Structure:
    method = Stopping(chain)
    # Each driver keeps one of its three freedoms. Any other constraint on them is redundant.
    starts = {chain.frame, *chain.drivers}
    idle = [p for p in method.pairs if starts.issuperset(p.links) or p.first == p.second]
    on_drivers = sum(pair.constraints for pair in idle) - 2 * len(chain.drivers)
    groups = []
    while group := method.next_group():
        groups.append(group)
        method.stop(group.links)
    return Structure(
        chain,
        tuple(groups),
        method.at_start.redundant + on_drivers + 2 * len(method.repeated),
        tuple(method.redundant_links),
        tuple(method.repeated),
        method.local,
        in_order(method.moving),
        _driver_places(method, chain.frame),
    )


def _driver_places(method: Stopping, frame: str) -> tuple[str, ...]:
    """Free links that have one freedom on the frame, or failing that on any stopped link."""
    for bases in ({frame}, method.stopped):
        mounted = {
            link
            for pair in method.pairs
            for link in pair.links
            if pair.is_lower and link in method.moving and pair.other(link) in bases
        }
        if mounted:
            return in_order(mounted)
    return in_order(method.moving)
