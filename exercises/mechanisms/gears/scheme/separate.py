"""The last resort, for a train that has no section without crossings: each mesh on its own."""

from exercises.figures.shapes import (
    DOWN,
    LEFT,
    RIGHT,
    Label,
    Placement,
    joint_bounds,
    text_width,
)
from exercises.language.i18n import gettext
from exercises.mechanisms.gears.notation import primed
from exercises.mechanisms.gears.scheme.belts import RUN, draw_belt
from exercises.mechanisms.gears.scheme.rack import draw_rack
from exercises.mechanisms.gears.scheme.sketch import BEARING, RIM, SLEEVE, Sketch, Spot
from solver.gears.train import FRAME, Mesh

_LINE_LENGTH, _GAP, _STUB = 760, 44, 44
_LARGEST_RADIUS = 110


def draw_meshes_apart(whole: Sketch) -> None:
    train = whole.train
    x = top = bottom = 0.0
    widest = max(text_width(name, 21) for name in (*train.gears, *train.links))
    cells = [Sketch(train, whole.scale) for _ in train.meshes]
    for cell, mesh in zip(cells, train.meshes, strict=True):
        _draw_mesh(cell, mesh)
    if train.rack:
        cells.append(Sketch(train, whole.scale, whole.room))
        draw_rack(cells[-1], train.rack, with_pinion=True)
        _support(cells[-1], train.rack.pinion, 0, 0, -1)
    for cell in cells:
        box = joint_bounds(cell.shapes)
        if x > _LINE_LENGTH:
            x, top = 0, bottom - 2 * _GAP
        whole.absorb(cell, Placement((x - box.left, top - box.top)))
        x, bottom = x + box.width + 2 * widest + 2 * _GAP, min(bottom, top - box.height)


def _draw_mesh(sketch: Sketch, mesh: Mesh) -> None:
    train = sketch.train
    upper, lower = sorted(mesh.gears, key=lambda gear: train.gears[gear].internal)
    radius = {gear: min(max(sketch.radius(gear), 37), _LARGEST_RADIUS) for gear in mesh.gears}
    is_ring = train.gears[lower].internal
    if is_ring:
        radius[lower] = max(radius[lower], radius[upper] + 40)
    sketch.to_scale = False
    height = radius[lower] + radius[upper] * (-1 if is_ring else 1) + RUN * mesh.flexible
    if mesh.flexible:
        draw_belt(sketch, mesh, 0, radius[lower], radius[lower] + RUN)
    sketch.wheel(upper, 0, height, radius[upper], away=1)
    _support(sketch, upper, 0, height, -1)
    rim = radius[lower] + RIM * is_ring
    if is_ring:
        sketch.ring(lower, 0, 0, radius[lower], rim)
        sketch.gear_line(lower, (0, rim), (32, rim), (32, -rim), (0, -rim))
        sketch.key_mark(lower, 32, 0)
        _support(sketch, lower, 32, 0, 1)
    else:
        sketch.wheel(lower, 0, 0, radius[lower])
        _support(sketch, lower, 0, 0, -1)
    if mesh.crosses:
        note = Label((0, 0), gettext("axes cross"), 17)
        sketch.labels.append((note, [Spot((0, -rim - 6), DOWN)]))


def _support(sketch: Sketch, gear: str, x: float, y: float, way: int) -> None:
    """The wheel's stub: tied to the frame, or in a bearing of the frame or of its carrier."""
    train = sketch.train
    body, carrier = train.body_of(gear), train.carrier_of(train.gears[gear].link)
    middle, end = x + way * _STUB, x + way * (_STUB + BEARING + 4)
    sketch.line(body, (x, y), (end, y))
    side = RIGHT if way > 0 else LEFT
    if body == FRAME:
        sketch.ground((end, y - 17), (end, y + 15), side, gear)
    elif carrier == FRAME:
        sketch.frame_bearing(middle, y)
    else:
        sketch.hub(carrier, middle, y, SLEEVE, carrier)
        label = Label((0, 0), primed(carrier), link=carrier)
        sketch.labels.append((label, [Spot((end, y), side)]))
