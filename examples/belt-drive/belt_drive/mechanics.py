"""The drive's results. They do not use the steps' formulas, so the tests can compare the two."""

from collections.abc import Mapping
from math import acos, degrees, pi


def solve(drive: Mapping[str, float]) -> dict[str, float]:
    r1, r2, a = drive["d1"] / 2000, drive["d2"] / 2000, drive["a"] / 1000
    omega = pi * drive["n1"] / 30
    torque = 1000 * drive["P"] / omega
    return {
        "driven_speed": omega * r1 / r2 * 30 / pi,
        "belt_speed": omega * r1,
        "pull": torque / r1,
        "wrap": degrees(2 * acos((r2 - r1) / a)),
        "tight_side": drive["F0"] + torque / (2 * r1),
    }
