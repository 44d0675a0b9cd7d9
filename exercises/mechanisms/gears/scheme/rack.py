"""A rack and its pinion. The rack runs across the section, so they get an end view beside it."""

from exercises.figures.shapes import CENTRE_LINE, DOWN, MEDIUM, RIGHT, THIN, UP, Label
from exercises.figures.symbols import arrow, arrow_head
from exercises.language.i18n import gettext
from exercises.mechanisms.gears.scheme.sketch import BEARING, MESH_GAP, Sketch, Spot
from solver.gears.train import Rack

_PITCH, _TOOTH, _DEPTH, _ROD = 12, 7, 18, 74


def draw_rack(sketch: Sketch, rack: Rack, with_pinion: bool) -> None:
    """Without `with_pinion`, the section has the pinion already, in mesh with another wheel."""
    radius, body = sketch.radius(rack.pinion), sketch.train.body_of(rack.pinion)
    if with_pinion:
        sketch.wheel(rack.pinion, 0, 0, radius)
    teeth = max(4, round(radius / _PITCH))
    half = teeth * _PITCH
    x = max(half, radius) + 40 * sketch.room
    sketch.line(body, (0, 0), (x + 12, 0), pen=CENTRE_LINE)
    sketch.line(body, (x, -12), (x, 12), pen=THIN)
    sketch.end_view(rack.pinion, x, 0, radius - MESH_GAP)

    top = -radius - MESH_GAP
    bottom, middle = top - _DEPTH, top - _DEPTH / 2 - 2
    crest = [
        (x - half + step * _PITCH / 2, top - _TOOTH * (step % 2)) for step in range(4 * teeth + 1)
    ]
    outline = [*crest, (x + half, bottom), (x - half, bottom), crest[0]]
    sketch.line(rack.link, *outline, part=rack.name, pen=MEDIUM)
    end = x + half + _ROD
    sketch.line(rack.link, (x + half, middle), (end, middle), part=rack.name)
    sketch.frame_bearing(end - BEARING - 14, middle)
    sketch.label(rack.name, rack.link, [Spot((x + at, bottom), DOWN) for at in (0, -half)])
    near, far = (end + 7, middle), (end + 45, middle)
    sketch.shapes += [*arrow(near, far), arrow_head(far, near)]
    # The ratio is taken to the pinion's shaft, since a rack does not turn.
    spots = [Spot((x, radius), UP), Spot((x + radius, 0), RIGHT)]
    sketch.labels.append((Label((0, 0), gettext("out"), 18), spots))
    sketch.heading, sketch.may_flip = None, False
