"""Slips on the intermittent drive."""

import numpy as np

from tests.support.slips.cams import RPM_AS_RAD_PER_S, givens, peaks_of_other_laws, worked


def _misread_sheets(task):
    given = givens(task)
    torques = ("driven_torque", "driver_torque", "stopping_torque")
    for code, name, misread, steps in (
        ("rpm-for-rad-per-s", "speed", lambda n: n * RPM_AS_RAD_PER_S, torques),
        ("run-up-ignored", "engagement", lambda _: 1e-9, ["speed_ratio"]),
        ("motion-for-dwell", "moving_share", lambda t: 1 - t, ["dwell_angle"]),
        ("moving-share-ignored", "moving_share", lambda _: 1, ["driven_torque", "stopping_torque"]),
        ("efficiency-reversed", "efficiency", lambda eta: 1 / eta, torques[1:]),
        ("first-angle-sign", "first_angle", abs, ["start_angle"]),
        ("roller-ignored", "roller_radius", lambda _: 0, ["engagement_limit"]),
    ):
        if name in given:
            with np.errstate(invalid="ignore"):  # The slip may leave a later step with no value.
                page = worked(task, {name: misread(given[name])})
            yield from ((code, step, page[step]) for step in steps)


def _involute(angle):
    return np.tan(angle) - angle


def intermittent(task):
    page = worked(task)
    yield from peaks_of_other_laws(task)
    yield from _misread_sheets(task)
    yield "inverted-ratio", "speed_ratio", 1 / page["speed_ratio"]
    for step in ("half_to_full_driven", "half_to_full_driver"):
        yield "same-inertia", step, page[step] / 4
    if "teeth" not in task.mechanism:
        return
    at_tip = np.arccos(page["base_radius"] / page["tip_radius"])
    lead = _involute(at_tip) - _involute(np.radians(20))
    yield "degrees-for-radians", "entry_angle", page["entry_angle"] - np.degrees(lead) + lead
    yield "teeth-rounded-up", "driven_sector_teeth", page["driven_sector_teeth"] + 1
    yield "equal-sectors", "driving_sector_teeth", page["driven_sector_teeth"]
    margin = page["engagement_limit"] - page["run_up_angle"]
    yield "start-angle-ignored", "engagement_margin", margin
