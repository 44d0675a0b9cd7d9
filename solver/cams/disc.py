"""Disc cams. The cam turns anticlockwise about 0, and primes are derivatives per radian of it.

A slider stands above the centre, and a positive offset, to the right, eases its rise.
"""

from cmath import phase, rect
from dataclasses import dataclass
from functools import cached_property
from math import acos, degrees, inf, radians, sqrt, tau

import numpy as np

from solver.cams.cam import ROLLER_TO_CURVATURE, ROLLER_TO_PRIME_RADIUS, Cam, Path, Rocker, Slider
from solver.cams.extremes import Numbers
from solver.cams.motion import Extreme, Motion, State
from solver.cams.region import Boundaries, Boundary, check_swing, nearest_allowed
from solver.errors import MechanismError


@dataclass(frozen=True)
class DiscCam(Cam):
    is_endless = True

    def on_cam(self, point: Numbers, state: State) -> Numbers:
        return point * np.exp(-1j * tau * state.travel)

    def relative_path(self, state: State) -> Path:
        centre, velocity, acceleration = self.follower.path(state)
        tangent = velocity - 1j * tau * centre
        return centre, tangent, acceleration - 1j * tau * (velocity + tangent)

    @property
    def amplitude(self) -> float:
        """The lift in millimetres, or the swing in radians."""
        follower = self.follower
        return follower.lift if isinstance(follower, Slider) else radians(follower.swing)

    def transfer(self, state: State) -> Numbers:
        """s′, or ψ′."""
        return self.amplitude * state.rate / tau

    def pressure_angle(self, state: State) -> Numbers:
        """A slider: tan α = (s′ − e) / (s + √(r0² − e²)). A rocker, with plus where it rises
        against the cam: tan α = (l·(1 ± ψ′) − A·cos θ) / (A·sin θ)."""
        follower, transfer = self.follower, self.transfer(state)
        if isinstance(follower, Slider):
            across = transfer - follower.offset
            along = follower.start_height + follower.displacement(state)
        else:
            distance, angle = abs(follower.pivot), follower.angle(state)
            across = follower.arm * (1 - follower.sense * transfer) - distance * np.cos(angle)
            along = distance * np.sin(angle)
        return np.degrees(np.arctan2(across, along))

    @property
    def prime_radius(self) -> float:
        return float(abs(self.follower.path(State(0, 0, 0, 0))[0]))

    @property
    def largest_roller(self) -> float:
        return min(
            ROLLER_TO_CURVATURE * self.min_convex_radius, ROLLER_TO_PRIME_RADIUS * self.prime_radius
        )

    def move_peaks(self, rpm: float) -> list[tuple[float, float]]:
        """Each move's largest speed and acceleration, in `amplitude`'s unit and seconds.

        They are those inside the move: a hard impact at its end is not counted.
        """
        moves = [(rpm / 60 / move.share, move.law.peaks) for move in self.motion.moves]
        return [
            (self.amplitude * pace * peaks.velocity, self.amplitude * pace**2 * peaks.acceleration)
            for pace, peaks in moves
        ]

    def peak_motion(self, rpm: float) -> tuple[float, float]:
        """The largest of `move_peaks`."""
        velocities, accelerations = zip(*self.move_peaks(rpm), strict=True)
        return max(velocities), max(accelerations)


@dataclass(frozen=True)
class FlatFaceCam(DiscCam):
    """The face is square to the slider, which starts at the base radius."""

    follower: Slider

    def pressure_angle(self, state: State) -> Numbers:
        return 0 * state.level

    def profile(self, state: State, roller_radius: float = 0) -> Numbers:
        """The face touches the cam at s′ from the slider's axis."""
        return self.on_cam(self.follower.path(state)[0] + self.transfer(state), state)

    def curvature_radius(self, state: State) -> Numbers:
        """ρ = r_base + s + s″."""
        lift = self.follower.lift
        return self.follower.start_height + lift * (state.level + state.acceleration / tau**2)

    def curvature(self, state: State) -> Numbers:
        return 1 / self.curvature_radius(state)

    @cached_property
    def sharpest(self) -> Extreme:
        least = self.motion.highest(lambda state: -self.curvature_radius(state))
        return least._replace(value=-1 / least.value if least.value else inf)

    @property
    def face(self) -> tuple[float, float]:
        """The least and the greatest s′, between which the contact wanders."""
        rates = [m.sense * m.law.peaks.velocity / m.share for m in self.motion.moves]
        return self.amplitude * min(rates) / tau, self.amplitude * max(rates) / tau

    @property
    def face_width(self) -> float:
        return self.face[1] - self.face[0]


