"""The cam as something to crank."""

import numpy as np

from exercises.families.cams.motion_curves import motion_curves
from exercises.families.cams.parts import Parts
from exercises.families.cams.report import result_unit
from exercises.figures.bench import Bench, Counter, Mover
from exercises.figures.plots import PALETTE
from exercises.figures.shapes import MEDIUM, THIN, Bounds, Circle, Line
from exercises.language.i18n import gettext
from exercises.mechanisms.cams.bench import room_for
from solver.cams.disc import FlatFaceCam
from solver.cams.file import Design
from solver.cams.motion import State

_STEPS = 720
_BESIDE, _BELOW = (220, 100), (360, 90)
"""The size of a plot beside a disc, and below any other cam."""
_FOR_WORDS, _CURSOR = 70, PALETTE[4]


def cam_bench(design: Design) -> Bench:
    """One turn of the input turns a disc once, and slides any other cam out and back."""
    file, cam = design.file, design.cam
    on_disc = file.cam == "disc"
    parts = Parts.fitted(design, *((200, 200) if on_disc else (420, 150)))
    turns = [step / _STEPS for step in range(_STEPS + 1)]
    states = [cam.motion.at(turn if on_disc else 1 - abs(1 - 2 * turn)) for turn in turns]
    movers = [
        Mover(parts.cam_shapes(), poses=[parts.cam_pose(state) for state in states]),
        Mover(parts.follower_shapes(), poses=[parts.follower_pose(state) for state in states]),
        Mover(parts.frame_shapes()),
    ]
    bounds = room_for(movers)
    movers += _plots(design, states, bounds)
    if isinstance(cam, FlatFaceCam):
        last, title, value = (
            "curvature_radius",
            gettext("Radius of curvature"),
            cam.curvature_radius,
        )
    else:
        last, title, value = "pressure_angle", gettext("Pressure angle"), cam.pressure_angle
    # The last entry stands for the first of the next turn, also where the acceleration jumps.
    readings = [float(value(state)) for state in (*states[:-1], states[0])]
    counters = [
        Counter(
            gettext("Position"),
            [state.travel * float(file.last_position) for state in states],
            None if file.cam == "translating" else "deg",
        ),
        Counter(
            gettext("Displacement"),
            [cam.follower.displacement(state) for state in states],
            result_unit("displacement", file),
        ),
        Counter(title, readings, result_unit(last, file)),
    ]
    return Bench(
        movers,
        room_for(movers),
        counters,
        gettext("The cam moving its follower, with plots on which a cursor keeps pace with it."),
        ("position.1.displacement", f"position.1.{last}"),
        (gettext("Go to position I"), design.states[0].travel / (1 if on_disc else 2)),
    )


def _plots(design: Design, states: list[State], room: Bounds) -> list[Mover]:
    """The motion and the pressure angle, each with a line and a dot that follow the cam."""
    on_disc, traced = design.file.cam == "disc", design.cam.motion.traced()
    width, height = size = _BESIDE if on_disc else _BELOW
    curves, table = motion_curves(design), State(*np.array(states).T)
    if on_disc:
        left, top = room.right + 40, (room.top + room.bottom + _FOR_WORDS) / 2 + height
    else:
        left, top = (room.left + room.right - width) / 2 + 15, room.bottom - 20
    movers = []
    across = (left + width * table.travel).tolist()
    for row, curve in enumerate((curves[0], curves[-1])):
        bottom = top - height - row * (height + _FOR_WORDS)
        low, high = curve.span(traced)
        up = (bottom + height * (curve.value(table) - low) / (high - low)).tolist()
        line = Line(((0, 0), (0, height)), MEDIUM, colour=_CURSOR)
        dot = Circle((0, 0), 4.5, THIN, part="cursor", colour=_CURSOR, fill=_CURSOR)
        movers += [
            Mover(curve.plotted(design, traced, size), (left, bottom)),
            Mover([line], poses=[(x, bottom, 0) for x in across], repeats=True),
            Mover([dot], poses=[(x, y, 0) for x, y in zip(across, up, strict=True)], repeats=True),
        ]
    return movers
