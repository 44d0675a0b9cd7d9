"""The linkage solver, against known results, closed forms and differences of positions."""

from cmath import phase, rect
from itertools import combinations
from math import acos, degrees, dist, radians

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from exercises.families.linkage.report import report
from exercises.language.i18n import InputError
from tests.support.linkage_differences import by_differences, disagreement
from tests.support.linkages import (
    CASES,
    COUPLER_SLIDER,
    FOUR_BAR,
    KINDS,
    OFFSET_SLIDER,
    PARALLEL_CRANKS,
    SHAPER,
    SLIDER_CRANK,
    linkage,
)

FOUR_BAR_LENGTHS = {"O-A": 40, "A-B": 120, "B-C": 80}


def sketched(mechanism, angle, lengths, **points):
    moved = mechanism["points"] | points
    return mechanism | {"points": moved, "lengths": lengths, "angle": angle}


def refusal(mechanism):
    with pytest.raises(InputError) as refused:
        report(mechanism)
    return refused.value.__cause__.code, str(refused.value)


def warnings(mechanism):
    return " ".join(map(str, report(mechanism).warnings))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_differences_of_positions_give_the_known_results(case):
    assert disagreement(by_differences(case["mechanism"]), case["expected"]) < 2e-5


@pytest.mark.parametrize("mechanism", [*KINDS.values(), PARALLEL_CRANKS], ids=[*KINDS, "parallel"])
def test_every_kind_of_group_agrees_with_differences_of_positions(mechanism):
    assert disagreement(solver.solve(mechanism), by_differences(mechanism)) < 1e-6


def test_sliding_and_coriolis_in_a_shaper():
    # In polar coordinates about the lever's pivot: r′, r″ and 2·r′·θ′.
    arm = complex(86.6025, 350) / 1000
    along, omega = arm / abs(arm), 1.20831
    sliding = (complex(-0.314159, 0.54414) / along).real
    speeding = (complex(-3.41893, -1.97392) / along).real + omega**2 * abs(arm)
    slot = solver.solve(SHAPER)["slides"][0]
    assert (slot["velocity"], slot["acceleration"]) == pytest.approx((sliding, speeding), rel=1e-4)
    assert complex(*slot["coriolis"]) == pytest.approx(2j * omega * sliding * along, rel=1e-4)


def test_the_driving_torque_needs_no_speed():
    torque = solver.solve(SLIDER_CRANK | {"speed": 0})["driving_torque"]
    assert torque == pytest.approx(-222.628, rel=1e-5)


def test_a_slider_at_the_end_of_its_stroke_is_no_dead_position_for_the_crank():
    found = solver.solve(sketched(SLIDER_CRANK, 0, {"O-A": 300, "A-B": 1500}))
    assert found["velocities"]["B"] == [0, 0]
    assert found["accelerations"]["B"][0] == pytest.approx(-(18.84956**2) * 0.3 * 1.2)


@pytest.mark.parametrize(
    ("case", "angle", "lengths", "points"),
    [
        (0, 40, FOUR_BAR_LENGTHS | {"O-C": 100}, {"A": [20, 30], "B": [110, 90]}),
        (0, 40, FOUR_BAR_LENGTHS, {"A": [-5, -9], "B": [30, 20]}),
        (2, 60, {"O-A": 40, "B – A": 120}, {"A": [30, 30], "B": [150, -20]}),
        (
            3,
            30,
            {"O-A": 100, "C-B": 550, "B-D": 150},
            {"A": [80, 60], "B": [150, 220], "D": [300, 250]},
        ),
        (
            4,
            75,
            {"O-A": 50, "A-B": 160, "B-C": 110, "A-E": 93.2952, "B-E": 93.2952, "E-D": 220},
            {"A": [10, 40], "B": [150, 100], "E": [60, 140], "D": [300, 148]},
        ),
    ],
)
def test_lengths_and_a_rough_sketch_give_the_known_results(case, angle, lengths, points):
    rough = sketched(CASES[case]["mechanism"], angle, lengths, **points)
    assert disagreement(solver.solve(rough), CASES[case]["expected"]) < 2e-5
    assert warnings(rough) == ""


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.floats(-360, 360), st.sampled_from([1, -1]))
def test_the_sketch_picks_the_assembly_at_any_crank_angle(angle, side):
    found = solver.solve(sketched(FOUR_BAR, angle, FOUR_BAR_LENGTHS, B=[120, side * 70]))
    pin = rect(40, radians(angle))
    span = abs(100 - pin)
    opening = acos((120**2 + span**2 - 80**2) / (2 * 120 * span))
    expected = pin + rect(120, phase(100 - pin) + side * opening)
    assert complex(*found["points"]["B"]) == pytest.approx(expected)


