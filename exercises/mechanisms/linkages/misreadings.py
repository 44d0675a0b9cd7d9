"""The chain as a student sees it after a slip in counting, so that the slip is charged once."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from exercises.figures.shapes import link_part
from exercises.formula.tree import Slip
from exercises.mechanisms.linkages.miscounts import REDUNDANT
from solver.structure.analysis import Structure, analyse
from solver.structure.chain import Chain, PairType


class Misreading(NamedTuple):
    codes: tuple[str, ...]
    """The slips in the counts that show it, the likeliest first."""
    slip: Slip
    """What it is called where the counts do not show it."""
    structure: Structure
    unnoticed: tuple[str, ...] = ()
    """Redundant links, which the student has to put somewhere."""


def misreadings(structure: Structure) -> Iterator[Misreading]:
    chain = structure.chain
    if rolling := rolling_rollers(chain):
        slip = Slip("rolling-as-higher-pair", tuple(map(link_part, rolling)))
        slipping = _with_contacts(chain, rolling, "higher", (*chain.rollers, *rolling))
        yield Misreading((slip.code, "roller-missed"), slip, analyse(slipping))
    if chain.rollers:
        slip = Slip("contact-as-lower-pair", tuple(map(link_part, chain.rollers)))
        gripping = _with_contacts(chain, chain.rollers, "rolling", ())
        yield Misreading((slip.code,), slip, analyse(gripping))
    if spare := structure.redundant_links:
        slip = Slip("idle-link-grouped", tuple(map(link_part, spare)))
        yield Misreading((REDUNDANT.code,), slip, structure, spare)


def rolling_rollers(chain: Chain) -> tuple[str, ...]:
    """The links that have only an axle on a moving link, and a contact that cannot slip."""
    return tuple(
        link
        for link in chain.moving_links
        if sorted(pair.type for pair in chain.pairs_of(link)) == ["R", "rolling"]
        and not any(pair.type == "R" and chain.frame in pair.links for pair in chain.pairs_of(link))
        and link not in chain.drivers
    )


def _with_contacts(
    chain: Chain, rollers: tuple[str, ...], contact: PairType, free: tuple[str, ...]
) -> Chain:
    pairs = tuple(
        replace(pair, type=contact) if pair.type != "R" and {*pair.links} & {*rollers} else pair
        for pair in chain.pairs
    )
    return replace(chain, pairs=pairs, rollers=free)
