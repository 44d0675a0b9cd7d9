"""The drive's named results at its cam angle."""

import numpy as np

from solver.conveyor.drive import Cam, Drive
from solver.conveyor.motion import Motion, direction, four_bar


def four_bar_results(drive: Drive, rocker_angle: float) -> dict[str, float]:
    linkage = four_bar(drive, rocker_angle)
    return {
        "diagonal": float(abs(linkage.pin)),
        "carrier_angle": float(linkage.carrier_angle),
        "rod_angle": float(linkage.rod_angle),
        "four_bar_ratio": float(linkage.ratio),
    }


def motion_results(drive: Drive) -> dict[str, float]:
    motion = Motion(drive, drive.cam_angle)
    results = {
        "rocker_angle": motion.rocker.angle,
        "rocker_transfer": motion.rocker.transfer,
        **four_bar_results(drive, motion.rocker.angle),
        "carrier_transfer": motion.carrier_transfer,
        "wheel_transfer": motion.wheel_transfer,
        "drum_transfer": motion.drum_transfer,
        "drum_speed": motion.drum_speed,
        "belt_speed": motion.belt_speed,
    }
    if not isinstance(drive.cam, Cam):
        centre = drive.cam.eccentricity * direction(drive.cam_angle)
        results |= {
            "replacing_length": abs(centre - motion.roller),
            "eccentric_diagonal": abs(centre - drive.centre_distance),
            "replacing_angle": np.angle(centre - motion.roller, deg=True),
        }
    return {name: float(value) for name, value in results.items()}
