from fractions import Fraction
from itertools import pairwise, permutations

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from exercises.families.power_flow.report import report
from exercises.language.i18n import InputError
from solver.errors import MechanismError
from solver.power.loops import strongest_loop
from solver.power.torques import shaft_torque
from tests.support.compound_trains import (
    CASES,
    compound,
    flow_of,
    kreines_efficiency,
    possible_efficiencies,
    speeds_by_numpy,
)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_known_trains(case):
    results = report(case["mechanism"]).results
    for name, expected in case["expected"].items():
        close = pytest.approx(expected, abs=1e-6) if isinstance(expected, float) else expected
        assert results[name] == close, name


@st.composite
def trains(draw):
    """Up to four differentials with one degree of freedom, many of them near to locking."""
    count = draw(st.integers(1, 4))
    shafts = "ABCDEF"[: count + 2]
    ratios = st.one_of(st.integers(-800, 300), st.integers(90, 110)).filter(lambda n: n % 100)
    mechanism = compound(
        *(
            (
                draw(st.permutations(shafts))[:3],
                Fraction(draw(ratios) * 10 + 1, 1000),
                draw(st.integers(90, 99)) / 100,
            )
            for _ in range(count)
        )
    )
    try:
        flow = flow_of(mechanism)
    except MechanismError:
        flow = None
    assume(flow and flow.motion.mobility == 1 and len(flow.train.ends) == len(shafts))
    return mechanism, flow


@settings(max_examples=120)
@given(trains())
def test_the_ratio_from_torques_is_the_ratio_from_willis(drawn):
    mechanism, flow = drawn
    speeds = speeds_by_numpy(mechanism)
    assert -flow.outer_torques["B"] == flow.motion.ratio
    assert float(flow.motion.ratio) == pytest.approx(speeds["A"] / speeds["B"], rel=1e-6)
    assert sum(flow.outer_torques.values()) == 0


@settings(max_examples=120)
@given(trains())
def test_input_power_is_output_plus_what_the_meshes_lose(drawn):
    _, flow = drawn
    assume(flow.running)
    speeds, lost = flow.motion.speeds, []
    for index, d in enumerate(flow.train.differentials):
        entering = max(
            flow.running.torques[index, member] * (speeds[shaft] - speeds[d.carrier])
            for member, shaft in enumerate((d.a, d.b))
        )
        lost.append(entering * (1 - d.basic_efficiency))
    output = -shaft_torque(flow.train, flow.running.torques, "B") * speeds["B"]
    assert output == flow.efficiency
    assert output + sum(lost) == 1
    assert list(flow.running.losses) == lost


@settings(max_examples=120)
@given(trains())
def test_efficiency_is_one_that_a_search_of_all_exponents_allows(drawn):
    mechanism, flow = drawn
    assume(all(flow.exponents))
    for direction, ends in ((flow, {}), (flow.reverse, {"input": "B", "output": "A"})):
        possible = possible_efficiencies(mechanism | ends)
        if direction.efficiency:
            assert pytest.approx(float(direction.efficiency), abs=1e-6) in possible
        else:
            assert not possible or min(possible) < 1e-9


def test_two_locking_stages_in_series_lock_though_their_negative_efficiencies_multiply():
    mechanism = compound(("ACD", "99/100"), ("DCB", "99/100"))
    assert kreines_efficiency(mechanism) > 1
    assert flow_of(mechanism).efficiency == 0
    assert "locks" in str(report(mechanism).warnings[0])


def test_an_idle_differential_carries_no_torque_and_loses_nothing():
    results = report(compound(("ACB", -4), ("AXB", -2))).results
    assert results["efficiency"] == pytest.approx((1 + 4 * 0.97) / 5)
    assert results["end_torques"][1] == {"a": "0", "b": "0", "carrier": "0"}
    assert results["speeds"]["X"] == "-1/5"


def test_a_differential_that_turns_as_a_block_loses_nothing():
    results = report(compound(("AAD", -3), ("DCB", -4))).results
    assert results["exponents"] == [0, 1]
    assert results["efficiency"] == pytest.approx((1 + 4 * 0.97) / 5)
    assert results["circulating_power"] == "0"


def test_relative_power_can_run_against_absolute_power():
    flow = flow_of(compound(("ACB", "3/5")))
    assert flow.powers[0, 0] == 1
    assert flow.relative_powers == (Fraction(-3, 2),)


def test_with_two_inputs_efficiency_counts_the_power_of_both():
    flow = flow_of(compound(("AEB", -3), fixed="", speeds={"A": 1000, "E": 200}))
    ring = 3 * Fraction(97, 100)
    assert flow.efficiency == (1 + ring) * 400 / (1000 + ring * 200)


def test_repeated_differentials_have_speeds_but_no_torques():
    found = report(compound(("ACB", -4), ("ACB", -4)))
    assert found.results["ratio"] == "5"
    assert "torques" not in found.results
    assert "cannot be found" in str(found.warnings[0])


def test_the_longest_row_of_stages_multiplies_their_efficiencies():
    shafts = ["A", *map(str, range(23)), "B"]
    mechanism = compound(*(((a, "C", b), -4) for a, b in pairwise(shafts)))
    assert flow_of(mechanism).efficiency == Fraction(976, 1000) ** 24


@settings(max_examples=60)
@given(st.dictionaries(st.sampled_from(list(permutations(range(5), 2))), st.integers(1, 50)))
def test_the_strongest_loop_is_the_best_of_all_loops(flows):
    loops = [
        list(pairwise((*nodes, nodes[0])))
        for size in range(2, 6)
        for nodes in permutations(range(5), size)
    ]
    best = max(min(flows.get(way, 0) for way in loop) for loop in loops)
    assert min(strongest_loop(flows).values(), default=0) == best


def _with(**changes):
    mechanism = compound(("ACB", -4))
    mechanism["differentials"][0] |= changes
    return mechanism


@pytest.mark.parametrize(
    ("mechanism", "message"),
    [
        (_with(basic_ratio=0), "differentials[0].basic_ratio: A ratio cannot be zero"),
        (_with(basic_ratio=None), "differentials[0].basic_ratio: This is missing"),
        (_with(basic_efficiency=97), "differentials[0].basic_efficiency: An efficiency is"),
        (_with(carier="B"), "Did you mean “carrier”"),
        (_with(wheels={"make": "AJ", "teeth": [20, 20, 60]}), "The tooth counts give -3"),
        (_with(wheels={"make": "JJ", "teeth": [20, 30, 30, 60]}), "wheels: These wheels cannot"),
        (compound(("ACB", -4), output="Z"), "output: There is no shaft “Z”"),
        (compound(("ACB", -4), output="A"), "must be different shafts"),
        (compound(("ACB", -4), fixed="A"), "input: The train is locked"),
        (compound(("ACB", -4), ("ACB", -3)), "no way to turn"),
        (compound(("ACB", -4), fixed=""), "it has 2 degrees of freedom"),
        (compound(("ACB", -4), speeds={"A": 5, "B": 2}), "“B” turn at 1 rpm"),
        (compound(("ACB", -4), output="C"), "output: The output shaft “C” stands still"),
        (compound(*[("ACB", -4)] * 25), "the most is 24"),
    ],
)
def test_a_bad_file_is_refused_with_its_place_and_cause(mechanism, message):
    with pytest.raises(InputError) as refusal:
        report(mechanism)
    assert message in str(refusal.value.cause)
