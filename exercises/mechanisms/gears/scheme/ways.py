"""The ways to draw a train, best first, and which drawing suits each stage."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial

from exercises.mechanisms.gears.crossed_axes import is_bevel_differential
from exercises.mechanisms.gears.scheme.assembly import assemble
from exercises.mechanisms.gears.scheme.belts import draw_belt_drive
from exercises.mechanisms.gears.scheme.bevel_epicyclic import draw_bevel_epicyclic
from exercises.mechanisms.gears.scheme.biplanetary import draw_biplanetary
from exercises.mechanisms.gears.scheme.coaxial import draw_coaxial
from exercises.mechanisms.gears.scheme.crossed import (
    draw_bevel_differential,
    draw_bevel_pair,
    draw_worm,
)
from exercises.mechanisms.gears.scheme.directions import find_directions
from exercises.mechanisms.gears.scheme.rack import draw_rack
from exercises.mechanisms.gears.scheme.rows import draw_row
from exercises.mechanisms.gears.scheme.separate import draw_meshes_apart
from exercises.mechanisms.gears.scheme.sketch import Sketch, Undrawable
from solver.gears.analysis import Analysis
from solver.gears.buildability import central_bodies
from solver.gears.stages import Kind, Stage, chain_ratio
from solver.gears.train import FRAME, Mesh


def ways_to_draw(analysis: Analysis) -> Iterator[Callable[[Sketch], None]]:
    train = analysis.train
    if all(train.carriers.get(link) is None for link in train.fixed):
        if train.carriers and _all_bevel(train.meshes) and not train.crossed_planets:
            yield partial(_about_one_axis, analysis, set())  # Its carrier is held.
        if (analysis.stages or train.rack) and all(stage.main for stage in analysis.stages):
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


def _all_bevel(meshes: Sequence[Mesh]) -> bool:
    return {mesh.type for mesh in meshes} == {"bevel"}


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
            draw_stage(sketch, stage, entry, stage is analysis.stages[-1] and not train.rack)
        sketches.append((sketch, entry, stage.output))
        entry = stage.output
    if entry != train.body[train.output] or sum(len(s.meshes) for s in analysis.stages) < len(
        train.meshes
    ):
        raise Undrawable
    assemble(whole, [*sketches, *_rack(whole)])


def draw_stage(sketch: Sketch, stage: Stage, entry: str, is_last: bool) -> None:
    drives = [body for body in stage.inputs if body != entry]
    if stage.kind in (Kind.WORM, Kind.CROSSED_HELICAL):
        draw_worm(sketch, stage.row[0], is_last)
    elif stage.row and stage.meshes[0].flexible:
        draw_belt_drive(sketch, stage.row[0])
    elif stage.row:
        draw_row(sketch, stage.row)
    elif (
        stage.basic
        and is_bevel_differential(sketch.train, stage)
        and chain_ratio(sketch.train, stage.basic.chain) == -1
    ):
        draw_bevel_differential(sketch, stage.basic, entry, stage.output)
    elif _all_bevel(stage.meshes):
        draw_bevel_epicyclic(sketch, stage.meshes, (entry, stage.output), drives)
    elif stage.kind == Kind.BIPLANETARY:
        draw_biplanetary(sketch, stage)
    else:
        central = central_bodies(sketch.train, stage) or {entry}
        draw_coaxial(sketch, stage.meshes, central, (entry, stage.output), drives)


def _about_one_axis(analysis: Analysis, central: set[str], whole: Sketch) -> None:
    train = analysis.train
    ends = train.body[train.input], train.body[train.output]
    given = dict.fromkeys(train.body[link] for link in train.speeds if analysis.motion.mobility > 1)
    drives = [body for body in given if body not in (ends[0], FRAME)]
    sketch = whole.blank()
    if _all_bevel(train.meshes):
        draw_bevel_epicyclic(sketch, train.meshes, ends, drives)
    else:
        draw_coaxial(sketch, train.meshes, central | {FRAME}, ends, drives)
    assemble(whole, [(sketch, *ends), *_rack(whole)])


def _rack(whole: Sketch) -> Iterator[tuple[Sketch, str, str]]:
    """As one more stage, on the output's shaft."""
    train = whole.train
    if rack := train.rack:
        shaft, sketch = train.body_of(rack.pinion), whole.blank()
        if shaft != train.body[train.output]:
            raise Undrawable
        draw_rack(sketch, rack, all(rack.pinion not in mesh.gears for mesh in train.meshes))
        yield sketch, shaft, rack.link
