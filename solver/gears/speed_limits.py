"""How fast a train's links may turn."""

from math import hypot

from solver.gears.analysis import Analysis
from solver.gears.train import FRAME

FASTEST = 5000
"""In rpm, both in space and in a link's own bearing."""


def top_speeds(analysis: Analysis) -> dict[str, float]:
    """Moving body → the larger of its speeds relative to the frame and to its carrier."""
    train, speeds = analysis.train, analysis.motion.speeds
    found = {}
    for body in train.moving_bodies:
        carrier = train.carrier_of(body)
        own, carried = float(speeds[body]), 0.0 if carrier == FRAME else float(speeds[carrier])
        if body in train.crossed_planets:
            found[body] = hypot(own, carried)
        else:
            found[body] = max(abs(own), abs(own - carried))
    return found
