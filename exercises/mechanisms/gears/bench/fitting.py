"""The shifts and shortened tips with which a plane's wheels run together, at a module of one."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from math import acos, hypot, inf, pi, sqrt, tan

from solver.gears.buildability import PRESSURE_ANGLE
from solver.gears.train import Mesh
from solver.involute.outlines import Wheel, backlash

LARGEST_SHIFT = 1.3
_SHORTENING_STEP, _MOST_STEPS = 0.05, 18


def standard_distance(first: Wheel, second: Wheel) -> float:
    return abs(first.outward * first.teeth + second.outward * second.teeth) / 2


def can_mesh(first: Wheel, second: Wheel) -> bool:
    """A file may give a ring no more teeth than its pinion, and is only warned."""
    pinion, ring = sorted((first, second), key=lambda wheel: wheel.internal)
    return not ring.internal or ring.teeth > pinion.teeth


def coaxial(
    planet: Wheel, centrals: Mapping[str, Wheel], shares_shift: bool
) -> tuple[float, Wheel, dict[str, Wheel]]:
    """The planet's distance from the axis, and the wheels shifted so that all mesh at it.

    The longest of the standard distances is kept, so that no wheel is undercut by its shift.
    """
    distance = max(standard_distance(planet, central) for central in centrals.values())
    suns = [central for central in centrals.values() if not central.internal]
    if shares_shift and suns and not planet.internal:
        planet = replace(planet, shift=max(_shift(planet, sun, distance) for sun in suns) / 2)
    shifted = {}
    for name, central in centrals.items():
        central = replace(central, shift=_shift(planet, central, distance))
        if not (planet.internal or central.internal):
            spare = planet.shift + central.shift - distance + standard_distance(planet, central)
            central = replace(central, tip_shortening=spare)
            planet = replace(planet, tip_shortening=max(spare, planet.tip_shortening))
        shifted[name] = central
    return distance, planet, shifted


def _shift(planet: Wheel, central: Wheel, distance: float) -> float:
    """The central wheel's shift that leaves no backlash."""
    if not can_mesh(planet, central):
        return 0 if standard_distance(planet, central) == distance else inf
    play = backlash(planet, central, distance)
    return round(central.outward * play * pi / 2 / tan(PRESSURE_ANGLE), 9)


def with_rings_clear(
    wheels: Mapping[str, Wheel], centres: Mapping[str, complex], meshes: Iterable[Mesh]
) -> dict[str, Wheel]:
    """The wheels, with their tips cut down where a ring's would strike its pinion."""
    cleared = dict(wheels)
    for mesh in meshes:
        pinion, ring = sorted(mesh.gears, key=lambda gear: wheels[gear].internal)
        distance = abs(centres[ring] - centres[pinion])
        for _ in range(_MOST_STEPS if wheels[ring].internal else 0):
            if _tips_collide(cleared[pinion], cleared[ring], distance):
                cleared[pinion] = _shortened(cleared[pinion])
            elif not _digs_into_root(cleared[pinion], cleared[ring], distance):
                break
            cleared[ring] = _shortened(cleared[ring])
    return cleared


def _shortened(wheel: Wheel) -> Wheel:
    return replace(wheel, tip_shortening=wheel.tip_shortening + _SHORTENING_STEP)


def _digs_into_root(pinion: Wheel, ring: Wheel, distance: float) -> bool:
    """Whether the ring's tips reach past the end of the line of action."""
    line_of_action = sqrt(distance**2 - (ring.base - pinion.base) ** 2)
    return ring.tip < hypot(ring.base, line_of_action) - 1e-9


def _tips_collide(pinion: Wheel, ring: Wheel, distance: float) -> bool:
    """Whether a pinion's tooth, on leaving its gap, catches the tip of the ring's."""
    if pinion.tip - distance >= ring.tip:
        return True
    if pinion.tip + distance <= ring.tip:
        return False
    # The angles, from the line of centres, at which the two tip circles cross.
    squares = ring.tip**2 - pinion.tip**2
    on_pinion = acos(max((squares - distance**2) / (2 * distance * pinion.tip), -1))
    on_ring = acos(max((squares + distance**2) / (2 * distance * ring.tip), -1))
    gap_middle = (on_pinion - pinion.half_angle(pinion.tip)) * pinion.teeth / ring.teeth
    return gap_middle + pi / ring.teeth - ring.half_angle(ring.tip) < on_ring
