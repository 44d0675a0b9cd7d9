"""Slips on a gear pair."""

from contextlib import suppress

from tests.support.pair_student import answers

_FIRST_SHOWN = {
    1: {
        "base-circle-by-sine": "base_diameter.1",
        "tooth-height-once": "tip_diameter.2",
        "clearance-left-out": "root_diameter.2",
        "diameters-as-radii": "centre_distance",
        "paths-swapped": "approach_path",
        "circular-pitch": "base_pitch",
        "rpm-for-rad-per-s": "sliding_velocity.1",
        "relative-speed-sign": "sliding_velocity.2",
        "wrong-tangent-point": "longest_approach",
        "limit-of-a-rack": "fewest_teeth",
    },
    2: {
        "shifts-not-doubled": "working_involute",
        "angle-in-radians": "working_pressure_angle",
        "cosines-inverted": "centre_distance",
        "shifts-as-distance": "centre_distance",
        "tips-not-shortened": "tip_diameter.1",
        "root-shift-sign": "root_diameter.2",
        "thickness-without-shift": "tip_thickness.1",
        "sine-not-squared": "least_shift.1",
        "rack-angle-for-working": "line_of_action",
        "circular-pitch": "contact_ratio",
        "sliding-ratio-inverted": "root_sliding.1",
    },
    3: {
        "normal-module": "reference_centre_distance",
        "normal-angle": "working_pressure_angle",
        "shifts-as-distance": "shift_sum",
        "shifts-not-doubled": "shift_difference",
    },
}


def gear_pair(task):
    for code, step in _FIRST_SHOWN[task.level].items():
        with suppress(ValueError, KeyError):  # The slip leaves a later step with no value.
            yield code, step, answers(task, code)[step]
    if task.mechanism.get("internal"):
        teeth = task.mechanism["teeth"]
        yield (
            "ring-as-external",
            "reference_centre_distance",
            task.mechanism["module"] * sum(teeth) / 2,
        )
