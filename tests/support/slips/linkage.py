"""Slips on a machine, by a student who works in complex numbers from the mechanism's points."""

from contextlib import suppress

import numpy as np


def _two_lines(start, along, other_start, other_along):
    """How far along each of two lines they meet."""
    rows = [[along.real, -other_along.real], [along.imag, -other_along.imag]]
    gap = other_start - start
    return np.linalg.solve(rows, [gap.real, gap.imag])


def _first_dyad(mechanism, along=False, normal=1, coriolis=1):
    """Its joint's velocity, and the first turning link's ω and ε, and Coriolis's part, with slips made."""
    at = {name: complex(*xy) / 1000 for name, xy in mechanism["points"].items()}
    omega = mechanism["speed"] * np.pi / 30
    pin, pin_gain = 1j * omega * at["A"], -(omega**2) * at["A"]
    if len(mechanism["links"]["2"]) == 1:
        arm = at["A"] - at["C"]
        turning, sliding = _two_lines(0, 1j * arm, pin, arm)
        push = pin_gain + coriolis * 2j * turning * sliding * arm
        gain, _ = _two_lines(-normal * turning**2 * arm, 1j * arm, push, arm)
        joint = pin - 1j * turning * arm if along else 1j * turning * arm
        return joint, turning, gain, 2 * abs(turning * sliding * arm)
    rod = at["B"] - at["A"]
    rocker = at["B"] - at["C"] if "C" in at else 0
    line = 1j * rocker or np.exp(1j * np.radians(mechanism["slides"][0]["angle"]))
    turning, rocking = _two_lines(pin, rod if along else 1j * rod, 0, line)
    start, other = pin_gain - normal * turning**2 * rod, -normal * rocking**2 * rocker
    return rocking * line, turning, _two_lines(start, 1j * rod, other, line)[0], None


def _pair(point):
    return f"({point.real:.8f}, {point.imag:.8f})"


def linkage(task):
    mechanism = task.mechanism
    at = {name: complex(*xy) / 1000 for name, xy in mechanism["points"].items()}
    pin = 1j * mechanism["speed"] * np.pi / 30 * at["A"]
    joint, turning, _, coriolis = _first_dyad(mechanism)
    yield "rpm-for-rad-per-s", "velocity.A", abs(mechanism["speed"] * at["A"])
    yield "crank-reversed", "diagram.A", _pair(-pin)
    yield "relative-along-link", "diagram.A", _pair(1j * pin)
    with suppress(np.linalg.LinAlgError):
        wrong = _first_dyad(mechanism, along=True)[0]
        if abs(wrong) < 5 * abs(pin):
            yield "relative-along-link", "diagram.A_3" if coriolis else "diagram.B", _pair(wrong)
    if "E" in mechanism["links"]["2"]:
        shape = ((at["E"] - at["A"]) / (at["B"] - at["A"])).conjugate()
        yield "mirrored-image", "diagram.E", _pair(pin + (joint - pin) * shape)
    if coriolis:
        yield "sliding-ignored", "diagram.A_3", _pair(pin)
        yield "coriolis-halved", "coriolis.A_3.A", coriolis / 2
        for code, share in (("coriolis-left-out", 0), ("coriolis-reversed", -1)):
            yield code, "angular_acceleration.3", _first_dyad(mechanism, coriolis=share)[2]
        yield "torque-of-loads", "driving_torque", -float(task.key["driving_torque"])
    else:
        speed = np.sign(turning) * abs(joint / (at["B"] - at["A"]))
        yield "absolute-for-relative", "angular_velocity.2", speed
        for code, share in (("normal-left-out", 0), ("normal-outwards", -1)):
            yield code, "angular_acceleration.2", _first_dyad(mechanism, normal=share)[2]
