"""A tooth's flank as the cutter leaves it: root, fillet and involute. Lengths are in modules."""

from collections.abc import Callable
from math import acos, atan2, cos, hypot, pi, radians, sin, sqrt, tan

from solver.involute.wheel import DEDENDUM, Wheel

Polar = tuple[float, float]
"""A radius, and an angle in radians from the middle of the tooth."""
Curve = Callable[[float], Polar]
"""A part of a flank, run through as its argument goes from 0 to 1."""

TIP_ROUNDING = 0.38
RING_RELIEF, RING_RELIEF_HEIGHT = 0.05, 0.25
"""A ring's tip is eased by this much, fading out over this height, to clear a pinion's fillet."""


def flank_of(wheel: Wheel) -> list[Curve]:
    return _ring_flank(wheel) if wheel.internal else _rack_cut_flank(wheel)


def _rack_cut_flank(wheel: Wheel) -> list[Curve]:
    """From the middle of the gap outwards: the root, the fillet and the involute."""
    pressure, helix = radians(wheel.pressure_angle), cos(radians(wheel.helix_angle))
    reference = wheel.reference
    # A steep rack's tooth has no room for the whole rounding, or even for the whole depth.
    depth = min(DEDENDUM, pi / 4 / tan(pressure))
    half_tip = pi / 4 - depth * tan(pressure)
    corner = (1 - sin(pressure)) / cos(pressure)
    rounding = min(TIP_ROUNDING, half_tip / corner)

    def fillet(share: float) -> Polar:
        """A point of the rounding cuts when its normal passes through the pitch point."""
        normal = pi / 2 + share * (pressure - pi / 2)
        along = (half_tip + rounding * (cos(normal) - corner)) / helix
        height = wheel.shift - depth + rounding * (1 - sin(normal))
        aside = -height * helix * cos(normal) / sin(normal)
        from_gap = atan2(aside, reference + height) - (aside - along) / reference
        return hypot(aside, reference + height), pi / wheel.teeth - from_gap

    def undercuts(share: float) -> bool:
        radius, angle = fillet(share)
        return radius < wheel.base or angle < wheel.half_angle(radius)

    end = 1.0
    straight_depth = depth - rounding * (1 - sin(pressure)) - wheel.shift
    if straight_depth > reference * sin(wheel.transverse_angle) ** 2:
        end = _last_true(undercuts)
    root, start = fillet(0), fillet(end)[0]
    return [
        arc(root[0], pi / wheel.teeth, root[1]),
        lambda share: fillet(share * end),
        _involute(wheel, start, max(wheel.tip, start)),
    ]


def _ring_flank(ring: Wheel) -> list[Curve]:
    """From the middle of the gap inwards: the root, the fillet, the involute and its eased end.

    The cutter has two thirds of the ring's teeth, the ring's shift and sharp corners.
    """
    teeth = max(round(2 * ring.teeth / 3), 1)
    cutter = Wheel(teeth, 1, ring.shift, 1 - DEDENDUM, ring.helix_angle, ring.pressure_angle)
    if cutter.half_angle(cutter.base) <= 0:
        # Such a shift leaves the cutter no teeth, and so the ring no gaps.
        quarter = pi / ring.teeth / 2
        return [arc(ring.tip, 2 * quarter, quarter), arc(ring.tip, quarter, 0)]
    reach = cutter.tip
    if cutter.half_angle(reach) < 0:
        reach *= _last_true(lambda share: cutter.half_angle(share * cutter.tip) > 0)
    corner, apart = cutter.half_angle(reach), ring.reference - cutter.reference
    leaves_involute = acos(min(cutter.base / reach, 1)) - ring.transverse_angle

    def fillet(share: float) -> Polar:
        turn = share * leaves_involute
        x, y = apart + reach * cos(turn), reach * sin(turn)
        from_gap = atan2(y, x) - (turn - corner) * teeth / ring.teeth
        return hypot(x, y), pi / ring.teeth - from_gap

    root, start = fillet(0), fillet(1)[0]
    eased_from = min(ring.tip + RING_RELIEF_HEIGHT, start)

    def eased(share: float) -> Polar:
        radius = eased_from + share * (ring.tip - eased_from)
        return radius, ring.half_angle(radius) - share * RING_RELIEF / radius

    root_arc = arc(root[0], pi / ring.teeth, root[1])
    return [root_arc, fillet, _involute(ring, start, eased_from), eased]


def _involute(wheel: Wheel, start: float, end: float) -> Curve:
    """The flank between two radii, in even steps of the unwound string."""
    first, last = (sqrt(max(radius**2 - wheel.base**2, 0)) for radius in (start, end))

    def point(share: float) -> Polar:
        radius = hypot(wheel.base, first + share * (last - first))
        return radius, wheel.half_angle(radius)

    return point


def arc(radius: float, start: float, end: float) -> Curve:
    return lambda share: (radius, start + share * (end - start))


def _last_true(holds: Callable[[float], bool]) -> float:
    """The share from 0 to 1 at which a condition stops holding."""
    low, high = 0.0, 1.0
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
