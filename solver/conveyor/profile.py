"""The cam that the rocker's motion calls for, in the cam's own axes."""

import numpy as np

from solver.conveyor.motion import Motion, Numbers, direction


class Profile:
    def __init__(self, turn: Motion) -> None:
        drive, back = turn.drive, direction(-turn.cam_angle)
        arm = turn.roller - drive.centre_distance
        # The roller's velocity relative to the cam is tangent to the pitch curve.
        self._tangent = 1j * (arm * turn.rocker.transfer - turn.roller)
        self._arm, self._back = arm, back
        inward = -1j * self._tangent / np.maximum(abs(self._tangent), 1e-12)
        self.points: Numbers = (turn.roller + drive.roller_radius * inward) * back

    @property
    def max_pressure_angle(self) -> float:
        """Between the contact's normal and the way the roller moves: so, tangent and arm."""
        angle = abs(np.angle(self._tangent * np.conj(self._arm), deg=True))
        return float(np.minimum(angle, 180 - angle).max())

    @property
    def is_undercut(self) -> bool:
        """Where the roller is too large for the pitch curve, the profile runs backwards."""
        forward = (self._tangent * self._back)[:-1]
        return bool(((np.diff(self.points) * np.conj(forward)).real <= 0).any())
