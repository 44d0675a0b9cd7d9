"""The linkage on the bench: its frame, its points' paths, its links, and velocity arrows."""

from cmath import phase
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import degrees

from exercises.families.linkage.bench.cycle import Cycle
from exercises.figures.bench import Mover, tint
from exercises.figures.plots import PALETTE
from exercises.figures.shapes import BOLD, THIN, Label, Line, Pen, Shape, points_of, polar, xy
from exercises.mechanisms.cams.drawing import posed
from exercises.mechanisms.linkages.machines.figure import LinkageScheme, point_mark, stems
from exercises.mechanisms.linkages.machines.parts import blocks_of
from exercises.mechanisms.linkages.scheme.outlines import BLOCK, axis_of, pivot_direction
from exercises.mechanisms.linkages.scheme.symbols import bearing, hatched, part_shapes
from solver.linkage.model import dot
from solver.linkage.travel import Move
from solver.structure.chain import Part

_LONGEST_ARROW, _HEAD = 95, 13
_PATH, _LETTER_SIZE = Pen(1.5), 24
_PAST_THE_STROKE = BLOCK.real + 6


def machine_movers(scheme: LinkageScheme, cycle: Cycle) -> list[Mover]:
    drawn, parts = scheme.drawn, scheme.parts
    moves = {
        link: [
            Move(stop.moves[link].shift * scheme.scale, stop.moves[link].turn)
            for stop in cycle.stops
        ]
        for link in drawn.links
    }
    paths = {
        point: [move.of(at) for move in moves[drawn.holders[point][0]]]
        for point, at in drawn.points.items()
    }
    colours = {point: PALETTE[n % len(PALETTE)] for n, point in enumerate(drawn.moving_points)}
    fittings = list(scheme.fittings(paths, in_motion=True))
    guides = list(_guides(scheme, moves))
    pins = [part.points[0] for part in parts if part.shape == "block"]

    def layer(shapes: Sequence[Shape]) -> Iterator[Mover]:
        for link in drawn.moving_links:
            if own := [shape for shape in shapes if shape.link == link]:
                # Poses are interpolated, which strays least about a point of the link itself.
                at = next(part.points[0] for part in parts if part.link == link)
                poses = [(*xy(move.of(at)), round(move.turn, 3)) for move in moves[link]]
                yield Mover(posed(named_by_link(own), (*xy(-at), 0)), poses=poses)

    def shapes_of(*kinds: str) -> list[Shape]:
        return [shape for part in parts if part.shape in kinds for shape in part_shapes(part)]

    fixed = [shape for shape in (*fittings, *guides) if not shape.link]
    for point in drawn.links[drawn.frame]:
        if len(drawn.holders[point]) > 1:
            fixed += bearing(drawn.points[point], pivot_direction(drawn.points[point], parts))
    traces = [Line(points_of(paths[p]), _PATH, colour=tint(c, 0.6)) for p, c in colours.items()]
    hinged = [part for part in parts if part.shape in ("bar", "plate")]
    movers = [
        Mover(fixed),
        *layer([*fittings, *shapes_of("plate")]),
        Mover(traces),
        *layer([*guides, *shapes_of("bar")]),
        *layer(shapes_of("block")),
        *layer([stem for pin in pins for part in hinged for stem in stems(part, pin)]),
    ]
    velocities = {point: cycle.velocities(point) for point in colours}
    fastest = max(abs(one) for table in velocities.values() for one in table)
    for point, table in velocities.items():
        arrows = [one * _LONGEST_ARROW / fastest for one in table]
        movers += _arrow(paths[point], arrows, colours[point])
    for point, path in paths.items():
        mark = replace(point_mark(drawn, point), centre=(0, 0))
        letter = Label(xy(_beside(scheme, point)), point, _LETTER_SIZE, italic=True)
        if point in colours:
            shapes: list[Shape] = [mark, replace(letter, colour=colours[point])]
            movers.append(Mover(shapes, poses=[(*xy(at), 0) for at in path]))
        else:
            movers.append(Mover([mark, letter], xy(path[0])))
    return movers


def named_by_link(shapes: Sequence[Shape]) -> list[Shape]:
    """So that a link lights up on the bench and in the scheme together."""
    return [replace(shape, part=shape.link) for shape in shapes]


def _guides(scheme: LinkageScheme, moves: dict[str, list[Move]]) -> Iterator[Shape]:
    """Each guide and slot, long enough for its block's whole stroke."""
    for block in blocks_of(scheme.drawn):
        along = block.slide.direction
        pairs = zip(moves[block.link], moves[block.guide], strict=True)
        slid = [dot(along, guide.undone(own.of(block.at)) - block.at) for own, guide in pairs]
        middle = block.at + along * (min(slid) + max(slid)) / 2
        reach = along * ((max(slid) - min(slid)) / 2 + _PAST_THE_STROKE)
        if block.guide != scheme.drawn.frame:
            yield from part_shapes(Part(block.guide, "bar", (middle - reach, middle + reach)))
            continue
        for part in scheme.parts:
            if part.shape == "guide" and part.points[0] == block.at:
                side = -1j * axis_of(part)
                yield from hatched(middle + side * (BLOCK.imag + 2), reach, side)


def _beside(scheme: LinkageScheme, point: str) -> complex:
    """Where the point's letter stands on the sheet, from the point."""
    labels = (shape for shape in scheme.lettered[0] if isinstance(shape, Label))
    letter = next(label for label in labels if label.text == point)
    return 1.1 * (complex(*letter.at) - scheme.drawn.points[point])


def _arrow(tails: list[complex], arrows: list[complex], colour: str) -> list[Mover]:
    """A shaft and a head. An arrow that reverses shrinks through zero, and does not swing round."""
    angle, shafts, heads, lengths = 0.0, [], [], []
    for tail, arrow in zip(tails, arrows, strict=True):
        if abs(arrow) > 1e-6:
            angle = round(angle + (degrees(phase(arrow)) - angle + 90) % 180 - 90, 2)
        length = dot(polar(1, angle), arrow)
        lengths.append(length)
        shafts.append((*xy(tail), angle))
        heads.append((*xy(tail + arrow), angle))
    shaft = Line(((0, 0), (_LONGEST_ARROW - 3, 0)), BOLD, colour=colour)
    head = Line(((0, 0), (-_HEAD, 5), (-_HEAD, -5), (0, 0)), THIN, colour=colour, fill=colour)
    return [
        Mover([shaft], poses=shafts, stretches=[one / _LONGEST_ARROW for one in lengths]),
        Mover([head], poses=heads, stretches=[min(max(one / _HEAD, -1), 1) for one in lengths]),
    ]