def height_at(state: State, lift: float, offset: float, limit: float) -> Numbers:
    """The height from which a slider must start, for the sake of one position."""
    slope = np.tan(np.radians(limit + state.leeway))
    return abs(lift / tau * state.rate - offset) / slope - lift * state.level


def needed_height(
    motion: Motion, lift: float, offset: float, limit: float, move: int | None = None
) -> Extreme:
    """√(r0² − e²) ≥ |s′ − e| / tan[α] − s."""
    return motion.highest(lambda state: height_at(state, lift, offset, limit), move)


def smallest_with_slider(motion: Motion, lift: float, offset: float, limit: float) -> DiscCam:
    return DiscCam(motion, Slider(lift, offset, needed_height(motion, lift, offset, limit).value))


def centre_diagram(arm: float, swing: float, sense: int, limit: float) -> Boundaries:
    """Where the cam's centre A·exp(−i·ψ0) − l may lie, seen from the roller at its lowest, with
    the rocker along x and rising anticlockwise."""

    def boundary(state: State, side: int) -> Boundary:
        allowed = np.radians(limit + state.leeway)
        normal = side * np.exp(1j * (radians(swing) * state.level - side * allowed))
        reach = arm * (1 - sense * radians(swing) * state.rate / tau)
        return Boundary(normal, side * np.cos(allowed) * reach - arm * normal.real)

    return boundary


def centre_in_diagram(rocker: Rocker) -> complex:
    return rect(abs(rocker.pivot), -radians(rocker.start_angle)) - rocker.arm


def smallest_with_rocker(
    motion: Motion, arm: float, swing: float, sense: int, limit: float
) -> DiscCam:
    """`sense` is 1 for a rocker that rises turning with the cam, and −1 against it."""
    check_swing(swing, motion.tightest(limit))
    centre = arm + nearest_allowed(motion, centre_diagram(arm, swing, sense, limit))
    return DiscCam(motion, Rocker(arm, swing, -degrees(phase(centre)), -sense * abs(centre), sense))


def smallest_with_flat_face(motion: Motion, lift: float, least_radius: float) -> FlatFaceCam:
    bare = FlatFaceCam(motion, Slider(lift))
    lacking = motion.highest(lambda state: -bare.curvature_radius(state)).value
    if least_radius + lacking <= 1e-9 * lift:
        raise MechanismError("curvature-sets-no-size", "min_curvature_radius", least=-lacking)
    return FlatFaceCam(motion, Slider(lift, 0, least_radius + lacking))


def given_with_slider(motion: Motion, lift: float, offset: float, prime_radius: float) -> DiscCam:
    if abs(offset) >= prime_radius * (1 - 1e-9):
        raise MechanismError("offset-misses-cam", "offset", radius=prime_radius)
    return DiscCam(motion, Slider(lift, offset, sqrt(prime_radius**2 - offset**2)))


def given_with_rocker(
    motion: Motion, arm: float, swing: float, sense: int, prime_radius: float, distance: float
) -> DiscCam:
    cosine = (distance**2 + arm**2 - prime_radius**2) / (2 * distance * arm)
    if abs(cosine) >= 1 - 1e-12:
        least, most = abs(arm - prime_radius), arm + prime_radius
        raise MechanismError("rocker-misses-cam", "centre_distance", least=least, most=most)
    start_angle = degrees(acos(cosine))
    if start_angle + swing >= 180:
        raise MechanismError("rocker-passes-centres", "swing", most=180 - start_angle)
    return DiscCam(motion, Rocker(arm, swing, start_angle, -sense * distance, sense))
