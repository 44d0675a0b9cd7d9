import re
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.formula.tree import Symbol
from exercises.language.i18n import LANGUAGES, language
from exercises.reading.causes import Unreadable
from exercises.reading.points import read_point
from exercises.tasks.board_figures import pair_text

WAYS = r"""
(0.47, -0.30) | 0.47, -0.3 | 0.47,-0.3 | 0.47 -0.3 | (0,47; −0,30) | 0,47;-0,3 | 0,47 -0,3
(0,47, -0,30) | 0,47,-0,30 | [0.47; -0.3] | {.47, -.3} | ⟨0.47, –0.3⟩ | <0.47, -0.3>
b = (0.47, -0.3) | b(0.47; -0.3) | b: 0.47, -0.3 | b 0.47 -0.3 | point b (0.47, -0.3)
точка b (0,47; -0,3) | v_B = (0.47, -0.3) m/s | (47, -30) cm/s | 47, -30 cm/s | 47 cm/s -30 cm/s
(470 mm/s, -0.3 m/s) | (0,47; -0,3) м/с | x = 0.47, y = -0.3 | y=-0,3; x=0,47 | x=0.47 y=-0.3
(x = 0.47, y = -0.3) | х = 0,47; у = -0,3 | x_b = 0.47 and y_b = -0.3 | b: x = 0.47, y = -0.3
(x, y) = (0.47, -0.3) | (47/100, -3/10) | (0.47), (-0.3) | ( 0.47 , - 0.3 ). | （０.４７，－０.３）
$\left(0.47, -0.3\right)$ | (4.7e-1, -3e-1) | (+0.47, -sqrt(0.09)) | (0.47, -0.3) (m/s)
""".strip().replace("\n", " | ").split(" | ")  # fmt: skip


@pytest.mark.parametrize("code", ["en", "ru"])
@pytest.mark.parametrize("typed", [*WAYS, "0.47\t-0.3", "0,47\r\n-0,3\r\n"])
def test_a_point_is_read_as_people_type_it(typed, code):
    with language(code):
        assert read_point(typed, "m/s", others=[Symbol("a")]) == pytest.approx((0.47, -0.3))


@pytest.mark.parametrize(
    ("typed", "point"),
    [("(3,4)", (3, 4)), ("1,5,2,5", (1.5, 2.5)), ("1.5,2", (1.5, 2)), ("12 345", (12, 345))],
)
def test_a_comma_or_space_that_can_only_part_the_coordinates_does(typed, point):
    assert read_point(typed, "mm") == point


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("0.47", "two numbers"),
        ("0,47", "two numbers"),
        ("(0,05)", "two numbers"),
        ("1; 2; 3", "two numbers"),
        ("(1, )", "two numbers"),
        ("0.47 - 0.3", "two numbers"),
        ("x = 1, x = 2", "two numbers"),
        ("(1 cm/s, 2) m/s", "two numbers"),
        ("1,5,2", r"\(1,5; 2\) or \(1; 5,2\)"),
        ("(1,250; 3)", "1.250 or 1250"),
        ("47 cm/s, -3", "-3 cm/s or -3 m/s"),
        ("(1, 2", "brackets"),
        ("a = (1, 2)", "not simply the name"),
        ("(0.5, 30°)", "°"),
        ("-(1, 2)", "two numbers"),
        ("1, " * 200, "longer"),
    ],
)
def test_text_with_no_single_reading_is_refused_with_its_cause(typed, cause):
    with pytest.raises(Unreadable) as refusal:
        read_point(typed, "m/s", others=[Symbol("a")])
    assert re.search(cause, str(refusal.value.cause))


def test_one_comma_between_digits_is_a_decimal_mark_in_russian():
    with language("ru"), pytest.raises(Unreadable):
        read_point("(3,4)", "mm")


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.tuples(*[st.integers(-9999, 9999)] * 2), st.integers(0, 4), st.sampled_from(LANGUAGES))
def test_a_point_reads_back_as_it_is_printed(whole, decimals, code):
    point = tuple(Fraction(number, 10**decimals) for number in whole)
    with language(code):
        assert read_point(pair_text(point), "mm") == point


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.text("0123456789,;. ()[]<>-=xyb:m/s\t", max_size=14))
def test_any_text_is_read_or_refused(typed):
    with suppress(Unreadable):
        assert len(read_point(typed, "m/s")) == 2
