"""The key's plots: the drum's speed through a turn, and how the swing changes it."""

from contextlib import suppress
from dataclasses import replace

from exercises.figures.plots import LIMIT, Series, plot
from exercises.figures.shapes import INK, THIN, Figure
from exercises.language.i18n import gettext, number_text
from solver.conveyor.drive import Cam, Drive
from solver.conveyor.motion import Motion, whole_turn
from solver.conveyor.rest import rest_swing
from solver.errors import MechanismError

_SIZE = (440, 140)
_STEPS, _SIZES_TRIED = 120, 8


def _turns(drive: Drive, sizes: list[float]) -> dict[float, Motion]:
    """A turn for each swing, or each eccentricity, at which the levers still assemble."""
    cam, turns = drive.cam, {}
    for size in sizes:
        sized = (
            replace(cam, swing=size) if isinstance(cam, Cam) else replace(cam, eccentricity=size)
        )
        with suppress(MechanismError):
            turns[size] = whole_turn(replace(drive, cam=sized), _STEPS)
    return turns


def speed_plots(drive: Drive) -> list[Figure]:
    cam, rest = drive.cam, rest_swing(drive)
    own = cam.swing if isinstance(cam, Cam) else cam.eccentricity
    curves = []
    for size, turn in _turns(drive, [own, rest or own / 2]).items():
        value = number_text(size)
        name = f"ψ = {value}°" if isinstance(cam, Cam) else gettext("OA = {size} mm", size=value)
        points = list(zip(turn.cam_angle.tolist(), turn.drum_speed.tolist(), strict=True))
        curves.append(Series(points, name, LIMIT) if size != own else Series(points, name))
    speeds = [speed for curve in curves for _, speed in curve.points]
    marker = [(drive.cam_angle, min(speeds)), (drive.cam_angle, max(speeds))]
    y_title = gettext("Speed of the drum, rpm")
    through_a_turn = plot(
        [*curves, Series(marker, pen=THIN, colour=INK)],
        gettext("Cam angle φ1, °"),
        y_title,
        _SIZE,
        range(0, 361, 60),
    )

    widest = 1.2 * max(own, rest or 0)
    turns = _turns(drive, [widest * step / _SIZES_TRIED for step in range(_SIZES_TRIED + 1)])
    extremes = [
        Series([(size, float(pick(turn.drum_speed))) for size, turn in turns.items()], name)
        for pick, name in ((max, gettext("greatest")), (min, gettext("least")))
    ]
    x_title = gettext("Swing ψ, °") if isinstance(cam, Cam) else gettext("Eccentricity OA, mm")
    captions = (
        gettext("The drum's speed through a turn. The upright line marks the task's position."),
        gettext(
            "The drum's speed as the rocker swings wider. The belt just comes to rest where one of "
            "the curves reaches zero."
        ),
    )
    plots = through_a_turn, plot(extremes, x_title, y_title, _SIZE)
    return [Figure(shapes, words, words) for shapes, words in zip(plots, captions, strict=True)]
