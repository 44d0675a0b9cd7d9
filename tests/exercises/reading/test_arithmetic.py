from fractions import Fraction
from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.formula.mathml import mathml
from exercises.formula.typeset import plain_text
from exercises.language.i18n import LANGUAGES, language
from exercises.language.rounding import decimal_text
from exercises.marking.marker import mark, show_reading
from exercises.reading.causes import Unreadable
from exercises.reading.formulas import read_formula
from exercises.reading.quantities import read_quantity
from tests.support.cases import LAB, load
from tests.support.tasks import task_on

CASES = load("typed_answers")
LAB_TASK = task_on(LAB)


def read(typed, unit=None, code="en"):
    with language(code):
        try:
            return read_quantity(typed, unit).value
        except Unreadable:
            return None


@pytest.mark.parametrize(
    "case", [c for c in CASES if "reads_as" in c], ids=lambda case: case["typed"]
)
def test_known_readings(case):
    expected = case["reads_as"] and Fraction(case["reads_as"])
    assert read(case["typed"], case["unit"], case["language"]) == expected


@pytest.mark.parametrize(
    "case", [c for c in CASES if "formula" in c], ids=lambda case: case["typed"]
)
def test_known_formulas(case):
    gears = {
        n: {"link": n, "teeth": z, "internal": n == "3"}
        for n, z in zip("123", (20, 20, 60), strict=True)
    }
    planetary = {"kind": "gear-train", "gears": gears, "meshes": [["1", "2"], ["2", "3"]]}
    task = task_on(
        planetary | {"carriers": {"2": "H"}, "fixed": ["3"], "input": "1", "output": "H"}
    )
    assert (
        mark(task, {"ratio.formula": case["typed"]}).steps["ratio.formula"].verdict
        == case["verdict"]
    )


@pytest.mark.parametrize(
    ("value", "unit", "spellings"),
    [
        (
            "-4",
            None,
            "‐4|‑4|‒4|—4|―4|﹣4|➖4|- 4|(-4)|-(4)|\u200e-4\u200b|－４|-٤|-𝟒|-4,|-4;|=-4|≈ −4|4*-1|-2^2|-2²",
        ),
        (
            "-4",
            None,
            "n4 = -4|n_4'=-4|i₁₂ = −4|i_{H5}=-4|W: -4|i = -z2/z1 = -80/20 = -4|i(1,2) = -4",
        ),
        (
            "1500",
            None,
            "1\xa0500|1\u202f500|1\u2009500|1'500|1.5E3|1,5e+3|1.5 e3|1,5е3|15*10^2|1.5x10^3|1,5х10^3",
        ),
        (
            "1500",
            None,
            "1.5*10**3|1.5⋅10^(3)|1.5 × 10^{3}|１５００|1500.00|1,500.0|1.500,0|3000÷2|3000∕2|1500 : 1",
        ),
        ("3/2000", None, "1.5e-3|1.5·10⁻³|1,5*10^-3|0.001 5|,0015|0.15%|1.5e−3"),
        ("1234567", None, "1,234,567|1.234.567|1 234 567"),
        ("-5/2", None, "-2 1/2|-2½|−2 ½|-5⁄2|-5 / 2|5/-2|-(2+1/2)|-2．5|-2，5|-2‚5"),
        ("1/3", None, "⅓|0,(3)|1:3"),
        ("1234125/1000", None, "1234,125|1 234,125"),
        (
            "25",
            "rpm",
            "25rpm|25 RPM|25 r.p.m.|25 min^-1|25 min⁻¹|25 min-1|25/min|25 1 / min|25 rev/min|25 (rpm)",
        ),
        (
            "25",
            "rpm",
            "25 об./мин.|25 Об/Мин|25 oб/мин|25 мин⁻¹|25 хв⁻¹|25 1/хв|25 [1/min]|n = 50/2 rpm|2.5e1 rpm",
        ),
        ("21", "rpm", "21/min|21 1/min|0.35 rev/s"),
        ("35", "mm", "35mm|35 мм|3.5 см|0,035 m|35 mm."),
        ("-121/4", "deg", "-30°15'|−30° 15′ 0″|-30.25°|-30,25 deg|-30º15’|-30.25 град"),
        ("1500", "W", "1.5 kW|1,5 кВт|1500 Вт"),
        ("12", "N·m", "12 N·m|12 Nm|12 N m|12 Н·м|12000 N*mm"),
        ("97", "%", "97|97%|97 ％"),
        ("100", "turns", "100 turns|100 об.|100 обертів"),
    ],
)
def test_other_spellings(value, unit, spellings):
    assert {typed: read(typed, unit) for typed in spellings.split("|")} == dict.fromkeys(
        spellings.split("|"), Fraction(value)
    )


def test_radians_are_converted():
    assert float(read("10 rad/s", "rpm")) == pytest.approx(300 / pi)
    assert float(read("π/6 рад", "deg")) == pytest.approx(30)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("1,125", "1.125 or 1125"),
        ("2 5", "not one number"),
        ("1,23,4", "not one number"),
        ("1.2.3", "not one number"),
        ("1, 5", "operator is missing"),
        ("1 100/200", "could mean"),
        ("2(1/2)", "could mean"),
        ("4 = 5", "not equal"),
        ("1/2(3)", "fraction line"),
        ("(2", "never closed"),
        ("2)", "never opened"),
        ("2+", "stops short"),
        ("i =", "stops short"),
        ("--4", "missing before"),
        ("±4", "one answer"),
        ("400 or -400", "one answer"),
        ("4OO", "“OO”"),
        ("inf", "“inf”"),
        ("5 $", "“$”"),
        ("5 rpm", "pure number"),
        ("1/(2-2)", "zero"),
        ("0^-1", "zero"),
        ("√(-4)", "negative"),
        ("1e999", "exponent"),
        ("9**9**9", "another power"),
        ("9^(9^9)", "another power"),
        ("((9^9)^9)^9", "exponent"),
        ("9^99999999999", "exponent"),
        ("9" * 100, "too large"),
        ("(" * 21 + "1" + ")" * 21, "20 deep"),
        pytest.param("(" * 5000, "500 characters", id="5000 brackets"),
        pytest.param("7" * 100_000, "500 characters", id="100 kB of digits"),
    ],
)
def test_a_refusal_names_its_cause(typed, cause):
    with pytest.raises(Unreadable) as caught:
        read_quantity(typed)
    assert cause in str(caught.value.cause)


