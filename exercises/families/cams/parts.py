"""A cam, its follower and their frame as shapes, and where they stand at any moment."""

from dataclasses import dataclass
from math import degrees, tau

import numpy as np

from exercises.families.cams import groove
from exercises.figures.plots import PALETTE
from exercises.figures.shapes import BOLD, MEDIUM, PAPER, THIN, Circle, Shape, joint_bounds, xy
from exercises.figures.symbols import ground
from exercises.mechanisms.cams.drawing import FINE_CHAIN, METAL, Pose, bearing, line, pin, posed
from exercises.mechanisms.cams.sizes import roller_under
from solver.cams.cam import Cam, Rocker
from solver.cams.disc import DiscCam, FlatFaceCam
from solver.cams.extremes import Numbers
from solver.cams.file import Design
from solver.cams.motion import State
from solver.cams.translating import TranslatingCam
from solver.cams.walls import wall

_GUIDE = 26


@dataclass(frozen=True)
class Parts:
    cam: Cam
    roller: float
    scale: float = 1
    """Units of the figure for each millimetre."""

    @classmethod
    def fitted(cls, design: Design, width: float, height: float) -> "Parts":
        """With the cam's pitch curve, and a rocker's pivot, inside this size."""
        cam = design.cam
        points = cam.profile(cam.motion.traced())
        if isinstance(cam.follower, Rocker):
            points = np.append(points, cam.follower.pivot)
        across, up = float(np.ptp(points.real)), float(np.ptp(points.imag))
        roller = design.file.number("roller_radius")
        if not roller and design.file.has_roller:
            safe = cam.largest_roller or up / 8  # A corner leaves no roller safe.
            roller = float(roller_under(min(0.8 * safe, 0.3 * up)))
        return cls(cam, roller, min(width / across, height / up))

    def cam_shapes(self) -> list[Shape]:
        cam = self.cam
        pitch, profile = (self.scale * wall(cam, radius) for radius in (0, self.roller))
        shapes: list[Shape]
        if isinstance(cam, DiscCam):
            prime = Circle((0, 0), self.scale * cam.prime_radius, THIN, part="prime")
            shapes = [line(profile, part="cam", fill=METAL), prime]
        elif not self.roller:
            shapes = groove.wedge(profile)
        else:
            shapes = groove.plate(groove.groove_outline(*self._walls))
        if self.roller:
            shapes.append(line(pitch, FINE_CHAIN, colour=PALETTE[0]))
        return shapes

    @property
    def _walls(self) -> list[Numbers]:
        return [self.scale * wall(self.cam, side * self.roller) for side in (1, -1)]

    def follower_shapes(self) -> list[Shape]:
        """About a slider's lower end, or about the pivot of a rocker that lies along x."""
        cam, follower = self.cam, self.cam.follower
        if isinstance(follower, Rocker):
            centre = complex(self.scale * follower.arm)
            link = line((0, centre), part="rocker")
        else:
            centre = 0j
            link = line((0, 1j * (self._guide_height + _GUIDE + 10)))
        if isinstance(cam, FlatFaceCam):
            left, right = (self.scale * end for end in cam.face)
            return [link, line((left - 8, right + 8), BOLD._replace(width=4), "face")]
        if not self.roller:
            return [link, line((0, 6 + 18j, -6 + 18j, 0), MEDIUM, "knife", fill=PAPER)]
        roller = Circle(xy(centre), self.scale * self.roller, part="roller", fill=PAPER)
        return [roller, link, pin(centre, min(3.5, roller.radius / 2))]

    @property
    def _guide_height(self) -> float:
        """Of a slider's guide, above its lowest position: clear of the cam and the roller."""
        cam = self.cam
        states = cam.motion.traced()
        top = cam.follower.path(states)[0].imag.max() + self.roller
        if isinstance(cam, DiscCam):
            top = max(top, abs(cam.profile(states, self.roller)).max())
        return float(self.scale * (top - self._lowest.imag) + 32)

    @property
    def _lowest(self) -> complex:
        return complex(self.cam.follower.path(State(0, 0, 0, 0))[0])

    def frame_shapes(self) -> list[Shape]:
        if isinstance(self.cam, DiscCam):
            return bearing(0) + self._follower_frame()
        plate = joint_bounds(self.cam_shapes()[:1])
        floor, middle = plate.bottom - 4, self.scale * self._lowest.real
        # The plate's ends pass the roller, so a bed under the roller always carries it.
        bed = ground((middle - 40, floor), (middle + 90, floor), (0, -1), "frame")
        return bed + self._follower_frame()

    def _follower_frame(self) -> list[Shape]:
        follower = self.cam.follower
        if isinstance(follower, Rocker) and isinstance(self.cam, DiscCam):
            return bearing(self.scale * follower.pivot)
        if isinstance(follower, Rocker):
            return groove.bracket(0j, float(self._walls[1].imag.max()) + groove.RIM)
        foot = self.scale * self._lowest + 1j * self._guide_height
        return [
            shape
            for x in (5, -5)
            for shape in ground(xy(foot + x), xy(foot + x + 1j * _GUIDE), (x / 5, 0), "frame")
        ]

    def cam_pose(self, state: State) -> Pose:
        if isinstance(self.cam, TranslatingCam):
            return -self.scale * self.cam.stroke * state.travel, 0, 0
        return 0, 0, 360 * state.travel

    def follower_pose(self, state: State) -> Pose:
        follower = self.cam.follower
        if isinstance(follower, Rocker):
            angle = degrees(follower.angle(state))
            return self.scale * follower.pivot, 0, angle if follower.sense > 0 else 180 - angle
        return *xy(self.scale * follower.path(state)[0]), 0

    def follower_scene(self, state: State) -> list[Shape]:
        return [*posed(self.follower_shapes(), self.follower_pose(state)), *self._follower_frame()]

    def scene(self, state: State) -> list[Shape]:
        return [
            *posed(self.cam_shapes(), self.cam_pose(state)),
            *posed(self.follower_shapes(), self.follower_pose(state)),
            *self.frame_shapes(),
        ]

    def barrel_scene(self, state: State, wrap: float) -> list[Shape]:
        """The cam wrapped through `wrap` degrees of a barrel, whose axis is behind the roller."""
        cam = self.cam
        assert isinstance(cam, TranslatingCam)
        radius = self.scale * cam.mean_diameter(wrap) / 2
        walls, is_endless = self._walls, wrap == 360 and cam.motion.closes
        if is_endless:
            shifts = -tau * radius, 0, tau * radius
            walls = [np.concatenate([one + shift for shift in shifts]) for one in walls]
        axis = self.scale * float(cam.follower.path(state)[0].real)
        unrolled = groove.groove_outline(*walls) - axis + self.cam_pose(state)[0]
        return [
            *posed(groove.barrel(unrolled, radius, repeats=not is_endless), (axis, 0, 0)),
            *self.follower_scene(state),
        ]
