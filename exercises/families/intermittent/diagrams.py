"""The cycle as diagrams."""

import numpy as np

from exercises.figures.plots import CURVE, LIMIT, PALETTE, Series, plot
from exercises.figures.shapes import THIN, Label, Shape
from exercises.figures.symbols import arrow
from exercises.language.i18n import gettext
from exercises.mechanisms.cams.drawing import dimension, line
from exercises.mechanisms.cams.plots import PLOT_SIZE, axis_title, in_two_columns
from solver.cams.laws import Law
from solver.intermittent.file import Drive

_QUARTERS = (0, 90, 180, 270, 360)


def phase_diagram() -> list[Shape]:
    """The order of the phases, with no scale."""
    edges, height = (0, 92, 276, 368, 450), 56
    ramp = [complex(edges[1] * x, height * x * (2 - x)) for x in np.linspace(0, 1, 16)]
    curve = [*ramp, *(edges[3] - point.conjugate() for point in reversed(ramp)), edges[4]]
    shapes: list[Shape] = [
        *arrow((0, 0), (edges[4] + 24, 0)),
        *arrow((0, 0), (0, height + 26)),
        line(curve, CURVE, colour=PALETTE[0]),
        line((1j * height, edges[1] + 1j * height), THIN._replace(dashes=(3, 5))),
        Label((10, height + 22), "ω₂/ω₁", 19, anchor="start", italic=True),
        Label((-12, height), "i", 19, italic=True),
        Label((edges[4] + 8, 20), "360°", 16),
        line((0, -18j), THIN),
    ]
    names = gettext("run-up"), gettext("even motion"), gettext("stop"), gettext("dwell")
    for index, (name, sub) in enumerate(zip(names, ("", "e", "", "d"), strict=True)):
        start, end = edges[index : index + 2]
        top = 1j * height * (index < 2)
        shapes += [line((end + top, end - 18j), THIN), *dimension(start - 12j, end - 12j)]
        shapes.append(Label(((start + end) / 2, -28), "φ", 19, sub, italic=True))
        shapes.append(Label(((start + end) / 2, -52), name, 16))
    return shapes


def cycle_plots(drive: Drive, law: Law) -> list[Shape]:
    cycle, x_title = drive.cycle, axis_title("φ₁", "deg")
    k, a, b, c = (row[:, ::4].ravel() for row in law.first_half.table)
    run_up, moving = 2 * cycle.cam_angle * k, 360 * cycle.moving_share
    angles = [*run_up.tolist(), *(moving - run_up[::-1]).tolist(), moving, 360]
    turned, ratios = zip(*(cycle.driven(law, angle) for angle in angles), strict=True)
    # dω2/dφ1 over ω1, with both sides of each jump.
    push = (c * cycle.speed_ratio / cycle.peaks.velocity / np.radians(2 * cycle.cam_angle)).tolist()
    stop = moving - cycle.cam_angle
    rising = [*zip(run_up.tolist(), push, strict=True), (cycle.cam_angle, 0), (stop, 0)]
    pushes = [*rising, *((moving - x, -y) for x, y in reversed(rising[:-2])), (moving, 0), (360, 0)]
    curves = {
        axis_title("φ₂", "deg"): list(zip(angles, turned, strict=True)),
        "ω₂/ω₁": list(zip(angles, ratios, strict=True)),
        "ε₂/ω₁²": pushes,
    }
    panels = [
        plot([Series(points)], x_title, title, PLOT_SIZE, _QUARTERS)
        for title, points in curves.items()
    ]
    if drive.rocker and drive.file.pressure_angles:
        pressure = drive.rocker.pressure_angle(a, b).tolist()
        series = [Series(list(zip(run_up.tolist(), pressure, strict=True)))]
        allowed = drive.file.allowed_pressure_angle
        for end in map(float, (-allowed, allowed) if allowed else drive.file.pressure_angles):
            series.append(Series([(0, end), (cycle.cam_angle, end)], pen=LIMIT, colour=PALETTE[1]))
        panels.append(plot(series, x_title, axis_title("α", "deg"), PLOT_SIZE))
    return in_two_columns(panels)
