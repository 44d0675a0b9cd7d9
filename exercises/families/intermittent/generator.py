"""Random drives that are sensible to build."""

from random import Random
from typing import Any

from exercises.mechanisms.cams.laws import SIMPLE_LAWS
from exercises.mechanisms.cams.sizes import as_number, roller_under
from solver.cams.cam import ROLLER_TO_CURVATURE, ROLLER_TO_PRIME_RADIUS
from solver.cams.laws import law_named
from solver.errors import MechanismError
from solver.intermittent.file import Drive, design_drive
from solver.intermittent.results import results

_LAWS = (*SIMPLE_LAWS, "modified-sine", "modified-trapezoid", "trapezoid-1030")
_MODULES = (2, 2.5, 3, 4, 5)
_CLEAR_OF_A_WHOLE_TOOTH = 0.2
_MOST_TEETH = 120


def random_load(rng: Random) -> dict[str, Any]:
    return {"speed": rng.randrange(30, 121, 2), "inertia": rng.randint(5, 80) / 100}


def random_drive(level: int, rng: Random) -> dict[str, Any] | None:
    turn, cams = rng.choice(("half", "full")), rng.choice(("between", "outside"))
    law = rng.choice(_LAWS if level == 2 else SIMPLE_LAWS)
    engagement = rng.randint(*((12, 22) if cams == "between" else (24, 40))) / 100
    share = rng.randint(*((35, 75) if turn == "half" else (60, 88))) / 100
    mechanism: dict[str, Any] = {
        "kind": "intermittent",
        "turn": turn,
        "law": law,
        "engagement": engagement,
        "moving_share": share,
        **random_load(rng),
    }
    if level == 1:
        return mechanism
    factor = engagement * (law_named(law).peaks.velocity - 1) + (0.5 if turn == "half" else 1)
    driven = rng.randint(28, 60)
    driver, module = round(driven * factor / share), rng.choice(_MODULES)
    distance, last = module * (driver + driven) / 2, rng.randint(38, 48)
    mechanism |= {
        "moving_share": round(factor * driven / driver, 4),
        "teeth": [driver, driven],
        "module": module,
        "pressure_angles": [-rng.randint(35, 48), last],
        "cams": cams,
        "roller_radius": as_number(roller_under(0.1 * distance)),
    }
    if cams == "between":
        mechanism["cam_radius"] = round(distance * rng.uniform(0.8, 0.9))
    else:
        mechanism["allowed_pressure_angle"] = rng.choice((50, 55, 60))
    try:
        drive = design_drive(mechanism)
    except MechanismError:
        return None
    if level == 3 and drive.loads:
        # Large enough that leaving it out shows.
        static = float(f"{drive.loads.driven_torque * rng.uniform(0.2, 0.6):.2g}")
        mechanism |= {"static_torque": static, "efficiency": rng.randint(80, 94) / 100}
    return mechanism if driver <= _MOST_TEETH and _suits(drive) else None


def _suits(drive: Drive) -> bool:
    assert drive.sectors and drive.rocker and drive.cycle.law and drive.file.roller_radius
    found, roller = results(drive), drive.file.roller_radius
    cam = drive.rocker.cam(drive.cycle.law, drive.sectors.centre_distance)
    steepest = min(55, drive.file.allowed_pressure_angle or 90)
    return (
        # An honest rounding of γ must not change the count of teeth.
        _CLEAR_OF_A_WHOLE_TOOTH < drive.sectors.room % 1 < 1 - _CLEAR_OF_A_WHOLE_TOOTH
        and found["driving_sector_teeth"] > 2
        and found["start_angle"] > 8
        and 0.35 < found["arm_ratio"] < 0.7
        and found["engagement_margin"] > max(3, found["extra_angle"])
        and found["max_pressure_angle"] < steepest
        and roller * cam.sharpest.value < ROLLER_TO_CURVATURE
        and roller < ROLLER_TO_PRIME_RADIUS * cam.prime_radius
    )
