"""Where a pair's wheels and points lie in a figure, and the shapes that its figures share."""

from dataclasses import replace
from math import degrees, sqrt

from exercises.families.gear_pair.drawing.window import corners, cut
from exercises.figures.bench import tint
from exercises.figures.plots import PALETTE
from exercises.figures.shapes import (
    CENTRE_LINE,
    INK,
    MEDIUM,
    PAPER,
    THIN,
    Bounds,
    Circle,
    Label,
    Line,
    Pen,
    Shape,
    points_of,
    polar,
    xy,
)
from solver.involute.outlines import mate_angle, outline
from solver.involute.pair import Pair

COLOURS, CONTACT_COLOUR, FAINT = PALETTE[:2], "#c01530", "#8994a0"
PATH_PEN = Pen(3.6)
CIRCLE_PENS = {
    "tip": Pen(0.7),
    "root": Pen(0.7),
    "pitch": CENTRE_LINE,
    "reference": Pen(1.2, (1, 4)),
    "base": Pen(1.0, (6, 4)),
}
_SMOOTH = 0.12
"""How far a chord may stray from its curve, in the figure's units."""


class Mesh:
    """The pitch point is the origin, and the pinion turns clockwise.

    Before the whole is turned by `turn` degrees, contact runs along the x axis, to the right,
    and the pinion lies below it. If `flipped`, the picture is then mirrored in the x axis.
    """

    def __init__(self, pair: Pair, module: float, turn: float = 0, flipped: bool = False) -> None:
        mounted_at = pair.mounted_at and pair.mounted_at * module / pair.module
        self.pair = pair = replace(pair, module=module, mounted_at=mounted_at)
        self.wheels, self._turn = (pair.wheel(0), pair.wheel(1)), turn
        self._up = -1 if flipped else 1
        self.tangent_points = (
            -float(pair.to_pitch_point[0]),
            float(pair.side * pair.to_pitch_point[1]),
        )
        self.centres = (
            self.on_line(self.tangent_points[0], -self.wheels[0].base_radius),
            self.on_line(self.tangent_points[1], pair.side * self.wheels[1].base_radius),
        )

    def on_line(self, along: float, aside: float = 0) -> complex:
        """A point by its place along the line of action."""
        return complex(along, self._up * aside) * polar(1, self._up * self._turn)

    @property
    def places(self) -> dict[str, float]:
        """The named points of the line of action."""
        first, second = self.tangent_points
        return {"N1": first, "A": -self.pair.approach, "P": 0, "B": self.pair.recess, "N2": second}

    def angles(self, contact: float = 0, touching: bool = True) -> tuple[float, float]:
        """The wheels' angles when a flank of the pinion crosses the line of action at `contact`.

        Unless the flanks are `touching`, any backlash or overlap is shared evenly.
        """
        pinion, wheel = self.wheels
        unwound = (contact - self.tangent_points[0]) / pinion.base_radius
        angle = 90 + degrees(pinion.half_angle(pinion.base) - unwound)
        direction = 90 - degrees(self.pair.working_angle) + 180 * wheel.internal
        distance = float(self.pair.centre_distance) if touching else None
        # In a mirror the pinion drives anticlockwise, as `mate_angle` has it.
        other = 180 - mate_angle(pinion, wheel, 180 - angle, 180 - direction, distance)
        return self._up * (angle + self._turn), self._up * (other + self._turn)

    def body(self, index: int, angle: float, window: Bounds, pen: Pen = MEDIUM) -> list[Line]:
        """A ring's must be drawn before its pinion's."""
        wheel, (x, y), colour = self.wheels[index], xy(self.centres[index]), COLOURS[index]
        teeth = [(x + dx, y + dy) for dx, dy in outline(wheel, angle, _SMOOTH / wheel.module)]
        inside = PAPER if wheel.internal else tint(colour, 0.14)
        rim = Line(corners(window), THIN, colour=tint(colour, 0.14), fill=tint(colour, 0.14))
        edge = Line((*teeth, teeth[0]), pen, colour=colour, fill=inside)
        return [*[rim] * wheel.internal, *cut(edge, window)]

    def bodies(self, window: Bounds, pen: Pen = MEDIUM) -> list[Line]:
        angles = self.angles()
        return [line for i in (1, 0) for line in self.body(i, angles[i], window, pen)]

    def radius(self, index: int, circle: str) -> float:
        pair = self.pair
        diameters = {
            "tip": pair.tip_diameters,
            "root": pair.root_diameters,
            "pitch": pair.working_diameters,
            "reference": pair.reference_diameters,
            "base": pair.base_diameters,
        }
        return float(diameters[circle][index]) / 2

    def circle(self, index: int, name: str, window: Bounds) -> list[Line]:
        centre, radius = self.centres[index], self.radius(index, name)
        count = max(24, round(2.5 * sqrt(radius / _SMOOTH)))
        # It starts on its far side, so that the dashes run unbroken through the window.
        far = centre / abs(centre) * radius
        points = points_of(centre + far * polar(1, 360 * step / count) for step in range(count + 1))
        return cut(Line(points, CIRCLE_PENS[name], part=name, colour=COLOURS[index]), window)

    def stretch(self, start: float, end: float, pen: Pen, part: str, colour: str = INK) -> Line:
        """A piece of the line of action."""
        ends = self.on_line(start), self.on_line(end)
        return Line(points_of(ends), pen, part=part, colour=colour)


def dot(point: complex, colour: str = INK) -> Shape:
    return Circle(xy(point), 3.2, THIN, colour=colour, fill=PAPER)


def point_label(name: str, at: complex = 0, size: float = 20) -> Label:
    """For a name such as `N1`."""
    return Label(xy(at), name[0], size, name[1:], italic=True)


def frame(window: Bounds) -> Line:
    return Line(corners(window), Pen(0.7), colour=FAINT)
