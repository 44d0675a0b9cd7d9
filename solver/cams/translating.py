"""Translating cams, and barrel cams unrolled from their mean cylinder.

The cam slides along −x, toward a rocker's pivot. S is its travel, and H its whole stroke.
"""

from cmath import phase
from dataclasses import dataclass
from functools import cached_property
from math import degrees, inf, radians, tan

import numpy as np

from solver.cams.cam import ROLLER_TO_CURVATURE, Cam, Path, Rocker, Slider
from solver.cams.extremes import Numbers
from solver.cams.motion import Extreme, Motion, State
from solver.cams.region import SMALLEST_MARGIN, Boundaries, Boundary, check_swing, nearest_allowed
from solver.errors import MechanismError


@dataclass(frozen=True)
class TranslatingCam(Cam):
    stroke: float

    def on_cam(self, point: Numbers, state: State) -> Numbers:
        return point + self.stroke * state.travel

    def relative_path(self, state: State) -> Path:
        centre, velocity, acceleration = self.follower.path(state)
        return centre, velocity + self.stroke, acceleration

    def transfer(self, state: State) -> Numbers:
        """The roller's speed over the cam's: ds/dS, or l·dψ/dS."""
        follower = self.follower
        reach = (
            follower.lift
            if isinstance(follower, Slider)
            else follower.arm * radians(follower.swing)
        )
        return reach * state.rate / self.stroke

    def pressure_angle(self, state: State) -> Numbers:
        """tan α = (l·dψ/dS − sin θ) / cos θ for a rocker, and ds/dS for a slider."""
        angle = self.follower.angle(state) if isinstance(self.follower, Rocker) else 0
        return np.degrees(np.arctan2(self.transfer(state) - np.sin(angle), np.cos(angle)))

    @cached_property
    def ends(self) -> tuple[Extreme, Extreme]:
        """The pitch curve's first and last points along x."""
        return (
            self.motion.highest(lambda state: -self.profile(state).real),
            self.motion.highest(lambda state: self.profile(state).real),
        )

    @property
    def length(self) -> float:
        return sum(end.value for end in self.ends)

    @cached_property
    def undercut_radius(self) -> float:
        """A groove has two walls, so the hollows of the pitch curve count as well."""
        if self.corners:
            return 0.0
        sharpest = self.motion.highest(lambda state: abs(self.curvature(state))).value
        return 1 / sharpest if sharpest else inf

    @property
    def largest_roller(self) -> float:
        return ROLLER_TO_CURVATURE * self.undercut_radius

    def mean_diameter(self, wrap: float) -> float:
        """Of the barrel that makes the stroke in `wrap` degrees."""
        return 2 * self.stroke / radians(wrap)


def smallest_with_slider(motion: Motion, lift: float, limit: float) -> TranslatingCam:
    stroke = max(
        lift * (move.law.peaks.velocity / move.share) / tan(radians(limit + move.leeway))
        for move in motion.moves
    )
    return TranslatingCam(motion, Slider(lift), stroke)


def arm_diagram(arm: float, swing: float, limit: float) -> Boundaries:
    """Where the cam's velocity −H·exp(−i·ψ0) may end, seen with the rocker starting along x."""

    def boundary(state: State, side: int) -> Boundary:
        allowed = np.radians(limit + state.leeway)
        normal = -np.exp(1j * (radians(swing) * state.level - side * (np.pi / 2 - allowed)))
        return Boundary(normal, side * np.cos(allowed) * arm * radians(swing) * state.rate)

    return boundary


def stroke_at(state: State, rocker: Rocker, limit: float) -> float:
    """The stroke that one position inside a rise or a return needs."""
    allowed = radians(limit + state.leeway)
    lean = np.sin(allowed + np.sign(state.rate) * rocker.angle(state))
    return float(rocker.arm * radians(rocker.swing) * np.cos(allowed) * abs(state.rate) / lean)


def needed_stroke(motion: Motion, rocker: Rocker, limit: float, move: int) -> Extreme:
    """H ≥ l·|dψ/dk|·cos[α] / sin([α] ± θ), with plus on a rise and minus on a return."""
    sense, allowed = motion.moves[move].sense, radians(limit + motion.moves[move].leeway)
    reach = sense * rocker.arm * radians(rocker.swing) * np.cos(allowed)
    return motion.highest(
        lambda state: reach * state.rate / np.sin(allowed + sense * rocker.angle(state)),
        move,
    )


def smallest_with_rocker(
    motion: Motion, arm: float, swing: float, limit: float, start_angle: float | None = None
) -> TranslatingCam:
    at_rest = motion.tightest(limit)
    check_swing(swing, at_rest)
    moving = [index for index, move in enumerate(motion.moves) if move.sense]
    least, most = -at_rest, at_rest - swing  # At rest, the pressure angle is −θ.
    if start_angle is None:
        best = -nearest_allowed(motion.with_rests(), arm_diagram(arm, swing, limit))
        angle = -degrees(phase(best))
        if len(moving) == 1 or not motion.is_plain:
            angle = next((bound for bound in (least, most) if abs(angle - bound) < 1e-7), angle)
        return TranslatingCam(motion, Rocker(arm, swing, angle), abs(best))
    senses = {move.sense for move in motion.moves}
    least += SMALLEST_MARGIN * (1 in senses)
    most -= SMALLEST_MARGIN * (-1 in senses)
    if not least - 1e-9 <= start_angle <= most + 1e-9:
        raise MechanismError("start-angle-outside", "start_angle", least=least, most=most)
    rocker = Rocker(arm, swing, start_angle)
    stroke = max(needed_stroke(motion, rocker, limit, index).value for index in moving)
    return TranslatingCam(motion, rocker, stroke)
