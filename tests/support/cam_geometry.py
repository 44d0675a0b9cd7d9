"""Second methods for cams, which use points alone and none of the solver's formulas."""

from functools import cache

import numpy as np
import sympy

from tests.support.cases import load

CAMS, DRIVES = load("cams"), load("intermittent")

# Source of both: faulty-tasks.json.
SLIDING_ROCKER = {
    "kind": "cam",
    "cam": "translating",
    "follower": "rocker",
    "arm": 175,
    "swing": 28,
    "max_pressure_angle": 45,
    "motion": [
        {"move": "rise", "span": 0.5, "law": "polynomial-345"},
        {"move": "dwell", "span": 0.15},
        {"move": "return", "span": 0.35, "law": "cubic"},
    ],
    "positions": [0.08, 0.89],
}
"""Its cam once slid through the rocker's pivot, and its start angle had no working."""
DISC_ROCKER = {
    "kind": "cam",
    "cam": "disc",
    "follower": "rocker",
    "arm": 90,
    "swing": 27,
    "rise_turns": "against",
    "max_pressure_angle": 41,
    "motion": [
        {"move": "rise", "span": 90, "law": "polynomial-4567"},
        {"move": "dwell", "span": 100},
        {"move": "return", "span": 70, "law": "parabolic"},
        {"move": "dwell", "span": 100},
    ],
    "positions": [62, 221],
    "speed": 280,
    "roller_radius": 12,
}
"""Its centre distance once came from two numbers that the key never worked out."""

_k, _pi = sympy.Symbol("k"), sympy.pi
LAWS = {
    "parabolic": sympy.Piecewise((2 * _k**2, _k <= 0.5), (1 - 2 * (1 - _k) ** 2, True)),
    "cubic": 3 * _k**2 - 2 * _k**3,
    "harmonic": (1 - sympy.cos(_pi * _k)) / 2,
    "cycloidal": _k - sympy.sin(2 * _pi * _k) / (2 * _pi),
    "polynomial-345": 10 * _k**3 - 15 * _k**4 + 6 * _k**5,
    "polynomial-4567": 35 * _k**4 - 84 * _k**5 + 70 * _k**6 - 20 * _k**7,
}


@cache
def law_functions(name):
    """a, b and c, differentiated by sympy."""
    return [sympy.lambdify(_k, LAWS[name].diff(_k, order), "numpy") for order in range(3)]


def named(cases, name):
    return next(case["mechanism"] for case in cases if case["name"].startswith(name))


def levels(motion, steps=3000):
    """For each move, samples of the cam's travel and of the follower's level, both from 0 to 1."""
    whole, start, level, k = sum(m["span"] for m in motion), 0, 0, np.linspace(0, 1, steps + 1)
    for move in motion:
        sense = {"rise": 1, "dwell": 0, "return": -1}[move["move"]]
        a = law_functions(move["law"])[0](k) if sense else 0 * k
        yield (start + move["span"] * k) / whole, level + sense * a
        start, level = start + move["span"], level + sense


def pitch_curves(mechanism, found):
    """For each move: the pitch curve, and the line on which the roller moves, on the cam."""
    for travel, level in levels(mechanism["motion"]):
        if mechanism["follower"] == "slider":
            offset = mechanism.get("offset", 0)
            low = np.sqrt(found["prime_radius"] ** 2 - offset**2) if "prime_radius" in found else 0
            centre, heading = offset + 1j * (low + mechanism["lift"] * level), 1j + 0 * level
        else:
            arm = np.exp(1j * np.radians(found["start_angle"] + mechanism["swing"] * level))
            centre, heading = mechanism["arm"] * arm - found.get("centre_distance", 0), 1j * arm
        if mechanism["cam"] != "disc":
            yield centre + found["stroke"] * travel, heading
        else:
            turn = np.exp(
                (2j if mechanism.get("rise_turns") == "against" else -2j) * np.pi * travel
            )
            yield centre * turn, heading * turn


def angles_to_normal(curve, heading):
    tangent = np.gradient(curve, edge_order=2)
    return np.degrees(np.arcsin(abs((tangent / abs(tangent) * heading.conjugate()).real)))


def steepest(mechanism, found):
    return max(angles_to_normal(*pair).max() for pair in pitch_curves(mechanism, found))


def clockwise_curvatures(curve):
    """Of the circle through each three neighbouring points."""
    first, second = curve[1:-1] - curve[:-2], curve[2:] - curve[1:-1]
    return 2 * (first * second.conjugate()).imag / abs(first * second * (first + second))
