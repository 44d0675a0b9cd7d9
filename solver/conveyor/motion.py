"""Positions and transfer functions, group by group along the structure formula.

A transfer function is the derivative of a link's angle by the cam's angle. Points are complex
numbers, and every function takes one value or an array of them.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solver.conveyor.drive import Cam, Drive, Eccentric
from solver.errors import MechanismError

Numbers = Any
_NEARLY_STRAIGHT = 0.9998
"""The cosine of about one degree. Nearer to a dead position, a dyad could change its branch."""


def direction(angle: Numbers) -> Numbers:
    return np.exp(1j * np.radians(angle))


def _cross(first: Numbers, second: Numbers) -> Numbers:
    return (np.conj(first) * second).imag


def _dyad_joint(pivot: Numbers, arm: float, other: Numbers, rod: float, place: str) -> Numbers:
    """The joint at `arm` from `pivot` and at `rod` from `other`, on the left as seen from `pivot`.

    Always taking that side keeps the dyad on one assembly branch.
    """
    span = abs(other - pivot)
    if np.max(abs(arm**2 + rod**2 - span**2)) > _NEARLY_STRAIGHT * 2 * arm * rod:
        raise MechanismError("cannot-assemble", place)
    along = (span**2 + arm**2 - rod**2) / (2 * span)
    return pivot + (other - pivot) / span * (along + 1j * np.sqrt(arm**2 - along**2))


@dataclass(frozen=True)
class Rocker:
    angle: Numbers
    """φ2, the direction of CD."""
    transfer: Numbers


def cam_rocker(cam: Cam, cam_angle: Numbers) -> Rocker:
    """φ2 = middle ± swing·(a − ½) and dφ2/dφ1 = ±swing·b/span, with + on the rise."""

    def lift(angle: float) -> tuple[float, float]:
        start = cam.rise + cam.dwell
        if angle < cam.rise:
            a, b, _ = cam.law.at(angle / cam.rise)
            return a, b / cam.rise
        if start < angle < start + cam.fall:
            a, b, _ = cam.law.at((angle - start) / cam.fall)
            return 1 - a, -b / cam.fall
        return float(angle <= start), 0

    if np.ndim(cam_angle):
        share, rate = np.array([lift(angle) for angle in (cam_angle % 360).tolist()]).T
    else:
        share, rate = lift(cam_angle % 360)
    return Rocker(cam.middle_angle + cam.swing * (share - 0.5), cam.swing * rate)


def _eccentric_rocker(drive: Drive, disc: Eccentric, cam_angle: Numbers) -> Rocker:
    """The four-bar OABC. The ends of AB have equal velocities along it."""
    centre, pivot = disc.eccentricity * direction(cam_angle), drive.centre_distance
    reach = disc.radius + drive.roller_radius
    roller = _dyad_joint(pivot, drive.roller_arm, centre, reach, "eccentric")
    link = centre - roller
    arm = 180 + np.angle(pivot - roller, deg=True)
    return Rocker(arm - drive.arm_angle, _cross(centre, link) / _cross(roller - pivot, link))


@dataclass(frozen=True)
class FourBar:
    """CDEO: the rocker's pin D and the planet's axis E."""

    pin: Numbers
    axis: Numbers
    ratio: Numbers
    """dφ5/dφ2."""

    @property
    def carrier_angle(self) -> Numbers:
        return np.angle(self.axis, deg=True) % 360

    @property
    def rod_angle(self) -> Numbers:
        """The direction from E to D."""
        return np.angle(self.pin - self.axis, deg=True)


def four_bar(drive: Drive, rocker_angle: Numbers) -> FourBar:
    arm = drive.rocker_arm * direction(rocker_angle)
    pin = drive.centre_distance + arm
    axis = _dyad_joint(0, drive.carrier, pin, drive.rod, "rod")
    return FourBar(pin, axis, _cross(arm, pin - axis) / _cross(axis, pin - axis))


def wheel_transfer(drive: Drive, carrier_transfer: Numbers) -> Numbers:
    """Willis: n7 = u·n1 + (1 − u)·n5."""
    u = float(drive.basic_ratio)
    return u + (1 - u) * carrier_transfer


class Motion:
    """The drive at one cam angle, or at an array of them."""

    def __init__(self, drive: Drive, cam_angle: Numbers) -> None:
        self.drive, self.cam_angle = drive, cam_angle
        if isinstance(drive.cam, Cam):
            self.rocker = cam_rocker(drive.cam, cam_angle)
        else:
            self.rocker = _eccentric_rocker(drive, drive.cam, cam_angle)
        arm = drive.roller_arm * direction(self.rocker.angle + drive.arm_angle)
        self.roller = drive.centre_distance + arm
        self.four_bar = four_bar(drive, self.rocker.angle)
        self.carrier_transfer = self.four_bar.ratio * self.rocker.transfer
        self.wheel_transfer = wheel_transfer(drive, self.carrier_transfer)
        train = drive.drum_sign * drive.teeth["7"] / drive.teeth["9"]
        self.drum_transfer = self.wheel_transfer * train

    @property
    def drum_speed(self) -> Numbers:
        return self.drum_transfer * self.drive.speed

    @property
    def belt_speed(self) -> Numbers:
        """In m/s, positive when the drum turns anticlockwise."""
        return self.drum_speed * np.pi * self.drive.drum_diameter / 60_000


def whole_turn(drive: Drive, steps: int = 360) -> Motion:
    return Motion(drive, np.linspace(0, 360, steps + 1))


def wheel_angles(turn: Motion) -> dict[str, Numbers]:
    """The degrees that the planet and the later wheels have turned from the first position."""
    z, u = turn.drive.teeth, float(turn.drive.basic_ratio)
    cam = turn.cam_angle - turn.cam_angle[0]
    carrier = np.unwrap(turn.four_bar.carrier_angle, period=360)
    carrier -= carrier[0]
    wheel = carrier + u * (cam - carrier)
    return {"6": carrier - (cam - carrier) * z["1b"] / z["6a"]} | {
        link: (-1) ** meshes * wheel * z["7"] / z[link]
        for meshes, link in enumerate(turn.drive.train)
    }
