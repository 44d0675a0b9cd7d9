"""Belts and chains, seen along their run as ISO 3952 and GOST 2.770 show them."""

from exercises.figures.shapes import MEDIUM, Pen
from exercises.language.i18n import Text
from exercises.mechanisms.gears.scheme.sketch import MESH_GAP, TICK, Sketch
from solver.gears.stages import Passage
from solver.gears.train import BELT, CHAIN, Mesh

RUN = 76
"""How far a belt runs between its pulleys' rims."""
_PLAY = 0.4
_CHAIN_LINE = Pen(MEDIUM.width, (11, 6, 1, 6))
_KEY = Text(
    "Between pulleys, parallel lines are an open belt and crossing lines a crossed one. A chain is "
    "a dash-dot line."
)


def draw_belt_drive(sketch: Sketch, passage: Passage) -> None:
    driver, driven, mesh = passage
    near, far = sketch.radius(driver), sketch.radius(driven)
    sketch.wheel(driver, 0, 0, near)
    sketch.wheel(driven, 0, near + RUN + far, far, away=1)
    draw_belt(sketch, mesh, 0, near, near + RUN)
    sketch.may_flip, sketch.exit = True, (0, near + RUN + far)


def draw_belt(sketch: Sketch, mesh: Mesh, x: float, low: float, high: float) -> None:
    """From one wheel's rim up to the other's."""
    link, low, high = f"\0{mesh.first} {mesh.second}", low + _PLAY, high - _PLAY
    if mesh.type == CHAIN:
        sketch.line(link, (x, low), (x, high), pen=_CHAIN_LINE)
    else:
        for edge in (TICK - MESH_GAP, MESH_GAP - TICK):
            other_end = x + (edge if mesh.type == BELT else -edge)
            sketch.line(link, (x + edge, low), (other_end, high), pen=MEDIUM)
    sketch.remarks.append(_KEY)
