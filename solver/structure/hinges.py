"""Multiple hinges. A hinge of m links can be listed as m − 1 pairs in several ways."""

from dataclasses import replace

from solver.structure.analysis import analyse
from solver.structure.chain import Chain, Pair, in_order, joined_to


def with_hinges_on_earliest_links(chain: Chain) -> Chain:
    """Pair each link of a multiple hinge with the one that is stopped first.

    Any other listing makes a group wait for links that it does not need, or merges two groups.
    Only the dimensions show which pairs share a hinge.
    """
    for at in dict.fromkeys(pair.at for pair in chain.pairs if pair.at is not None):
        pairs = [pair for pair in chain.pairs if pair.type == "R" and pair.at == at]
        links = in_order({link for pair in pairs for link in pair.links})
        if len(links) - 1 != len(pairs) or len(pairs) < 2:
            continue
        if joined_to(links[:1], pairs) == set(links):
            hubs = [link for link in links if link not in chain.rollers]
            listings = [(_listed_from(hub, links, pairs, chain), hub) for hub in hubs]
            chain = min(listings, key=lambda one: (*_merit(*one), one[0] is not chain))[0]
    return chain


def _listed_from(hub: str, links: tuple[str, ...], pairs: list[Pair], chain: Chain) -> Chain:
    if all(hub in pair.links for pair in pairs):
        return chain
    others = [link for link in links if link != hub]
    new = {p: replace(p, first=hub, second=link) for p, link in zip(pairs, others, strict=True)}
    return replace(chain, pairs=tuple(new.get(pair, pair) for pair in chain.pairs))


def _merit(chain: Chain, hub: str) -> tuple[bool, bool, int, int]:
    """The less the better: the frame, then a driver, then the finest split and earliest group."""
    groups = analyse(chain).groups
    stage = next((n for n, group in enumerate(groups) if hub in group.links), len(groups))
    return hub != chain.frame, hub not in chain.drivers, -len(groups), stage
