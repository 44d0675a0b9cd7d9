"""The velocity diagram of a stage, level with its scheme, and the plan of its speeds below."""

from collections.abc import Iterator, Sequence
from itertools import cycle

from exercises.figures.labels import Obstacles
from exercises.figures.plots import PALETTE
from exercises.figures.shapes import (
    INK,
    MEDIUM,
    THIN,
    Circle,
    Figure,
    Label,
    Line,
    Pen,
    Placement,
    Point,
    Shape,
    bounds_of,
    joint_bounds,
)
from exercises.figures.symbols import ANNOTATION, arrow
from exercises.language.i18n import gettext
from exercises.mechanisms.gears.notation import Notation, primed, wheel_list
from exercises.mechanisms.gears.scheme import draw_stage_alone
from exercises.mechanisms.gears.velocities.points import (
    SharedPoint,
    construction,
    stage_scale,
    velocity_points,
)
from solver.gears.analysis import Analysis
from solver.gears.stages import Stage

_WIDTH, _GAP, _SHORTEST_ARROW = 250, 56, 14
_PLAN_TOP, _DEEPEST_POLE = -70, 130
_LEVEL, _GREY = Pen(0.8, (5, 4)), "#7a8591"

_Wish = tuple[Label, list[Point]]


def draw_velocities(analysis: Analysis, stage: Stage) -> Figure:
    points, names = velocity_points(analysis, stage), Notation(analysis.train)
    lines = construction(stage, points)
    velocities = [point.velocity for point in points]
    scale = _WIDTH / (max(velocities) - min(velocities))
    tips = {point: (scale * point.velocity, point.height) for point in points}
    colours = dict(zip(stage.bodies, cycle(PALETTE)))
    moving = [body for body, _ in lines]
    labels = {
        body: Label((0, 0), primed(names.member(stage, body)), link=body, colour=colours[body])
        for body in moving
    }
    slopes = {body: scale * float(analysis.motion.speeds[body]) for body in moving}

    drawn = [*_vectors(tips), *_link_lines(tips, labels), *_plan(slopes, labels)]
    shapes: list[Shape] = [item for item in drawn if not isinstance(item, tuple)]
    scheme = draw_stage_alone(analysis, stage, stage_scale(analysis.train, stage))
    if scheme:
        shift = joint_bounds(shapes).left - _GAP - joint_bounds(scheme).right
        scheme = list(map(Placement((shift, 0)).shape, scheme))
    obstacles = Obstacles(shapes + scheme)
    for label, spots in (item for item in drawn if isinstance(item, tuple)):
        shapes.append(obstacles.choose(label, spots, lambda room: room.clip(max=6)).label)
        obstacles.add(shapes[-1:])
    levels = [line for point in points for line in _level(point, scheme, shapes)]
    words = _caption(names, stage, points, lines)
    return Figure([*levels, *scheme, *shapes], words, words)


def _round(at: Point, reaches: Sequence[float], first: int = 1) -> list[Point]:
    """Spots for a label round a point, from the side `first` (+1 right)."""
    ways = [(1, 0), (0.8, 0.8), (0.8, -0.8), (0, 1), (0, -1), (-1, 0), (-0.8, 0.8), (-0.8, -0.8)]
    return [(at[0] + first * x * r, at[1] + y * r) for r in reaches for x, y in ways]


def _vectors(tips: dict[SharedPoint, Point]) -> Iterator[Shape | _Wish]:
    yield Line(((0, -14), (0, max(y for _, y in tips.values()) + 14)), THIN, ANNOTATION)
    for point, (x, y) in tips.items():
        if abs(x) >= _SHORTEST_ARROW:
            yield from arrow((0, y), (x, y))
        elif x:
            yield Line(((0, y), (x, y)), THIN, ANNOTATION)
        yield Circle((x, y), 2, THIN, ANNOTATION, point.letter, fill=INK)
        label = Label((0, 0), point.letter, 19, italic=True)
        yield label, _round((x, y), (17, 24, 32), 1 if x > 0 else -1)


