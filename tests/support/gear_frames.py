"""Whether a scheme can be built, read from its lines alone. Each check returns what is wrong."""

import json
from itertools import pairwise
from pathlib import Path

from shapely import LineString, Point, Polygon, box, union_all
from shapely.affinity import scale

from exercises.figures.shapes import BOLD, INK, MEDIUM, THIN, Line
from solver.gears.file import read_train

FAULTY = json.loads(Path(__file__).with_name("faulty_gear_tasks.json").read_text("utf-8"))
# Ink this thick closes a mesh, and the play between a shaft and its sleeve.
THICKNESS = 4


def pieces(figure, pen, **match):
    """The straight pieces of the lines whose fields have these values."""
    lines = [s for s in figure.shapes if isinstance(s, Line) and s.colour == INK and s.pen == pen]
    return [
        piece
        for line in lines
        if all(getattr(line, name) == value for name, value in match.items())
        for piece in pairwise(line.points)
    ]


def is_level(piece):
    return abs(piece[0][1] - piece[1][1]) < 1e-6


def is_upright(piece):
    return abs(piece[0][0] - piece[1][0]) < 1e-6


def middle_of(figure, gear):
    """The middle of a wheel, and whether its axis is level. Its teeth are its shortest lines."""
    ticks = [p for p in pieces(figure, BOLD, part=gear) if abs(LineString(p).length - 20) < 1e-6]
    cone = [
        s.points for s in figure.shapes if s.part == gear and len(getattr(s, "points", ())) == 4
    ]
    if len(cone) == 2 and (is_upright(cone[0][:2]) or is_level(cone[0][:2])):
        return union_all([*map(LineString, cone)]).centroid, is_upright(cone[0][:2])
    if len(ticks) != 2:
        return None, None
    return union_all([LineString(tick) for tick in ticks]).centroid, is_level(ticks[0])


def shut_in_frame(figure, mechanism):
    """The strokes of hatching that a flood from outside does not reach.

    About each main axis in turn, what turns on that axis or goes round it is mirrored in it."""
    train = read_train(mechanism)
    hatching = [Point(end) for _, end in pieces(figure, THIN, link="")]
    central = {
        gear: middle_of(figure, gear)
        for gear in train.gears
        if train.carrier_of(train.gears[gear].link) == ""
    }
    shut_in = []
    for middle, level in {found for found in central.values() if found[0]}:

        def on_axis(point, middle=middle, level=level):
            return point and abs(point.y - middle.y if level else point.x - middle.x) < 1

        links = {train.body_of(gear) for gear, (at, _) in central.items() if on_axis(at)}
        for mesh, holder in train.holders.items():
            if holder and any(on_axis(central.get(gear, [None])[0]) for gear in mesh.gears):
                links |= {
                    holder,
                    *(p for p in train.moving_bodies if train.carrier_of(p) == holder),
                }
        lines = [
            LineString(piece)
            for link in links - {""}
            for pen in (BOLD, MEDIUM)
            for piece in pieces(figure, pen, link=link)
        ]
        if not lines:
            continue
        half = union_all(lines).buffer(THICKNESS, quad_segs=2)
        swept = half | scale(half, *((1, -1) if level else (-1, 1)), origin=middle)
        free = box(*swept.buffer(50, quad_segs=1).bounds) - swept
        spaces = sorted(getattr(free, "geoms", [free]), key=lambda space: space.envelope.area)
        shut_in += [end for end in hatching if any(s.contains(end) for s in spaces[:-1])]
    return shut_in


def suns_like_bearings(figure, mechanism):
    """Fixed suns whose hatched line runs along the axis, as a bearing's does, or is missing."""
    train = read_train(mechanism)
    wrong = []
    for gear in train.gears_on(""):
        middle, level = middle_of(figure, gear)
        if middle and not train.gears[gear].internal:
            walls = pieces(figure, MEDIUM, part=gear)
            if not walls or any(is_level(wall) == level for wall in walls):
                wrong.append(gear)
    return wrong


def unmarked_joints(figure):
    """Where a link's bold line runs across another of its own, with no cross to join them."""
    unmarked = []
    for link in {shape.link for shape in figure.shapes} - {""}:
        bold = pieces(figure, BOLD, link=link)
        level, upright = (
            union_all([LineString(piece) for piece in bold if runs(piece)])
            for runs in (is_level, is_upright)
        )
        marks = [LineString(piece).centroid for piece in pieces(figure, THIN, link=link)]
        meetings = level & upright
        # A wide wheel's outline has its cross in the middle.
        loops = [s.points for s in figure.shapes if s.link == link and isinstance(s, Line)]
        outlines = [Polygon(points) for points in loops if points[0] in points[3:]]
        marks += [shape for shape in outlines if any(map(shape.contains, marks))]
        for at in [] if meetings.is_empty else getattr(meetings, "geoms", [meetings]):
            arms = [level.distance(Point(at.x + way, at.y)) for way in (-12, 12)]
            arms += [upright.distance(Point(at.x, at.y + way)) for way in (-12, 12)]
            if max(arms) < 0.1 and not any(mark.distance(at) < 20 for mark in marks):
                unmarked.append((link, at))
    return unmarked


def faults(figure, mechanism):
    found = {
        "frame is shut in": shut_in_frame(figure, mechanism),
        "a fixed sun looks like a bearing": suns_like_bearings(figure, mechanism),
        "a joint has no mark": unmarked_joints(figure),
    }
    return [rule for rule, wrong in found.items() if wrong]
