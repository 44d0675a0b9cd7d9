"""A cam's profile as a file, in millimetres and at full size."""

from math import ceil

import numpy as np

from exercises.figures.full_size import curves_dxf, curves_svg
from solver.cams.extremes import Numbers
from solver.cams.file import Design
from solver.cams.motion import State
from solver.cams.walls import wall

_STEPS, _STEPS_IN_A_MOVE, _MOST_TIMES_FINER = 720, 60, 20


def _states(design: Design) -> State:
    shortest = min(move.share for move in design.cam.motion.moves if move.sense)
    finer = min(_MOST_TIMES_FINER, ceil(_STEPS_IN_A_MOVE / (shortest * _STEPS)))
    return design.cam.motion.sampled(_STEPS * finer)


def _curves(design: Design, states: State) -> dict[str, Numbers]:
    cam, roller = design.cam, design.file.number("roller_radius")
    if not design.file.has_roller:
        return {"working": cam.profile(states)}
    curves = {"pitch": cam.profile(states)}
    if roller:
        curves["working"] = cam.profile(states, roller)
        if design.file.cam != "disc":
            curves["opposite"] = cam.profile(states, -roller)
    return curves


def _outlines(design: Design) -> dict[str, Numbers]:
    """The same curves, with the walls led round any corner of the pitch curve."""
    curves, roller = _curves(design, _states(design)), design.file.number("roller_radius")
    if roller and design.cam.corners:
        sides = {"working": roller, "opposite": -roller}
        curves |= {name: wall(design.cam, sides[name]) for name in curves if name in sides}
    return curves


def as_csv(design: Design) -> bytes:
    cam, states = design.cam, _states(design)
    columns = {
        "position": states.travel * float(design.file.last_position),
        "displacement": cam.follower.displacement(states),
        "pressure_angle": cam.pressure_angle(states),
    }
    for name, points in _curves(design, states).items():
        columns |= {f"{name}_x": points.real, f"{name}_y": points.imag}
    table = np.column_stack(list(columns.values())).round(6) + 0.0  # Adding zero unsigns −0.
    lines = [",".join(columns), *(",".join(f"{cell:.6f}" for cell in row) for row in table)]
    return "\n".join([*lines, ""]).encode()


def as_svg(design: Design) -> bytes:
    return curves_svg(_outlines(design), dashed=["pitch"])


def as_dxf(design: Design) -> bytes:
    return curves_dxf(_outlines(design), closed=design.file.cam == "disc")


WRITERS = {"csv": as_csv, "svg": as_svg, "dxf": as_dxf}