def _link_lines(
    tips: dict[SharedPoint, Point], labels: dict[str, Label]
) -> Iterator[Shape | _Wish]:
    for body, label in labels.items():
        own = sorted((y, x) for point, (x, y) in tips.items() if body in point.bodies)
        (low, start), (high, end) = own[0], own[-1]
        yield Line(((start, low), (end, high)), MEDIUM, body, colour=label.colour)
        along = [
            (start + (end - start) * t, low + (high - low) * t) for t in (0.6, 0.75, 0.4, 0.25)
        ]
        yield label, [spot for r in (16, 22, 30) for at in along for spot in _round(at, [r])]


def _plan(slopes: dict[str, float], labels: dict[str, Label]) -> Iterator[Shape | _Wish]:
    """Rays from a pole, parallel to the links' lines, which cut a level line at their speeds."""
    least, most = min(0, *slopes.values()), max(0, *slopes.values())
    depth = min(_DEEPEST_POLE, _WIDTH / (most - least))
    pole = 0, _PLAN_TOP - depth
    yield Line(((least * depth - 14, _PLAN_TOP), (most * depth + 14, _PLAN_TOP)), THIN, ANNOTATION)
    yield Line((pole, (0, _PLAN_TOP + 6)), THIN, ANNOTATION)
    for body, slope in slopes.items():
        x = slope * depth
        yield Line((pole, (x, _PLAN_TOP)), MEDIUM, body, colour=labels[body].colour)
        above = [(x + aside, _PLAN_TOP + 16) for aside in (0, 8, -8, 16, -16, 24, -24)]
        yield labels[body], [*above, *_round((x, _PLAN_TOP), (22, 38))]
    yield Label((0, 0), "P", 19, italic=True), [(0, pole[1] - 16)]


def _level(point: SharedPoint, scheme: Sequence[Shape], diagram: Sequence[Shape]) -> list[Line]:
    """The dashes that carry a point's height from the scheme to the diagram, round any labels."""
    if not scheme:
        return []
    wheel = [shape for shape in scheme if isinstance(shape, Line) and shape.part in point.gears[:1]]
    y, start = point.height, wheel[0].points[0][0] if wheel else joint_bounds(scheme).left
    boxes = (bounds_of(shape).grown(3) for shape in (*scheme, *diagram) if isinstance(shape, Label))
    in_the_way = sorted((box.left, box.right) for box in boxes if box.bottom < y < box.top)
    lines = []
    for left, right in [*in_the_way, (0, 0)]:
        if start < min(left, 0):
            lines.append(Line(((start, y), (min(left, 0), y)), _LEVEL, ANNOTATION, colour=_GREY))
        start = max(start, right)
    return lines


def _caption(
    names: Notation, stage: Stage, points: Sequence[SharedPoint], lines: list[tuple[str, list[str]]]
) -> str:
    meanings = [
        gettext("{point}: mesh {mesh}", point=point.letter, mesh="–".join(wheel_list(point.gears)))
        if len(point.gears) > 1
        else gettext("{point}: axis of {wheel}", point=point.letter, wheel=primed(point.gears[0]))
        for point in points[1:]
    ]
    order = [
        gettext(
            "{link} through {points}",
            link=primed(names.member(stage, body)),
            points=", ".join(through),
        )
        for body, through in lines
    ]
    return " ".join(
        [
            gettext("Velocities, to scale. {points}.", points="; ".join(meanings)),
            gettext("The first two lines lean in the ratio of the two known speeds.")
            if len(stage.inputs) > 1
            else gettext("The first line may lean at any angle."),
            gettext(
                "Lines, in order: {lines}. Below, parallels to them from P cut off lengths in the "
                "ratio of the links' speeds.",
                lines="; ".join(order),
            ),
        ]
    )
