"""The drive's parts as shapes, each about its own axis and at the start of a run-up.

The driver's axis is at 0 and turns anticlockwise. The driven shaft is to its right.
"""

from dataclasses import dataclass
from functools import cached_property
from math import degrees

import numpy as np

from exercises.figures.shapes import MEDIUM, PAPER, Circle, Line, Shape, polar, xy
from exercises.mechanisms.cams.drawing import METAL, direction, line, pin
from solver.cams.extremes import Numbers
from solver.cams.laws import Law
from solver.cams.motion import State
from solver.intermittent.file import Drive
from solver.intermittent.rocker import EngagingRocker
from solver.intermittent.sectors import Sectors, half_tooth

_TOOTH_HEIGHTS = (-1.25, -0.7, -0.2, 0.4, 1)
"""In modules, from the pitch circle."""
_USUAL_ROLLER = 0.08
"""Of the centre distance."""


def _arc(radius: float, start: float, end: float) -> list[complex]:
    steps = max(1, round(abs(end - start) / 4))
    return [polar(radius, start + (end - start) * step / steps) for step in range(steps + 1)]


def _wheel(whole: int, kept: int, middles: list[float], module: float, part: str) -> Line:
    """A wheel that keeps only sectors of `kept` teeth, about the angles `middles`."""
    flank = [(whole / 2 + h, degrees(half_tooth(whole, whole / 2 + h))) for h in _TOOTH_HEIGHTS]
    (root, foot), pitch = flank[0], 360 / whole
    teeth = [middle + pitch * (n - (kept - 1) / 2) for middle in middles for n in range(kept)]
    points = []
    for tooth, following in zip(teeth, [*teeth[1:], teeth[0] + 360], strict=True):
        points += [polar(radius, tooth - half) for radius, half in flank]
        points += [polar(radius, tooth + half) for radius, half in reversed(flank)]
        points += _arc(root, tooth + foot, following - foot)[1:-1]
    return line([module * point for point in (*points, points[0])], MEDIUM, part, fill=METAL)


def wheels(sectors: Sectors, distance: float) -> tuple[Line, Line]:
    """Half-way through the motion, both sectors are centred on the line of centres."""
    cycle, module = sectors.cycle, sectors.module * distance / sectors.centre_distance
    driving, driven = [-180 * cycle.moving_share], [270.0, 450.0] if cycle.turn < 1 else [0.0]
    kept = min(sectors.driving_sector_teeth, sectors.driver_teeth)
    return (
        _wheel(sectors.driver_teeth, kept, driving, module, "driver"),
        _wheel(sectors.driven_teeth, sectors.driven_sector_teeth, driven, module, "driven"),
    )


@dataclass(frozen=True)
class CamPair:
    """The run-up cam and its rocker. The stopping pair is their mirror image."""

    drive: Drive
    rocker: EngagingRocker
    law: Law
    distance: float

    @property
    def roller(self) -> float:
        sectors, given = self.drive.sectors, self.drive.file.roller_radius
        if sectors and given:
            return self.distance * float(given) / sectors.centre_distance
        return self.distance * min(_USUAL_ROLLER, 0.4 * (1 - self.rocker.arm_ratio))

    def state(self, driver_angle: float) -> State:
        angle, ratio = self.drive.cycle.driven(self.law, driver_angle)
        swing = 2 * self.drive.cycle.run_up_angle
        return State(driver_angle / 360, angle / swing, 360 * ratio / swing, 0)

    def _path(self, start: float, end: float, steps: int, inset: float = 0) -> Numbers:
        states = np.array([self.state(angle) for angle in np.linspace(start, end, steps)])
        return self.rocker.cam(self.law, self.distance).profile(State(*states.T), inset)

    @cached_property
    def _flank(self) -> Numbers:
        """Through the run-up, and on through the extra angle."""
        cycle, sectors = self.drive.cycle, self.drive.sectors
        end = cycle.cam_angle + (sectors.extra_angle / cycle.speed_ratio if sectors else 0)
        return self._path(0, end, 40, self.roller)

    @property
    def largest_radius(self) -> float:
        return float(abs(self._flank).max())

    @cached_property
    def outline(self) -> Numbers:
        """The arc that holds the roller through the dwell, then the flank, and back to a hub."""
        cycle, flank = self.drive.cycle, self._flank
        hub = 0.9 * abs(self.distance * (1 - self.rocker.arm_ratio) - self.roller)
        # On its way in, the roller dips inside the arc, which is cut back along each ray to suit.
        rays = np.exp(
            1j * (np.angle(flank[0]) + np.radians(np.linspace(cycle.dwell_angle, 0, 160)))
        )
        arriving = self._path(
            -cycle.dwell_angle - 180 * cycle.moving_share, -cycle.dwell_angle, 200
        )
        centres = arriving / rays[:, None]
        chords = np.where(centres.real > 0, self.roller**2 - centres.imag**2, -1)
        hits = np.where(chords > 0, centres.real - np.sqrt(abs(chords)), np.inf).min(axis=1)
        arc = rays * np.minimum(hits, abs(flank[0]))
        last = direction(flank[-1])
        gap = (last - direction(arc[0])) % 360
        return np.array([*arc, *flank, *_arc(hub, last - min(25, gap / 4), last - gap), arc[0]])

    def cam_shape(self, stopping: bool = False) -> Line:
        outline = self.outline
        if stopping:
            outline = outline.conjugate() * polar(1, -360 * self.drive.cycle.moving_share)
        return line(outline, part="cam", fill=None if stopping else METAL)

    def rocker_shapes(self, stopping: bool = False) -> list[Shape]:
        """A half-turn drive needs a roller at each end."""
        angle = 180 + (1 if stopping else -1) * self.rocker.start_angle
        arm = polar(self.rocker.arm_ratio * self.distance, angle)
        shapes: list[Shape] = []
        for end in (arm, -arm) if self.drive.cycle.turn < 1 else (arm,):
            roller = Circle(xy(end), self.roller, part="roller", fill=PAPER)
            shapes += [roller, line((0, end), part="rocker"), pin(end, min(3, self.roller / 2))]
        return shapes


def cam_pair(drive: Drive, distance: float) -> CamPair | None:
    law = drive.cycle.law
    return CamPair(drive, drive.rocker, law, distance) if drive.rocker and law else None
