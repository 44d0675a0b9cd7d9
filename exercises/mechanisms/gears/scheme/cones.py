"""The parts of which bevel stages are drawn: cones, a planet's pin, and sleeves."""

from itertools import product

from exercises.figures.shapes import MEDIUM, Placement, Point
from exercises.mechanisms.gears.scheme.sketch import MESH_GAP, SLEEVE, Sketch, Spot
from solver.gears.train import FRAME

FACE_WIDTH = 30


def cone(
    sketch: Sketch,
    gear: str,
    axis: Point,
    distance: float,
    radius: float,
    narrowing: float,
    bore: float = 0,
) -> tuple[Point, Point]:
    """A bevel wheel whose apex is the origin, and whose large end lies `distance` along `axis`.
    Returns the centres of its large and small ends."""
    place = Placement((0, 0), axis, (-axis[1], axis[0])).point
    # Drawing each cone a little back from the apex leaves the gap that marks a mesh.
    large, small = distance + 1.4 * MESH_GAP, distance * narrowing + 1.4 * MESH_GAP
    for side in (1, -1):
        outline = [(large, bore), (large, radius), (small, radius * narrowing), (small, bore)]
        sketch.gear_line(gear, *(place((x, side * y)) for x, y in outline))
        sketch.gear_line(gear, place((large, side * bore)), place((small, side * bore)))
    if not bore:
        sketch.key_mark(gear, *place(((large + small) / 2, 0)))
    inward = (-axis[0], -axis[1])
    faces = [(large, radius - 12, axis), (large, radius * 0.6, axis), (small, 22, inward)]
    faces += [(small, radius * share, inward) for share in (0.4, 0.6)]
    faces += [(large + 8, radius * 0.5, axis), (small - 8, radius * 0.35, inward)]
    spots = [Spot(place((x, side * y)), way) for x, y, way in faces for side in (1, -1)]
    spots += [Spot(place((large, side * radius)), place((0, side))) for side in (1, -1)]
    corners = [place((large, side * radius)) for side in (1, -1)]
    spots += [Spot(corner, way) for corner in corners for way in product((1, -1), (1, -1))]
    sketch.gear_label(gear, spots)
    return place((large, 0)), place((small, 0))


def cup(sketch: Sketch, planet: str, carrier: str, name: str, start: float, way: int) -> float:
    """A planet's upright pin, in a bearing of the carrier. Returns where the bearing ends."""
    mouth, end = start + way * 6, start + way * 27
    sketch.line(planet, (0, start), (0, end - way * 6))
    outline = (-SLEEVE, mouth), (-SLEEVE, end), (SLEEVE, end), (SLEEVE, mouth)
    sketch.line(carrier, *outline, part=name, pen=MEDIUM)
    return end


def sleeve(
    sketch: Sketch,
    body: str,
    start: float,
    clear: float,
    way: float,
    part: str = "",
    bore: float = SLEEVE,
    is_driven: bool = True,
) -> float:
    """A hollow shaft from `start`, which meets the frame beyond `clear`. Returns its end."""
    if body == FRAME:
        sketch.clamp(part, start, clear + way * 26, bore)
        return clear + way * 32
    end = clear + way * (76 if is_driven else 54)
    for y in (bore, -bore):
        sketch.line(body, (start, y), (end, y), part=part)
    sketch.frame_bearing(clear + way * 34, 0, bore)
    if is_driven:
        sketch.drive(body, clear + way * 68, bore)
    return end