def test_a_position_beyond_a_gap_in_the_cranks_range_keeps_the_assembly():
    lengths = {"O-A": 80, "A-B": 30, "B-C": 90}
    found = solver.solve(sketched(FOUR_BAR, -60, lengths, A=[40, 70], B=[60, 85]))
    a, b, c = (complex(*found["points"][name]) for name in "ABC")
    assert (abs(b - a), abs(b - c)) == pytest.approx((30, 90))
    assert ((b - a) / (c - a)).imag > 0


@pytest.mark.parametrize("name", ["class III", "class IV", "triple hinge", "rocking cylinder"])
def test_a_rough_sketch_of_a_large_group_is_put_right(name):
    exact = KINDS[name]
    at = exact["points"]
    pairs = [ends for own in exact["links"].values() for ends in combinations(own, 2)]
    lengths = {f"{a}-{b}": dist(at[a], at[b]) for a, b in pairs}
    moving = sorted(set(at) - set(exact["links"]["0"]))
    rough = {p: [at[p][0] + 6 * (-1) ** n, at[p][1] + 5 * (p != "D")] for n, p in enumerate(moving)}
    found = solver.solve(sketched(exact, degrees(phase(30 + 40j)), lengths, **rough))
    assert disagreement(found, by_differences(exact)) < 1e-6


def test_an_angle_alone_turns_an_exact_linkage():
    found = solver.solve(OFFSET_SLIDER | {"angle": 90})
    assert found["points"]["B"] == pytest.approx([(120**2 - 60**2) ** 0.5, -20], rel=1e-5)


def test_a_crank_without_a_pin_takes_its_angle_from_its_slot():
    assert solver.solve(KINDS["tangent"] | {"angle": 45})["points"]["B"] == pytest.approx([80, 80])


def test_a_cycle_goes_round_in_the_cranks_own_sense():
    positions = solver.solve(OFFSET_SLIDER | {"positions": 4})["cycle"]
    assert [one["angle"] for one in positions] == pytest.approx([60, 330, 240, 150], abs=1e-3)
    for one in positions:
        pin = rect(40, radians(one["angle"]))
        expected = pin.real + (120**2 - (pin.imag + 20) ** 2) ** 0.5
        assert one["points"]["B"][0] == pytest.approx(expected, rel=1e-5)


def test_a_crank_that_cannot_turn_fully_is_told_where_it_stops():
    short = sketched(FOUR_BAR, 40, {"O-A": 60, "A-B": 70, "B-C": 50}, B=[100, 50])
    stop = degrees(acos((60**2 + 100**2 - 120**2) / (2 * 60 * 100)))
    code, words = refusal(short | {"positions": 12})
    assert code == "no-full-turn"
    assert f"at {stop:.1f}" in words


_IN_LINE = {"O": 0, "A": 30 + 40j, "B": 90 + 20j, "C": 150}


