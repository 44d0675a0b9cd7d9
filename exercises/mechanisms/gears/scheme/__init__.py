"""A train's kinematic scheme: an axial section in which no two links cross."""

from contextlib import suppress
from enum import IntEnum, auto

from exercises.figures.clearance import links_cross
from exercises.figures.labels import Obstacles
from exercises.figures.shapes import Bounds, Figure, Point, Shape, bounds_of
from exercises.language.i18n import InputError, Text, gettext
from exercises.mechanisms.gears.crossed_axes import stated_sign
from exercises.mechanisms.gears.notation import Notation
from exercises.mechanisms.gears.scheme.assembly import add_stubs
from exercises.mechanisms.gears.scheme.description import describe, describe_directions
from exercises.mechanisms.gears.scheme.directions import draw_directions, find_directions
from exercises.mechanisms.gears.scheme.separate import draw_meshes_apart
from exercises.mechanisms.gears.scheme.sizes import scale_for
from exercises.mechanisms.gears.scheme.sketch import Sketch, Undrawable
from exercises.mechanisms.gears.scheme.ways import draw_stage, ways_to_draw
from solver.gears.analysis import Analysis
from solver.gears.stages import Stage

_LABEL_GAP = 6
# How far apart things stand, and how far a label keeps from other wheels' lines. It should be
# nearer to its own wheel than to any other; only long names have to give that up.
_TRIES: list[tuple[float, tuple[int, ...]]] = [(room, (14, 10)) for room in (1, 1.25, 1.6, 2.2)]
_TRIES += [(room, (14, 10, 0)) for room in (1.6, 2.2, 3.2, 5, 8, 12)]


class Fidelity(IntEnum):
    """How well a train can be drawn."""

    NONE = auto()
    MESHES_APART = auto()
    UNROLLED = auto()
    TO_SCALE = auto()


def draw_scheme(analysis: Analysis, directed: bool = False) -> Figure:
    """With `directed`, each group of parallel axes gets an arrow for its positive direction."""
    train = analysis.train
    shapes, sketch, drawn = _best_drawing(analysis, directed)
    if drawn == Fidelity.NONE:
        raise InputError(Text("This train cannot be drawn."))
    words, caption = describe(train), ""
    if drawn == Fidelity.MESHES_APART:
        if directed:
            signs = [str(stated_sign(train, m)) for m in train.meshes if m.crosses]
            words = " ".join([words, *signs])
        caption = f"{gettext('Each mesh is drawn on its own, not to scale.')} {words}"
    elif directed:
        words += " " + describe_directions(analysis, sketch)
    if drawn == Fidelity.UNROLLED:
        caption = gettext("The section is unrolled, so some wheels are not to scale.")
    if loose := [Notation(train).link_words(body) for body in sketch.riders]:
        sketch.remarks.append(Text("Loose on the shaft that passes through: {links}.", links=loose))
    caption = " ".join([caption, *dict.fromkeys(map(str, sketch.remarks))]).strip()
    return Figure(shapes, words, caption)


def fidelity(analysis: Analysis) -> Fidelity:
    """How well a train is drawn with its positive directions. Only a section can show those."""
    return _best_drawing(analysis, directed=True)[2]


def draw_stage_alone(analysis: Analysis, stage: Stage, scale: float) -> list[Shape]:
    """One coaxial stage with its main axis at height 0, or nothing if it has no section."""
    # As in the whole scheme, the shaft with a motor of its own is not the entry.
    train = analysis.train
    motors = {train.body[link] for link in train.speeds} - {train.body[train.input]}
    entry = min(stage.inputs, key=motors.__contains__)
    with suppress(Undrawable):
        for room, margins in _TRIES:
            sketch = Sketch(train, scale, room)
            draw_stage(sketch, stage, entry, is_last=True)
            add_stubs(sketch, entry, stage.output)
            if shapes := _labelled(sketch, margins):
                return shapes
    return []


def _best_drawing(analysis: Analysis, directed: bool) -> tuple[list[Shape], Sketch, Fidelity]:
    train = analysis.train
    for draw in ways_to_draw(analysis):
        with suppress(Undrawable):
            for room, margins in _TRIES:
                sketch = Sketch(train, scale_for(train), room, directed)
                draw(sketch)
                if sketch.sites:
                    draw_directions(analysis, sketch, find_directions(analysis, sketch))
                if shapes := _labelled(sketch, margins):
                    if draw is draw_meshes_apart:
                        return shapes, sketch, Fidelity.MESHES_APART
                    return (
                        shapes,
                        sketch,
                        Fidelity.TO_SCALE if sketch.to_scale else Fidelity.UNROLLED,
                    )
    return [], Sketch(train, 1), Fidelity.NONE


def _labelled(sketch: Sketch, margins: tuple[int, ...]) -> list[Shape] | None:
    """The sketch with its labels placed, or None if they need more room."""
    if links_cross(sketch.shapes):
        raise Undrawable
    obstacles, shapes = Obstacles(sketch.shapes), list(sketch.shapes)
    for label, spots in sorted(sketch.labels, key=lambda wish: len(wish[1])):
        box = bounds_of(label)
        centres = [_centre(box, *spot) for spot in spots]
        placed = obstacles.place(label, centres, margins if label.part else ())
        if placed is None:
            return None
        shapes.append(placed)
    return shapes


def _centre(box: Bounds, point: Point, side: Point) -> Point:
    rise = -box.bottom if side[1] > 0 else box.top
    return point[0] + side[0] * (box.right + _LABEL_GAP), point[1] + side[1] * (rise + _LABEL_GAP)
