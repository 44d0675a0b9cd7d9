"""Rules for the cams' figures, read off their shapes alone."""

import numpy as np
import shapely
from shapely import affinity

from exercises.families import get_family
from exercises.figures.shapes import Circle, Label
from exercises.testing.figures import covered_labels, outline


def parts(figure, name):
    return [shape for shape in figure.shapes if shape.part == name]


def words(figure):
    return [shape.text + shape.sub for shape in figure.shapes if isinstance(shape, Label)]


def frame_in_the_cams_way(bench):
    """Whether the cam, anywhere in its stroke, meets the hatched frame."""
    cam, _, frame = bench.movers[:3]
    plate = shapely.Polygon(cam.shapes[0].points)
    swept = shapely.union_all([affinity.translate(plate, x, y) for x, y, _ in cam.poses[::90]])
    hatched = [outline(shape) for shape in parts(frame, "frame")]
    return not hatched or any(swept.convex_hull.intersects(hatched))


def rollers_outside_grooves(figure):
    """Each view's roller must have its centre in a groove. A barrel's view is not flat."""
    grooves = [shapely.Polygon(shape.points).buffer(0) for shape in parts(figure, "groove")]
    rollers = [shape for shape in parts(figure, "roller") if isinstance(shape, Circle)]
    if len(rollers) != len(parts(figure, "cam")):
        return True
    return not all(any(g.contains(shapely.Point(r.centre)) for g in grooves) for r in rollers)


def frame_on_a_cam(figure):
    cams = shapely.union_all([shapely.Polygon(shape.points) for shape in parts(figure, "cam")])
    return any(cams.intersects(outline(shape)) for shape in parts(figure, "frame"))


def drawn_phases(figure):
    """The angle that each arc spans, positive where it runs clockwise."""
    centre = complex(*parts(figure, "prime")[0].centre)
    arcs = (np.array(arc.points) @ (1, 1j) - centre for arc in parts(figure, "phase"))
    return [-np.degrees(np.angle(arc[1:] / arc[:-1]).sum()) for arc in arcs]


def faults(task):
    family, file = get_family(task.exercise), task.mechanism
    sheet, key = family.figures(task), family.key_figures(task)
    drawn = [family.named_figure(task, "construction")] if task.grid else []
    if any(map(covered_labels, (*sheet, *key, *drawn))):
        yield "a label is covered"
    if file["cam"] == "disc":
        if not np.allclose(drawn_phases(key[0]), [move["span"] for move in file["motion"]]):
            yield "the phase angles are not as given"
        if not {"n1", "r0"} <= set(words(key[0])):
            yield "the disc lacks its sense of turning or its radius"
        return
    views = [sheet[0], *key[:-1]]
    if sum(len(parts(view, "cam")) for view in views) != (4 if file["cam"] == "barrel" else 2):
        yield "a view is missing"
    if any(map(rollers_outside_grooves, views)):
        yield "a roller is missing or outside its groove"
    if any(map(frame_on_a_cam, views)) or frame_in_the_cams_way(family.bench(task)):
        yield "the cam meets the frame"
