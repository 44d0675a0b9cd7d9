"""The lettered places of a chain. One place may hold several pairs."""

from collections.abc import Sequence
from dataclasses import dataclass

from exercises.language.i18n import Text
from solver.structure.chain import Chain, Pair, in_order

_LETTERS = "ABCDEFGHKLMNPQRSTUVXYZ"


@dataclass(frozen=True)
class Place:
    letter: str
    pairs: tuple[Pair, ...]

    @property
    def at(self) -> complex:
        return self.pairs[0].at or 0j

    @property
    def part(self) -> str:
        """The name by which a mistake points at it in the figure."""
        return f"place:{self.letter}"

    @property
    def hinged_links(self) -> tuple[str, ...]:
        return in_order({link for pair in self.pairs if pair.type == "R" for link in pair.links})


def places_of(chain: Chain) -> list[Place]:
    """Lettered from left to right, which says nothing about the order of the groups."""
    gathered: dict[object, list[Pair]] = {}
    for index, pair in enumerate(chain.pairs):
        gathered.setdefault(index if pair.at is None else pair.at, []).append(pair)
    ordered = sorted(gathered.values(), key=lambda pairs: (pairs[0].at or 0j).real)
    return [
        Place(_LETTERS[index % len(_LETTERS)] + "′" * (index // len(_LETTERS)), tuple(pairs))
        for index, pairs in enumerate(ordered)
    ]


def pair_name(pair: Pair, places: Sequence[Place]) -> str:
    """Its place's letter, if it has one, and its links, as in B(1–2)."""
    letter = next((place.letter for place in places if pair in place.pairs), "")
    return f"{letter}({'–'.join(in_order(pair.links))})"


def is_mesh(pair: Pair, chain: Chain) -> bool:
    """Whether the pair lies on a pitch circle of each of its links."""
    toothed = {
        part.link
        for part in chain.parts
        if part.shape in ("gear", "ring")
        and abs(abs((pair.at or 0j) - part.points[0]) - part.radius) < part.radius / 50
    }
    return pair.type == "higher" and toothed.issuperset(pair.links)


def in_words(chain: Chain) -> list[Text]:
    """What can be seen at each place, without saying what sort of pair that is."""
    said = []
    for place in places_of(chain):
        at = place.letter
        if place.hinged_links:
            said.append(Text("{at}: a hinge of links {links}.", at=at, links=place.hinged_links))
        for pair in place.pairs:
            links = in_order(pair.links)
            if pair.type == "P":
                said.append(Text("{at}: links {links} slide along each other.", at=at, links=links))
            elif is_mesh(pair, chain):
                said.append(Text("{at}: the teeth of links {links} mesh.", at=at, links=links))
            elif pair.type != "R":
                said.append(Text("{at}: links {links} touch at a point.", at=at, links=links))
    return said
