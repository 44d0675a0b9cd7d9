"""The sizes of disc cams, held against those of the package `mechanism`."""

from collections.abc import Iterator
from random import Random
from typing import Any

from mechanism import Cam

from benchmarks.measuring import Result
from solver.cams.file import design_cam
from solver.cams.results import sizes

ROLLER = 2


def random_cam(rng: Random) -> dict[str, Any]:
    """With no offset and one law: `mechanism` mis-sizes an offset, and cannot mix laws."""
    rise, fall, law = (
        rng.randint(80, 150),
        rng.randint(80, 150),
        rng.choice(("harmonic", "cycloidal")),
    )
    return {
        "kind": "cam",
        "cam": "disc",
        "follower": "slider",
        "lift": rng.randint(15, 50),
        "max_pressure_angle": rng.randint(22, 30),
        "motion": [
            {"move": "rise", "span": rise, "law": law},
            {"move": "dwell", "span": 30},
            {"move": "return", "span": fall, "law": law},
            {"move": "dwell", "span": 330 - rise - fall},
        ],
    }


def our_radius(cam: dict[str, Any]) -> float:
    return sizes(design_cam(cam))["prime_radius"]


def their_cam(cam: dict[str, Any]) -> Any:
    rise, top, fall, bottom = (move["span"] for move in cam["motion"])
    lift = cam["lift"]
    motion = [("Rise", lift, rise), ("Dwell", top), ("Fall", lift, fall), ("Dwell", bottom)]
    return Cam(motion=motion, degrees=True, omega=1)


def their_radius(cam: dict[str, Any]) -> float:
    sized = their_cam(cam).get_base_circle(
        kind=cam["motion"][0]["law"],
        follower="roller",
        roller_radius=ROLLER,
        max_pressure_angle=cam["max_pressure_angle"],
    )
    return float(sized["Rb"]) + ROLLER


def run() -> Iterator[Result]:
    rng = Random(0)
    cams = [random_cam(rng) for _ in range(100)]
    apart = max(abs(our_radius(cam) / their_radius(cam) - 1) for cam in cams)
    yield Result("prime radii differ by", 100 * apart, "allowed", 0.1, "times the limit", 1, "%")
