"""A linkage's scheme to scale, with its crank's sense, its forces, the axes and a scale bar."""

from cmath import phase
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, pairwise
from math import floor, log10, radians

from exercises.figures.shapes import (
    INK,
    MEDIUM,
    THIN,
    Circle,
    Figure,
    Label,
    Line,
    Shape,
    joint_bounds,
    points_of,
    polar,
    xy,
)
from exercises.figures.symbols import arrow, turn_arrow
from exercises.language.i18n import gettext, number_text
from exercises.language.units import unit_suffix
from exercises.mechanisms.linkages.machines.fittings import (
    FITTINGS,
    LONG,
    OWN_GUIDES,
    seat_at,
    upwards,
)
from exercises.mechanisms.linkages.machines.parts import blocks_of, parts_of
from exercises.mechanisms.linkages.scheme.labels import Lettering
from exercises.mechanisms.linkages.scheme.outlines import (
    dotted,
    is_near,
    outline,
    pivot_direction,
    pivot_outline,
)
from exercises.mechanisms.linkages.scheme.symbols import bearing, hinge, part_shapes
from solver.linkage.model import Linkage, dot
from solver.linkage.travel import stops
from solver.structure.chain import Part

_WIDTH, _HEIGHT, _LONGEST_CRANK = 440, 340, 140
_ROOM_FOR_A_POINT, _ROOM_FOR_A_BEARING, _ROOM_FOR_AN_ARROW = 20, 7, 8
_FORCE_COLOUR, _FORCE_LENGTH = "#b3261e", 48
_LETTER_SIZE, _NUMBER_SIZE = 20, 21


class LinkageScheme:
    def __init__(self, linkage: Linkage, fittings: Mapping[str, str] | None = None) -> None:
        """`fittings` are a machine's, by which it is known."""
        self._linkage, self._fittings = linkage, fittings or {}
        xs, ys = zip(*map(xy, linkage.points.values()), strict=True)
        beyond = _crank_length(linkage) * any(name in LONG for name in self._fittings.values())
        needs = (max(xs) - min(xs) + beyond) / _WIDTH, (max(ys) - min(ys)) / _HEIGHT
        self.scale = 1 / (max(*needs, _crank_length(linkage) / _LONGEST_CRANK) or 1)
        """The figure's units for one millimetre."""
        points = {name: at * self.scale for name, at in linkage.points.items()}
        self.drawn = replace(linkage, points=points)
        unguided = [points[point] for point, name in self._fittings.items() if name in OWN_GUIDES]
        self.parts = [
            part
            for part in parts_of(self.drawn)
            if part.shape != "guide" or part.points[0] not in unguided
        ]

    def figure(self, caption: str = "") -> Figure:
        shapes, _ = self.lettered
        shapes = [*shapes, *_axes_and_scale(shapes, self.scale)]
        return Figure(shapes, _in_words(self._linkage), caption)

    def fittings(
        self, paths: Mapping[str, Sequence[complex]], in_motion: bool = False
    ) -> Iterator[Shape]:
        """`paths` are those of the `drawn` points, through a turn of the crank."""
        for point, name in self._fittings.items():
            yield from FITTINGS[name](seat_at(self.drawn, point, paths[point], in_motion))

    @property
    def is_open(self) -> bool:
        """Whether points, bearings and the crank's arrow are well clear of other links."""
        drawn = self.drawn
        for point, at in drawn.points.items():
            own = drawn.holders[point]
            guides = [slide.on for slide in drawn.slides if slide.link in own]
            for part in self.parts:
                if part.link not in (*own, *guides, drawn.frame) and is_near(
                    [at], part, _ROOM_FOR_A_POINT
                ):
                    return False
        feet = list(chain(*self._feet))
        is_crowded = any(is_near(feet, part, _ROOM_FOR_A_BEARING) for part in self.parts)
        return not is_crowded and self._sense[2]

    @cached_property
    def _feet(self) -> list[list[complex]]:
        """Points round the hatched foot of each bearing."""
        drawn = self.drawn
        pivots = [drawn.points[p] for p in drawn.links[drawn.frame] if len(drawn.holders[p]) > 1]
        corners = [pivot_outline(at, self.parts)[1:] for at in pivots]
        return [dotted((*foot, foot[0]), 9) for foot in corners]

    @cached_property
    def _sense(self) -> tuple[list[Shape], complex, bool]:
        """An arrow across the crank or else beside it, its head, and whether it has found room."""
        drawn = self.drawn
        pivot, reach = drawn.points[drawn.pivot], _crank_length(drawn)
        radius = min(max(0.55 * reach, 27), 42) if reach else 42
        sweep = 40 if drawn.speed >= 0 else -40
        others = [part for part in self.parts if part.link != drawn.driver]
        ink = [*chain(*self._feet), *(at for part in others for at in dotted(outline(part), 9))]
        ink = [at for at in ink if abs(abs(at - pivot) - radius) < _ROOM_FOR_AN_ARROW]

        def has_room(middle: float) -> bool:
            return all(abs(phase((at - pivot) / polar(1, middle))) > radians(58) for at in ink)

        middles = [drawn.crank_angle + aside for aside in (0, 25, -25, 70, -70, 100, -100, 180)]
        middle = next(filter(has_room, middles), middles[0])
        shapes = turn_arrow(pivot, radius, middle - sweep, middle + sweep)
        return shapes, pivot + polar(radius, middle + sweep), has_room(middle)

    @property
    def is_clear(self) -> bool:
        """Whether every label has found room."""
        return self.lettered[1]

    @cached_property
    def lettered(self) -> tuple[list[Shape], bool]:
        drawn, parts = self.drawn, self.parts
        sense, sense_at, _ = self._sense
        loaded = [point for point, size in drawn.forces.items() if size]
        forces = {point: _force_ends(drawn, parts, point) for point in loaded}
        cycle = [stop.linkage for stop in stops(drawn, range(0, 360, 10) if self._fittings else ())]
        shapes = list(self.fittings({p: [one.points[p] for one in cycle] for p in self._fittings}))
        shapes += [*_mechanism(drawn, parts), *sense]
        for tail, head in forces.values():
            shapes += arrow(xy(tail), xy(head), MEDIUM, _FORCE_COLOUR)
        lettering = Lettering(shapes)
        lettering.keep_off([outline(p)[:-1] for p in parts if p.shape in ("plate", "block")])
        for name, at in drawn.points.items():
            rivals = [other for other in drawn.points.values() if other != at]
            lettering.beside(Label((0, 0), name, _LETTER_SIZE, italic=True), at, rivals)
        omega = Label((0, 0), "ω", _LETTER_SIZE, drawn.driver, italic=True)
        lettering.beside(omega, sense_at, in_sight=True)
        for point, ends in forces.items():
            label = Label((0, 0), "F", _LETTER_SIZE, point, italic=True, colour=_FORCE_COLOUR)
            lettering.beside(label, max(ends, key=lambda end: abs(end - drawn.points[point])))
        for link in drawn.moving_links:
            if main := next((part for part in parts if part.link == link), None):
                number = Label((0, 0), link, _NUMBER_SIZE, link=link)
                lettering.leading_to(number, _anchors(main, drawn))
        return [*shapes, *lettering.shapes], lettering.is_clear


