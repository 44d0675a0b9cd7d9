"""Random drives that are sound, except that about half fail the check on the engagement angle."""

from random import Random
from typing import Any

from exercises.families.intermittent import limits
from exercises.families.intermittent.part_steps import peak_stands_out
from exercises.families.intermittent.parts import cam_pair
from exercises.mechanisms.cams.laws import SIMPLE_LAWS
from exercises.mechanisms.cams.sizes import as_number, roller_under
from solver.cams.laws import law_named
from solver.errors import MechanismError
from solver.intermittent.cycle import Loads
from solver.intermittent.file import Drive, design_drive
from solver.intermittent.results import results

_MODULES = (2, 2.5, 3, 4, 5)
_CLEAR_OF_A_WHOLE_TOOTH = 0.2
_CLEAR_OF_THE_LIMIT = 3
"""Degrees of margin either way, so that no honest rounding changes the verdict."""
_MOST_TEETH, _LOADS_TRIED = 120, 40


def random_load(drive: Drive, rng: Random, with_losses: bool = False) -> dict[str, Any] | None:
    """A load that the drive can carry, if one is found."""
    strongest = limits.strongest_torque(drive)
    for _ in range(_LOADS_TRIED):
        load = {"speed": rng.randrange(30, 121, 2), "inertia": rng.randint(2, 80) / 100}
        if with_losses:
            # Large enough that leaving it out shows.
            static = Loads(drive.cycle, *load.values()).driven_torque * rng.uniform(0.2, 0.6)
            load["static_torque"] = float(f"{static:.2g}")
            load["efficiency"] = rng.randint(80, 94) / 100
        if limits.carries(Loads(drive.cycle, *load.values()), strongest):
            return load
    return None


def random_drive(level: int, rng: Random) -> dict[str, Any] | None:
    turn, cams = rng.choice(("half", "full")), rng.choice(("between", "outside"))
    mechanism: dict[str, Any] = {
        "kind": "intermittent",
        "turn": turn,
        "law": rng.choice(SIMPLE_LAWS),
        "engagement": rng.randint(*((12, 26) if cams == "between" else (24, 40))) / 100,
        "moving_share": rng.randint(*((35, 75) if turn == "half" else (60, 88))) / 100,
    }
    if level > 1:
        mechanism |= _random_parts(mechanism, cams, rng)
    try:
        drive = design_drive(mechanism)
    except MechanismError:
        return None
    if level > 1 and not _suits(drive):
        return None
    load = random_load(drive, rng, with_losses=level == 3)
    return mechanism | load if load else None


def _random_parts(cycle: dict[str, Any], cams: str, rng: Random) -> dict[str, Any]:
    turns = 0.5 if cycle["turn"] == "half" else 1
    factor = cycle["engagement"] * (law_named(cycle["law"]).peaks.velocity - 1) + turns
    driven = rng.randint(28, 60)
    driver, module = round(driven * factor / cycle["moving_share"]), rng.choice(_MODULES)
    distance = module * (driver + driven) / 2
    parts = {
        "moving_share": round(factor * driven / driver, 4),
        "teeth": [driver, driven],
        "module": module,
        "cams": cams,
        "roller_radius": as_number(roller_under(0.1 * distance)),
    }
    if cams == "between":
        angles = [-rng.randint(35, 48), rng.randint(38, 48)]
        radius = round(distance * rng.uniform(0.72, 0.9))
        return parts | {"pressure_angles": angles, "cam_radius": radius}
    allowed = rng.choice((42, 45, 48))
    angles = [-rng.randint(35, allowed), allowed + rng.choice((-1, 1)) * rng.randint(2, 6)]
    return parts | {"pressure_angles": angles, "allowed_pressure_angle": allowed}


def _suits(drive: Drive) -> bool:
    assert drive.sectors
    found = results(drive)
    return (
        drive.sectors.driver_teeth <= _MOST_TEETH
        # An honest rounding of γ must not change the count of teeth.
        and _CLEAR_OF_A_WHOLE_TOOTH < drive.sectors.room % 1 < 1 - _CLEAR_OF_A_WHOLE_TOOTH
        and found["driving_sector_teeth"] > 2
        and found["start_angle"] > 8
        and 0.35 < found["arm_ratio"] < 0.7
        # The search for it would be more work than the level's other tasks have.
        and not peak_stands_out(drive, found)
        and limits.has_sound_cams(drive)
        and _check_tells_the_truth(drive, found)
    )


def _check_tells_the_truth(drive: Drive, found: dict[str, float]) -> bool:
    """The method checks one point of the run-up. The whole cam must bear its verdict out."""
    margin, file = found["engagement_margin"], drive.file
    if -_CLEAR_OF_THE_LIMIT < margin < max(_CLEAR_OF_THE_LIMIT, found["extra_angle"]):
        return False
    if file.allowed_pressure_angle:
        return (found["max_pressure_angle"] <= file.allowed_pressure_angle + 1e-6) == (margin > 0)
    pair = cam_pair(drive, found["centre_distance"])
    assert pair and file.cam_radius
    return (pair.largest_radius <= file.cam_radius) == (margin > 0)
