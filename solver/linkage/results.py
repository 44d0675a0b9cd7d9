"""A linkage's results, under their public names."""

from typing import Any

from solver.linkage.file import read_linkage
from solver.linkage.motion import Motion
from solver.linkage.positions import cycle


class Solution:
    def __init__(self, mechanism: Any) -> None:
        self.file = read_linkage(mechanism)
        self.motion = Motion(self.file.linkage)
        self.results = motion_results(self.motion)
        if self.file.positions:
            positions = cycle(self.file.linkage, self.file.positions)
            self.results["cycle"] = [motion_results(Motion(linkage)) for linkage in positions]


def motion_results(motion: Motion) -> dict[str, Any]:
    linkage = motion.linkage
    links, points = linkage.moving_links, linkage.moving_points
    results: dict[str, Any] = {
        "angle": _clean(linkage.crank_angle) % 360,
        "points": {point: _xy(at) for point, at in linkage.points.items()},
        "angular_velocities": {link: _clean(motion.angular_velocity(link)) for link in links},
        "angular_accelerations": {
            link: _clean(motion.angular_acceleration(link)) for link in links
        },
        "velocities": {point: _xy(motion.velocity(point)) for point in points},
        "accelerations": {point: _xy(motion.acceleration(point)) for point in points},
        "slides": [
            {
                "link": slide.link,
                "on": slide.on,
                "angle": _clean(slide.angle),
                "velocity": _clean(motion.sliding_velocity(slide)),
                "acceleration": _clean(motion.sliding_acceleration(slide)),
                "coriolis": _xy(motion.coriolis_acceleration(slide)),
            }
            for slide in linkage.slides
        ],
    }
    if linkage.forces:
        results["driving_torque"] = _clean(motion.driving_torque)
    return results


def _clean(value: float) -> float:
    """Without the noise of floating point, so that what stands still shows 0."""
    return round(value, 9) + 0.0


def _xy(vector: complex) -> list[float]:
    return [_clean(vector.real), _clean(vector.imag)]
