"""The machines: their motion through a cycle, and their figures."""

from cmath import phase
from itertools import combinations, islice, pairwise
from math import degrees
from random import Random

import pytest
from shapely import LineString, MultiLineString, Point, Polygon

from exercises.figures.shapes import Circle, Label, Line
from exercises.mechanisms.linkages.machines.catalogue import MACHINES, WITH_A_SLOT
from exercises.mechanisms.linkages.machines.figure import LinkageScheme
from exercises.mechanisms.linkages.machines.generator import random_positions
from exercises.mechanisms.linkages.scheme.outlines import pivot_direction
from exercises.testing.figures import covered_labels
from solver.linkage.file import read_linkage
from solver.linkage.motion import Motion
from solver.linkage.positions import cycle
from solver.structure.chain import Part
from tests.support.linkages import KINDS, linkage, transmission_angles


def position_of(name):
    return next(random_positions(MACHINES[name], Random(name)))


@pytest.mark.parametrize("name", MACHINES)
def test_the_crank_turns_fully_at_good_transmission_angles(name):
    positions = cycle(position_of(name), 12)
    assert min(angle for one in positions for angle in transmission_angles(one)) >= 40


@pytest.mark.parametrize("name", WITH_A_SLOT)
def test_a_load_resists_the_slow_stroke(name):
    start = position_of(name)
    ((point, force),) = start.forces.items()
    assert (Motion(start).velocity(point) / force).real < 0
    places = [one.points[point] for one in cycle(start, 24)]
    against = [((b - a) / force).real < 0 for a, b in pairwise([*places, places[0]])]
    assert sum(against) > 12


@pytest.mark.parametrize("name", MACHINES)
def test_links_lie_at_whole_degrees_and_have_whole_lengths(name):
    machine = position_of(name)
    for link in machine.moving_links:
        first, *others = (machine.points[point] for point in machine.links[link])
        for value in (v for at in others for v in (abs(at - first), degrees(phase(at - first)))):
            assert value == pytest.approx(round(value), abs=1e-9)


@pytest.mark.parametrize("name", KINDS)
def test_a_figure_is_to_scale_and_its_labels_are_clear(name):
    drawn = read_linkage(KINDS[name]).linkage
    scheme = LinkageScheme(drawn)
    figure = scheme.figure()
    dots = [complex(*shape.centre) for shape in figure.shapes if isinstance(shape, Circle)]
    true = [abs(a - b) * scheme.scale for a, b in combinations(drawn.points.values(), 2)]
    assert [abs(a - b) for a, b in combinations(dots, 2)] == pytest.approx(true)
    assert covered_labels(figure) == []


@pytest.mark.parametrize(("pin", "is_open"), [(30 + 40j, True), (-50, False)])
def test_a_rod_that_passes_over_the_cranks_pivot_is_noticed(pin, is_open):
    engine = linkage({"O": 0, "A": pin, "B": 150}, "O,OA,AB,B", [(3, 0, 0)])
    assert LinkageScheme(read_linkage(engine).linkage).is_open == is_open


def _open_schemes(name, count):
    positions = random_positions(MACHINES[name], Random(name))
    schemes = (LinkageScheme(one, MACHINES[name].fittings) for one in positions)
    return list(islice((one for one in schemes if one.is_open and one.is_clear), count))


@pytest.mark.parametrize("name", ["shaper", "quick-return", "press", "jaw-crusher", "pumpjack"])
def test_no_link_crosses_hatching_or_parts_omega_from_its_arrow(name):
    schemes = _open_schemes(name, 3)
    assert schemes
    for scheme in schemes:
        shapes = scheme.figure().shapes
        lines = [shape for shape in shapes if isinstance(shape, Line)]
        links = MultiLineString([s.points for s in lines if s.link.isdigit() and s.pen.width > 2])
        strokes = [LineString(s.points) for s in lines if not s.link and len(s.points) == 2]
        assert not any(one.intersects(links) for one in strokes if 10 < one.length < 12)
        pivot = Point(scheme.drawn.points["O"].real, scheme.drawn.points["O"].imag)
        arcs = [s.points for s in lines if not s.link and len(s.points) > 20]
        head = min(arcs, key=lambda arc: pivot.distance(Point(arc[-1])))[-1]
        (omega,) = (s for s in shapes if isinstance(s, Label) and s.text == "ω")
        assert not LineString([head, omega.at]).intersects(links)


def test_a_bearing_does_not_stand_on_a_plates_face():
    corners = (0j, 100 - 30j, -100 - 30j)
    foot = 15 * pivot_direction(0j, [Part("3", "plate", corners)])
    assert not Polygon([(at.real, at.imag) for at in corners]).contains(Point(foot.real, foot.imag))


def test_a_punch_meets_its_die_at_the_end_of_its_stroke():
    for scheme in _open_schemes("press", 2):
        lines = [shape for shape in scheme.figure().shapes if isinstance(shape, Line)]
        tip = min(
            y for line in lines if line.link == "5" and line.pen.width > 2 for _, y in line.points
        )
        (blank,) = (line for line in lines if line.fill and not line.link and len(line.points) == 5)
        to_go = scheme.drawn.points["D"].imag - min(
            one.points["D"].imag for one in cycle(scheme.drawn, 24)
        )
        assert tip - to_go == pytest.approx(min(y for _, y in blank.points), abs=2)
