"""The textbook's symbols for links and pairs."""

from cmath import phase, rect
from collections.abc import Sequence
from math import degrees

from exercises.figures.shapes import (
    BOLD,
    INK,
    MEDIUM,
    PAPER,
    THIN,
    Circle,
    Line,
    Pen,
    Shape,
    points_of,
    xy,
)
from exercises.figures.symbols import arrow, ground, turn_arrow
from exercises.mechanisms.linkages.scheme.outlines import (
    BLOCK,
    GUIDE_REACH,
    PIVOT_HEIGHT,
    SLEEVE_GAP,
    SLEEVE_REACH,
    axis_of,
    outline,
)
from solver.structure.chain import Part

HINGE_RADIUS = 5.5
PITCH_CIRCLE = Pen(1.4, (12, 4, 2, 4))
_BAR = Pen(3.2)


def tint(colour: str, strength: float) -> str:
    channels = (int(colour[start : start + 2], 16) for start in (1, 3, 5))
    return "#" + "".join(f"{round(255 - (255 - value) * strength):02x}" for value in channels)


def hatched(centre: complex, reach: complex, side: complex) -> list[Line]:
    return ground(xy(centre - reach), xy(centre + reach), xy(side))


def hinge(at: complex, part: str = "") -> Circle:
    return Circle(xy(at), HINGE_RADIUS, MEDIUM, part=part, fill=PAPER)


def bearing(at: complex, side: complex = -1j) -> list[Line]:
    foot = at + side * PIVOT_HEIGHT
    triangle = Line(points_of((at, foot + side * 11j, foot - side * 11j, at)), MEDIUM, fill=PAPER)
    return [triangle, *hatched(foot, side * 17j, side)]


def turning_arrow(centre: complex, radius: float, middle: float, sweep: float) -> list[Shape]:
    """An anticlockwise arrow about a centre, through the direction `middle` in degrees."""
    return turn_arrow(centre, radius, middle - sweep / 2, middle + sweep / 2)


def driver_arrow(
    part: Part, pivot: complex, slides: complex | None, meshes: Sequence[complex] = ()
) -> Sequence[Shape]:
    if slides:
        return arrow(xy(pivot + slides * (28j - 20)), xy(pivot + slides * (28j + 20)), MEDIUM)
    if part.shape in ("bar", "plate"):
        arm = next(point for point in part.points if point != pivot) - pivot
        return turning_arrow(pivot, 33, degrees(phase(arm)), 80)
    if part.shape == "gear":
        is_low = any((mesh - pivot).imag < -part.radius / 2 for mesh in meshes)
        return turning_arrow(pivot, part.radius - 10, 90 if is_low else 270, 80)
    return turning_arrow(pivot, 23, 90, 150)


def part_shapes(part: Part, colour: str = INK) -> list[Shape]:
    link, centre, axis = part.link, part.points[0], axis_of(part)
    line = points_of(outline(part))
    match part.shape:
        case "bar":
            return [Line(line, _BAR, link, colour=colour), *_welds(part, colour)]
        case "plate":
            return [Line(line, BOLD, link, colour=colour, fill=tint(colour, 0.2))]
        case "cam":
            return [Line(line, BOLD, link, colour=colour, fill=tint(colour, 0.13))]
        case "block":
            return [Line(line, BOLD, link, colour=colour, fill=PAPER)]
        case "gear":
            fill = tint(colour, 0.06)
            return [Circle(xy(centre), part.radius, PITCH_CIRCLE, link, colour=colour, fill=fill)]
        case "roller":
            return [Circle(xy(centre), part.radius, BOLD, link, colour=colour, fill=PAPER)]
        case "guide":
            return [*hatched(centre - axis * (BLOCK.imag + 2) * 1j, axis * GUIDE_REACH, -axis * 1j)]
        case "sleeve":
            sides = (axis * 1j, -axis * 1j)
            return [
                stroke
                for side in sides
                for stroke in hatched(centre + side * SLEEVE_GAP, axis * SLEEVE_REACH, side)
            ]
    return [Circle(xy(centre), part.radius, PITCH_CIRCLE, link, colour=colour)]


def _welds(bar: Part, colour: str) -> list[Line]:
    """A filled corner shows that a bent bar is one link."""
    welds = []
    for before, corner, after in zip(bar.points, bar.points[1:], bar.points[2:], strict=False):
        legs = [corner + rect(13, phase(end - corner)) for end in (before, after)]
        welds.append(Line(points_of((corner, *legs, corner)), THIN, bar.link, "", colour, colour))
    return welds
