"""A biplanetary stage: the carrier is the housing of a small planetary on the planet's axis."""

from exercises.figures.shapes import DOWN, RIGHT
from exercises.mechanisms.gears.scheme.sketch import (
    BEARING,
    SLEEVE,
    Sketch,
    Spot,
    Undrawable,
    either_side,
)
from solver.gears.stages import Stage, find_chain
from solver.gears.train import FRAME, PARALLEL

_RIM = 14


def draw_biplanetary(sketch: Sketch, stage: Stage) -> None:
    """The usual form: sun → planet → inner sun, with the inner ring on the carrier, which is
    the output; the inner carrier's wheel runs in a fixed ring."""
    train, carrier = sketch.train, stage.output
    inward = find_chain(train, stage.meshes, stage.inputs[0], carrier) or ()
    rest = [mesh for mesh in stage.meshes if mesh not in {passage.mesh for passage in inward}]
    if len(inward) != 3 or len(rest) != 1 or any(mesh.type != PARALLEL for mesh in stage.meshes):
        raise Undrawable
    (sun, planet, _), (inner_sun, inner_planet, _), (same_planet, inner_ring, _) = inward
    wheel, ring = sorted(rest[0].gears, key=lambda gear: train.gears[gear].internal)
    shaft, arm, small = map(train.body_of, (planet, wheel, inner_planet))
    radius = {gear: sketch.radius(gear) for gear in stage.gears}
    y, offset = radius[sun] + radius[planet], radius[inner_sun] + radius[inner_planet]
    if (
        same_planet != inner_planet
        or {gear for gear in stage.gears if train.gears[gear].internal} != {inner_ring, ring}
        or train.body_of(ring) != FRAME
        or [train.carrier_of(body) for body in (shaft, arm, small)] != [carrier, carrier, arm]
    ):
        raise Undrawable
    inner_radius, outer_radius = offset + radius[inner_planet], y + radius[wheel]
    rim = inner_radius + _RIM
    if y - rim < 3 or y - radius[wheel] < SLEEVE:
        raise Undrawable
    sketch.to_scale = (
        max(abs(inner_radius - radius[inner_ring]), abs(outer_radius - radius[ring])) < 5
    )

    first, left, inner, arm_x, right, last = (46 * sketch.room * step for step in range(6))
    sketch.wheel(sun, first, 0, radius[sun])
    sketch.wheel(planet, first, y, radius[planet], away=1)
    sketch.line(shaft, (first, y), (inner, y))
    sketch.wheel(inner_sun, inner, y, radius[inner_sun])
    sketch.wheel(inner_planet, inner, y + offset, radius[inner_planet], away=1)
    sketch.line(small, (inner, y + offset), (arm_x + BEARING + 4, y + offset))
    sketch.ring(inner_ring, inner, y, inner_radius, rim)
    sketch.line(arm, (arm_x, y + offset - SLEEVE), (arm_x, y), (last, y), part=arm)
    sketch.label(arm, arm, either_side(arm_x, [y + offset / 2]))
    for link, x, height in ((arm, arm_x, y + offset), (carrier, left, y), (carrier, right, y)):
        sketch.hub(link, x, height, SLEEVE, link)
    for side in (1, -1):
        near, far = y + side * SLEEVE, y + side * rim
        sketch.line(carrier, (left, near), (left, far), (right, far), (right, near), part=carrier)
    sketch.line(carrier, (right, y - rim), (right, 0), (last, 0), part=carrier)
    sketch.label(carrier, carrier, [Spot((right, y + rim - 14), RIGHT), Spot((right, 0), DOWN)])
    sketch.wheel(wheel, last, y, radius[wheel], away=1)
    sketch.fixed_ring(ring, last, outer_radius)
    sketch.exit = (last, 0)
