"""A `gear-pair` file's results."""

from math import degrees
from typing import Any

import numpy as np

from solver.involute.file import PairFile, read_pair


class Solution:
    def __init__(self, mechanism: Any) -> None:
        self.file = read_pair(mechanism)
        found = _results(self.file)
        self.results: dict[str, Any] = {name: _plain(value) for name, value in found.items()}


def _plain(value: Any) -> Any:
    """Without numpy's types, or the noise that would make 20° into 19.99999999999999°."""
    return value if isinstance(value, bool) else np.round(value, 11).tolist()


def _results(file: PairFile) -> dict[str, Any]:
    pair = file.pair
    found = {
        "working_pressure_angle": degrees(pair.working_angle),
        "centre_distance": pair.centre_distance,
        "approach_path": pair.approach,
        "recess_path": pair.recess,
        "base_pitch": pair.base_pitch,
        "contact_ratio": pair.contact_ratio,
        "interference": pair.interferes,
        "reference_diameters": pair.reference_diameters,
        "base_diameters": pair.base_diameters,
        "working_diameters": pair.working_diameters,
        "tip_diameters": pair.tip_diameters,
        "root_diameters": pair.root_diameters,
    }
    if file.face_width:
        found["overlap_ratio"] = pair.overlap_ratio(float(file.face_width))
    if not pair.internal:
        found["tip_thicknesses"] = [pair.tip_thickness(index) for index in (0, 1)]
        found["least_shifts"] = [pair.least_shift(index) for index in (0, 1)]
        if min(pair.lowest_contacts) > 0:
            found["root_sliding"] = pair.root_sliding
    if file.speed:
        paths = pair.approach, pair.recess
        found["sliding_velocities"] = [pair.sliding_velocity(float(file.speed), p) for p in paths]
    return found
