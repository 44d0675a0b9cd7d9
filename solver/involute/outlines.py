"""The outlines of involute wheels as points, and the angles at which they mesh.

A wheel is drawn in its transverse section, about the origin, with a tooth on the positive x axis.
Angles that callers give and get are in degrees, anticlockwise. Inside, lengths are in modules.
"""

from math import cos, dist, hypot, pi, radians, sin

from solver.involute.cutting import Curve, Polar, arc, flank_of
from solver.involute.wheel import DEDENDUM as DEDENDUM
from solver.involute.wheel import Wheel as Wheel

Point = tuple[float, float]
FINE, COARSE = 0.0005, 0.008
"""How far a chord may stray from the true outline, in modules: for export, and for a screen."""


def tooth(wheel: Wheel, tolerance: float = FINE, root_tolerance: float = 0) -> list[Point]:
    """One pitch of the outline, anticlockwise from the middle of a gap to the middle of the next.

    The root and its fillet, which touch nothing, may have a wider tolerance. The shift must
    leave the wheel a body, and its teeth some width. A ring with no gaps is its tip circle.
    """
    root, fillet, *working = flank_of(wheel)
    half = [root(0)]
    for curve in (root, fillet):
        half += _chords(curve, 0, 1, max(tolerance, root_tolerance))
    for curve in working:
        half += _chords(curve, 0, 1, tolerance)
    half = _up_to_tip(wheel, half)
    radius, corner = half[-1]
    if corner > 0:
        half += _chords(arc(radius, corner, 0), 0, 1, tolerance)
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
    _root, fillet, *_rest = flank_of(wheel)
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


def _point(polar: Polar) -> Point:
    radius, angle = polar
    return radius * cos(angle), radius * sin(angle)
