"""The ways in which students miscount a chain, and what each does to the counts."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from exercises.figures.shapes import link_part
from exercises.formula.tree import Slip
from exercises.mechanisms.linkages.places import Place, is_mesh, places_of
from solver.structure.chain import Chain

ROLLER_SPIN, REDUNDANT = Slip("roller-spin-left"), Slip("redundant-ignored")


class Miscount(NamedTuple):
    slip: Slip
    moving_links: int = 0
    lower_pairs: int = 0
    higher_pairs: int = 0
    local: int = 0
    edition: int = 1
    """The first edition of the marking rules that knows it."""


def _at(code: str, places: Iterable[Place], variant: int = 0) -> Slip:
    return Slip(code, tuple(place.part for place in places), variant)


def _of(code: str, links: Iterable[str]) -> Slip:
    return Slip(code, tuple(map(link_part, links)))


def miscounts(chain: Chain) -> Iterator[Miscount]:
    yield Miscount(Slip("frame-counted"), moving_links=1)
    yield from _of_links(chain)
    places = places_of(chain)
    multiple = [place for place in places if len(place.hinged_links) > 2]
    for missed in range(sum(len(place.hinged_links) - 2 for place in multiple), 0, -1):
        yield Miscount(_at("multiple-hinge-once", multiple, missed), lower_pairs=-missed)
    beside_hinges = [p for p in places if p.hinged_links and any(x.type == "P" for x in p.pairs)]
    if beside_hinges:
        yield Miscount(_at("sliding-pair-missed", beside_hinges), lower_pairs=-len(beside_hinges))
    contacts = [place for place in places if place.pairs[0].type == "higher"]
    meshes = [place for place in contacts if is_mesh(place.pairs[0], chain)]
    others = [place for place in contacts if place not in meshes]
    if meshes:
        yield Miscount(_at("mesh-as-lower-pair", meshes), 0, len(meshes), -len(meshes))
    if others:
        slip = _at("contact-as-lower-pair", others)
        yield Miscount(slip, 0, len(others), -len(others))
        # A roller that is taken not to slip has no spin of its own.
        yield Miscount(slip, local=-len(chain.rollers), edition=2)
    if rolling := [place for place in places if place.pairs[0].type == "rolling"]:
        count = len(rolling)
        yield Miscount(_at("rolling-as-higher-pair", rolling), 0, -count, count, local=count)


def _of_links(chain: Chain) -> Iterator[Miscount]:
    moving = [part for part in chain.parts if part.link != chain.frame]
    if blocks := [part.link for part in moving if part.shape == "block"]:
        # Whoever misses a block also takes its hinge and its slide for one pair.
        yield Miscount(_of("slider-missed", blocks), -len(blocks), -len(blocks))
    if rollers := [part.link for part in moving if part.shape == "roller"]:
        free = len(chain.rollers)
        yield Miscount(_of("roller-missed", rollers), -len(rollers), -len(rollers), local=-free)
        if rolling := len(rollers) - free:
            # Without its roller, an arm is seen to slide on the cam.
            slip = _of("roller-missed", rollers)._replace(variant=1)
            yield Miscount(slip, -len(rollers), -len(rollers) - rolling, rolling, -free, edition=2)
    wheels = [part.link for part in moving if part.shape in ("gear", "cam")]
    if extra := len(wheels) - len(set(wheels)):
        shafts = dict.fromkeys(link for link in wheels if wheels.count(link) > 1)
        yield Miscount(_of("block-counted-twice", shafts), extra, extra)
