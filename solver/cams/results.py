"""A designed cam's results, under their public names."""

from typing import Any

from solver.cams.cam import Rocker
from solver.cams.disc import DiscCam, FlatFaceCam
from solver.cams.file import Design, design_cam
from solver.cams.translating import TranslatingCam


class Solution:
    def __init__(self, mechanism: Any) -> None:
        self.design = design_cam(mechanism)
        self.sizes = sizes(self.design)
        self.positions = at_positions(self.design)
        self.results: dict[str, Any] = dict(self.sizes)
        if self.positions:
            self.results["positions"] = self.positions


def sizes(design: Design) -> dict[str, float]:
    file, cam, follower = design.file, design.cam, design.cam.follower
    found: dict[str, float] = {}
    if isinstance(cam, FlatFaceCam):
        found |= {"base_radius": cam.prime_radius, "face_width": cam.face_width}
    elif isinstance(cam, DiscCam):
        found |= {"prime_radius": cam.prime_radius, "min_convex_radius": cam.min_convex_radius}
        if file.roller_radius:
            found["base_radius"] = cam.prime_radius - float(file.roller_radius)
        if isinstance(follower, Rocker):
            found["centre_distance"] = abs(follower.pivot)
    elif isinstance(cam, TranslatingCam):
        found |= {"stroke": cam.stroke, "length": cam.length}
        if file.cam == "barrel":
            found["mean_diameter"] = cam.mean_diameter(float(file.whole_span))
    if isinstance(follower, Rocker):
        found["start_angle"] = follower.start_angle
    if file.follower != "flat":
        found["largest_roller"] = cam.largest_roller
    if isinstance(cam, DiscCam) and file.speed:
        # Radians for a rocker, and metres for a slider.
        unit = 1 if isinstance(follower, Rocker) else 1000
        velocity, acceleration = cam.peak_motion(float(file.speed))
        found |= {"peak_velocity": velocity / unit, "peak_acceleration": acceleration / unit}
    return found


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
