from cmath import phase
from fractions import Fraction
from math import degrees

import pytest
from reportlab.lib.units import mm

from exercises.figures.shapes import Circle, Label, Line, joint_bounds
from exercises.pdf.document import WIDTH
from exercises.pdf.pictures import TRUE_SCALE
from exercises.tasks.board_figures import Placed, board_figure, guides_figure, key_figure
from exercises.tasks.boards import Board
from tests.support.drawing import BOARD, slider_crank

STEPS = slider_crank().steps[:3]


def dots_on_paper(figure):
    centres = (shape.centre for shape in figure.shapes if isinstance(shape, Circle))
    return [complex(*centre) * TRUE_SCALE / mm for centre in centres]


def test_the_key_draws_each_point_true_to_scale():
    dots = dots_on_paper(key_figure(BOARD, None, STEPS))
    assert dots == pytest.approx([0, -60, -60 - 60j, -60 - 30j])


def test_the_empty_grid_has_only_what_is_given_and_is_numbered_in_the_unit():
    figure = board_figure(BOARD)
    assert dots_on_paper(figure) == [0]
    places = [s.at for s in figure.shapes if isinstance(s, Label) and s.text == "0.4"]
    assert [max(at) * TRUE_SCALE / mm for at in places] == pytest.approx([40, 40])


def test_a_point_off_the_grid_is_described_and_not_drawn():
    figure = board_figure(BOARD, placed=[Placed(STEPS[0], (Fraction(10**9), Fraction(0)))])
    assert dots_on_paper(figure) == [0] and "a (1000000000, 0)" in figure.description


def test_the_directions_are_drawn_and_said():
    figure = guides_figure(BOARD)
    lines = [shape.points for shape in figure.shapes if isinstance(shape, Line)]
    angles = [degrees(phase(complex(*end) - complex(*start))) for start, end in lines]
    assert angles == pytest.approx([0, 45])
    assert "AB 0°, BB 45°" in figure.description


def test_the_widest_board_fits_the_page_and_a_wider_one_is_refused():
    def board(right):
        return Board("v", BOARD.title, "m/s", Fraction(1, 400), window=(-80, -80, right, 80))

    assert joint_bounds(board_figure(board(90)).shapes).width * TRUE_SCALE <= WIDTH
    with pytest.raises(ValueError, match="at most"):
        board(100)
