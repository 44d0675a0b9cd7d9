"""Stages whose axes cross: bevel pairs, the bevel differential, and worms."""

from math import hypot

from exercises.figures.shapes import (
    CENTRE_LINE,
    DOWN,
    INK,
    LEFT,
    MEDIUM,
    RIGHT,
    THIN,
    UP,
    Circle,
    Label,
    Placement,
    Point,
)
from exercises.language.i18n import gettext
from exercises.mechanisms.gears.crossed_axes import worm_of
from exercises.mechanisms.gears.scheme.cones import FACE_WIDTH, cone, cup, sleeve
from exercises.mechanisms.gears.scheme.sketch import (
    BEARING,
    MESH_GAP,
    ROOM_FOR_AN_ARROW,
    SLEEVE,
    ArrowSite,
    Crossing,
    Sketch,
    Spot,
    Undrawable,
    either_side,
)
from solver.gears.stages import BasicTrain, Passage
from solver.gears.train import FRAME

_ROOM_FOR_A_HINGE = 44
_WORM_LENGTH, _WORM_RADIUS = 72, 15


def _narrowing(first: float, second: float) -> float:
    """The small end's share of the large end, for two cones with these radii."""
    return 1 - min(0.35, FACE_WIDTH / hypot(first, second))


def draw_bevel_pair(sketch: Sketch, passage: Passage, beyond: bool = False) -> None:
    """A driver that stands `beyond` the driven wheel's axis turns that wheel the other way."""
    driver, driven, mesh = passage
    shaft, body = sketch.train.body_of(driver), sketch.train.body_of(driven)
    first, second = sketch.radius(driver), sketch.radius(driven)
    narrowing, side = _narrowing(first, second), RIGHT if beyond else LEFT
    sketch.entry, small_end = cone(sketch, driver, side, second, first, narrowing)
    if beyond:
        sketch.entry = (-second, 0)
        sketch.line(shaft, sketch.entry, small_end)
    sketch.exit, _ = cone(sketch, driven, UP, first, second, narrowing)
    sketch.heading, sketch.may_flip = UP, True
    x = side[0] * second
    sketch.crossings.append(Crossing(mesh, shaft, driven, (x, 0), (0, first), (x, first)))
    if sketch.directed:
        _shaft_for_an_arrow(sketch, body, UP)


def _shaft_for_an_arrow(sketch: Sketch, body: str, way: Point) -> None:
    along = Placement(sketch.exit, way).point
    length = ROOM_FOR_AN_ARROW * sketch.room
    sketch.line(body, sketch.exit, along((length, 0)))
    sketch.exit = along((length, 0))
    sketch.sites.append(ArrowSite(body, along((length - 4, 0)), sketch.exit))


def draw_bevel_differential(sketch: Sketch, basic: BasicTrain, entry: str, exit: str) -> None:
    """The shaft that is neither entry nor exit is a sleeve: a wheel's, or the carrier's housing."""
    if entry == basic.b or exit == basic.a:
        basic = basic.swapped()
    (left, planet, mesh), (_, right, _) = basic.chain
    train, carrier = sketch.train, basic.carrier
    # Bevel wheels have a module of their own, and the carrier needs room between them.
    enlarged = max(1, 56 / sketch.radius(planet), 76 / sketch.radius(left))
    height, half = enlarged * sketch.radius(left), enlarged * sketch.radius(planet)
    narrowing = _narrowing(height, half)
    (_, top), (_, under) = cone(sketch, planet, UP, height, half, narrowing)
    name = train.carriers[train.gears[planet].link]
    for gear, axis in ((left, LEFT), (right, RIGHT)):
        body = train.body_of(gear)
        bore = 0 if body in (entry, exit) else SLEEVE
        back, _ = cone(sketch, gear, axis, half, height, narrowing, bore)
        if bore:
            sleeve(sketch, body, back[0], back[0], axis[0], gear)
        elif body == entry:
            sketch.entry = back
        else:
            sketch.exit = back
    corner = (-half, height)
    sketch.crossings.append(Crossing(mesh, carrier, planet, (-half, 0), (0, height), corner))
    if sketch.directed:
        free_side = top + 13 if carrier in (entry, exit) else under - 13
        sketch.sites.append(ArrowSite(train.body_of(planet), (0, free_side), (0, 0)))
    if carrier in (entry, exit):
        end = cup(sketch, train.body_of(planet), carrier, name, under, -1)
        sketch.line(carrier, (0, end), (0, 0), part=name)
        sketch.label(name, carrier, [*either_side(0, [end / 2, 14]), Spot((0, 0), DOWN)])
    else:
        end = cup(sketch, train.body_of(planet), carrier, name, top, 1)
        wall = -half - 46 * sketch.room
        sketch.line(carrier, (0, end), (0, end + 12), (wall, end + 12), (wall, SLEEVE), part=name)
        sketch.label(name, carrier, either_side(wall, [end - 6]))
        sleeve(sketch, carrier, wall, wall, -1)


def draw_worm(sketch: Sketch, passage: Passage, is_last: bool) -> None:
    """The wheel is seen end-on. Where the train goes on, a second view of it stands beside."""
    worm, wheel, mesh = passage
    if mesh.type == "worm" and worm != worm_of(sketch.train, mesh):
        raise Undrawable
    body, radius = sketch.train.body_of(wheel), max(sketch.radius(wheel), _ROOM_FOR_A_HINGE)
    half, thick = _WORM_LENGTH / 2, _WORM_RADIUS if mesh.type == "worm" else sketch.radius(worm)
    sketch.gear_line(
        worm, (-half, -thick), (half, -thick), (half, thick), (-half, thick), (-half, -thick)
    )
    # A thread that has a hand is drawn last, since the stage may yet be mirrored.
    for thread in () if sketch.directed else (-18, -6, 6, 18):
        sketch.gear_line(worm, (thread - 6, -thick), (thread + 6, thick), pen=THIN)
    sketch.gear_label(worm, [Spot((0, -thick), DOWN), Spot((half, 0), RIGHT)])
    y = thick + 2 * MESH_GAP + radius
    sketch.end_view(wheel, 0, y, radius)
    sketch.entry, sketch.may_flip = (-half, 0), True
    shaft = sketch.train.body_of(worm)
    sketch.crossings.append(Crossing(mesh, shaft, wheel, (0, 0), (0, y), (0, thick)))
    if sketch.directed:
        sketch.sites.append(ArrowSite(body, (0, y), (-radius, y), radius - 12))
    if is_last:
        _hinge(sketch, body, y)
        output = Label((0, 0), gettext("out"), 18)
        sketch.labels.append((output, [Spot((0, y + 10), UP), Spot((0, y + radius), UP)]))
        sketch.heading = None
        return
    x = max(radius, half) + 46 * sketch.room
    sketch.line(body, (-12, y), (x, y), pen=CENTRE_LINE)
    sketch.line(body, (0, y - 12), (0, y + 12), pen=THIN)
    sketch.wheel(wheel, x, y, radius + MESH_GAP)
    sketch.exit = (x, y)
    if sketch.directed:
        _shaft_for_an_arrow(sketch, body, RIGHT)


def _hinge(sketch: Sketch, body: str, y: float) -> None:
    """A shaft that points at the reader, in its bearing on the frame."""
    sketch.shapes += [Circle((0, y), 3, link=body, fill=INK), Circle((0, y), 8, MEDIUM, FRAME)]
    for side in (1, -1):
        sketch.line(FRAME, (side * 4, y - 7), (side * 10, y - 22), pen=MEDIUM)
    sketch.ground((-BEARING - 3, y - 22), (BEARING + 3, y - 22), DOWN)
