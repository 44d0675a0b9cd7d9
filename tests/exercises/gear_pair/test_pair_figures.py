"""The key's figures and the bench, measured as they are drawn."""

import numpy as np
import pytest
from shapely import LineString, MultiLineString, Point, Polygon, affinity, box

from exercises.families import get_family
from exercises.families.gear_pair.drawing.level_lines import zero_lines
from exercises.families.gear_pair.drawing.mesh import COLOURS, PATH_PEN
from exercises.families.gear_pair.drawing.window import cut
from exercises.figures.shapes import MEDIUM, Bounds, Circle, Label, Line
from solver.involute.outlines import outline
from tests.support.cases import load
from tests.support.tasks import sample

FAMILY = get_family("gear-pair")
CASES = [load("gear_pairs")[index] for index in (0, 2, 3, 7)]
some_cases = pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])


def lines(figure, **wanted):
    found = (shape for shape in figure.shapes if isinstance(shape, Line))
    return [one for one in found if all(getattr(one, k) == v for k, v in wanted.items())]


@some_cases
def test_the_keys_mesh_is_to_the_scale_of_its_bar_and_its_flanks_touch_at_the_pitch_point(case):
    figure = FAMILY.key_figures(FAMILY.from_mechanism(case["mechanism"], 2, None))[0]
    [words] = (one.text for one in figure.shapes if isinstance(one, Label) and "mm" in one.text)
    bar = lines(figure, pen=MEDIUM)[-1].points
    per_mm = (bar[-1][0] - bar[0][0]) / float(words.split()[0])
    expected, [path] = case["expected"], lines(figure, part="path")
    pitch = np.pi * expected["base_diameters"][0] / case["mechanism"]["teeth"][0]
    drawn = LineString(path.points).length / per_mm / pitch
    assert drawn == pytest.approx(
        expected["contact_ratio"], abs=0.05 if "nternal" in case["name"] else 1e-3
    )
    for colour in COLOURS:
        edge = MultiLineString([one.points for one in lines(figure, pen=MEDIUM, colour=colour)])
        assert edge.distance(Point(0, 0)) < 0.2


def test_the_contour_holds_the_keys_point_and_the_allowed_stretch_ends_on_its_edge():
    for task in sample("gear-pair", 3, 12)[:4]:
        figure = FAMILY.named_figure(task, "limiting-contour")
        [point] = (Point(one.centre) for one in figure.shapes if isinstance(one, Circle))
        regions = [Polygon(one.points) for one in lines(figure) if one.fill]
        [region] = (one for one in regions if one.contains(point))
        [allowed] = lines(figure, pen=PATH_PEN)
        assert LineString(allowed.points).distance(point) < 0.5
        assert all(region.exterior.distance(Point(end)) < 6 for end in allowed.points)


def placed(mover, turns):
    shape = Polygon(outline(mover.wheels[0].wheel, mover.angle + 360 * mover.rate * turns, 0.002))
    return affinity.translate(shape, *mover.at)


@some_cases
def test_on_the_bench_each_dot_lies_where_the_flanks_touch(case):
    bench = FAMILY.bench(FAMILY.from_mechanism(case["mechanism"], 2, None))
    wheels, dots = [m for m in bench.movers if m.wheels], [m for m in bench.movers if m.lasts]
    teeth = case["mechanism"]["teeth"][0]
    assert len(dots) == 2
    assert dots[0].lasts * teeth == pytest.approx(case["expected"]["contact_ratio"], abs=0.05)
    for dot, share in (dots[0], 0.3), (dots[1], 0.95):
        start, end = np.array(dot.poses)[:, :2]
        at, turns = Point(start + share * (end - start)), dot.delay + share * dot.lasts
        assert max(placed(wheel, turns).exterior.distance(at) for wheel in wheels) < 0.3


def test_a_bench_whose_contact_is_cut_short_says_so_and_tests_no_prediction():
    whole, undercut = (
        FAMILY.bench(FAMILY.from_mechanism(load("gear_pairs")[index]["mechanism"], 1, None))
        for index in (1, 4)
    )
    assert "contact_ratio" in whole.predictions and "shorter" not in whole.notes[-1]
    assert not undercut.predictions and "shorter" in undercut.notes[-1]


def test_a_cut_shape_is_its_part_in_the_window_with_no_edge_along_the_window():
    star = Point(0, 0).buffer(10).difference(Point(6, 0).buffer(5))
    fill, *edges = cut(Line(tuple(star.exterior.coords), fill="#eeeeee"), Bounds(-3, -20, 7, 8))
    window = box(-3, -20, 7, 8)
    assert Polygon(fill.points).buffer(0).area == pytest.approx((star & window).area)
    drawn = sum(LineString(edge.points).length for edge in edges)
    assert drawn == pytest.approx((star.exterior & window).length)


def test_a_level_line_of_a_cone_is_a_closed_circle():
    [line] = zero_lines(np.hypot(*np.mgrid[-10:11, -10:11]) - 6.5)
    assert line[0] == line[-1]
    assert [abs(point - 10 - 10j) for point in line] == pytest.approx([6.5] * len(line), abs=0.03)
