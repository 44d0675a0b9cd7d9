"""A design's axial section, and its view along the axis, which shows the planets' spacing."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from math import cos, pi, sin

from exercises.figures.labels import Obstacles
from exercises.figures.shapes import (
    BOLD,
    CENTRE_LINE,
    INK,
    Circle,
    Figure,
    Label,
    Line,
    Placement,
    Point,
    Shape,
    joint_bounds,
)
from exercises.language.i18n import InputError, Text, gettext
from exercises.mechanisms.gears.notation import primed
from exercises.mechanisms.gears.scheme import draw_scheme
from exercises.mechanisms.gears.scheme.sizes import scale_for
from solver.design.brief import Brief
from solver.errors import MechanismError
from solver.gears.analysis import analyse
from solver.power.wheels import Wheels

_VIEW_RADIUS, _GAP = 160, 50
_WIDEST_SPREAD_DRAWN = 16
_ONE_VIEW = Text(
    "The train with {counts}. The view along the axis shows the pitch circles of all planets."
)
_TWO_VIEWS = Text(
    "The train with {counts}. Each mesh has its own view along the axis, with the pitch circles of "
    "all planets."
)
# These shapes stand for a scheme, whatever its ratio, and so tell nothing of the key.
_SPECIMENS = {
    "AJ": (30, 24, 78),
    "AJ-double": (26, 34, 22, 82),
    "AA": (38, 22, 32, 28),
    "JJ": (86, 32, 24, 78),
}


def scheme_figure(brief: Brief) -> Figure:
    specimen = Wheels(brief.make, _SPECIMENS[brief.scheme])
    figure = draw_scheme(analyse(specimen.gear_train(brief.input, brief.output)))
    return replace(figure, caption=gettext("The scheme, not to scale. One planet is drawn."))


def design_figure(brief: Brief, wheels: Wheels) -> Figure:
    """The section is left out where the counts make no train that can be drawn."""
    across = max(abs(wheels.distances[0]) + max(wheels.teeth[1:-1]), *wheels.teeth)
    scale, section = _VIEW_RADIUS / across, None
    if brief.ratio_of(wheels) and max(wheels.teeth) <= _WIDEST_SPREAD_DRAWN * min(wheels.teeth):
        with suppress(InputError, MechanismError):
            train = wheels.gear_train(brief.input, brief.output)
            section = draw_scheme(analyse(train))
            scale = scale_for(train) if brief.scheme == "AJ" else scale
    shapes = _end_views(brief, wheels, scale)
    if section:
        shift = joint_bounds(shapes).left - _GAP - section.bounds.right
        shapes += map(Placement((shift, 0)).shape, section.shapes)
    counts = list(zip(brief.wheel_names, wheels.teeth, strict=True))
    words = _ONE_VIEW if brief.scheme == "AJ" else _TWO_VIEWS
    spoken = words.filled(counts=[f"z{primed(name)} = {teeth}" for name, teeth in counts])
    typeset = words.filled(counts=[f"$z_{name} = {teeth}$" for name, teeth in counts])
    return Figure(shapes, str(spoken), str(typeset))


def _end_views(brief: Brief, wheels: Wheels, scale: float) -> list[Shape]:
    """A double planet's meshes are drawn apart, since their circles may differ by one tooth."""
    names = brief.wheel_names
    if brief.scheme == "AJ":
        return _end_view(brief, wheels, scale, names)
    first, second = (_end_view(brief, wheels, scale, plane) for plane in (names[:2], names[2:]))
    raised = Placement((0, _GAP / 4 - joint_bounds(first).bottom))
    lowered = Placement((0, -_GAP / 4 - joint_bounds(second).top))
    return [*map(raised.shape, first), *map(lowered.shape, second)]


def _end_view(brief: Brief, wheels: Wheels, scale: float, plane: tuple[str, ...]) -> list[Shape]:
    """The planets stand where wheel 1 puts them, so a train that is not coaxial shows a gap."""
    distance = abs(wheels.distances[0])
    turns = [pi / 2 + 2 * pi * planet / brief.planets for planet in range(brief.planets)]
    axes = [(scale * distance * cos(turn), scale * distance * sin(turn)) for turn in turns]
    teeth = dict(zip(brief.wheel_names, wheels.teeth, strict=True))
    shapes: list[Shape] = [Line(((0, 0), axis), CENTRE_LINE) for axis in axes]
    shapes += (Circle(axis, 2, fill=INK) for axis in [(0, 0), *axes])
    circles = []
    for name in plane:
        centres = [(0.0, 0.0)] if name in ("1", "3") else axes
        circles.append([Circle(at, scale * teeth[name], BOLD, part=name) for at in centres])
        shapes += circles[-1]
    obstacles = Obstacles(shapes)
    for own in circles:
        label = Label((0, 0), primed(own[0].part), 19, part=own[0].part)
        spots = [spot for circle in own for spot in _beside(circle)]
        if placed := obstacles.place(label, spots, (12, 6, 0)):
            shapes.append(placed)
    return shapes


def _beside(circle: Circle) -> Iterator[Point]:
    (x, y), radius = circle.centre, circle.radius
    for reach in (radius - 17, radius + 17):
        for step in range(16):
            turn = -pi / 2 + step * pi / 8
            yield x + reach * cos(turn), y + reach * sin(turn)
