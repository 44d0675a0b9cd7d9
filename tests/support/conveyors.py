"""Conveyors for tests, and their positions solved by bisection, apart from the solver's formulas."""

import numpy as np

LEVERS = {
    "kind": "conveyor",
    "centre_distance": 240,
    "roller_arm": 216,
    "rocker_arm": 220,
    "arm_angle": 136,
    "rod": 335,
    "carrier": 150,
    "roller_radius": 16,
    "teeth": {"1b": 25, "6a": 50, "6b": 30, "7": 45, "8": 20, "9": 36},
    "drum_diameter": 300,
    "speed": 60,
    "cam_angle": 40,
}
CAM = {"law": "cycloidal", "rise": 120, "dwell": 30, "fall": 150, "swing": 20, "middle_angle": 70}
WITH_CAM = LEVERS | {"cam": CAM}
WITH_ECCENTRIC = LEVERS | {"eccentric": {"eccentricity": 35, "radius": 90}}
OTHER_BUILDS = [
    WITH_CAM
    | {
        "cam": CAM | {"follower": "rounded-tip"},
        "idlers": 0,
        "teeth": {wheel: z for wheel, z in LEVERS["teeth"].items() if wheel != "8"},
        "numbers": {"9": 3},
    },
    WITH_CAM
    | {
        "cam": CAM | {"follower": "slipping-roller"},
        "idlers": 2,
        "teeth": LEVERS["teeth"] | {"10": 23},
        "numbers": {"2": 6, "6": 10, "10": 2},
    },
]

LAWS = {
    "even": lambda k: k,
    "harmonic": lambda k: np.sin(np.pi * k / 2) ** 2,
    "cycloidal": lambda k: k - np.sin(2 * np.pi * k) / (2 * np.pi),
    "cubic": lambda k: k * k * (3 - 2 * k),
    "polynomial-345": lambda k: k**3 * (10 - 15 * k + 6 * k * k),
}


def _polar(length, angle):
    return length * np.exp(1j * np.radians(angle))


def _root(gap, low, high):
    """Of a gap that grows with the angle."""
    for _ in range(52):
        middle = (low + high) / 2
        over = gap(middle) > 0
        low, high = np.where(over, low, middle), np.where(over, middle, high)
    return low


def positions(file, cam_angle):
    """The angles of the rocker, the carrier and the drum, in degrees."""
    pivot, z = file["centre_distance"], file["teeth"]
    if cam := file.get("cam"):
        law, angle = LAWS[cam["law"]], cam_angle % 360
        risen = law(np.clip(angle / cam["rise"], 0, 1))
        fallen = law(np.clip((angle - cam["rise"] - cam["dwell"]) / cam["fall"], 0, 1))
        rocker = cam["middle_angle"] + cam["swing"] * (risen - fallen - 0.5)
    else:
        centre = _polar(file["eccentric"]["eccentricity"], cam_angle)
        reach = file["eccentric"]["radius"] + file["roller_radius"]
        arm = _root(lambda a: abs(pivot + _polar(file["roller_arm"], a) - centre) - reach, 190, 270)
        rocker = arm - file["arm_angle"]
    pin = pivot + _polar(file["rocker_arm"], rocker)
    carrier = _root(lambda a: abs(_polar(file["carrier"], a) - pin) - file["rod"], 50, 200)
    # Equal arcs pass through each mesh, as seen from the link that holds both its axes.
    planet = carrier - (cam_angle - carrier) * z["1b"] / z["6a"]
    wheel = carrier - (planet - carrier) * z["6b"] / z["7"]
    arc = wheel * z["7"] * (-1) ** sum(name in z for name in ("8", "10", "9"))
    return np.array([rocker, carrier, arc / z["9"]])


def differences(file, cam_angle, step=1e-4):
    return (positions(file, cam_angle + step) - positions(file, cam_angle - step)) / (2 * step)


def slowest_drum(file, step):
    """The drum's least rate through a turn, counted the way in which it mostly turns."""
    rates = differences(file, np.arange(0, 360, step))[2]
    return (rates * np.sign(rates.mean())).min()


def halfway_swing(file):
    """The swing that stops the drum halfway through the return, where its rate is linear in it."""
    cam = file["cam"]
    halfway = np.array(cam["rise"] + cam["dwell"] + cam["fall"] / 2)
    moving, still = (differences(file | {"cam": cam | {"swing": s}}, halfway)[2] for s in (10, 0))
    return 10 * still / (still - moving)
