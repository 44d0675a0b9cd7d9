from fractions import Fraction

import pytest

from exercises.language.i18n import Text
from exercises.reading.causes import Unreadable
from exercises.reading.choices import read_choice
from exercises.reading.formulas import read_formula
from tests.support.typed import Refusal, read_in

GIVENS = {"z1": Fraction(20), "z2": Fraction(30), "z2'": Fraction(15), "z3": Fraction(80)}


@pytest.mark.parametrize(
    "typed",
    [
        r"$1+\frac{z_{2}z_{3}}{z_{1}z_{2'}}$",
        r"i_{1H}^{(3)} = 1 + \dfrac{z_2 \cdot z_3}{z_1 \cdot z^{\prime}_{2}}",
        r"1+\frac{z_2}{z_1}\times\frac{z_3}{z_{2^{\prime}}}",
        r"1+\frac{z_2}{z_1}\frac{z_3}{{z_2}'}",
        "1+(z_2 z_3)/(z_1 z_2^′ )",
        "1+(z_2 z_3)/(z_1 〖z_2〗^′ )",
        "Ответ: 1+з2*з3/(з1*з2')",
        r"1 + \frac { z _ { 2 } z _ { 3 } } { z _ { 1 } z _ { 2 } ^ { \prime } }",
        r"1 + {z_2 z_3 \over z_1 z_2'}",
        "1+(z_2 z_3)/(z_1 z_(2^′ ) )",
        "ratio: 1+z2*z3/(z1*z2')",
        "i1H = 1 - i13^H = 1+z2*z3/(z1*z2') = 9",
        "1+z2*z3/(z1*z2') = (z1*z2'+z2*z3)/(z1*z2') = 1 + 8",
        "1+z2*z3/(z1*z2') = i",
    ],
)
def test_a_pasted_formula_is_read(typed):
    assert read_formula(typed, GIVENS, GIVENS).evaluate(GIVENS) == 9


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("-i = z2/z1", "not simply the name"),
        ("1/i = z2/z1", "not simply the name"),
        ("z2/z1 = -i", "not simply the name"),
        ("z2/z1 = z3/z1", "not equal"),
        ("z2/z1 = -1.5", "not equal"),
        ("i = z2/z1, u = z3/z1", "more than one value"),
        ("(-1)2*z2/z1", "could mean"),
        ("z2/z1 clockwise", "“clockwise”"),
    ],
)
def test_no_side_of_a_formula_is_passed_over(typed, cause):
    with pytest.raises(Unreadable, match=cause):
        read_formula(typed, GIVENS, GIVENS)


@pytest.mark.parametrize(
    ("step", "choice", "spellings"),
    [
        (
            "summing_shaft.1",
            "carrier-H1",
            "H1|h1|Н1|H_1|H₁|$H_{1}$|carrier|the carrier H1|водило Н1",
        ),
        ("summing_shaft.1", "wheel-3", "3|gear 3|Wheel 3.|wheel3|колесо 3|Answer: shaft 3"),
        ("stage.1.kind", "worm", "worm|Worm gears|червячная|червячная передача|черв’ячна"),
        ("stage.1.kind", "external-pair", "external|external mesh|EXTERNAL PAIR|externalpair"),
        ("stage.1.kind", "idler-row", "idler|row with idler"),
        ("circulates", "yes", "Yes.|y|true|да|Так|it is yes"),
        ("circulates", "no", "NO|n|нет|ні"),
    ],
)
def test_a_choice_is_read_by_its_plain_name(step, choice, spellings):
    readings = {typed: read_in(step, typed) for typed in spellings.split("|")}
    assert readings == dict.fromkeys(readings, choice)


@pytest.mark.parametrize("typed", ["wheel", "not H1", "H1 or 3", "-1", "1.3", "H2", "2", "?"])
def test_a_choice_in_doubt_is_refused_with_labels_and_no_ids(typed):
    refusal = read_in("summing_shaft.1", typed)
    assert isinstance(refusal, Refusal)
    assert "“wheel 1”, “wheel 3”" in refusal
    assert "wheel-" not in refusal


def test_choices_that_differ_only_in_sign_are_told_apart():
    assert read_choice("−1", {"up": Text("+1"), "down": Text("-1")}) == "down"


def test_a_word_does_not_stand_for_its_negation():
    with pytest.raises(Unreadable):
        read_choice("locks", {"a": Text("never locks"), "b": Text("jams")})
