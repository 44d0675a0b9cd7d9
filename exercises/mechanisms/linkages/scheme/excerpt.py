"""Some links of a scheme, to be drawn apart under the letters that they have in the whole."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from exercises.mechanisms.linkages.places import Place
from solver.structure.chain import Chain


class Excerpt(NamedTuple):
    links: Collection[str]
    pairs: Collection[int]
    """By their places in the chain's list, which scaling does not change."""

    def cut_from(self, chain: Chain, places: list[Place]) -> tuple[Chain, list[Place]]:
        """A hinge needs no mate to be understood. What a link slides on or touches is kept."""
        pairs = tuple(chain.pairs[index] for index in self.pairs)
        unhinged = [pair for pair in pairs if pair.type != "R"]
        links = {*self.links, *(link for pair in unhinged for link in pair.links)} - {chain.frame}
        on_frame = [pair for pair in unhinged if chain.frame in pair.links]
        parts = tuple(
            part
            for part in chain.parts
            if part.link in links
            or (
                part.link == chain.frame
                and any(
                    pair.type != "P" if part.radius else pair.at == part.points[0]
                    for pair in on_frame
                )
            )
        )
        kept = (Place(p.letter, tuple(pair for pair in p.pairs if pair in pairs)) for p in places)
        return replace(chain, drivers=(), pairs=pairs, parts=parts), [p for p in kept if p.pairs]
