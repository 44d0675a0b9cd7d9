"""Outlines against a second method: a blank from which a rolling rack is taken away."""

from math import acos, cos, hypot, pi, radians, sin, tan

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import LineString, Point, Polygon, affinity

from solver.involute.outlines import (
    COARSE,
    Wheel,
    backlash,
    involute_start,
    mate_angle,
    outline,
    tooth,
)


def rack_tooth(wheel):
    """Pointing at the wheel's centre along the x axis, with its datum line at x = 0."""
    slope = tan(radians(wheel.pressure_angle))
    corners = [
        (x, side * (pi / 4 + x * slope)) for x, side in ((3, 1), (-1.25, 1), (-1.25, -1), (3, -1))
    ]
    rounded = Polygon(corners).buffer(-0.38).buffer(0.38, quad_segs=24)
    return affinity.scale(rounded, 1, 1 / cos(radians(wheel.helix_angle)), origin=(0, 0))


def rolled_gap(wheel):
    radius = wheel.teeth / 2 / cos(radians(wheel.helix_angle))
    cutter = rack_tooth(wheel)
    places = (
        affinity.rotate(
            affinity.translate(cutter, radius + wheel.shift, -step / 25),
            step / 25 / radius + pi / wheel.teeth,
            origin=(0, 0),
            use_radians=True,
        )
        for step in range(-150, 151)
    )
    return shapely.union_all(list(places))


@pytest.mark.parametrize(
    "wheel",
    [
        Wheel(20),
        Wheel(8),
        Wheel(14, shift=-0.5),
        Wheel(12, shift=0.6, tip_shortening=0.13),
        Wheel(30, shift=1.1),
        Wheel(9, helix_angle=30),
        Wheel(22, pressure_angle=14.5),
    ],
    ids=repr,
)
def test_a_flank_is_what_a_rolling_rack_leaves(wheel):
    edge = rolled_gap(wheel).exterior
    flank = [(x, y) for x, y in tooth(wheel) if y > 0 and hypot(x, y) < wheel.tip_radius - 1e-6]
    assert len(flank) > 10
    assert max(edge.distance(Point(point)) for point in flank) < 0.002


def test_a_ring_is_what_a_rolling_pinion_cutter_leaves_but_for_its_eased_tips():
    points = tooth(Wheel(40, shift=0.3, tip_shortening=-0.25))
    cutter = Polygon([(0, 0), *points])
    places = []
    for turn in (step / 8 for step in range(-240, 241)):
        rolled = affinity.translate(affinity.rotate(cutter, turn, origin=(0, 0)), 10)
        places.append(affinity.rotate(rolled, 3 - turn * 40 / 60, origin=(0, 0)))
    edge = shapely.union_all(places).exterior
    ring = Wheel(60, shift=0.3, internal=True)
    away = {hypot(x, y): edge.distance(Point(x, y)) for x, y in tooth(ring) if y > 0}
    assert max(gap for radius, gap in away.items() if radius > ring.tip_radius + 0.25) < 0.004
    assert min(gap for radius, gap in away.items() if radius < ring.tip_radius + 1e-6) > 0.03


def test_diameters_and_tip_thickness_are_the_published_ones():
    """KHK, Gear Technical Reference, table 4.3."""
    points = tooth(Wheel(12, 3, 0.6, 0.96 - 2.4999 / 3))
    radii = [hypot(*point) for point in points]
    assert (2 * min(radii), 2 * max(radii)) == pytest.approx((32.1, 44.84), abs=0.001)
    tip = [point for point in points if hypot(*point) > max(radii) - 1e-9]
    assert LineString(tip).length == pytest.approx(1.264, abs=0.001)


def test_a_ring_reaches_from_its_tip_circle_to_its_root_circle():
    radii = [hypot(*point) for point in tooth(Wheel(60, 3, 0.5, internal=True))]
    assert (2 * min(radii), 2 * max(radii)) == pytest.approx((177, 190.5))


