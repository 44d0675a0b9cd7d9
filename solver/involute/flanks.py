"""Where the teeth as they are cut depart from whole involutes, or meet off the line of action."""

from itertools import count
from math import acos, cos, hypot, pi, radians, sin, sqrt, tan

from solver.involute.outlines import Wheel, involute_start
from solver.involute.pair import Pair, involute


def can_be_cut(wheel: Wheel) -> bool:
    """Whether the shift leaves any teeth on a body: a ring's gaps, or another wheel's teeth."""
    thickness = pi / 2 + 2 * wheel.shift * tan(radians(wheel.pressure_angle))
    height = wheel.outward * (wheel.tip_radius - wheel.root_radius)
    return min(thickness, height, wheel.root_radius) > 0


def _least_curvature(wheel: Wheel) -> float:
    """The radius of curvature at which an external wheel's involute leaves its fillet."""
    return sqrt(max(involute_start(wheel) ** 2 - wheel.base_radius**2, 0))


def true_contact(pair: Pair) -> tuple[float, float]:
    """From where to where both flanks are involutes, measured from the pitch point."""
    start, end = -float(pair.approach), float(pair.recess)
    start = max(start, _least_curvature(pair.wheel(0)) - pair.to_pitch_point[0])
    if not pair.internal:
        end = min(end, pair.to_pitch_point[1] - _least_curvature(pair.wheel(1)))
    return start, end


def fillets_reached(pair: Pair) -> list[int]:
    """The wheels of an external pair that the other's tips touch below their involutes."""
    if pair.internal:
        return []
    return [i for i in (0, 1) if pair.lowest_contacts[i] < _least_curvature(pair.wheel(i))]


def tips_collide(pair: Pair) -> bool:
    """Whether a pinion's tips strike the ring's as they leave the mesh."""
    if not pair.internal:
        return False
    pinion, ring = (diameter / 2 for diameter in pair.tip_diameters)
    apart = pair.centre_distance
    # The tip circles cross at these angles from the line of centres.
    at_pinion = (ring**2 - pinion**2 - apart**2) / (2 * apart * pinion)
    at_ring = (ring**2 - pinion**2 + apart**2) / (2 * apart * ring)
    if max(abs(at_pinion), abs(at_ring)) > 1:
        return bool(pinion + apart > ring)
    pinion_turn = acos(at_pinion) + involute(pair.tip_angle(0)) - involute(pair.working_angle)
    ring_tip = involute(pair.working_angle) - involute(pair.tip_angle(1))
    return bool(pinion_turn * pair.teeth[0] / pair.teeth[1] + ring_tip < acos(at_ring))


def fewest_pinion_teeth(pair: Pair) -> int:
    """The least count at which an unshifted external pair of this ratio does not interfere."""
    ratio, angle = pair.teeth[1] / pair.teeth[0], pair.transverse_angle
    # The wheel's tip circle must stay short of the pinion's point of tangency.
    reach = hypot(ratio * cos(angle), (1 + ratio) * sin(angle))
    return next(teeth for teeth in count(1) if ratio * teeth + 2 <= reach * teeth)
