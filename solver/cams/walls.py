"""The wall that a roller touches, as it can be made: also round the corners of the pitch curve."""

import numpy as np

from solver.cams.cam import Cam
from solver.cams.extremes import Numbers

_ARC = np.linspace(0, 1, 17)


def wall(cam: Cam, roller_radius: float) -> Numbers:
    """Points along it. A negative radius gives a groove's far wall."""
    if not (roller_radius and cam.corners):
        return cam.profile(cam.motion.traced(), roller_radius)
    states = cam.motion.traced(every=1)
    pitch, points = cam.profile(states), cam.profile(states, roller_radius)
    for corner in reversed(cam.corners):
        centre = cam.profile(corner.before)
        first, last = (cam.profile(side, roller_radius) - centre for side in corner[:2])
        arc = centre + first * np.exp(1j * np.angle(last / first) * _ARC)
        at = np.searchsorted(states.travel, corner.before.travel - 1e-12) + 1
        points = np.insert(points, at, arc)
    # On the inside of a corner the two walls cross, and the roller cuts their ends away.
    clear = abs(points[:, np.newaxis] - pitch).min(axis=1) > abs(roller_radius) * (1 - 1e-6)
    points = points[clear]
    return np.append(points, points[0]) if cam.is_endless else points