def test_the_involute_starts_where_the_end_of_the_racks_straight_flank_cuts():
    angle = radians(20)
    along = 20 * sin(angle) - (1.25 - 0.38 * (1 - sin(angle))) / sin(angle)
    assert involute_start(Wheel(40, 2)) == pytest.approx(2 * hypot(20 * cos(angle), along))
    assert Wheel(8).base_radius < involute_start(Wheel(8)) < 4


def test_a_coarse_tooth_has_few_points_and_stays_near_the_fine_one():
    coarse, fine = tooth(Wheel(17), COARSE), tooth(Wheel(17))
    assert len(coarse) < len(fine) / 2
    assert LineString(coarse).hausdorff_distance(LineString(fine)) < 1.1 * COARSE


def body(wheel, angle, at=(0, 0)):
    shape = Polygon(outline(wheel, angle))
    if wheel.internal:
        shape = Point(0, 0).buffer(2 * wheel.root_radius).difference(shape)
    return affinity.translate(shape, *at)


@pytest.mark.parametrize(
    ("wheel", "mate", "distance"),
    [
        (Wheel(20), Wheel(41), 30.5),
        (Wheel(12, 3, 0.6, 0.1267), Wheel(24, 3, 0.36, 0.1267), 56.4999),
        (Wheel(12, 3, 0.09809, helix_angle=30), Wheel(60, 3, helix_angle=30), 125),
        (Wheel(18, 4), Wheel(45, 4), 127.5),
        (Wheel(20), Wheel(64, internal=True), 22),
        (Wheel(70, internal=True), Wheel(25), 22.2),
        (Wheel(24, 3, 0.2), Wheel(60, 3, 0.5, internal=True), 54.8519),
    ],
)
def test_meshing_wheels_touch_and_do_not_overlap(wheel, mate, distance):
    for angle, direction in (0, 0), (4, 77), (-130, 200):
        at = distance * cos(radians(direction)), distance * sin(radians(direction))
        first = body(wheel, angle)
        second = body(mate, mate_angle(wheel, mate, angle, direction, distance), at)
        assert first.distance(second) < 0.002 * wheel.module
        assert first.intersection(second).buffer(-0.002 * wheel.module).is_empty


@pytest.mark.parametrize("mate, distance", [(Wheel(45), 32), (Wheel(70, internal=True), 25.5)])
def test_backlash_is_taken_up_by_the_wheel_that_drives_anticlockwise(mate, distance):
    second = body(mate, mate_angle(Wheel(18), mate, 0, 0, distance), (distance, 0))
    assert body(Wheel(18), 0.5).intersects(second)
    assert not body(Wheel(18), -0.5).intersects(second)


def test_backlash_follows_from_the_working_pressure_angle():
    working, standard = acos(31.5 * cos(radians(20)) / 32), radians(20)
    expected = 63 * (tan(working) - working - tan(standard) + standard) / pi
    assert backlash(Wheel(18), Wheel(45), 32) == pytest.approx(expected)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.integers(6, 150),
    st.floats(-1, 2),
    st.floats(0, 0.6),
    st.floats(0, 45),
    st.floats(10, 35),
    st.booleans(),
)
def test_any_outline_is_a_simple_curve_between_its_circles(teeth, shift, cut, helix, angle, ring):
    wheel = Wheel(teeth + 14 * ring, 2, shift, cut, helix, angle, ring)
    points = outline(wheel, tolerance=COARSE)
    assert Polygon(points).is_valid
    low, high = sorted((wheel.root_radius, wheel.tip_radius))
    assert all(low - 1e-6 < hypot(*point) < high + 1e-6 for point in points)


@pytest.mark.parametrize(("teeth", "shift"), [(63, -4), (20, -3), (100, -5)])
def test_a_ring_shifted_until_it_has_no_gaps_is_its_tip_circle(teeth, shift):
    points = outline(Wheel(teeth, 2, shift, internal=True))
    assert Polygon(points).is_valid
    assert [hypot(*point) for point in points] == pytest.approx(
        [teeth + 2 * (shift - 1)] * len(points)
    )
