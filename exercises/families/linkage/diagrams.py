"""The key's figures: the velocity and acceleration diagrams, as far as they are built."""

from collections.abc import Sequence

from exercises.families.linkage.plan import POLE, Find, Spot, Turn, Way
from exercises.families.linkage.terms import Terms
from exercises.families.linkage.working import corner, primed
from exercises.figures.labels import Obstacles
from exercises.figures.shapes import (
    INK,
    MEDIUM,
    THIN,
    Circle,
    Figure,
    Label,
    Line,
    Pen,
    Shape,
    points_of,
    polar,
    xy,
)
from exercises.figures.symbols import arrow
from exercises.formula.tree import Symbol
from exercises.language.i18n import gettext

_WIDTH, _HEIGHT = 360, 280
_EARLIER, _SETTLED, _UNKNOWN = "#8a94a0", "#b3261e", "#1c5fb8"
_CONSTRUCTION, _OVERRUN = Pen(0.9, (6, 4)), 34
_SHORTEST_ARROW = 14


class _Diagram:
    def __init__(self) -> None:
        self.points: dict[Symbol, complex] = {}
        self.vectors: list[tuple[complex, complex, str]] = []
        self.lines: list[tuple[complex, complex, str]] = []
        """A construction line: a point of it, its direction, and its label."""

    def figure(self, caption: str) -> Figure:
        xs, ys = zip(*map(xy, self.points.values()), strict=True)
        scale = 1 / (max((max(xs) - min(xs)) / _WIDTH, (max(ys) - min(ys)) / _HEIGHT) or 1)
        shapes: list[Shape] = []
        notes = []
        for at, way, words in self.lines:
            ends = at * scale, at * scale + way * _OVERRUN
            shapes.append(Line(points_of(ends), _CONSTRUCTION, colour=_EARLIER))
            notes.append((Label((0, 0), words, 14, colour=INK), ends[1] + 6 * way))
        for tail, head, colour in self.vectors:
            ends_at = points_of((tail * scale, head * scale))
            pen = THIN if colour == _EARLIER else MEDIUM
            if abs(head - tail) * scale > _SHORTEST_ARROW:
                shapes += arrow(ends_at[0], ends_at[1], pen, colour)
            else:
                shapes.append(Line(ends_at, pen, colour=colour))
        shapes += [Circle(xy(at * scale), 2.2, THIN, fill=INK) for at in self.points.values()]
        obstacles = Obstacles(shapes)
        for name, at in self.points.items():
            label = Label((0, 0), name.base, 18, name.sub, italic=True)
            rivals = [other * scale for other in self.points.values() if other != at]
            shapes.append(_beside(label, at * scale, rivals, obstacles))
            obstacles.add(shapes[-1:])
        shapes += filter(None, (obstacles.place(one, _spots(at, (8, 16, 24))) for one, at in notes))
        names = ["".join(name) for name in self.points]
        words = gettext("{caption} Its points are {points}.", caption=caption, points=names)
        return Figure(shapes, words, caption)

    def construct(self, terms: Terms, way: Way, start: complex, end: complex) -> None:
        """The vector of a way's unknown, and its line carried on past the joint."""
        self.vectors.append((start, end, _UNKNOWN))
        along = (end - start) / abs(end - start) if end != start else 0
        guide = "" if isinstance(way, Turn) else "".join(terms.guide_symbol(way.slide))
        words = f"⊥{way.line}" if isinstance(way, Turn) else f"∥{guide}"
        self.lines.append((end, along or terms.position.free_direction(way), words))


def _beside(label: Label, at: complex, rivals: list[complex], obstacles: Obstacles) -> Label:
    """A point's label, nearer to it than to any other point where there is room for that."""
    spots = _spots(at, (15, 20, 26, 34, 46))
    spots.sort(key=lambda s: any(abs(complex(*s) - one) < abs(complex(*s) - at) for one in rivals))
    return obstacles.choose(label, spots).label


def _spots(at: complex, reaches: Sequence[int]) -> list[tuple[float, float]]:
    return [xy(at + polar(reach, turn)) for reach in reaches for turn in range(15, 375, 30)]


def _bases(find: Find) -> list[Spot]:
    return [way.base for way in find.ways]


def velocity_diagram(terms: Terms, joint: Find) -> Figure:
    """The diagram up to a dyad's joint, with the two lines that meet there."""
    position, diagram = terms.position, _Diagram()
    finds = terms.plan.finds
    diagram.points[terms.letter(POLE)] = 0j
    for find in finds[: finds.index(joint) + 1]:
        at = diagram.points[terms.letter(find.spot)] = position.velocity(find.spot)
        diagram.vectors.append((0j, at, INK if find is joint else _EARLIER))
        if find is not joint:
            diagram.vectors += [(position.velocity(base), at, _EARLIER) for base in _bases(find)]
    for way in joint.ways:
        diagram.construct(terms, way, position.velocity(way.base), position.velocity(joint.spot))
    return diagram.figure(gettext("The velocity diagram, up to {point}.", point=str(joint.spot)))


def acceleration_diagram(terms: Terms, last: int) -> Figure:
    """The diagram up to the group with this index, whose own lines stand out."""
    position, diagram = terms.position, _Diagram()
    pole = terms.letter(POLE)
    diagram.points[pole._replace(base=f"{pole.base}′")] = 0j
    for index, stage in enumerate(terms.plan.stages[: last + 1]):
        for find in stage.finds:
            at = diagram.points[primed(terms, find.spot)] = position.acceleration(find.spot)
            diagram.vectors.append((0j, at, INK if index == last else _EARLIER))
            if index < last or len(find.ways) < 2:
                others = [*_bases(find), *_image_corners(terms, find)]
                diagram.vectors += [(position.acceleration(one), at, _EARLIER) for one in others]
                continue
            for way in find.ways:
                start = position.acceleration(way.base)
                if isinstance(way, Turn) or terms.plan.is_turning(way.slide):
                    tip = diagram.points[corner(way)] = start + position.settled_acceleration(way)
                    diagram.vectors += [(start, tip, _SETTLED), (start, at, _EARLIER)]
                    start = tip
                diagram.construct(terms, way, start, at)
    diagram.vectors.sort(key=lambda vector: vector[2] != _EARLIER)
    links = terms.plan.stages[last].group.links
    return diagram.figure(gettext("The acceleration diagram, up to links {links}.", links=links))


def _image_corners(terms: Terms, find: Find) -> list[Spot]:
    """The third corner of a link's image."""
    known = terms.plan.turns.get(find.link)
    return [known.end] if known and len(find.ways) == 1 and known.end != find.spot else []
