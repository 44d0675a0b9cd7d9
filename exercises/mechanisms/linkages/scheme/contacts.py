"""The marks of higher pairs, which must not pass for hinges, and the hatching of a fixed ring."""

from cmath import rect
from collections.abc import Iterator
from itertools import groupby
from math import pi

import numpy as np

from exercises.figures.shapes import INK, MEDIUM, THIN, Circle, Line, Shape, points_of, polar, xy
from exercises.mechanisms.linkages.places import Place, is_mesh
from exercises.mechanisms.linkages.scheme.outlines import trace
from solver.structure.chain import Chain, Pair, Part

_TEETH = tuple(complex(4.5 * (-1) ** step, 4.5 * step) for step in range(-3, 4))
_STROKE = (-19j, 19j)
_ROOM_BY_HATCHING = 28
_FEWEST_STROKES = 8


def contact_mark(place: Place, chain: Chain) -> Shape:
    """A zigzag of teeth along a mesh, or the common tangent of two outlines that touch."""
    pair = next(pair for pair in place.pairs if pair.type != "P")
    normal, mark = _normal(pair, chain), _TEETH if is_mesh(pair, chain) else _STROKE
    return Line(points_of(place.at + normal * point for point in mark), MEDIUM, part=place.part)


def contact_dot(place: Place) -> Shape:
    """The mark that the statements of the first edition speak of."""
    return Circle(xy(place.at), 2.6, THIN, part=place.part, fill=INK)


def _normal(pair: Pair, chain: Chain) -> complex:
    """Along the radius of a wheel whose rim the pair is on. Otherwise, as the pair pushes."""
    for part in chain.parts:
        arm = (pair.at or 0j) - part.points[0]
        if part.link in pair.links and abs(abs(arm) - part.radius) < part.radius / 50:
            return arm / abs(arm)
    return polar(1, pair.angle)


def ring_hatching(ring: Part, chain: Chain) -> Iterator[Line]:
    """Strokes outside a fixed ring. They break off at its meshes, and where a lever passes over."""
    count = round(ring.radius * 0.7)
    outwards = [rect(1, 2 * pi * (index / count + 0.25)) for index in range(count)]
    rim = ring.points[0] + np.array(outwards) * (ring.radius + 5)
    passing = [trace(part) for part in chain.parts if part.shape in ("bar", "plate", "block")]
    busy = np.concatenate([[pair.at or 0j for pair in chain.pairs], *passing])
    is_free = (abs(rim[:, None] - busy).min(axis=1) > _ROOM_BY_HATCHING).tolist()
    runs = [list(run) for free, run in groupby(range(count), is_free.__getitem__) if free]
    kept = [index for run in runs if len(run) >= _FEWEST_STROKES for index in run]
    # A ring with no free stretch must still be seen to be fixed.
    for index in kept or range(count):
        ends = (ring.radius + 1, ring.radius + 9 + 6j)
        yield Line(points_of(ring.points[0] + outwards[index] * end for end in ends), THIN)
