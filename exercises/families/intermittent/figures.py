"""The student's figure, which shows a stand-in drive, and the key's, which show the true one."""

from dataclasses import replace
from functools import cache

from exercises.families.intermittent.diagrams import cycle_plots, phase_diagram
from exercises.families.intermittent.parts import CamPair, cam_pair, wheels
from exercises.families.intermittent.wording import verdict_text
from exercises.figures.plots import LIMIT, PALETTE, stacked
from exercises.figures.shapes import THIN, Figure, Line, Shape, polar, xy
from exercises.figures.symbols import arc, arrow, turn_arrow
from exercises.language.i18n import gettext
from exercises.mechanisms.cams.drawing import (
    FINE_CHAIN,
    METAL,
    Drawing,
    bearing,
    centred,
    line,
    posed,
    side_by_side,
)
from exercises.mechanisms.cams.pressure_angle import mark_pressure_angle
from solver.intermittent.file import Drive, design_drive
from solver.intermittent.sectors import Sectors

_DISTANCE = 185
_STAND_INS = {
    "half": {"moving_share": 0.4, "teeth": [27, 18]},
    "full": {"moving_share": 0.75, "teeth": [22, 15]},
}


def sketch(turn: str, cams: str | None = None) -> Figure:
    """Its teeth and angles are the same for every task, so none can be counted or measured."""
    run_up, stop, sectors = _stand_in(turn, cams == "between")
    caption = gettext(
        "Not to scale, and with other numbers of teeth. Above: the run-up cam and the stopping "
        "cam, each with its rocker. Below: the sectors on the same shafts, as they come into "
        "mesh, and the cycle."
    )
    rows = side_by_side(run_up, stop), side_by_side(sectors, phase_diagram())
    return Figure(stacked(*map(centred, rows), gap=8), caption, caption)


@cache
def _stand_in(turn: str, shows_radius: bool) -> list[list[Shape]]:
    shared = {"law": "cubic", "engagement": 0.2, "pressure_angles": [-40, 45], "module": 1}
    drive = design_drive({"kind": "intermittent", "turn": turn, **shared, **_STAND_INS[turn]})
    return _views(drive, labelled=True, shows_radius=shows_radius)


def key_figures(drive: Drive) -> list[Figure]:
    figures = []
    if views := _views(drive, labelled=False):
        words = gettext("To scale: the run-up cam, the stopping cam, and the sectors.")
        if drive.file.cams:
            shown = gettext("The rocker is at the end of the run-up, and its limit is dashed.")
            words = f"{words} {shown} {verdict_text(drive)}"
        figures.append(Figure(side_by_side(*views, level_origins=True), words, words))
    if drive.cycle.law:
        words = gettext("The cycle, by the driver's angle from the start of the run-up.")
        if drive.file.allowed_pressure_angle:
            words += " " + gettext("The dashed lines are at ±[α].")
        figures.append(Figure(cycle_plots(drive, drive.cycle.law), words, words))
    return figures or [sketch(drive.file.turn)]


def _views(drive: Drive, labelled: bool, shows_radius: bool = False) -> list[list[Shape]]:
    pair = cam_pair(drive, _DISTANCE)
    views = [_cam_view(pair, labelled, shows_radius), _stopping_view(pair)] if pair else []
    return views + ([_sector_view(drive.sectors, labelled)] if drive.sectors else [])


def _shafts(drawing: Drawing) -> None:
    drawing.shapes += [line((0, _DISTANCE), FINE_CHAIN), *bearing(0), *bearing(_DISTANCE)]


