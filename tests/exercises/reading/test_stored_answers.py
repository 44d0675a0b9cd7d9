"""Generated text that the first release accepted, with the values that its code gave."""

from contextlib import suppress
from fractions import Fraction

import pytest

from exercises.language.i18n import Text, language
from exercises.reading.causes import Unreadable
from exercises.reading.choices import read_choice
from exercises.reading.first_release import already_accepted
from exercises.reading.formulas import read_formula
from exercises.reading.quantities import read_quantity
from tests.support.cases import load

RELEASED = {
    (typed, unit, code): Fraction(value) for typed, unit, code, value in load("released_readings")
}
GIVENS = {"z1": Fraction(20), "z2": Fraction(31), "z2'": Fraction(17), "z3": Fraction(83)}


def value_of(typed, unit, code):
    with language(code):
        if unit == "formula":
            return read_formula(typed, GIVENS, GIVENS).evaluate(GIVENS)
        return read_quantity(typed, unit).value


def test_a_stored_answer_keeps_its_value():
    with already_accepted():
        assert {case: value_of(*case) for case in RELEASED} == RELEASED


def test_a_new_answer_is_read_as_the_first_release_read_it_or_refused():
    read = {}
    for case in RELEASED:
        with suppress(Unreadable):
            read[case] = value_of(*case)
    assert read.items() <= RELEASED.items()
    assert 100 < len(read) < len(RELEASED)


def test_a_stored_choice_keeps_its_value():
    choices = {"no": Text("no"), "yes": Text("yes")}
    with pytest.raises(Unreadable):
        read_choice("yes ✓", choices)
    with already_accepted():
        assert read_choice("yes ✓", choices) == "yes"


def test_text_that_no_release_could_read_keeps_todays_cause():
    with already_accepted(), pytest.raises(Unreadable, match="by a sign"):
        read_quantity("5 clockwise")
