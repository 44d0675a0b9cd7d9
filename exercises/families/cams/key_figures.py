"""The key's figures: the true cam, its construction, and its motion diagrams."""

from collections.abc import Sequence
from math import tau

from exercises.families.cams.construction import construction
from exercises.families.cams.parts import Parts
from exercises.families.cams.report import result_unit
from exercises.figures.plots import LIMIT, PALETTE, Series, plot
from exercises.figures.shapes import THIN, Figure, Label, Shape, joint_bounds, xy
from exercises.language.i18n import gettext
from exercises.mechanisms.cams.drawing import dimension, line, side_by_side
from exercises.mechanisms.cams.plots import PLOT_SIZE, axis_title, in_two_columns
from exercises.tasks.reports import quantity_text
from solver.cams.cam import Rocker
from solver.cams.disc import DiscCam, FlatFaceCam
from solver.cams.extremes import Numbers
from solver.cams.file import Design
from solver.cams.translating import TranslatingCam


def key_figures(design: Design) -> list[Figure]:
    follower, on_disc = design.cam.follower, design.file.cam == "disc"
    turns = isinstance(follower, Rocker)
    parts = Parts.fitted(design, *((330 if turns else 400, 240) if on_disc else (580, 150)))
    shapes = parts.scene(design.cam.motion.at(0))
    if isinstance(design.cam, TranslatingCam):
        shapes += _length_mark(design.cam, parts.scale, joint_bounds(shapes[:1]).bottom)
    words = (
        gettext("The cam at the start of move 1, to scale, with its base circle.")
        if design.file.follower == "flat"
        else gettext(
            "The cam at the start of move 1, to scale: the pitch curve (chain line), and the "
            "working profile for a roller of radius {radius} mm.",
            radius=parts.roller,
        )
    )
    figures = []
    if isinstance(follower, Rocker) and on_disc:
        shapes = side_by_side(shapes, construction(design, follower, 270 + 270j))
        words += " " + gettext(
            "Beside it, with the lowest rocker along the chain line: the tips of l·q (blue), the "
            "deciding lines, and the region allowed for the cam's centre (green)."
        )
    elif isinstance(follower, Rocker):
        words += " " + gettext(
            "The rocker and its bearing lie in front of the cam, which passes behind them and "
            "meets only the roller."
        )
        legend = gettext(
            "The arm diagram: the arms l·dψ/du (tips in blue), the deciding lines at 90° − [α] to "
            "them, and the region allowed for the cam's velocity (green). The vector H makes the "
            "angle ψ₀ with the chain line."
        )
        figures.append(Figure(construction(design, follower, 560 + 250j), legend, legend))
    return [Figure(shapes, words, words), *figures, _diagrams(design)]


def _length_mark(cam: TranslatingCam, scale: float, bottom: float) -> list[Shape]:
    ends = [complex(scale * cam.profile(end.state)) for end in cam.ends]
    first, last = (complex(end.real, bottom - 16) for end in ends)
    words = f"L = {quantity_text(cam.length, 'mm', 4)}"
    return [
        *(line((end, complex(end.real, bottom - 22)), THIN) for end in ends),
        *dimension(first, last),
        Label(xy((first + last) / 2 - 20j), words, 16),
    ]


def _diagrams(design: Design) -> Figure:
    file, cam, states = design.file, design.cam, design.cam.motion.traced()
    whole, turns = float(file.last_position), file.follower == "rocker"
    letter, across = "ψ" if turns else "s", (states.travel * whole).tolist()
    x_title = "u = S/H" if file.cam == "translating" else axis_title("φ", "deg")
    x_ticks = [whole * quarter / 4 for quarter in range(5)]

    def panel(title: str, values: Numbers, limits: Sequence[float] = ()) -> list[Shape]:
        series = [Series(list(zip(across, values.round(9).tolist(), strict=True)))]
        series += [Series([(0, y), (whole, y)], pen=LIMIT, colour=PALETTE[1]) for y in limits]
        return plot(series, x_title, title, PLOT_SIZE, x_ticks)

    panels = [
        panel(
            axis_title(letter, result_unit("displacement", file)), cam.follower.displacement(states)
        )
    ]
    if isinstance(cam, DiscCam):
        bend = cam.amplitude * states.acceleration / tau**2
        panels.append(
            panel(axis_title(f"{letter}′", result_unit("transfer", file)), cam.transfer(states))
        )
        panels.append(panel(axis_title(f"{letter}″", None if turns else "mm/rad²"), bend))
    if isinstance(cam, FlatFaceCam):
        least = file.number("min_curvature_radius")
        panels.append(panel(axis_title("ρ", "mm"), cam.curvature_radius(states), [least]))
        words = gettext("The motion, and the radius of curvature against its limit (dashed).")
    else:
        limit = file.number("max_pressure_angle")
        panels.append(panel(axis_title("α", "deg"), cam.pressure_angle(states), [limit, -limit]))
        words = gettext("The motion, and the pressure angle against its limit (dashed).")
    return Figure(in_two_columns(panels), words, words)
