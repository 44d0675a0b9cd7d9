"""A train's kinematic scheme: an axial section in which no two links cross."""

from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from enum import IntEnum, auto
from functools import partial

from exercises.figures.clearance import links_cross
from exercises.figures.labels import Obstacles
from exercises.figures.shapes import Bounds, Figure, Point, Shape, bounds_of
from exercises.language.i18n import InputError, Text, gettext
from exercises.mechanisms.gears.crossed_axes import is_bevel_differential, stated_sign
from exercises.mechanisms.gears.scheme.assembly import add_stubs, assemble
from exercises.mechanisms.gears.scheme.biplanetary import draw_biplanetary
from exercises.mechanisms.gears.scheme.coaxial import draw_coaxial
from exercises.mechanisms.gears.scheme.crossed import (
    draw_bevel_differential,
    draw_bevel_pair,
    draw_worm,
)
from exercises.mechanisms.gears.scheme.description import describe, describe_directions
from exercises.mechanisms.gears.scheme.directions import draw_directions, find_directions
from exercises.mechanisms.gears.scheme.rows import draw_row
from exercises.mechanisms.gears.scheme.separate import draw_meshes_apart
from exercises.mechanisms.gears.scheme.sketch import Sketch, Undrawable, scale_for
from solver.gears.analysis import Analysis
from solver.gears.buildability import central_bodies
from solver.gears.stages import Kind, Stage
from solver.gears.train import FRAME, PARALLEL, Mesh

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
            signs = [str(stated_sign(train, m)) for m in train.meshes if m.type != PARALLEL]
            words = " ".join([words, *signs])
        caption = f"{gettext('Each mesh is drawn on its own, not to scale.')} {words}"
    elif directed:
        words += " " + describe_directions(analysis, sketch)
    if drawn == Fidelity.UNROLLED:
        caption = gettext("The section is unrolled, so some wheels are not to scale.")
    if sketch.frame_is_shut_in:
        remark = gettext("How the frame reaches the supports inside turning parts is not shown.")
        caption = f"{caption} {remark}".strip()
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
            _draw_stage(sketch, stage, entry, is_last=True)
            add_stubs(sketch, entry, stage.output)
            if shapes := _labelled(sketch, margins):
                return shapes
    return []


def _best_drawing(analysis: Analysis, directed: bool) -> tuple[list[Shape], Sketch, Fidelity]:
    train = analysis.train
    for draw in _ways_to_draw(analysis):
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


def _ways_to_draw(analysis: Analysis) -> Iterator[Callable[[Sketch], None]]:
    train = analysis.train
    if all(train.carriers.get(link) is None for link in train.fixed):
        if analysis.stages and all(stage.main for stage in analysis.stages):
            yield partial(_stage_by_stage, analysis)
        planets = {train.body[link] for link in train.carriers}
        meshing = {
            train.body_of(mesh.other(gear))
            for mesh in train.meshes
            for gear in mesh.gears
            if train.body_of(gear) in planets
        }
        carriers = {train.body[link] for link in train.carriers.values()}
        if planets:
            yield partial(_about_one_axis, analysis, (meshing | carriers) - planets)
        else:
            yield from (partial(_about_one_axis, analysis, {body}) for body in train.moving_bodies)
    yield draw_meshes_apart


def _stage_by_stage(analysis: Analysis, whole: Sketch) -> None:
    """Where bevel pairs bring the axes back to parallel, they are set so that the arrows agree."""
    beyond: set[Mesh] = set()
    pairs = sum(stage.kind == Kind.BEVEL for stage in analysis.stages)
    for _ in range(pairs - 1 if whole.directed else 0):
        trial = whole.blank()
        _in_series(analysis, trial, beyond)
        beyond ^= set(find_directions(analysis, trial).contrary[:1])
    _in_series(analysis, whole, beyond)


def _in_series(analysis: Analysis, whole: Sketch, beyond: Collection[Mesh]) -> None:
    train = analysis.train
    entry = train.body[train.input]
    sketches = []
    for stage in analysis.stages:
        if entry not in stage.inputs:
            raise Undrawable
        sketch = whole.blank()
        if stage.kind == Kind.BEVEL:
            draw_bevel_pair(sketch, stage.row[0], stage.meshes[0] in beyond)
        else:
            _draw_stage(sketch, stage, entry, stage is analysis.stages[-1])
        sketches.append((sketch, entry, stage.output))
        entry = stage.output
    if entry != train.body[train.output] or sum(len(s.meshes) for s in analysis.stages) < len(
        train.meshes
    ):
        raise Undrawable
    assemble(whole, sketches)


def _draw_stage(sketch: Sketch, stage: Stage, entry: str, is_last: bool) -> None:
    if stage.kind in (Kind.WORM, Kind.CROSSED_HELICAL):
        draw_worm(sketch, stage.row[0], is_last)
    elif stage.row:
        draw_row(sketch, stage.row)
    elif stage.basic and is_bevel_differential(sketch.train, stage):
        draw_bevel_differential(sketch, stage.basic, entry, stage.output)
    elif stage.kind == Kind.BIPLANETARY:
        draw_biplanetary(sketch, stage)
    else:
        drives = [body for body in stage.inputs if body != entry]
        central = central_bodies(sketch.train, stage) or {entry}
        draw_coaxial(sketch, stage.meshes, central, (entry, stage.output), drives)


def _about_one_axis(analysis: Analysis, central: set[str], whole: Sketch) -> None:
    train = analysis.train
    ends = train.body[train.input], train.body[train.output]
    drives = dict.fromkeys(
        train.body[link] for link in train.speeds if analysis.motion.mobility > 1
    )
    sketch = whole.blank()
    draw_coaxial(
        sketch,
        train.meshes,
        central | {FRAME},
        ends,
        [b for b in drives if b not in (ends[0], FRAME)],
    )
    assemble(whole, [(sketch, *ends)])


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
