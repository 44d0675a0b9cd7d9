"""Reading signs and names off a scheme's lines, with velocities in three dimensions.

Nothing here uses the arrow rule, or the drawing's own record of where things are.
"""

import numpy as np
from shapely import LineString, union_all
from shapely.ops import nearest_points

from exercises.figures.shapes import BOLD, INK, THIN, Circle, Label, Line
from exercises.testing.figures import outline

TO_READER = np.array([0, 0, 1.0])


def vector(start, end):
    return np.array([end[0] - start[0], end[1] - start[1], 0.0])


def plus_arrows(figure):
    """Each coloured arrow as (link, its line). An arrow's head must be at the line's end."""
    coloured = [s for s in figure.shapes if isinstance(s, Line) and s.colour != INK]
    pairs = list(zip(coloured[::2], coloured[1::2], strict=True))
    assert all(head.points[1] == line.points[-1] for line, head in pairs)
    return [(line.link, line.points) for line, _ in pairs]


def parallel_links(file, link):
    gears, carriers = file["gears"], file.get("carriers", {})
    ties = []
    for mesh in file["meshes"]:
        crossed = "sign" in mesh
        names = mesh["gears"] if isinstance(mesh, dict) else mesh
        links = {gears[name]["link"] for name in names}
        holders = {carriers[one] for one in links if one in carriers}
        if holders or not crossed:
            ties.append(holders | (links - carriers.keys() if crossed else links))
    group = {link}
    for tie in ties * len(ties):
        group |= tie if tie & group else set()
    return group


def positive_spin(figure, file, gear, end_on=False):
    """The direction of a wheel's angular velocity when it turns along its arrow."""
    group = parallel_links(file, file["gears"][gear]["link"])
    [points] = [p for link, p in plus_arrows(figure) if link in group and (len(p) > 2) == end_on]
    if end_on:
        return np.cross(vector(*points[:2]), vector(*points[-2:]))
    return np.cross(TO_READER, vector(*points))


def drawn_sign(figure, file, mesh):
    driver, driven = mesh["gears"]
    own = {name: [s for s in figure.shapes if s.part == name] for name in mesh["gears"]}
    spin = positive_spin(figure, file, driver)
    if mesh["type"] == "bevel":
        cones = [
            union_all(
                [
                    outline(s)
                    for s in own[name]
                    if isinstance(s, Line) and s.pen == BOLD and _slants(s)
                ]
            ).convex_hull
            for name in mesh["gears"]
        ]
        contact = nearest_points(*cones)[0].coords[0]
        arm, other_arm = (vector(cone.centroid.coords[0], contact) for cone in cones)
        velocity = np.cross(spin, arm)
        other = np.cross(positive_spin(figure, file, driven), other_arm)
    else:
        [wheel] = [shape for shape in own[driven] if isinstance(shape, Circle)]
        strokes = [s for s in own[driver] if isinstance(s, Line) and s.pen == THIN]
        stroke = vector(*strokes[0].points)
        # A stroke that moves with the near side looks like one that slides along the axis.
        near_side, normal = np.cross(spin, TO_READER), np.cross(stroke, TO_READER)
        velocity = spin * (near_side @ normal) / (spin @ normal)
        contact = union_all([outline(s) for s in strokes]).centroid.coords[0]
        arm = vector(wheel.centre, contact)
        other = np.cross(positive_spin(figure, file, driven, end_on=True), arm)
    agreement = velocity @ other / np.linalg.norm(velocity) / np.linalg.norm(other)
    assert abs(agreement) > 0.99, "the two wheels' teeth do not move along one line"
    return round(agreement)


def drawn_belt(figure, mesh):
    """The type of a belt or a chain, by the lines that touch both of its wheels."""
    wheels = [
        union_all([outline(s) for s in figure.shapes if isinstance(s, Line) and s.part == name])
        for name in mesh["gears"]
    ]
    run = [
        s
        for s in figure.shapes
        if isinstance(s, Line) and all(outline(s).distance(wheel) < 4 for wheel in wheels)
    ]
    if len(run) == 1 and run[0].pen.dashes:
        return "chain"
    one, other = (LineString(line.points) for line in run)
    return "crossed-belt" if one.crosses(other) else "belt"


def misdrawn_meshes(figure, file):
    """The crossed meshes, belts and chains that the drawing tells otherwise than the file."""
    return [
        mesh
        for mesh in file["meshes"]
        if isinstance(mesh, dict)
        and (
            drawn_sign(figure, file, mesh) != mesh["sign"]
            if "sign" in mesh
            else drawn_belt(figure, mesh) != mesh["type"]
        )
    ]


def unlabelled_names(figure, task):
    """The wheels, and the subscripts of given and asked speeds, that the figure does not show."""
    labels = [s for s in figure.shapes if isinstance(s, Label)]
    shown = {s.text for s in labels if s.part} | {
        s.text.split("”")[0][1:] for s in labels if "”" in s.text
    }
    symbols = [item.symbol for item in (*task.givens, *task.steps) if item.symbol]
    names = {*task.mechanism["gears"], *(s.sub for s in symbols if s.base in ("n", "v") and s.sub)}
    names |= {s.sub for s in labels if s.text == "n"}
    return {name.replace("'", "′") for name in names} - shown


def _slants(line):
    """A cone's outline, as opposed to the straight lines of its hub or sleeve."""
    return len(line.points) == 4
