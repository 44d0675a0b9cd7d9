"""A conveyor's results, under their public names."""

from typing import Any

from solver.conveyor.analysis import motion_results
from solver.conveyor.file import read_drive
from solver.conveyor.motion import whole_turn
from solver.conveyor.profile import Profile
from solver.conveyor.rest import rest_swing
from solver.structure.analysis import analyse
from solver.structure.results import structure_results

_FINE_STEPS = 3600


class Solution:
    def __init__(self, mechanism: Any) -> None:
        self.drive = drive = read_drive(mechanism)
        turn = whole_turn(drive, _FINE_STEPS)
        self.structure = analyse(drive.chain)
        self.profile = Profile(turn)
        self.values = motion_results(drive) | {
            "basic_ratio": float(drive.basic_ratio),
            "least_belt_speed": float(turn.belt_speed.min()),
            "greatest_belt_speed": float(turn.belt_speed.max()),
            "max_pressure_angle": self.profile.max_pressure_angle,
        }
        if swing := rest_swing(drive):
            self.values["rest_swing"] = swing
        exact = {"basic_ratio": str(drive.basic_ratio)}
        self.results = structure_results(self.structure) | self.values | exact
