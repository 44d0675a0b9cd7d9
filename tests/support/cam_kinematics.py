"""A disc cam's results from positions alone: by differences, and with no formula of the solver."""

import numpy as np
from numpy import cos, pi, sin

from tests.support.cam_geometry import LAWS, angles_to_normal, law_functions
from tests.support.cases import load

GIVEN_CAMS = load("cams_given")
VALVE, KNIFE_EDGE = (case["mechanism"] for case in GIVEN_CAMS)
OWN_LAWS = {
    "k^2": lambda k: k**2,
    "4k^3 - 3k^4": lambda k: 4 * k**3 - 3 * k**4,
    "sin^4(pi k/2)": lambda k: sin(pi * k / 2) ** 4,
    "k^2/(k^2 + (1 - k)^2)": lambda k: k**2 / (k**2 + (1 - k) ** 2),
    "(1 - cos(pi k^2))/2": lambda k: (1 - cos(pi * k**2)) / 2,
}
ALL_LAWS = [*LAWS, "uniform", *({"a": text} for text in OWN_LAWS)]
K = np.linspace(0, 1, 4001)


def turn(rise, fall, spans=(120, 30, 90, 120)):
    laws = {"law": rise}, {}, {"law": fall}, {}
    moves = zip(("rise", "dwell", "return", "dwell"), spans, laws, strict=True)
    return [{"move": move, "span": span} | law for move, span, law in moves if span]


def displacement_law(law):
    if isinstance(law, dict):
        return OWN_LAWS[law["a"]]
    return (lambda k: k) if law == "uniform" else law_functions(law)[0]


def moves(cam, k=K):
    """For each move: the cam's angle in radians, and the follower's level from 0 to 1."""
    start = level = 0
    for move in cam["motion"]:
        sense = {"rise": 1, "dwell": 0, "return": -1}[move["move"]]
        a = displacement_law(move["law"])(k) if sense else 0 * k
        yield np.radians(start + move["span"] * k), level + sense * a
        start, level = start + move["span"], level + sense


def tip(cam, level):
    """The follower's tip in the frame, and the line on which it moves."""
    prime = cam["base_radius"] + cam.get("roller_radius", 0)
    if cam["follower"] != "rocker":
        offset = cam.get("offset", 0)
        return offset + 1j * (np.sqrt(prime**2 - offset**2) + cam["lift"] * level), 1j + 0 * level
    sense, far = 1 if cam["rise_turns"] == "with" else -1, cam["centre_distance"]
    x = (cam["arm"] ** 2 - prime**2 - far**2) / (2 * far * sense)
    arm = complex(x + sense * far, np.sqrt(prime**2 - x**2))
    arm = arm * np.exp(1j * sense * np.radians(cam["swing"]) * level)
    return arm - sense * far, 1j * arm / abs(arm)


def pressure_angles(cam):
    """The largest in each move, between the follower's line and the pitch curve's normal."""
    return [
        angles_to_normal(*(one * np.exp(-1j * angle) for one in tip(cam, level))).max()
        for angle, level in moves(cam)
    ]


def peaks(cam):
    """Each move's velocity and acceleration. The second is None where it starts or ends moving."""
    size = np.radians(cam["swing"]) if "swing" in cam else cam["lift"] / 1000
    for angle, level in moves(cam):
        tick = (angle[1] - angle[0]) / (cam["speed"] * pi / 30)
        velocity = abs(np.gradient(size * level, tick, edge_order=2))
        jumps = max(velocity[0], velocity[-1]) > 0.01 * velocity.max()
        yield velocity.max(), None if jumps else abs(np.diff(size * level, 2)).max() / tick**2


def at_position(cam, position):
    """The tip and the contact, in the cam's own axes, and the signed pressure angle."""
    starts = np.cumsum([0, *(move["span"] for move in cam["motion"])])
    number = int(np.searchsorted(starts, position)) - 1
    k = (position - starts[number]) / cam["motion"][number]["span"] + np.array([-1e-6, 0, 1e-6])
    angle, level = list(moves(cam, k))[number]
    back = np.exp(-1j * angle)
    pitch, heading = (one * back for one in tip(cam, level))
    if cam["follower"] == "flat":  # Where two neighbouring faces cross.
        normals = np.array([heading.real, heading.imag]).T[::2]
        return pitch[1], complex(*np.linalg.solve(normals, abs(pitch[::2]))), 0
    normal = 1j * (pitch[2] - pitch[0]) / abs(pitch[2] - pitch[0])
    lean = np.degrees(np.angle(normal / heading[1]))
    if cam.get("rise_turns") == "against":
        lean = np.degrees(np.angle(-normal / heading[1]))
    if cam.get("rise_turns") == "with":
        lean = -lean
    return pitch[1], pitch[1] - cam.get("roller_radius", 0) * normal, lean


def key_faults(task):
    """The steps of a task on a given base circle whose key these methods do not bear out."""
    cam, found = task.mechanism, {}
    for number, angle in enumerate(cam["positions"], 1):
        _, contact, lean = at_position(cam, angle)
        values = {"x": contact.real, "y": contact.imag, "pressure_angle": lean}
        found |= {f"position.{number}.{name}": value for name, value in values.items()}
    for number, (velocity, acceleration) in enumerate(peaks(cam), 1):
        found[f"move.{number}.peak_velocity"] = velocity
        found[f"move.{number}.peak_acceleration"] = acceleration
    found["peak_pressure_angle"] = max(pressure_angles(cam))

    def agrees(key, value):
        return key is value if None in (key, value) else np.isclose(float(key), value, 2e-3, 1e-4)

    return [s.id for s in task.steps if s.id in found and not agrees(s.value, found[s.id])]


def tabulated_peak_angle(cam):
    """What a student finds who tries only the positions that a generated sheet names."""
    spans = [move["span"] for move in cam["motion"]]

    def angle(place):
        move, k = place
        return abs(
            at_position(cam, sum(spans[:move]) + spans[move] * np.clip(k, 1e-5, 1 - 1e-5))[2]
        )

    rise, fall = (range(2, 9),) * 2 if cam["follower"] == "rocker" else (range(6), range(5, 11))
    move, k = max([*((0, n / 10) for n in rise), *((2, n / 10) for n in fall)], key=angle)
    return max(angle((move, k + by)) for by in (-0.05, 0, 0.05))
