"""Wheels cut from blanks by a rolling rack, and measured: a second method for a pair's geometry.

Lengths are in modules. No formula of involute geometry is used to find a pair's sizes.
"""

from math import acos, cos, pi, radians, tan

import numpy as np
import shapely
from shapely import Point, Polygon, affinity

CLEARANCE = 0.25
_CENTRE = Point(0, 0)


def turned(shape, angle):
    return affinity.rotate(shape, angle, origin=(0, 0), use_radians=True)


def disc(radius):
    return _CENTRE.buffer(radius, quad_segs=400)


def edge_of(holds, inside, outside, steps=16):
    """The value between the two at which a condition stops holding."""
    for _ in range(steps):
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return inside


def rolled_gap(teeth, shift, helix_angle=0, pressure_angle=20):
    """All that one tooth of the rack sweeps out. The gap lies on the x axis."""
    slope, helix = tan(radians(pressure_angle)), cos(radians(helix_angle))
    sides = (3, 1), (-1.25, 1), (-1.25, -1), (3, -1)
    sharp = Polygon([(x, side * (pi / 4 + x * slope)) for x, side in sides])
    rounded = sharp.buffer(-0.38).buffer(0.38, quad_segs=24)
    cutter, radius = affinity.scale(rounded, 1, 1 / helix, origin=(0, 0)), teeth / 2 / helix
    places = (
        turned(affinity.translate(cutter, radius + shift, -step / 25), step / 25 / radius)
        for step in range(-150, 151)
    )
    return shapely.union_all(list(places))


class CutWheel:
    def __init__(self, teeth, shift, helix_angle=0):
        self.teeth, self.pitch = teeth, 2 * pi / teeth
        self.gap = rolled_gap(teeth, shift, helix_angle)
        self.root_radius = self.gap.distance(_CENTRE)

    def tooth(self, tip_radius):
        """One on the x axis, from a blank of this radius."""
        half = self.pitch / 2
        wedge = Polygon(
            [(0, 0), *((2 * tip_radius, y * 2 * tip_radius * tan(half)) for y in (-1, 1))]
        )
        blank = disc(tip_radius) & wedge
        return blank - turned(self.gap, half) - turned(self.gap, -half)

    def thickness(self, radius):
        """Along the arc."""
        return (disc(radius).exterior & self.tooth(radius + 0.01)).length

    def is_undercut(self, base_radius):
        """Whether the tooth is thinner at its base circle than the string of its flank allows."""
        above = base_radius + 1
        pressure = acos(base_radius / above)
        whole = base_radius * (self.thickness(above) / above + 2 * (tan(pressure) - pressure))
        return self.thickness(base_radius) < whole - 0.0005


class CutPair:
    """Pushed together until the flanks touch, with the tips turned down to the usual clearance."""

    def __init__(self, teeth, shifts=(0, 0), helix_angle=0):
        self.wheels = [CutWheel(z, x, helix_angle) for z, x in zip(teeth, shifts, strict=True)]
        roots = [wheel.root_radius for wheel in self.wheels]
        self._teeth = [wheel.tooth(wheel.root_radius + 2) for wheel in self.wheels]
        self.distance = edge_of(lambda a: self._gap_at(0, a) > 0, sum(roots) + 3, sum(roots) + 2)
        self.tip_radii = [self.distance - root - CLEARANCE for root in roots[::-1]]
        self._teeth = [w.tooth(r) for w, r in zip(self.wheels, self.tip_radii, strict=True)]

    def _gap_at(self, pitches, distance):
        """Between one tooth of each wheel, when both have turned by so many pitches."""
        (pinion, wheel), (first, second) = self.wheels, self._teeth
        driven = affinity.translate(turned(second, pi - (pitches + 0.5) * wheel.pitch), distance)
        return turned(first, pitches * pinion.pitch).distance(driven)

    def contact_ratio(self):
        """For how many pitches one pair of teeth touches. They part as the square of the turn."""

        def parts_by(gap, way):
            return edge_of(
                lambda turn: self._gap_at(turn, self.distance) < gap, -0.25, 2.5 * way, 12
            )

        return sum(way * (2 * parts_by(0.0005, way) - parts_by(0.002, way)) for way in (1, -1))


def exported_outlines(csv):
    rows = [line.split(",") for line in csv.decode().splitlines()[1:]]
    return [
        np.array([row[1:] for row in rows if row[0] == name], float) for name in ("pinion", "wheel")
    ]
