from fractions import Fraction

import pytest

from exercises.language.i18n import LANGUAGES, Text, language
from exercises.language.units import UNITS, own_unit, unit_label
from exercises.reading.causes import Unreadable
from exercises.reading.quantities import read_quantity

SPAN = own_unit("span", "length", 200, Text("span"), "пядь")
LOAD = own_unit("kN", "load", 1, Text("kN"))
DOZEN = own_unit("doz", "eggs", 12, Text("doz"), "dozen eggs")
HANDS = own_unit("h", "length", 100, Text("h"))
OWN = (SPAN, LOAD, DOZEN, HANDS)


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("2 пядь", "mm", 400),
        ("40 centimetres", SPAN, 2),
        ("5 span/s", "m/s", 1),
        ("500 newtons", LOAD, Fraction(1, 2)),
        ("2 kN·span", "N·m", 400),
        ("3 dozen eggs", DOZEN, 3),
        ("3 h", "mm", 300),
        ("1,5 кН", "N", 1500),
        ("12 N/mm²", "MPa", 12),
        ("3 kN/m", "N/mm", 3),
        ("2 s⁻¹", "rad/s", 2),
        ("2 s^-2", "rad/s²", 2),
        ("2 кг·м²", "kg·m²", 2),
    ],
)
def test_own_units_and_built_in_ones_convert(typed, unit, value):
    assert read_quantity(typed, unit, OWN).value == value


def test_a_quantity_of_an_exercises_own_takes_no_other_unit():
    with pytest.raises(Unreadable, match="wrong kind"):
        read_quantity("3 mm", DOZEN, OWN)


@pytest.mark.parametrize("code", LANGUAGES)
def test_every_built_in_unit_is_read_as_it_is_shown(code):
    with language(code):
        assert {read_quantity(f"2 {unit_label(unit)}", unit).value for unit in UNITS} == {2}
