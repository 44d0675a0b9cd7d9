"""One turn of the driver: run-up, even motion, stop and dwell. Angles are in degrees."""

from dataclasses import dataclass, replace
from math import pi

from solver.cams.laws import Law, Peaks


@dataclass(frozen=True)
class Cycle:
    turn: float
    """τ: the turns that the driven shaft makes."""
    engagement: float
    """ξ: the run-up angle, in half turns."""
    moving_share: float
    """t: the share of the cycle in which the driven shaft moves."""
    peaks: Peaks
    law: Law | None = None
    """The run-up is its first half, and the stop its second."""

    @property
    def run_up_angle(self) -> float:
        """ψ, of the driven shaft."""
        return 180 * self.engagement

    @property
    def speed_factor(self) -> float:
        """g = ξ·(B − 1) + τ."""
        return self.engagement * (self.peaks.velocity - 1) + self.turn

    @property
    def speed_ratio(self) -> float:
        """i = ω2/ω1 = g/t in even motion: driven over driver."""
        return self.speed_factor / self.moving_share

    @property
    def cam_angle(self) -> float:
        """φ = B·ψ/i, of the driver."""
        return self.peaks.velocity * self.run_up_angle / self.speed_ratio

    @property
    def even_angle(self) -> float:
        return (360 * self.turn - 2 * self.run_up_angle) / self.speed_ratio

    @property
    def dwell_angle(self) -> float:
        return 360 * (1 - self.moving_share)

    @property
    def peak_acceleration(self) -> float:
        """C* = C·g² / (2π·ξ·B²)."""
        pace = self.speed_factor / self.peaks.velocity
        return self.peaks.acceleration * pace**2 / (2 * pi * self.engagement)

    @property
    def peak_power(self) -> float:
        """D* = D·g³ / (2π·ξ·B³)."""
        pace = self.speed_factor / self.peaks.velocity
        return self.peaks.power * pace**3 / (2 * pi * self.engagement)

    def half_against_full(self) -> tuple[float, float]:
        """A half-turn drive's inertia torques on the driven shaft and on the driver, over those
        of a full-turn drive with a quarter of the inertia."""
        half, full = replace(self, turn=0.5), replace(self, turn=1)
        return (
            4 * half.peak_acceleration / full.peak_acceleration,
            4 * half.peak_power / full.peak_power,
        )

    def driven(self, law: Law, driver_angle: float) -> tuple[float, float]:
        """The driven shaft's angle and ω2/ω1, counted from the start of a run-up."""
        cycles, angle = divmod(driver_angle, 360)
        done, moving = 360 * self.turn * cycles, 360 * self.moving_share
        if angle > moving / 2:  # The stop mirrors the run-up.
            to_go, ratio = self.driven(law, max(0, moving - angle))
            return done + 360 * self.turn - to_go, ratio
        if angle > self.cam_angle:
            even = self.speed_ratio * (angle - self.cam_angle)
            return done + self.run_up_angle + even, self.speed_ratio
        a, b, _ = law.at(angle / (2 * self.cam_angle))
        return done + 2 * self.run_up_angle * a, self.run_up_angle * b / self.cam_angle


@dataclass(frozen=True)
class Loads:
    """In N·m and W. The peaks of inertia and of static load are added, though they may fall at
    different moments: the sums are on the safe side."""

    cycle: Cycle
    rpm: float
    inertia: float
    static_torque: float = 0
    efficiency: float = 1

    @property
    def driver_speed(self) -> float:
        return pi * self.rpm / 30

    @property
    def driven_torque(self) -> float:
        """C*·I·ω1²/t² + M."""
        pace = self.driver_speed / self.cycle.moving_share
        return self.cycle.peak_acceleration * self.inertia * pace**2 + self.static_torque

    @property
    def _inertia_on_driver(self) -> float:
        cycle = self.cycle
        return cycle.peak_power * self.inertia * self.driver_speed**2 / cycle.moving_share**3

    @property
    def driver_torque(self) -> float:
        """(D*·I·ω1²/t³ + M·i) / η, while running up."""
        static = self.static_torque * self.cycle.speed_ratio
        return (self._inertia_on_driver + static) / self.efficiency

    @property
    def stopping_torque(self) -> float:
        """η·D*·I·ω1²/t³: what inertia alone gives back to the driver."""
        return self._inertia_on_driver * self.efficiency

    @property
    def driver_power(self) -> float:
        return self.driver_torque * self.driver_speed
