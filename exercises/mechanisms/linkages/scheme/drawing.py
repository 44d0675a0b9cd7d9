"""A chain's scheme: its parts in layers, then its hinges, arrows, letters and numbers."""

from cmath import phase, rect
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from math import pi, radians

from exercises.figures.shapes import BOLD, INK, Label, Line, Shape, points_of
from exercises.mechanisms.linkages.places import Place, places_of
from exercises.mechanisms.linkages.scheme.contacts import contact_dot, contact_mark, ring_hatching
from exercises.mechanisms.linkages.scheme.excerpt import Excerpt
from exercises.mechanisms.linkages.scheme.labels import Lettering
from exercises.mechanisms.linkages.scheme.outlines import outline, pivot_direction
from exercises.mechanisms.linkages.scheme.symbols import bearing, driver_arrow, hinge, part_shapes
from solver.structure.chain import Chain, Part, in_order

_UNDER_BEARINGS = ("ring", "gear", "cam", "roller")
_OVER_BEARINGS = ("guide", "sleeve", "plate", "bar", "block")
_SMALLEST, _LARGEST = 200, 520
_LETTER_SIZE, _NUMBER_SIZE = 20, 22


class Scheme:
    def __init__(
        self,
        chain: Chain,
        colours: Mapping[str, str] | None = None,
        dots: bool = False,
        only: Excerpt | None = None,
    ) -> None:
        """With `dots`, contacts are marked as in the first edition."""
        self._chain, self._colours = _fitted(chain), colours or {}
        places = places_of(self._chain)
        if only:
            self._chain, places = only.cut_from(self._chain, places)
        drawn = [
            *self._layers(_UNDER_BEARINGS),
            *self._bearings(places),
            *self._layers(_OVER_BEARINGS),
            *self._stems(),
            *self._marks(places, dots),
            *self._arrows(),
        ]
        lettering = Lettering(drawn)
        for place in places:
            letter = Label((0, 0), place.letter, _LETTER_SIZE, italic=True, part=place.part)
            lettering.beside(letter, place.at, [p.at for p in places if p is not place])
        lettering.keep_off(list(self._solid_areas()))
        for link in in_order({part.link for part in self._chain.parts} - {chain.frame}):
            number = Label((0, 0), link, _NUMBER_SIZE, link=link, colour=self._colour(link))
            lettering.leading_to(number, _anchors(self._main_part(link), places))
        self.shapes: list[Shape] = [*drawn, *lettering.shapes]
        self.is_clear = lettering.is_clear

    def _colour(self, link: str) -> str:
        return self._colours.get(link, INK)

    def _main_part(self, link: str) -> Part:
        return next(part for part in self._chain.parts if part.link == link)

    def _solid_areas(self) -> Iterator[tuple[complex, ...]]:
        """Plates, cams and planetary wheels: a number that stood on one would seem to name it."""
        has_ring = any(part.shape == "ring" for part in self._chain.parts)
        for part in self._chain.parts:
            if part.shape in ("plate", "cam") or (has_ring and part.shape == "gear"):
                yield outline(part)[:-1]

    def _layers(self, shapes: tuple[str, ...]) -> Iterator[Shape]:
        for shape in shapes:
            for part in (part for part in self._chain.parts if part.shape == shape):
                own = replace(part, link="") if part.link == self._chain.frame else part
                yield from part_shapes(own, self._colour(part.link))
                if shape == "ring" and not own.link:
                    yield from ring_hatching(part, self._chain)

    def _marks(self, places: list[Place], dots: bool) -> Iterator[Shape]:
        for place in places:
            if place.hinged_links:
                yield hinge(place.at, place.part)
            elif any(pair.type != "P" for pair in place.pairs):
                yield contact_dot(place) if dots else contact_mark(place, self._chain)

    def _bearings(self, places: list[Place]) -> Iterator[Shape]:
        for place in places:
            if self._chain.frame in place.hinged_links:
                yield from bearing(place.at, pivot_direction(place.at, self._chain.parts))

    def _stems(self) -> Iterator[Shape]:
        """What is hinged to a block is drawn again over it, and so is seen to reach the pin.

        Of a bar only the end is, for the rest may run through another block. Of a plate only the
        edges are, so that it hides nothing of the block.
        """
        pins = {part.points[0] for part in self._chain.parts if part.shape == "block"}
        for part in self._chain.parts:
            colour = self._colour(part.link)
            if part.shape == "plate":
                corners = part.points
                for index, pin in enumerate(corners):
                    if pin in pins:
                        sides = (corners[index - 1], corners[(index + 1) % len(corners)])
                        edges = (_stem_end(pin, sides[0]), pin, _stem_end(pin, sides[1]))
                        yield Line(points_of(edges), BOLD, part.link, colour=colour)
            elif part.shape == "bar":
                for pin, toward in (part.points[:2], part.points[:-3:-1]):
                    if pin in pins:
                        stem = (pin, _stem_end(pin, toward))
                        yield from part_shapes(replace(part, points=stem), colour)

    def _arrows(self) -> Iterator[Shape]:
        chain = self._chain
        for driver in chain.drivers:
            lower = [pair for pair in chain.pairs_of(driver) if pair.is_lower]
            mount = min(lower, key=lambda pair: chain.frame not in pair.links)
            slides = rect(1, radians(mount.angle)) if mount.type == "P" else None
            meshes = [pair.at or 0j for pair in chain.pairs_of(driver) if not pair.is_lower]
            yield from driver_arrow(self._main_part(driver), mount.at or 0j, slides, meshes)


def _stem_end(pin: complex, toward: complex) -> complex:
    return pin + rect(min(28, abs(toward - pin)), phase(toward - pin))


def _anchors(part: Part, places: list[Place]) -> list[complex]:
    """Points of a part from which a leader can only mean that part."""
    line = outline(part)
    if part.radius:
        points = [part.points[0] + rect(part.radius, pi * (1 + 2 * n) / 8) for n in range(8)]
    elif part.shape == "cam":
        points = list(line[:: len(line) // 8 + 1])
    elif part.shape == "block":
        return list(line[:4])
    else:
        shares = (0.5, 0.7, 0.3, 0.88) if part.shape == "bar" else (0.5, 0.3)
        points = [a + (b - a) * share for share in shares for a, b in pairwise(line)]
    least = 12 if part.shape == "roller" else 26
    clear = [point for point in points if all(abs(point - p.at) > least for p in places)]
    return clear[:6] or points


def _fitted(chain: Chain) -> Chain:
    """Scaled, if need be, to the size that the symbols are made for."""
    points = [pair.at or 0j for pair in chain.pairs]
    for part in chain.parts:
        points += [p + part.radius * side for p in part.points for side in (1 + 1j, -1 - 1j)]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    size = max(max(xs) - min(xs), max(ys) - min(ys))
    if _SMALLEST <= size <= _LARGEST or not size:
        return chain
    scale = 0.85 * _LARGEST / size
    return replace(
        chain,
        pairs=tuple(replace(pair, at=(pair.at or 0j) * scale) for pair in chain.pairs),
        parts=tuple(
            replace(part, points=tuple(p * scale for p in part.points), radius=part.radius * scale)
            for part in chain.parts
        ),
    )
