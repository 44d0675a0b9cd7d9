"""A drive's results, under their public names."""

from typing import Any

from solver.intermittent.file import Drive, design_drive

_OF_CYCLE = (
    "speed_factor",
    "speed_ratio",
    "run_up_angle",
    "cam_angle",
    "even_angle",
    "dwell_angle",
    "peak_acceleration",
    "peak_power",
)
_OF_LOADS = ("driven_torque", "driver_torque", "stopping_torque", "driver_power")
_OF_ROCKER = ("start_angle", "arm_ratio")
_OF_SECTORS = (
    "centre_distance",
    "tip_radius",
    "base_radius",
    "entry_angle",
    "driven_sector_teeth",
    "driving_sector_teeth",
    "extra_angle",
)


class Solution:
    def __init__(self, mechanism: Any) -> None:
        self.drive = design_drive(mechanism)
        self.results = results(self.drive)


def results(drive: Drive) -> dict[str, float]:
    cycle, rocker, sectors = drive.cycle, drive.rocker, drive.sectors
    parts = (
        (cycle, _OF_CYCLE),
        (drive.loads, _OF_LOADS),
        (sectors, _OF_SECTORS),
        (rocker, _OF_ROCKER),
    )
    found = {name: getattr(part, name) for part, names in parts if part for name in names}
    if rocker and sectors:
        found["arm"] = rocker.arm_ratio * sectors.centre_distance
    if rocker and cycle.law:
        found["max_pressure_angle"] = rocker.steepest(cycle.law)[0]
    if rocker and drive.engagement_limit is not None:
        found["engagement_limit"] = drive.engagement_limit
        found["engagement_margin"] = drive.engagement_limit - rocker.end_angle
    if cycle.engagement <= 0.5:  # Else there is no half-turn drive to compare.
        found["half_to_full_driven"], found["half_to_full_driver"] = cycle.half_against_full()
    return found
