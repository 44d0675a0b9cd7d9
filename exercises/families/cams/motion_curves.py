"""The curves of a cam's motion, for the key's diagrams and the bench's."""

from collections.abc import Callable
from dataclasses import dataclass
from math import tau

import numpy as np

from exercises.families.cams.report import result_unit
from exercises.figures.plots import LIMIT, PALETTE, Series, plot, ticks
from exercises.figures.shapes import MEDIUM, Point, Shape
from exercises.figures.symbols import arrow
from exercises.mechanisms.cams.plots import axis_title
from solver.cams.disc import DiscCam, FlatFaceCam
from solver.cams.extremes import Numbers
from solver.cams.file import Design
from solver.cams.motion import State

Function = Callable[[State], Numbers]


@dataclass(frozen=True)
class Curve:
    title: str
    value: Function
    limits: tuple[Function, ...] = ()
    shows_impacts: bool = False

    def _values(self, states: State) -> list[Numbers]:
        return [np.round(of(states) + 0 * states.level, 9) for of in (self.value, *self.limits)]

    def span(self, states: State) -> tuple[float, float]:
        """The values at the plot's lower and upper edges."""
        values = np.concatenate(self._values(states))
        marks = ticks(values.min(), values.max())
        return marks[0], marks[-1]

    def plotted(self, design: Design, states: State, size: Point) -> list[Shape]:
        file, whole = design.file, float(design.file.last_position)
        across = (states.travel * whole).tolist()
        own, *limits = (list(zip(across, y.tolist(), strict=True)) for y in self._values(states))
        series = [Series(own), *(Series(one, pen=LIMIT, colour=PALETTE[1]) for one in limits)]
        x_title = "u = S/H" if file.cam == "translating" else axis_title("φ", "deg")
        shapes = plot(series, x_title, self.title, size, [whole * n / 4 for n in range(5)])
        for before, after in design.cam.motion.impacts(True) if self.shows_impacts else ():
            x, middle = size[0] * after.travel, size[1] / 2
            end = middle + 0.9 * middle * np.sign(after.rate - before.rate)
            shapes += arrow((x, middle), (x, end), MEDIUM, PALETTE[1])
        return shapes


def motion_curves(design: Design) -> list[Curve]:
    """The displacement first, and last the pressure angle or a flat face's radius of curvature."""
    file, cam, turns = design.file, design.cam, design.file.follower == "rocker"
    letter = "ψ" if turns else "s"
    curves = [
        Curve(axis_title(letter, result_unit("displacement", file)), cam.follower.displacement)
    ]
    if isinstance(cam, DiscCam):
        bend = cam.amplitude / tau**2
        title = axis_title(f"{letter}″", None if turns else "mm/rad²")
        curves.append(Curve(axis_title(f"{letter}′", result_unit("transfer", file)), cam.transfer))
        curves.append(Curve(title, lambda state: bend * state.acceleration, shows_impacts=True))
    least, most = map(file.number, ("min_curvature_radius", "max_pressure_angle"))
    limits: tuple[Function, ...]
    if isinstance(cam, FlatFaceCam):
        limits = (lambda _: least,) if least else ()
        return [*curves, Curve(axis_title("ρ", "mm"), cam.curvature_radius, limits)]
    limits = (lambda at: most + at.leeway, lambda at: -most - at.leeway) if most else ()
    return [*curves, Curve(axis_title("α", "deg"), cam.pressure_angle, limits)]
