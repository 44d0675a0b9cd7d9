"""The outlines of involute wheels, as the cutter leaves them, and the angles at which they mesh.

A wheel is drawn in its transverse section, about the origin, with a tooth on the positive x axis.
Angles that callers give and get are in degrees, anticlockwise. Inside, lengths are in modules.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import acos, atan, atan2, cos, dist, hypot, pi, radians, sin, sqrt, tan

Point = tuple[float, float]
Polar = tuple[float, float]
"""A radius, and an angle in radians from the middle of the tooth."""
Curve = Callable[[float], Polar]
"""A part of a flank, run through as its argument goes from 0 to 1."""

FINE, COARSE = 0.0005, 0.008
"""How far a chord may stray from the true outline, in modules: for export, and for a screen."""

DEDENDUM, TIP_ROUNDING = 1.25, 0.38
RING_RELIEF, RING_RELIEF_HEIGHT = 0.05, 0.25
"""A ring's tip is eased by this much, fading out over this height, to clear a pinion's fillet."""


@dataclass(frozen=True)
class Wheel:
    """`reference`, `base` and `tip` are radii in modules; those named `_radius` are to size."""

    teeth: int
    module: float = 1
    """The normal module."""
    shift: float = 0
    """A positive shift makes a ring larger too."""
    tip_shortening: float = 0
    """What is turned off the height of the teeth, in modules."""
    helix_angle: float = 0
    pressure_angle: float = 20
    internal: bool = False

    @property
    def tip_radius(self) -> float:
        return self.module * self.tip

    @property
    def root_radius(self) -> float:
        return self.module * (self.reference + self.shift - self.outward * DEDENDUM)

    @property
    def base_radius(self) -> float:
        return self.module * self.base

    @property
    def outward(self) -> int:
        return -1 if self.internal else 1

    @cached_property
    def reference(self) -> float:
        return self.teeth / 2 / cos(radians(self.helix_angle))

    @cached_property
    def transverse_angle(self) -> float:
        return atan(tan(radians(self.pressure_angle)) / cos(radians(self.helix_angle)))

    @cached_property
    def base(self) -> float:
        return self.reference * cos(self.transverse_angle)

    @property
    def tip(self) -> float:
        return self.reference + self.shift + self.outward * (1 - self.tip_shortening)

    def half_angle(self, radius: float) -> float:
        """Half the angle that a tooth spans, with radial flanks below the base circle."""
        at_reference = (pi / 2 + 2 * self.shift * tan(radians(self.pressure_angle))) / self.teeth
        pressure = acos(min(self.base / radius, 1))
        half = at_reference + _inv(self.transverse_angle) - _inv(pressure)
        # A ring's gap has the form of an external tooth.
        return pi / self.teeth - half if self.internal else half


def tooth(wheel: Wheel, tolerance: float = FINE, root_tolerance: float = 0) -> list[Point]:
    """One pitch of the outline, anticlockwise from the middle of a gap to the middle of the next.

    The root and its fillet, which touch nothing, may have a wider tolerance. The shift must
    leave the wheel a body, and its teeth some width. A ring with no gaps is its tip circle.
    """
    root, fillet, *working = _flank(wheel)
    half = [root(0)]
    for curve in (root, fillet):
        half += _chords(curve, 0, 1, max(tolerance, root_tolerance))
    for curve in working:
        half += _chords(curve, 0, 1, tolerance)
    half = _up_to_tip(wheel, half)
    radius, corner = half[-1]
    if corner > 0:
        half += _chords(_arc(radius, corner, 0), 0, 1, tolerance)
    whole = [(radius, -angle) for radius, angle in half[:-1]] + half[::-1]
    return [_point((wheel.module * radius, angle)) for radius, angle in whole]


def outline(wheel: Wheel, angle: float = 0, tolerance: float = FINE) -> list[Point]:
    """All the teeth of a wheel that has turned through `angle`. The last point joins the first."""
    pitch = tooth(wheel, tolerance)[:-1]
    turns = (radians(angle) + 2 * pi * index / wheel.teeth for index in range(wheel.teeth))
    return [
        (x * c - y * s, x * s + y * c)
        for c, s in ((cos(turn), sin(turn)) for turn in turns)
        for x, y in pitch
    ]


def involute_start(wheel: Wheel) -> float:
    """The radius at which the fillet, or the undercut, gives way to the involute."""
    _root, fillet, *_rest = _flank(wheel)
    return wheel.module * fillet(1)[0]


def mate_angle(
    wheel: Wheel,
    mate: Wheel,
    angle: float = 0,
    direction: float = 0,
    centre_distance: float | None = None,
) -> float:
    """The angle of `mate` when `wheel` has turned through `angle`. Either may be the ring.

    `direction` is that of the mate's centre from the wheel's. Any backlash is shared evenly, unless
    the `centre_distance` is given: then the flanks touch as when `wheel` drives anticlockwise.
    """
    internal = wheel.internal or mate.internal
    pitch_point = direction + (180 if mate.internal else 0)
    pitches = wheel.teeth * (pitch_point - angle) / 360
    lag = 0 if centre_distance is None else backlash(wheel, mate, centre_distance) / 2
    if internal:
        return pitch_point - 360 * (pitches + 0.5 + lag) / mate.teeth
    return pitch_point + 180 + 360 * (pitches + 0.5 + lag) / mate.teeth


def backlash(wheel: Wheel, mate: Wheel, centre_distance: float) -> float:
    """The play between the flanks, as a share of a pitch. Below zero, the teeth do not fit."""
    teeth = abs(wheel.teeth * wheel.outward + mate.teeth * mate.outward)
    working = centre_distance / wheel.module / teeth
    return 1 - sum(w.half_angle(working * w.teeth) * w.teeth / pi for w in (wheel, mate))


def _flank(wheel: Wheel) -> list[Curve]:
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
        _arc(root[0], pi / wheel.teeth, root[1]),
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
        return [_arc(ring.tip, 2 * quarter, quarter), _arc(ring.tip, quarter, 0)]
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

    root_arc = _arc(root[0], pi / ring.teeth, root[1])
    return [root_arc, fillet, _involute(ring, start, eased_from), eased]


def _involute(wheel: Wheel, start: float, end: float) -> Curve:
    """The flank between two radii, in even steps of the unwound string."""
    first, last = (sqrt(max(radius**2 - wheel.base**2, 0)) for radius in (start, end))

    def point(share: float) -> Polar:
        radius = hypot(wheel.base, first + share * (last - first))
        return radius, wheel.half_angle(radius)

    return point


def _arc(radius: float, start: float, end: float) -> Curve:
    return lambda share: (radius, start + share * (end - start))


def _up_to_tip(wheel: Wheel, flank: list[Polar]) -> list[Polar]:
    """The flank as far as the tip circle, or as where it meets the tooth's other flank."""
    kept = flank[:1]
    for radius, angle in flank[1:]:
        last_radius, last_angle = kept[-1]
        shares = [last_angle / (last_angle - angle)] if angle <= 0 else []
        if wheel.outward * (radius - wheel.tip) > 1e-9 and radius != last_radius:
            shares.append(max((wheel.tip - last_radius) / (radius - last_radius), 0))
        if shares:
            share = min(shares)
            end = last_angle + share * (angle - last_angle)
            return [*kept, (last_radius + share * (radius - last_radius), round(end, 12))]
        if dist(_point(kept[-1]), _point((radius, angle))) > 1e-9:
            kept.append((radius, angle))
    return kept


def _chords(curve: Curve, start: float, end: float, tolerance: float) -> list[Polar]:
    """The ends of chords that follow the curve, leaving out its first point."""
    (x0, y0), (x1, y1) = _point(curve(start)), _point(curve(end))
    between = (_point(curve(start + share * (end - start))) for share in (0.25, 0.5, 0.75))
    stray = max(abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) for x, y in between)
    if stray <= tolerance * hypot(x1 - x0, y1 - y0) or end - start < 1e-3:
        return [curve(end)]
    middle = (start + end) / 2
    return _chords(curve, start, middle, tolerance) + _chords(curve, middle, end, tolerance)


def _last_true(holds: Callable[[float], bool]) -> float:
    """The share from 0 to 1 at which a condition stops holding."""
    low, high = 0.0, 1.0
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def _point(polar: Polar) -> Point:
    radius, angle = polar
    return radius * cos(angle), radius * sin(angle)


def _inv(angle: float) -> float:
    return tan(angle) - angle
