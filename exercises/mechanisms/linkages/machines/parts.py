"""The bars, plates, blocks and guides that show a linkage whose points are in a figure's units."""

from cmath import phase, rect
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, permutations
from typing import NamedTuple

from solver.linkage.model import Linkage, Slide, cross, dot
from solver.structure.chain import Part

_PAST_A_BLOCK, _BESIDE_A_SLOT, _GUSSET = 44, 90, 42
_IN_LINE = 1.5
_GRAZING = 0.24
"""The sine of the steepest angle at which a rod still passes the end of its slider's guide."""


class Block(NamedTuple):
    """A slide as it is drawn: one of its links is a block, and the other its guide."""

    link: str
    guide: str
    at: complex
    slide: Slide


def blocks_of(linkage: Linkage) -> list[Block]:
    blocks: list[Block] = []

    def suits(link: str) -> tuple[bool, ...]:
        own = linkage.links[link]
        is_pinned = len(own) == 1 and len(linkage.holders[own[0]]) > 1
        is_free = all(link not in (block.link, block.guide) for block in blocks)
        return link != linkage.frame, is_pinned and link != linkage.driver, is_free

    for slide in linkage.slides:
        link = max(slide.links, key=suits)
        points = [linkage.points[point] for point in linkage.links[link]]
        at = points[0] if points else linkage.slide_point(slide) + _BESIDE_A_SLOT * slide.direction
        blocks.append(Block(link, slide.other(link), at, slide))
    return [_clear_of_others(linkage, block, blocks) for block in blocks]


def _clear_of_others(linkage: Linkage, block: Block, blocks: list[Block]) -> Block:
    """Of two blocks on one pin, the one on the frame moves aside, the way that its load acts."""
    if block.guide != linkage.frame or sum(other.at == block.at for other in blocks) == 1:
        return block
    loads = (linkage.forces.get(point) for point in linkage.links[block.link])
    way = next(filter(None, loads), block.at - linkage.points[linkage.pivot])
    side = 1 if dot(block.slide.direction, way) > 0 else -1
    return block._replace(at=block.at + side * _BESIDE_A_SLOT * block.slide.direction)


def parts_of(linkage: Linkage) -> list[Part]:
    """Each link's main part comes before its others."""
    blocks = blocks_of(linkage)
    parts = [part for link in linkage.moving_links for part in _link_parts(linkage, link, blocks)]
    for block in blocks:
        if block.guide == linkage.frame:
            parts.append(
                Part(linkage.frame, "guide", (block.at,), angle=_guide_angle(linkage, block))
            )
    return parts


def _guide_angle(linkage: Linkage, block: Block) -> float:
    """A guide is on the side from which no rod comes. Else it lies under its block, or if it is
    upright, on the side away from the crank."""
    along = block.slide.direction
    outwards = block.at - linkage.points[linkage.pivot] if abs(along.real) < 0.2 else -1j
    rods = [
        linkage.points[end] - block.at
        for pin in linkage.links[block.link]
        if linkage.points[pin] == block.at
        for link in linkage.holders[pin]
        for end in linkage.links[link]
    ]
    crossing = [rod for rod in rods if abs(cross(along, rod)) > _GRAZING * abs(rod)]
    if crossing:
        outwards = -max(crossing, key=lambda rod: abs(cross(along, rod / abs(rod))))
        outwards -= along * dot(along, outwards)
    return block.slide.angle + (0 if dot(-1j * along, outwards) >= 0 else 180)


def _link_parts(linkage: Linkage, link: str, blocks: list[Block]) -> Iterator[Part]:
    own = [block for block in blocks if block.link == link]
    points = [linkage.points[point] for point in linkage.links[link]]
    points = list(dict.fromkeys([*points, *(block.at for block in own)]))
    slots = [block for block in blocks if block.guide == link]
    body = _body(link, points)
    drawn_slots: list[Part] = []
    for block in slots:
        along = block.slide.direction
        if any(_lies_along(part, block) for part in drawn_slots):
            continue
        riders = [one.at for one in slots if abs(cross(along, one.at - block.at)) < _IN_LINE]
        drawn_slots += _slot(link, block, riders, points)
    # A straight link that is its own slot is one bar.
    if body and not any(_covers(part, body) for part in drawn_slots):
        yield body
        yield from (one for slot in drawn_slots[:1] for one in _gusset(body, slot))
    yield from drawn_slots
    yield from (Part(link, "block", (block.at,), angle=block.slide.angle) for block in own)


def _body(link: str, points: list[complex]) -> Part | None:
    if len(points) < 2:
        return None
    start, end = max(combinations(points, 2), key=lambda ends: abs(ends[0] - ends[1]))
    if all(abs(cross(end - start, at - start)) < _IN_LINE * abs(end - start) for at in points):
        return Part(link, "bar", (start, end))
    middle = sum(points) / len(points)
    return Part(link, "plate", tuple(sorted(points, key=lambda at: phase(at - middle))))


def _slot(link: str, block: Block, riders: list[complex], points: list[complex]) -> list[Part]:
    """The bar that blocks slide along, and an arm to it if it misses the link's points."""
    along = block.slide.direction
    ends = [dot(along, at - block.at) + side * _PAST_A_BLOCK for at in riders for side in (1, -1)]
    in_line = [at for at in points if abs(cross(along, at - block.at)) < _IN_LINE]
    arms = []
    if points and not in_line:
        nearest = min(points, key=lambda at: abs(cross(along, at - block.at)))
        foot = block.at + along * dot(along, nearest - block.at)
        in_line = [foot]
        inwards = along if dot(along, block.at - foot) > 0 else -along
        arms = [Part(link, "bar", (nearest, foot, foot + 14 * inwards))]
    ends += [dot(along, at - block.at) for at in in_line]
    return [Part(link, "bar", (block.at + along * min(ends), block.at + along * max(ends))), *arms]


def _gusset(body: Part, slot: Part) -> Iterator[Part]:
    """A plate in the corner shows that two bars which leave one hinge are one link."""
    for corner, end in permutations(body.points, 2) if body.shape == "bar" else ():
        if _covers(slot, replace(body, points=(corner,))):
            ends = end, max(slot.points, key=lambda at: abs(at - corner))
            arms = [corner + rect(_GUSSET, phase(at - corner)) for at in ends]
            yield Part(body.link, "plate", (corner, *arms))


def _lies_along(bar: Part, block: Block) -> bool:
    return all(abs(cross(block.slide.direction, at - block.at)) < _IN_LINE for at in bar.points)


def _covers(bar: Part, body: Part) -> bool:
    start, end = bar.points[0], bar.points[-1]
    return all(abs(at - start) + abs(at - end) < abs(end - start) + 0.1 for at in body.points)