@pytest.mark.parametrize(
    "typed",
    [
        "z4'z2/z1",
        "z_4′·z_2/z_1",
        "Z4’ Z2 / Z1",
        "z₄′z₂/z₁",
        "z'4*z2:z1",
        "z_{4'}×z_{2}÷z_{1}",
        "ｚ４＇ｚ２／ｚ１",
        "i = z4`x z2/z1 = 96",
        "[z4´][z2]z1^-1",
        "z4'.z2/z1",
    ],
)
def test_spellings_of_a_formula(typed):
    values = {"z1": Fraction(7), "z2": Fraction(11), "z4": Fraction(13), "z4'": Fraction(17)}
    assert read_formula(typed, tuple(values)).evaluate(values) == Fraction(17 * 11, 7)


@pytest.mark.parametrize(
    ("typed", "named"),
    [("z12/z1", "“z12”"), ("z1'/z2", "“z1'”"), ("i12*z1", "“i12”"), ("z2/z1z2", "fraction line")],
)
def test_a_formulas_fault_is_named(typed, named):
    with pytest.raises(Unreadable) as caught:
        read_formula(typed, ("z1", "z2"))
    assert named in str(caught.value.cause)


def test_the_reading_is_shown_in_the_steps_unit():
    shown = [
        plain_text(show_reading(t, LAB_TASK.step["speed.7"], LAB_TASK))
        for t in ("2,5", "5/2", "1 rad/s")
    ]
    assert shown == ["2.5 rpm", "5/2 rpm = 2.5 rpm", "1 rad/s ≈ 9.54930 rpm"]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ("2/3", "0.6667"),
        ("-1234567/1000", "-1235"),
        ("1234567/10", "123457"),
        ("12345/100000", "0.12345"),
        ("-200001/2", "-100001"),
        ("0", "0"),
    ],
)
def test_printed_numbers_round_halves_away_from_zero(value, text):
    assert decimal_text(Fraction(value)) == text


@given(
    st.decimals(-(10**9), 10**9, places=4),
    st.sampled_from("-−–"),
    st.sampled_from([("", "."), (" ", ","), (",", "."), (".", ",")]),
    st.sampled_from(LANGUAGES),
)
def test_any_decimal_in_any_style_reads_back(value, minus, style, code):
    typed = f"{value:,f}".translate(str.maketrans({",": style[0], ".": style[1], "-": minus}))
    assert read(typed, code=code) == Fraction(value)


def _combine(parts):
    (first, a), sign, (second, b) = parts
    value = {"+": a + b, "-": a - b, "*": a * b, "/": a / b if b else None}[sign]
    return (first, a) if value is None else (f"({first}){sign}({second})", value)


@given(
    st.recursive(
        st.integers(-99, 99).map(lambda n: (str(n), Fraction(n))),
        lambda inner: st.tuples(inner, st.sampled_from("+-*/"), inner).map(_combine),
        max_leaves=10,
    )
)
def test_arithmetic_agrees_with_python_and_so_does_its_echo(expression):
    typed, value = expression
    assert read(typed) == value
    assert (
        read(
            plain_text(show_reading(typed, LAB_TASK.step["ratio"], LAB_TASK))
            .replace("≈", "=")
            .replace("·", "*")
            .split("=")[0]
        )
        == value
    )


PIECES = [
    *"0123456789+-*/^()[].,' =:e%°½³⁻₁√πz<&\0",
    "z1",
    "z4'",
    "rpm",
    "/min",
    "10^",
    "30",
    "rad",
    *("sin", "atan", "abs", "|", "\\frac", "{", "}", "\\", "Answer", " or ", "⁰"),
]


@settings(max_examples=300)
@given(
    st.one_of(st.text(max_size=30), st.lists(st.sampled_from(PIECES), max_size=14).map("".join)),
    st.sampled_from(LANGUAGES),
)
def test_any_text_is_read_or_refused_and_never_crashes(typed, code):
    with language(code):
        marks = mark(
            LAB_TASK,
            dict.fromkeys(["stage.1.kind", "ratio.formula", "ratio", "speed.H", "speed.5"], typed),
        )
        assert marks.to_json()
        for name in ("ratio.formula", "speed.H"):
            if marks.steps[name].verdict not in ("unreadable", "blank"):
                assert mathml(show_reading(typed, LAB_TASK.step[name], LAB_TASK)).endswith(
                    "</math>"
                )


@given(
    st.from_regex(r"-?[0-9]{1,12}/[1-9][0-9]{0,11}", fullmatch=True),
    st.sampled_from([None, "deg", "rad", "%", "rpm"]),
    st.sampled_from(LANGUAGES),
)
def test_a_plain_fraction_is_read_as_it_is_after_a_space(typed, unit, code):
    """Without the space it takes a short cut."""
    with language(code):
        assert read_quantity(typed, unit) == read_quantity(f" {typed}", unit)
