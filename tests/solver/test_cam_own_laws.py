"""A typed motion law."""

import contextlib
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from exercises.families.cams.wording import FAULTS
from solver import MechanismError, solve
from solver.cams.own_law import own_law
from tests.support.cam_kinematics import VALVE, turn


def results(law):
    found = solve(VALVE | {"motion": turn(law, law)})
    accelerations = (np.inf if one is None else one for one in found["peak_accelerations"])
    return [*found["peak_velocities"], *accelerations, found["min_convex_radius"]]


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("polynomial-345", "10k^3 - 15k^4 + 6k^5"),
        ("polynomial-345", "a(k) = 10·k³ − 15·k⁴ + 6·k⁵"),
        ("polynomial-345", "k**3*(10 + k*(-15 + 6*k))"),
        ("cubic", " К^2 (3 – 2К)\u00a0"),
        ("harmonic", "0,5[1 - cos(πk)]"),
        ("harmonic", "sin²(pi*k/2)"),
        ("cycloidal", "k - sin(2pik)/(2pi)"),
        ("uniform", "k"),
    ],
)
def test_a_typed_law_gives_what_its_named_twin_does(name, typed):
    assert results({"a": typed}) == approx(results(name), rel=1e-7)


def test_a_handbooks_rounded_coefficients_give_no_impact():
    law = own_law("6.09755k^3 - 20.7804k^5 + 26.73155k^6 - 13.60965k^7 + 2.56095k^8")
    assert not law.hard_impact


def test_a_lopsided_laws_peak_is_its_largest_size():
    assert own_law("4k^3 - 3k^4").peaks[:2] == approx((16 / 9, 12))


REFUSED = {
    "law-misses-ends": ["k^2 + 1", "2k", "1 - k", "0", "0.999k"],
    "law-turns-back": ["4k^2 - 3k^3", "k + sin(2 pi k)/2"],
    "law-not-finite": [
        "k/0",
        "sqrt(k)",
        "k^1.5",
        "k + sqrt(-1) k (1 - k)",
        "k + k(1 - k) sqrt(k - 0.3)",
        "k + 0.000000001 k(1 - k)/(k - 0.3337)",
        "k + 0.00000000001 k(1 - k)/(k - 0.3337)^2",
        "k + 0.000000001 tan(pi k)",
        "k + 0.1 k(1 - k) sqrt((k - 0.3337)^2)",
    ],
    "law-too-wavy": ["k + sin(8192 pi k)/100000"],
    "law-too-sharp": ["k/(k + 0.001(1 - k))"],
    "law-too-long": ["k" + " + 0" * 60, "(" * 100_000],
    "law-too-deep": ["(" * 30 + "k" + ")" * 30],
    "law-functions-too-deep": ["sin(sin(sin(k)))"],
    "law-too-many-terms": ["k" * 13],
    "law-power-too-high": ["k^999999999", "((9^9)^9)^9 k", "(k^5)^5"],
    "law-bad-exponent": ["9^9^9^9", "k^(2^3)", "2^k - 1", "k^(1/0)"],
    "law-number-too-long": ["1234567890123k"],
    "law-too-intricate": ["(k^2/(k^2 + (1 - k)^2))^2 (2 - k^3/(k^3 + (1 - k)^3)) cos(k - k^2)"],
    "law-unknown-name": ["x^2", "exp(k)", "__import__('os')"],
    "law-out-of-place": ["k)", "k; 1", "k 2", "k\0"],
    "law-stops-short": ["", "(k", "k +"],
    "law-unclear-fraction": ["k - sin(2 pi k)/2pi"],
    "law-needs-brackets": ["sin k", "sin^-1(k)"],
}


@pytest.mark.parametrize("code", REFUSED)
def test_a_law_that_no_follower_could_obey_is_refused_with_the_cause(code):
    for typed in REFUSED[code]:
        with pytest.raises(MechanismError) as refusal:
            results({"a": typed})
        assert (refusal.value.code, refusal.value.place) == (code, "motion[0].law.a"), typed
        assert "{" not in str(FAULTS[code].filled(**refusal.value.details))


@pytest.mark.parametrize("law", [3, {"b": "k"}, {"a": 1}, ["k"]])
def test_a_law_is_a_name_or_a_formula(law):
    with pytest.raises(MechanismError, match="A law should be"):
        results(law)


_formulas = st.recursive(
    st.sampled_from(["k", "(1-k)", "0", "2", "0.5", "pi", "(-1)"]),
    lambda inner: (
        st.builds("({}{}{})".format, inner, st.sampled_from("+-*/"), inner)
        | st.builds("{}({})".format, st.sampled_from(["sin", "cos", "tan", "sqrt"]), inner)
        | st.builds("({})^{}".format, inner, st.sampled_from(["0", "2", "0.5", "-1"]))
    ),
    max_leaves=4,
)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(_formulas)
def test_any_formula_is_refused_or_has_the_derivatives_that_differences_give(formula):
    k = np.linspace(0.05, 0.95, 2001)
    with contextlib.suppress(MechanismError):
        a, b, c = own_law(f"k + k(1 - k)/9*{formula}").pieces[0].at(k)
        assert np.gradient(a, k, edge_order=2) == approx(b, abs=1e-3)
        assert np.gradient(b, k, edge_order=2) == approx(c, abs=1e-2)


def test_sympy_is_loaded_neither_for_named_laws_nor_to_refuse_a_large_one():
    tower = VALVE | {"motion": turn({"a": "9^9^9^9"}, "cubic")}
    program = (
        f"import contextlib, sys, solver; solver.solve({VALVE})\n"
        f"with contextlib.suppress(solver.MechanismError): solver.solve({tower})\n"
        "sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
