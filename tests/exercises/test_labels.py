"""The routine that places labels. Distances are checked with shapely."""

from string import ascii_letters

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reportlab.pdfbase.pdfmetrics import stringWidth
from shapely import LineString, Point, box

from exercises.figures.clearance import links_cross
from exercises.figures.labels import Obstacles
from exercises.figures.shapes import Label, Line, bounds_of, text_width
from exercises.pdf.text import font

LABEL = Label((0, 0), "1", link="shaft", part="1")
points = st.tuples(st.integers(-40, 40), st.integers(-40, 40))
lines = st.lists(points, min_size=2, max_size=2, unique=True).map(tuple)
quick = settings(max_examples=100, derandomize=True, deadline=None)


def upright(x, **names):
    return Line(((x, -100), (x, 100)), **names)


@quick
@given(lines, points)
def test_a_spot_is_clear_when_no_line_comes_within_three_of_the_box(line, spot):
    choice = Obstacles([Line(line)]).choose(LABEL, [spot])
    touches = box(*bounds_of(choice.label).grown(3)).intersects(LineString(line))
    assert choice.is_clear != touches


@quick
@given(lines, points)
def test_the_distance_to_a_line_is_never_overstated(line, point):
    true = Point(point).distance(LineString(line))
    assert true / 1.5 <= Obstacles([Line(line)]).distance_to(np.array([point])) <= true + 1e-9


@quick
@given(lines, lines)
def test_links_cross_when_their_lines_meet(one, other):
    shapes = [Line(one, link="1"), Line(other, link="2")]
    assert links_cross(shapes) == LineString(one).intersects(LineString(other))


def test_lines_of_one_link_may_cross():
    assert not links_cross([upright(0, link="1"), Line(((-5, 0), (5, 0)), link="1")])


def test_the_first_clear_spot_is_taken():
    assert Obstacles([upright(0)]).place(LABEL, [(0, 0), (20, 0), (60, 0)]).at == (20, 0)


def test_a_placed_label_is_an_obstacle_to_the_next():
    obstacles, spots = Obstacles([]), [(0, 0), (5, 0), (50, 0)]
    assert [obstacles.place(LABEL, spots).at for _ in range(2)] == [(0, 0), (50, 0)]


@pytest.mark.parametrize(("part", "x"), [("1", 12), ("2", 40)])
def test_a_margin_is_kept_only_from_other_parts(part, x):
    obstacles = Obstacles([upright(0, part=part)])
    assert obstacles.place(LABEL, [(12, 0), (40, 0)], margins=(14, 0)).at == (x, 0)


def test_a_label_that_can_keep_no_margin_is_not_placed():
    assert Obstacles([upright(0, part="2")]).place(LABEL, [(12, 0)], margins=(14, 10)) is None


def test_merit_ranks_the_clear_spots():
    assert Obstacles([upright(0)]).choose(LABEL, [(12, 0), (25, 0)], lambda room: room).spot == 1


def test_a_spot_that_does_not_suit_is_passed_over():
    assert Obstacles([]).choose(LABEL, [(0, 0), (9, 0)], suits=lambda spot: spot > 0).spot == 1


def test_with_no_clear_spot_the_roomiest_is_chosen():
    choice = Obstacles([upright(0)]).choose(LABEL, [(0, 0), (8, 0), (4, 0)])
    assert (choice.spot, choice.is_clear) == (1, False)


def test_no_letter_is_much_wider_than_the_room_that_is_kept_for_it():
    letters = ascii_letters + "".join(map(chr, [*range(0x3B1, 0x3CA), *range(0x410, 0x450)]))
    name = font("regular").fontName
    assert [c for c in letters if stringWidth(c, name, 1) > text_width(c, 1) + 0.06] == []
