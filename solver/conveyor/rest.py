"""The swing at which the belt just comes to rest once a turn."""

from functools import partial

from solver.conveyor.drive import Cam, Drive
from solver.conveyor.motion import Numbers, four_bar, wheel_transfer
from solver.errors import MechanismError

_WIDEST_SWING = 180
_MOST_STEPS = 80


def least_wheel_transfer(drive: Drive, cam: Cam, swing: float) -> float:
    """The least dφ7/dφ1 over a turn, with `swing` about the cam's middle angle."""

    def backwards(sign: int, span: float, a: Numbers, b: Numbers, _: Numbers) -> Numbers:
        ratio = four_bar(drive, cam.middle_angle + sign * swing * (a - 0.5)).ratio
        return -wheel_transfer(drive, ratio * sign * swing * b / span)

    moves = ((1, cam.rise), (-1, cam.fall))
    return -max(cam.law.highest(partial(backwards, *move))[0] for move in moves)


def rest_swing(drive: Drive) -> float | None:
    """None with an eccentric, or where the four-bar cannot swing that far."""
    if not isinstance(drive.cam, Cam) or drive.basic_ratio == 1:
        return None
    u, low, high = float(drive.basic_ratio), 0.0, float(_WIDEST_SWING)
    swing = drive.cam.swing
    for step in range(_MOST_STEPS):
        try:
            least = least_wheel_transfer(drive, drive.cam, swing)
        except MechanismError:
            high, swing = swing, (low + swing) / 2
            continue
        if abs(least) < 1e-11 * u:
            return swing
        low, high = (swing, high) if least > 0 else (low, swing)
        # The dip below u is nearly in proportion to the swing. Halving is the fallback.
        guess = swing * u / (u - least) if least < u else high
        swing = guess if low < guess < high and step < _MOST_STEPS / 4 else (low + high) / 2
    return None
