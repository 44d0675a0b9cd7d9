"""The machines: their motion through a cycle, and their figures."""

from cmath import phase
from itertools import combinations, pairwise
from math import degrees
from random import Random

import pytest

from exercises.figures.shapes import Circle
from exercises.mechanisms.linkages.machines.catalogue import MACHINES, WITH_A_SLOT
from exercises.mechanisms.linkages.machines.figure import LinkageScheme
from exercises.mechanisms.linkages.machines.generator import random_positions
from exercises.testing.figures import covered_labels
from solver.linkage.file import read_linkage
from solver.linkage.motion import Motion
from solver.linkage.positions import cycle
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
