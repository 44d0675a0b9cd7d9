"""The true shapes of links that are only sketched, from the lengths that are given."""

from cmath import phase
from collections.abc import Mapping
from itertools import combinations
from math import radians

from solver.errors import MechanismError
from solver.linkage.equations import Axis, Shapes
from solver.linkage.model import Linkage, Slide, apex, cross, dot

Lengths = Mapping[frozenset[str], float]
_AGREE_WITHIN = 1e-3
_MEANT_IN_LINE = radians(15)


def true_shapes(sketch: Linkage, lengths: Lengths) -> Shapes:
    """What the lengths leave open is as in the sketch. The frame's points are exact."""
    points: dict[tuple[str, str], complex] = {}
    for link in sketch.links:
        body = _body(sketch, link, lengths)
        for ends in map(frozenset, combinations(body, 2)):
            first, second = (body[point] for point in ends)
            if ends in lengths and abs(abs(first - second) / lengths[ends] - 1) > _AGREE_WITHIN:
                code = "frame-length" if link == sketch.frame else "lengths-disagree"
                raise MechanismError(code, "lengths", link=link)
        points |= {(link, point): at for point, at in body.items()}
    axes = dict(Shapes.as_drawn(sketch).axes)
    for slide in sketch.slides:
        if sketch.links[slide.link]:
            first = points[slide.link, sketch.links[slide.link][0]]
            axes[slide.link, slide] = Axis(first, slide.direction)
        if in_line := points_in_line(sketch, slide):
            for link, point in zip(slide.links, in_line, strict=True):
                axes[link, slide] = _axis(sketch, slide, link, point, points)
    return Shapes(points, axes)


def unmeasured_links(sketch: Linkage, lengths: Lengths) -> list[str]:
    """The moving links that have too few lengths to settle their shapes."""

    def is_open(points: tuple[str, ...]) -> bool:
        given = sum(frozenset(ends) in lengths for ends in combinations(points, 2))
        return given < 2 * len(points) - 3

    return [link for link in sketch.moving_links if is_open(sketch.links[link])]


def points_in_line(sketch: Linkage, slide: Slide) -> tuple[str, str] | None:
    """A point of each of a turning slide's links, if the sketch has them about on its axis."""
    if slide.on in sketch.unturning:
        return None
    pairs = [(own, other) for own in sketch.links[slide.link] for other in sketch.links[slide.on]]
    slants = {pair: _slant(sketch, slide, *pair) for pair in pairs}
    near = [pair for pair in pairs if slants[pair] < _MEANT_IN_LINE]
    return min(near, key=slants.__getitem__, default=None)


def _slant(sketch: Linkage, slide: Slide, first: str, second: str) -> float:
    """The angle between a slide and the line through two points."""
    line = (sketch.points[second] - sketch.points[first]) / slide.direction
    return abs(phase(line**2)) / 2 if line else radians(90)


def _axis(
    sketch: Linkage, slide: Slide, link: str, point: str, points: Mapping[tuple[str, str], complex]
) -> Axis:
    """A link's axis through `point`, and through another of its points that is about in line."""
    other = min(sketch.links[link], key=lambda other: _slant(sketch, slide, point, other))
    line = points[link, other] - points[link, point]
    if not line or _slant(sketch, slide, point, other) >= _MEANT_IN_LINE:
        return Axis(points[link, point], slide.direction)
    sense = 1 if dot(sketch.points[other] - sketch.points[point], slide.direction) > 0 else -1
    return Axis(points[link, point], sense * line / abs(line))


def _body(sketch: Linkage, link: str, lengths: Lengths) -> dict[str, complex]:
    """Build a link point by point, each time taking the one with most lengths to those placed."""
    drawn, left = sketch.points, list(sketch.links[link])
    if link == sketch.frame:
        return {point: drawn[point] for point in left}
    body: dict[str, complex] = {}

    def ties(point: str, among: Mapping[str, complex] | list[str]) -> list[tuple[str, float]]:
        return [(p, lengths[ends]) for p in among if (ends := frozenset((p, point))) in lengths]

    while left:
        point = max(left, key=lambda one: (len(ties(one, body)), len(ties(one, left))))
        left.remove(point)
        match ties(point, body):
            case [(start, near), (end, far), *_]:
                side = cross(drawn[end] - drawn[start], drawn[point] - drawn[start])
                at = _corner(body[start], body[end], near, far, side)
                if at is None:
                    raise MechanismError("lengths-disagree", "lengths", link=link)
                if not side and abs(((at - body[start]) / (body[end] - body[start])).imag) > 1e-9:
                    raise MechanismError("sketch-undecided", "points", links=[link])
                body[point] = at
            case [(start, length)]:
                line = drawn[point] - drawn[start]
                if not line:
                    raise MechanismError("sketch-undecided", "points", links=[link])
                body[point] = body[start] + line * length / abs(line)
            case _:
                start = next(iter(body), point)
                body[point] = drawn[point] + body.get(start, drawn[start]) - drawn[start]
    return body


def _corner(start: complex, end: complex, near: float, far: float, side: float) -> complex | None:
    """A triangle's third corner. Rounded lengths that just fail to meet make a straight link."""
    if (at := apex(start, end, near, far, side)) is not None or start == end:
        return at
    along = (end - start) / abs(end - start) * near
    at = min(start + along, start - along, key=lambda one: abs(abs(one - end) - far))
    return at if abs(abs(at - end) / far - 1) <= _AGREE_WITHIN else None