@pytest.mark.parametrize(
    ("mechanism", "code", "words"),
    [
        (linkage(_IN_LINE, "OC,OA,AB,BC"), "dead-position", "dead position"),
        (sketched(FOUR_BAR, 180, {"O-A": 40, "A-B": 90, "B-C": 50}), "dead-position", "2, 3"),
        (sketched(SLIDER_CRANK, 90, {"O-A": 300, "A-B": 300}), "dead-position", "2, 3"),
        (sketched(FOUR_BAR, 180, {"A-B": 80, "B-C": 50}), "cannot-be-assembled", "be assembled"),
        (sketched(COUPLER_SLIDER, 75, {"E-D": 10}), "cannot-be-assembled", "4, 5"),
        (sketched(COUPLER_SLIDER, 75, {"A-B": 160, "A-E": 9, "B-E": 9}), "lengths-disagree", "2"),
        (sketched(FOUR_BAR, 40, {"O-C": 90}), "frame-length", "exact"),
        (
            linkage(_IN_LINE, "OC,OA,AB,BC", lengths={"A-B": 120, "B-C": 80}),
            "sketch-undecided",
            "2, 3",
        ),
        (
            linkage(_IN_LINE | {"D": 140 + 60j}, "OC,OA,AB,BD,DC"),
            "mobility-too-high",
            "mobility is 2",
        ),
        (
            linkage({"O": 0, "A": 40j}, "O,OA,,", [(2, 1, 0), (3, 2, 50), (3, 0, 90)]),
            "mobility-too-high",
            "2, 3",
        ),
        (linkage({"O": 0, "A": 40j, "C": 90}, "OC,OA,AC"), "mobility-too-low", "mobility is 0"),
        (linkage({"O": 0, "A": 40, "C": 90}, "OC,OA,AC"), "mobility-too-low", "mobility is 0"),
        (linkage({"O": 0, "A": 40j, "C": 90}, "OC,OA,AC", angle=9), "mobility-too-low", "locked"),
        (FOUR_BAR | {"driver": "2"}, "driver-not-a-crank", "driver: "),
        (FOUR_BAR | {"driver": "0"}, "driver-not-a-crank", "driver: "),
        (FOUR_BAR | {"frame": "9"}, "unknown-link", "0, 1, 2, 3"),
        (FOUR_BAR | {"forces": {"Z": [1, 0]}}, "unknown-point", "forces.Z"),
        (FOUR_BAR | {"lengths": {"O-B": 5}}, "not-a-length", "lengths.O-B"),
        (FOUR_BAR | {"lengths": {"A-B": 0}}, "bad-length", "lengths.A-B"),
        (FOUR_BAR | {"lengths": {"A-B": 120, "B-A": 121}}, "same-name-twice", "lengths.B-A"),
        (FOUR_BAR | {"speed": 10**6}, "too-fast", "speed"),
        (FOUR_BAR | {"positions": 361}, "less_than_equal", "360"),
        (sketched(FOUR_BAR, 40, {}, Z=[1, 1]), "point-on-no-link", "points.Z"),
        (sketched(FOUR_BAR, 40, {}, B=[10**6, 1]), "too-far", "points.B"),
        (sketched(FOUR_BAR, 40, {}, **{"B ": [1, 1]}), "same-name-twice", "points"),
        (linkage(_IN_LINE, "OC,OA,ABZ,BC"), "unknown-point", "links.2[2]"),
        (linkage(_IN_LINE, "OC,OA,ABA,BC"), "same-name-twice", "links.2[2]"),
        (linkage(_IN_LINE, "OC,OA,AB,BC", [(2, 2, 0)]), "paired-with-itself", "slides[0]"),
        (linkage(_IN_LINE, "OC,OA,AB,BC", [(2, 7, 0)]), "unknown-link", "slides[0].on"),
        (linkage(_IN_LINE, "OC,OA" + ",AB" * 19), "too_long", "20"),
    ],
)
def test_a_refusal_names_its_cause(mechanism, code, words):
    found, message = refusal(mechanism)
    assert found == code
    assert words in message


def test_noise_around_zero_in_a_coordinate_is_zero():
    noisy = SLIDER_CRANK | {"points": SLIDER_CRANK["points"] | {"B": [1717.3664, 6e-15]}}
    assert solver.solve(noisy) == solver.solve(SLIDER_CRANK)


@pytest.mark.parametrize(
    ("mechanism", "words"),
    [
        (sketched(FOUR_BAR, 40, {"O-A": 40, "A-B": 120}), "on the sketch: 3."),
        (KINDS["offset slot"] | {"lengths": {"O-A": 50, "C-B": 275}}, "its offset"),
        (sketched(SLIDER_CRANK, 40, {"O-A": 300, "A-B": 1500}, B=[1700, 12]), "12 mm from point O"),
    ],
)
def test_what_is_measured_on_a_sketch_gets_a_warning(mechanism, words):
    assert words in warnings(mechanism)
