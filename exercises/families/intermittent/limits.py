"""What a generated drive keeps to, so that it could be built and run."""

from math import cos, radians

from solver.cams.cam import ROLLER_TO_CURVATURE, ROLLER_TO_PRIME_RADIUS
from solver.intermittent.cycle import Loads
from solver.intermittent.file import Drive

_LEAST_TORQUE, _MOST_TORQUE, _MOST_POWER = 2, 300, 3000
"""In N·m and W."""
_MOST_ACCELERATION = 500
"""Of the driven shaft, in rad/s²."""
_MOST_ROLLER_LOAD = 15
"""Newtons for each mm² of the roller's radius squared: 750 MPa of contact stress, in steel."""
_MOST_TOOTH_STRESS, _FACE_IN_MODULES, _TOOTH_FORM = 200, 10, 0.35
"""For Lewis's formula, in MPa."""
_STEEPEST = 55


def strongest_torque(drive: Drive) -> float:
    """The most that the teeth and the roller can put on the driven shaft, in N·m."""
    file, sectors, most = drive.file, drive.sectors, float(_MOST_TORQUE)
    if not sectors:
        return most
    tooth_force = _MOST_TOOTH_STRESS * _FACE_IN_MODULES * _TOOTH_FORM * sectors.module**2
    most = min(most, tooth_force * sectors.pitch_radius / 1000)
    if drive.rocker and file.pressure_angles and file.roller_radius:
        steepest = radians(max(map(abs, file.pressure_angles)))
        lever = drive.rocker.arm_ratio * sectors.centre_distance * cos(steepest) / 1000
        most = min(most, _MOST_ROLLER_LOAD * float(file.roller_radius) ** 2 * lever)
    return most


def carries(loads: Loads, strongest: float) -> bool:
    acceleration = (loads.driven_torque - loads.static_torque) / loads.inertia
    return (
        _LEAST_TORQUE <= loads.driven_torque <= strongest
        and _LEAST_TORQUE <= loads.driver_torque <= _MOST_TORQUE
        and loads.driver_power <= _MOST_POWER
        and acceleration <= _MOST_ACCELERATION
    )


def has_sound_cams(drive: Drive) -> bool:
    """Whether the cams are neither too steep nor undercut."""
    assert drive.sectors and drive.rocker and drive.cycle.law and drive.file.roller_radius
    roller = drive.file.roller_radius
    cam = drive.rocker.cam(drive.cycle.law, drive.sectors.centre_distance)
    return (
        drive.rocker.steepest(drive.cycle.law)[0] < _STEEPEST
        and roller < ROLLER_TO_PRIME_RADIUS * cam.prime_radius
        and roller * cam.sharpest.value < ROLLER_TO_CURVATURE
    )
