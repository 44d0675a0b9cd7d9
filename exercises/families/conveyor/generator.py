"""Random conveyors in whole millimetres and degrees, proportioned as a designer would."""

from cmath import rect
from math import asin, degrees, radians, sqrt
from random import Random
from typing import Any, get_args

from exercises.families.conveyor.laws import WRITTEN_LAWS
from exercises.families.conveyor.numbering import shuffled_numbers
from solver.conveyor.drive import IDLERS, Follower
from solver.conveyor.file import read_unassembled

_FEWEST_TEETH = 17


def random_teeth(idlers: int, rng: Random) -> dict[str, int]:
    """Coaxial with one module, and with a basic ratio well below 1, so that the carrier tells."""
    total = rng.randrange(64, 92, 2)
    sun, planet = (rng.randint(_FEWEST_TEETH + 3, total // 2 - 3) for _ in range(2))
    teeth = {"1b": sun, "6a": total - sun, "6b": planet, "7": total - planet}
    teeth |= {idler: rng.randint(_FEWEST_TEETH, 26) for idler in IDLERS[:idlers]}
    return teeth | {"9": rng.randint(28, 64)}


def random_cam_angle(mechanism: dict[str, Any], rising: bool, rng: Random) -> int:
    """Well inside a move, where the rocker is moving."""
    if not (cam := mechanism.get("cam")):
        return rng.randrange(10, 305, 5)
    start, span = (0, cam["rise"]) if rising else (cam["rise"] + cam["dwell"], cam["fall"])
    return int(5 * round((start + span * rng.uniform(0.15, 0.85)) / 5))


def random_conveyor(level: int, rng: Random) -> dict[str, Any]:
    idlers = rng.randint(0, len(IDLERS))
    teeth = random_teeth(idlers, rng)
    carrier = rng.choice((3, 4, 5)) * (teeth["1b"] + teeth["6a"]) // 2

    def length(least: float, most: float) -> int:
        return round(carrier * rng.uniform(least, most))

    centre_distance, rocker_arm = length(1.5, 1.8), length(1.35, 1.6)
    middle_angle, roller_radius = rng.randint(62, 76), length(0.1, 0.13)
    # In the middle position the roller moves straight away from the cam's axis.
    reach = length(0.66, 0.76)
    pin = centre_distance + rect(rocker_arm, radians(middle_angle))
    mechanism: dict[str, Any] = {
        "kind": "conveyor",
        "centre_distance": centre_distance,
        "roller_arm": round(sqrt(centre_distance**2 - reach**2)),
        "rocker_arm": rocker_arm,
        "arm_angle": round(180 + degrees(asin(reach / centre_distance)) - middle_angle),
        "rod": round(abs(pin - rect(carrier, radians(rng.uniform(88, 106))))),
        "carrier": carrier,
        "roller_radius": roller_radius,
        "idlers": idlers,
        "teeth": teeth,
        "drum_diameter": rng.randrange(200, 420, 20),
        "speed": rng.randrange(20, 82, 2),
    }
    if level == 2:
        mechanism["eccentric"] = {
            "eccentricity": length(0.2, 0.28),
            "radius": reach - roller_radius,
        }
    else:
        rise, fall = rng.sample(range(100, 170, 10), 2)
        mechanism["cam"] = {
            "law": rng.choice(list(WRITTEN_LAWS)),
            "rise": rise,
            "dwell": rng.randrange(10, 360 - rise - fall - 10, 10),
            "fall": fall,
            "swing": rng.randint(14, 24),
            "middle_angle": middle_angle,
            "follower": rng.choice(get_args(Follower)),
        }
    mechanism["cam_angle"] = random_cam_angle(mechanism, level == 1, rng)
    return mechanism | {"numbers": shuffled_numbers(read_unassembled(mechanism), rng)}
