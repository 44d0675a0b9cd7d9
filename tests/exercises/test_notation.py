"""The notation of equations, and the truth of what is printed from it."""

import re
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.formula.equations import Equation
from exercises.formula.from_sympy import equation_from_sympy, formula_from_sympy
from exercises.formula.mathml import breakable_mathml, mathml
from exercises.formula.notation import NotationError, read_notation
from exercises.formula.tree import Named, Number, Ref, Symbol
from exercises.formula.typeset import plain_text, row
from exercises.language.i18n import Text, language
from exercises.tasks import Given, Step, Task
from exercises.tasks.typesetting import equation_box, equation_pieces, words
from exercises.tasks.working import worked_number
from exercises.testing.equalities import false_equalities

k = sympy.Symbol("k")


def task_with(value, formula=None):
    x = Given("x", Symbol("x"), Fraction(value), Text("Given"))
    answer = formula.evaluate({"x": x.value}) if formula else 0
    step = Step("y", str(answer), Text("Find"), symbol=Symbol("y"), formula=formula)
    return Task("gear-train", 1, {}, (step,), (x,))


def written(equation, x=2):
    return plain_text(equation_box(equation, task_with(x)))


@pytest.mark.parametrize(
    ("notation", "markup"),
    [
        ("x^(3/2)", "<msup><mi>x</mi><mrow><mn>3</mn><mtext>/</mtext><mn>2</mn></mrow></msup>"),
        ("(a + b)/2c", "<mfrac><mrow><mi>a</mi><mo>+</mo><mi>b</mi></mrow><mrow><mn>2</mn><mi>c"),
        ("i_13^H", "<msubsup><mi>i</mi><mn>13</mn><mi>H</mi></msubsup>"),
        ("z_2'", "<msub><mi>z</mi><mn>2′</mn></msub>"),
        ("s''", "<mi>s</mi><mtext>″</mtext>"),
        ("sqrt(x)", "<msqrt><mi>x</mi></msqrt>"),
        ("|a| <= |b|", "<mi>a</mi><mo>|</mo></mrow><mo>≤</mo><mrow><mo>|</mo><mi>b</mi>"),
        ("cases(1, k < 0; 2, k > 0)", "</mtr><mtr><mtd><mn>2</mn></mtd><mtd><mrow><mi>k</mi>"),
        ('"<b>"', "<mtext>&lt;b&gt;</mtext>"),
    ],
)
def test_the_notation_is_typeset(notation, markup):
    assert markup in mathml(read_notation(notation))


@pytest.mark.parametrize("notation", ["", "(a", "a)", "a/", "x^", "cases(1)", "{x}", "|a"])
def test_broken_notation_is_refused(notation):
    with pytest.raises(NotationError):
        read_notation(notation)


def test_decimal_marks_and_function_names_follow_the_language():
    with language("ru"):
        assert plain_text(read_notation("tan α = 0.5")) == "tg α = 0,5"


@pytest.mark.parametrize(
    ("notation", "value", "text"),
    [
        ("a - {f}", Ref("x") + 1, "a − (x + 1)"),
        ("a + {f}", Ref("x") + 1, "a + x + 1"),
        ("{f} * a", Ref("x") + 1, "(x + 1)·a"),
        ("a + {f}", -3, "a + (−3)"),
        ("{f}^2", -3, "(−3)^2"),
        ("a = {f}", -3, "a = −3"),
    ],
)
def test_a_placeholder_gets_brackets_only_where_it_needs_them(notation, value, text):
    assert written(Equation(notation, f=value)) == text


def test_equals_becomes_about_beside_a_rounded_placeholder():
    equation = Equation("y = {f} = {f:numbers} = {f:exact} = {f:value}", f=Ref("x") / 3)
    assert written(equation) == "y = x/3 = 2/3 = 2/3 ≈ 0.6667"


def test_a_line_breaks_before_later_relations_and_after_commas():
    pieces = equation_pieces(Equation("a = b = c, d = e"), task_with(1))
    assert [plain_text(piece).strip() for piece in pieces] == ["a = b", "= c,", "d = e"]


def test_a_dollar_sign_in_a_value_opens_no_mathematics():
    assert words(Text("Wheel {name}", name="$a_1$")).parts == ("Wheel $a_1$",)


def test_a_rounded_number_is_not_set_equal_to_its_fraction():
    task = task_with("20/11", Ref("x") * 1)
    assert plain_text(row(*worked_number(task.steps[0], task)[0])) == "y = x·1 ≈ 1.8182·1 ≈ 1.818"


def test_a_named_constant_is_not_written_out_among_symbols():
    task = task_with(2, Ref("x") * Named(Symbol("b"), Number(3)))
    assert plain_text(row(*worked_number(task.steps[0], task)[0])) == "y = x·b = 2·3 = 6"


@settings(max_examples=40, derandomize=True)
@given(st.fractions(1, 50, max_denominator=30), st.integers(1, 12))
def test_no_working_has_a_false_equals_sign(value, count):
    for formula in (Ref("x"), Ref("x") * count, count / Ref("x") - Fraction(1, 3)):
        task = task_with(value, formula)
        assert false_equalities(worked_number(task.steps[0], task)[0]) == []


@pytest.mark.parametrize(
    ("line", "is_false"),
    [
        ("i = 1.8182 = 20/11", True),
        ("1.8182 = i = 20/11", True),
        ("2 * (3 - 5)^2 = 9", True),
        ("sin 30° = 0.6", True),
        ("max(1; 2) = 1", True),
        ("i ≈ 1.8182 ≈ 20/11", False),
        ("sin 30° = 1/2 = sin(π/6)", False),
        ("-2^2 + sqrt(9) = -1, x = 5", False),
    ],
)
def test_the_calculator_finds_false_equalities(line, is_false):
    assert bool(false_equalities([read_notation(line)])) == is_false


@pytest.mark.parametrize(
    "law",
    [
        10 * k**3 - 15 * k**4 + 6 * k**5,
        k - sympy.sin(2 * sympy.pi * k) / (2 * sympy.pi),
        (1 + k**2) ** sympy.Rational(3, 2) / sympy.sqrt(2 - k),
    ],
)
def test_a_formula_from_sympy_has_the_value_that_sympy_gives(law):
    for derived in (law, law.diff(k), law.diff(k, 2)):
        value = formula_from_sympy(derived).evaluate({"k": Fraction(3, 10)})
        assert float(value) == pytest.approx(float(derived.subs(k, 0.3)))


def test_a_derivative_and_a_piecewise_law_come_from_sympy():
    law = sympy.Piecewise((4 * k, k <= 1), (4 - k, True))
    equation = sympy.Eq(sympy.Function("a")(k).diff(k), law, evaluate=False)
    assert written(equation_from_sympy(equation)) == "da/(dk) = {4·k, k ≤ 1; 4 − k, k > 1}"


def test_a_long_sum_in_running_text_may_break_between_its_terms():
    law = breakable_mathml(read_notation("a = 35 * k^4 - 84 * k^5 + 70 * k^6 - 20 * (k - 1)^7"))
    terms = [re.sub("<[^>]*>", "", term) for term in law.split("<wbr>")]
    assert terms == ["a=35·k4−", "84·k5+", "70·k6−", "20·(k−1)7"]
    assert "<wbr>" not in breakable_mathml(read_notation("q = 1 + k"))
