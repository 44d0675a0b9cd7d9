"""What a generated cam keeps to, so that it could be built and run. Lengths are in millimetres."""

from math import sqrt

from solver.cams.cam import Rocker
from solver.cams.disc import DiscCam
from solver.cams.file import Design
from solver.cams.translating import TranslatingCam

MOST_ACCELERATION = 50
"""Of a slider, or of a rocker's roller along its path, in m/s²."""
MOST_VELOCITY, MOST_RPM = 2, 600
_MOST_IMPACT_RPM = 60
"""Hard impacts are borne only by slow cams."""
SMALLEST_ROLLER, SMALLEST_BASE_RADIUS = 6, 18
_SHORTEST_STROKE, _LONGEST_STROKE, _LEAST_RISE = 50, 600, 20
_NARROWEST_BARREL = 60
_MOST_DRIFT = 0.15
"""Of a barrel's diameter: how far a rocker's arc may take its roller round the barrel."""
_SMALLEST_DISC, _LARGEST_DISC, _ROOM_FOR_PIVOT = 25, 130, 15
_SMALLEST_SAFE_ROLLER = 8


def follower_peaks(cam: DiscCam, rpm: float) -> tuple[float, float]:
    """The largest velocity and acceleration of the follower's tip, in m/s and m/s²."""
    metres = (cam.follower.arm if isinstance(cam.follower, Rocker) else 1) / 1000
    velocity, acceleration = cam.peak_motion(rpm)
    return velocity * metres, acceleration * metres


def fastest_speed(cam: DiscCam) -> float:
    """In rpm."""
    velocity, acceleration = follower_peaks(cam, 1)
    by_acceleration = sqrt(MOST_ACCELERATION / acceleration) if acceleration else MOST_RPM
    by_impact = _MOST_IMPACT_RPM if cam.motion.has_impacts else MOST_RPM
    return min(by_impact, MOST_VELOCITY / velocity, by_acceleration)


def can_be_built(design: Design) -> bool:
    cam = design.cam
    if isinstance(cam, TranslatingCam):
        fits = _stroke_fits(design, cam)
    else:
        assert isinstance(cam, DiscCam)
        fits = _disc_fits(design, cam)
    return fits and (not design.file.has_roller or cam.largest_roller >= _SMALLEST_SAFE_ROLLER)


def _stroke_fits(design: Design, cam: TranslatingCam) -> bool:
    if not _SHORTEST_STROKE < cam.stroke < _LONGEST_STROKE:
        return False
    path = cam.follower.path(cam.motion.traced())[0]
    rise = path.imag.max() - path.imag.min()
    if rise < _LEAST_RISE - 1e-6:
        return False
    if design.file.cam != "barrel":
        return True
    diameter = cam.mean_diameter(float(design.file.whole_span))
    drift = path.real.max() - path.real.min()
    return bool(diameter >= max(_NARROWEST_BARREL, rise) and drift <= _MOST_DRIFT * diameter)


def _disc_fits(design: Design, cam: DiscCam) -> bool:
    if not max(_SMALLEST_DISC, design.file.number("lift")) < cam.prime_radius < _LARGEST_DISC:
        return False
    if not isinstance(cam.follower, Rocker):
        return True
    reach = abs(cam.profile(cam.motion.traced())).max()
    return bool(abs(cam.follower.pivot) >= reach + _ROOM_FOR_PIVOT)
