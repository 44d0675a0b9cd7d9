"""A chain's scheme: its parts in layers, then its hinges, arrows, letters and numbers."""

from cmath import phase, rect
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from math import pi, radians

from exercises.figures.shapes import INK, THIN, Circle, Label, Shape, xy
from exercises.mechanisms.linkages.places import Place, places_of
from exercises.mechanisms.linkages.scheme.labels import Lettering
from exercises.mechanisms.linkages.scheme.outlines import outline, pivot_direction
from exercises.mechanisms.linkages.scheme.symbols import bearing, driver_arrow, hinge, part_shapes
from solver.structure.chain import Chain, Part, in_order

_UNDER_BEARINGS = ("ring", "gear", "cam", "roller")
_OVER_BEARINGS = ("guide", "sleeve", "plate", "bar", "block")
_SMALLEST, _LARGEST = 200, 520
_LETTER_SIZE, _NUMBER_SIZE = 20, 22


class Scheme:
    def __init__(self, chain: Chain, colours: Mapping[str, str] | None = None) -> None:
        self._chain, self._colours = _fitted(chain), colours or {}
        places = places_of(self._chain)
        drawn = [
            *self._layers(_UNDER_BEARINGS),
            *self._bearings(places),
            *self._layers(_OVER_BEARINGS),
            *self._stems(),
            *(_mark(place) for place in places if any(p.type != "P" for p in place.pairs)),
            *self._arrows(),
        ]
        lettering = Lettering(drawn)
        for place in places:
            letter = Label((0, 0), place.letter, _LETTER_SIZE, italic=True, part=place.part)
            lettering.beside(letter, place.at, [p.at for p in places if p is not place])
        lettering.keep_off([p.points for p in self._chain.parts if p.shape in ("plate", "cam")])
        for link in in_order(chain.moving_links):
            number = Label((0, 0), link, _NUMBER_SIZE, link=link, colour=self._colour(link))
            lettering.leading_to(number, _anchors(self._main_part(link), places))
        self.shapes: list[Shape] = [*drawn, *lettering.shapes]
        self.is_clear = lettering.is_clear

    def _colour(self, link: str) -> str:
        return self._colours.get(link, INK)

    def _main_part(self, link: str) -> Part:
        return next(part for part in self._chain.parts if part.link == link)

    def _layers(self, shapes: tuple[str, ...]) -> Iterator[Shape]:
        for shape in shapes:
            for part in (part for part in self._chain.parts if part.shape == shape):
                own = replace(part, link="") if part.link == self._chain.frame else part
                yield from part_shapes(own, self._colour(part.link))

    def _bearings(self, places: list[Place]) -> Iterator[Shape]:
        for place in places:
            if self._chain.frame in place.hinged_links:
                yield from bearing(place.at, pivot_direction(place.at, self._chain.parts))

    def _stems(self) -> Iterator[Shape]:
        """What is hinged to a block is drawn again over it, and so is seen to reach the pin.

        Of a bar only the end is, for the rest may run through another block.
        """
        pins = {part.points[0] for part in self._chain.parts if part.shape == "block"}
        for part in self._chain.parts:
            colour = self._colour(part.link)
            if part.shape == "plate" and pins.intersection(part.points):
                yield from part_shapes(part, colour)
            elif part.shape == "bar":
                for pin, toward in (part.points[:2], part.points[:-3:-1]):
                    if pin in pins:
                        stem = (pin, pin + rect(min(28, abs(toward - pin)), phase(toward - pin)))
                        yield from part_shapes(replace(part, points=stem), colour)

    def _arrows(self) -> Iterator[Shape]:
        chain = self._chain
        for driver in chain.drivers:
            lower = [pair for pair in chain.pairs_of(driver) if pair.is_lower]
            mount = min(lower, key=lambda pair: chain.frame not in pair.links)
            slides = rect(1, radians(mount.angle)) if mount.type == "P" else None
            yield from driver_arrow(self._main_part(driver), mount.at or 0j, slides)


def _mark(place: Place) -> Circle:
    """A hinge's ring, or a dot where two outlines touch."""
    if place.hinged_links:
        return hinge(place.at, place.part)
    return Circle(xy(place.at), 2.6, THIN, part=place.part, fill=INK)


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
