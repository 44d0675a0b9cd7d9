"""The designed cam as something to crank."""

from exercises.families.cams.parts import Parts
from exercises.families.cams.report import result_unit
from exercises.figures.bench import Bench, Counter, Mover
from exercises.language.i18n import gettext
from exercises.mechanisms.cams.bench import room_for
from solver.cams.disc import FlatFaceCam
from solver.cams.file import Design

_STEPS = 720


def cam_bench(design: Design) -> Bench:
    """One turn of the input turns a disc once, and slides any other cam out and back."""
    file, cam = design.file, design.cam
    on_disc = file.cam == "disc"
    parts = Parts.fitted(design, *((400, 260) if on_disc else (420, 150)))
    turns = [step / _STEPS for step in range(_STEPS + 1)]
    states = [cam.motion.at(turn if on_disc else 1 - abs(1 - 2 * turn)) for turn in turns]
    movers = [
        Mover(parts.cam_shapes(), poses=[parts.cam_pose(state) for state in states]),
        Mover(parts.follower_shapes(), poses=[parts.follower_pose(state) for state in states]),
        Mover(parts.frame_shapes()),
    ]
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
        gettext("The smallest cam, moving its follower."),
        ("position.1.displacement", f"position.1.{last}"),
        (gettext("Go to position I"), design.states[0].travel / (1 if on_disc else 2)),
    )
