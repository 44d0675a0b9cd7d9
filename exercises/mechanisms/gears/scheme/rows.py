"""Pairs and rows on fixed parallel axes: the wheels stand one above another in one plane."""

from exercises.mechanisms.gears.scheme.sketch import BEARING, RIM, Sketch, Undrawable
from solver.gears.stages import Chain

_WEB, _IDLER_BEARING = 32, 40


def draw_row(sketch: Sketch, row: Chain) -> None:
    train = sketch.train
    gears = [row[0].driver, *(passage.driven for passage in row)]
    rings = [gear for gear in gears if train.gears[gear].internal]
    if rings not in ([], gears[:1], gears[-1:]):
        raise Undrawable
    heights = {gears[0]: 0.0}
    for driver, driven, _ in row:
        near, far = (
            sketch.radius(gear) * (-1 if gear in rings else 1) for gear in (driver, driven)
        )
        heights[driven] = heights[driver] + near + far
    sketch.may_flip = True
    sketch.exit = (0, heights[gears[-1]])
    for gear, y in heights.items():
        away = -1 if gear == gears[0] else 1
        if gear in rings:
            web = _WEB * sketch.room * away
            rim = sketch.radius(gear) + RIM
            sketch.ring(gear, 0, y, sketch.radius(gear), rim, -away)
            sketch.gear_line(gear, (0, y + rim), (web, y + rim), (web, y - rim), (0, y - rim))
            sketch.key_mark(gear, web, y)
            if gear == gears[0]:
                sketch.entry = (web, y)
            else:
                sketch.exit = (web, y)
        else:
            sketch.wheel(gear, 0, y, sketch.radius(gear), away=away)
    side = 1 if rings == gears[:1] else -1
    for idler in gears[1:-1]:
        y = heights[idler]
        sketch.line(train.body_of(idler), (0, y), (side * (_IDLER_BEARING + BEARING + 4), y))
        sketch.frame_bearing(side * _IDLER_BEARING, y)
