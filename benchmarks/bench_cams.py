"""Cams: sizing against the package `mechanism`, and generating tasks."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any

from mechanism import Cam

from benchmarks.measuring import Result, in_rounds, milliseconds_each
from exercises.generation import LEVELS, new_task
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
    """From the file's data, with the least radius of curvature, which `mechanism` also finds."""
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
    cams = [random_cam(rng) for _ in range(500)]
    apart = max(abs(our_radius(cam) / their_radius(cam) - 1) for cam in cams[:100])
    yield Result("prime radii differ by", 100 * apart, "allowed", 0.1, "times the limit", 1, "%")

    theirs = milliseconds_each(their_radius, in_rounds(cams))
    ours = milliseconds_each(our_radius, in_rounds(cams))
    yield Result("sizing a disc cam", ours, "mechanism", theirs, "times faster", 2)

    for exercise in ("translating-cam", "disc-cam", "intermittent"):
        seeds = in_rounds([(level, str(seed)) for level in LEVELS for seed in range(50)])
        make = partial(new_task, exercise)
        making = milliseconds_each(lambda seed, make=make: make(*seed), seeds)
        name = f"generating a task of {exercise}"
        yield Result(name, making, "mechanism sizing one cam", theirs, "times as long", 20)