def _crank_length(linkage: Linkage) -> float:
    pivot = linkage.points[linkage.pivot]
    return max(abs(linkage.points[point] - pivot) for point in linkage.links[linkage.driver])


def _mechanism(linkage: Linkage, parts: list[Part]) -> Iterator[Shape]:
    def layer(shape: str) -> Iterator[Shape]:
        for part in (part for part in parts if part.shape == shape):
            yield from part_shapes(replace(part, link="") if shape == "guide" else part)

    for shape in ("guide", "plate", "bar", "block"):
        yield from layer(shape)
    for point, at in linkage.points.items():
        links = linkage.holders[point]
        if linkage.frame in links and len(links) > 1:
            yield from bearing(at, pivot_direction(at, parts))
        # What is hinged to a block is drawn again over it, and so is seen to reach the pin.
        if any(part.shape == "block" and part.points[0] == at for part in parts):
            for part in parts:
                if part.link in links and part.shape in ("bar", "plate"):
                    yield from stems(part, at)
        yield point_mark(linkage, point)


def point_mark(linkage: Linkage, point: str) -> Circle:
    at = linkage.points[point]
    return hinge(at) if len(linkage.holders[point]) > 1 else Circle(xy(at), 3.2, THIN, fill=INK)


def stems(part: Part, pin: complex) -> Iterator[Shape]:
    for ends in pairwise(outline(part)):
        if pin in ends:
            line = sum(ends) - 2 * pin
            stem = pin, pin + line * min(1, 28 / abs(line))
            yield from part_shapes(Part(part.link, "bar", stem))


def _force_ends(linkage: Linkage, parts: list[Part], point: str) -> tuple[complex, complex]:
    """A force along a slider's guide stands beside the block. Any other starts at its point."""
    at, force = linkage.points[point], linkage.forces[point]
    way = force / abs(force)
    for block in blocks_of(linkage):
        if block.link in linkage.holders[point] and abs(dot(block.slide.direction, way)) > 0.99:
            guides = [part for part in parts if part.shape == "guide" and part.points[0] == at]
            is_hatched = any(dot(polar(1, one.angle - 90), upwards(way)) > 0 for one in guides)
            head = at - 30 * way + upwards(way) * (36 if is_hatched else 17)
            return head - _FORCE_LENGTH * way, head
    return at + 7 * way, at + (7 + _FORCE_LENGTH) * way


def _anchors(part: Part, linkage: Linkage) -> list[complex]:
    """Points of a part from which a leader can only mean that part."""
    line = outline(part)
    if part.shape == "block":
        return list(line[:4])
    spots = [a + (b - a) * share for share in (0.5, 0.7, 0.3, 0.85) for a, b in pairwise(line)]
    clear = [spot for spot in spots if all(abs(spot - at) > 26 for at in linkage.points.values())]
    return clear[:6] or spots


def _axes_and_scale(shapes: list[Shape], scale: float) -> Iterator[Shape]:
    box = joint_bounds(shapes)
    corner = complex(box.left - 40, box.bottom - 14)
    for name, way, beside in (("x", 1, 45), ("y", 1j, 47j)):
        yield from arrow(xy(corner), xy(corner + 36 * way))
        yield Label(xy(corner + beside), name, 16, italic=True)
    power = Fraction(10) ** floor(log10(110 / scale))
    length = max(step * power for step in (1, 2, 5) if step * power * scale <= 110.001)
    start = corner + 80
    end = start + float(length) * scale
    yield Line(points_of((start + 5j, start, end, end + 5j)), THIN)
    yield Label(xy(end + 7 + 2j), number_text(length) + unit_suffix("mm"), 15, anchor="start")


def _in_words(linkage: Linkage) -> str:
    said = [gettext("A linkage, to scale. Link {frame} is the frame.", frame=linkage.frame)]
    said += [
        gettext("Link {link} has the points {points}.", link=link, points=points)
        for link, points in linkage.links.items()
        if points
    ]
    said += [
        gettext("Link {link} slides along link {guide}.", link=slide.link, guide=slide.on)
        for slide in linkage.slides
    ]
    return " ".join(said)
