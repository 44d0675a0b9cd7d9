"""A designed cam's results, under their public names."""

from math import isfinite
from typing import Any

from solver.cams.cam import Rocker
from solver.cams.disc import DiscCam, FlatFaceCam
from solver.cams.file import Design, design_cam
from solver.cams.motion import State
from solver.cams.translating import TranslatingCam


class Solution:
    def __init__(self, mechanism: Any) -> None:
        self.design = design_cam(mechanism)
        self.sizes = sizes(self.design)
        self.positions = at_positions(self.design)
        self.results: dict[str, Any] = self.sizes | peaks(self.design)
        if self.positions:
            both = zip(self.positions, profile_points(self.design), strict=True)
            self.results["positions"] = [motion | points for motion, points in both]


def sizes(design: Design) -> dict[str, float]:
    file, cam, follower = design.file, design.cam, design.cam.follower
    found: dict[str, float] = {}
    if isinstance(cam, FlatFaceCam):
        found |= {"base_radius": cam.prime_radius, "face_width": cam.face_width}
        if file.base_radius:
            found["min_curvature_radius"] = cam.min_convex_radius
    elif isinstance(cam, DiscCam):
        found |= {"prime_radius": cam.prime_radius, "min_convex_radius": cam.min_convex_radius}
        if file.roller_radius or not file.has_roller:
            found["base_radius"] = cam.prime_radius - file.number("roller_radius")
        if isinstance(follower, Rocker):
            found["centre_distance"] = abs(follower.pivot)
    elif isinstance(cam, TranslatingCam):
        found |= {"stroke": cam.stroke, "length": cam.length}
        if file.cam == "barrel":
            found["mean_diameter"] = cam.mean_diameter(float(file.whole_span))
    if isinstance(follower, Rocker):
        found["start_angle"] = follower.start_angle
    if file.has_roller and isfinite(cam.largest_roller):
        found["largest_roller"] = cam.largest_roller
    if file.speed:
        velocities, accelerations = move_peaks(design)
        found["peak_velocity"] = max(velocities)
        if not cam.motion.has_impacts:
            found["peak_acceleration"] = max(accelerations)
    return found


def move_peaks(design: Design) -> tuple[list[float], list[float]]:
    """The velocities and the accelerations that each move reaches between its ends."""
    cam = design.cam
    assert isinstance(cam, DiscCam)
    unit = 1 if isinstance(cam.follower, Rocker) else 1000  # Radians, or metres.
    moves = cam.move_peaks(design.file.number("speed"))
    return [move[0] / unit for move in moves], [move[1] / unit for move in moves]


def peaks(design: Design) -> dict[str, Any]:
    """The peaks of each move. The acceleration of a move with a hard impact is None."""
    cam, moves = design.cam, design.cam.motion.moves
    angles = [cam.steepest(number).value for number in range(len(moves))]
    found: dict[str, Any] = {"peak_pressure_angle": max(angles), "peak_pressure_angles": angles}
    if design.file.speed:
        found["peak_velocities"], inside = move_peaks(design)
        found["peak_accelerations"] = [
            None if move.law.hard_impact else peak for move, peak in zip(moves, inside, strict=True)
        ]
        if cam.motion.has_impacts:
            found["peak_acceleration"] = None
    return found


def profile_points(design: Design) -> list[dict[str, list[float]]]:
    """At each position, the points of the pitch curve and the working profile that are known."""
    file, cam = design.file, design.cam
    radii = {"pitch_point": 0.0} if file.has_roller else {}
    if file.roller_radius or not file.has_roller:
        radii["working_point"] = file.number("roller_radius")

    def point(state: State, radius: float) -> list[float]:
        at = complex(cam.profile(state, radius))
        return [at.real, at.imag]

    return [{name: point(state, r) for name, r in radii.items()} for state in design.states]


def at_positions(design: Design) -> list[dict[str, float]]:
    cam = design.cam
    found = []
    for state in design.states:
        one = {"displacement": cam.follower.displacement(state), "transfer": cam.transfer(state)}
        if isinstance(cam, FlatFaceCam):
            one["curvature_radius"] = cam.curvature_radius(state)
        else:
            one["pressure_angle"] = cam.pressure_angle(state)
        found.append({name: float(value) for name, value in one.items()})
    return found