def _cam_view(pair: CamPair, labelled: bool, shows_radius: bool) -> list[Shape]:
    cycle = pair.drive.cycle
    angle = cycle.cam_angle * (0.85 if labelled else 1)
    turned = cycle.driven(pair.law, angle)[0]
    drawing = Drawing(posed([pair.cam_shape()], (0, 0, angle)))
    drawing.shapes += posed(pair.rocker_shapes(), (_DISTANCE, 0, -turned))
    _shafts(drawing)
    arm, start = pair.rocker.arm_ratio * _DISTANCE, 180 - pair.rocker.start_angle
    drawing.shapes.append(line((_DISTANCE, _DISTANCE + polar(0.8 * arm, start)), FINE_CHAIN))
    drawing.angle(_DISTANCE, 0.68 * arm, 180, start, "ψ_0")
    if shows_radius:
        _mark_radius(drawing, pair.largest_radius + 6)
    if labelled:
        lean = start - turned
        drawing.angle(_DISTANCE, 28, 180, lean, "θ", lean + 12)
        drawing.label("l", _DISTANCE + polar(0.5 * arm, lean), 30)
        drawing.label("r", _DISTANCE + polar(arm, lean) + pair.roller, 0, "r")
        drawing.label("A", 0.5 * _DISTANCE, -90)
        drawing.shapes += turn_arrow(0, 26, 60, 160)
        drawing.label("ω", polar(26, 80), 70, "1")
        mark_pressure_angle(drawing, pair.rocker.cam(pair.law, _DISTANCE), pair.state(angle))
    elif (limit := pair.drive.engagement_limit) is not None:
        _mark_limit(drawing, pair, limit)
    return drawing.finished()


def _mark_limit(drawing: Drawing, pair: CamPair, limit: float) -> None:
    """The furthest that the rocker may stand, and the circle that the cam must stay inside."""
    file, sectors, colour = pair.drive.file, pair.drive.sectors, PALETTE[1]
    end = _DISTANCE + polar(pair.rocker.arm_ratio * _DISTANCE + pair.roller + 14, 180 - limit)
    drawing.shapes.append(line((_DISTANCE, end), LIMIT, colour=colour))
    drawing.label("[θ]", end, 180 - limit)
    if file.cam_radius and sectors:
        _mark_radius(drawing, _DISTANCE * float(file.cam_radius) / sectors.centre_distance)


def _mark_radius(drawing: Drawing, radius: float) -> None:
    drawing.shapes.append(Line(arc((0, 0), radius, -30, 50), LIMIT, colour=PALETTE[1]))
    drawing.shapes += arrow((0, 0), xy(polar(radius, -24)), colour=PALETTE[1])
    drawing.label("R", polar(0.8 * radius, -24), -114)


def _stopping_view(pair: CamPair) -> list[Shape]:
    """Half-way through the stop, when the roller presses on the cam and gives way."""
    cycle = pair.drive.cycle
    angle = 360 * cycle.moving_share - cycle.cam_angle / 2
    turned = cycle.driven(pair.law, angle)[0]
    cam = replace(pair.cam_shape(stopping=True), part="stopping cam", fill=METAL)
    drawing = Drawing(posed([cam], (0, 0, angle)))
    drawing.shapes += posed(pair.rocker_shapes(stopping=True), (_DISTANCE, 0, -turned))
    _shafts(drawing)
    drawing.shapes += [*turn_arrow(0, 26, 60, 160), *turn_arrow(_DISTANCE, 30, 160, 80)]
    return drawing.finished()


def _sector_view(sectors: Sectors, labelled: bool) -> list[Shape]:
    cycle, extra = sectors.cycle, sectors.extra_angle
    driver, driven = wheels(sectors, _DISTANCE)
    # Counted back from mid-motion by the teeth's own ratio, so that they mesh in any case.
    turned = cycle.run_up_angle + extra
    to_middle = (180 * cycle.turn - turned) * sectors.driven_teeth / sectors.driver_teeth
    drawing = Drawing(posed([driver], (0, 0, 180 * cycle.moving_share - to_middle)))
    drawing.shapes += posed([driven], (_DISTANCE, 0, -turned))
    _shafts(drawing)
    drawing.shapes += [*turn_arrow(0, 34, 60, 150), *turn_arrow(_DISTANCE, 30, 120, 20)]
    if labelled:
        ray = 180 + sectors.entry_angle
        pitch = _DISTANCE * sectors.pitch_radius / sectors.centre_distance
        drawing.shapes.append(line((_DISTANCE, _DISTANCE + polar(pitch + 6, ray)), THIN))
        drawing.angle(_DISTANCE, 0.62 * pitch, 180, ray, "γ", towards=-90)
        drawing.label("ω", polar(34, 100), 90, "1")
        drawing.label("ω", _DISTANCE + polar(30, 70), 70, "2")
        drawing.label("z", -48j, -90, "1")
        drawing.label("z", _DISTANCE - 34j, -90, "2")
    return drawing.finished()
