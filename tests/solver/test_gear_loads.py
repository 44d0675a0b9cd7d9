"""Loads, modules, belts, racks and unknown teeth: known results, virtual power, bad files."""

from copy import deepcopy
from fractions import Fraction
from random import Random

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from exercises.families.gear_train.wording import FAULTS
from exercises.language.faults import FILE_FAULTS
from solver.gears.file import read_train, write_train
from tests.support.gear_loads import by_virtual_power, loaded
from tests.support.loaded_trains import CASES, MECHANISMS, planetary, train
from tests.support.slips.power_flow import LOADED
from tests.support.tasks import sample

HOLDING, BELTS = MECHANISMS["Holding torque of a fixed ring"], MECHANISMS["two belts that slip"]
FEED, TWO_MOTORS = MECHANISMS["a table's feed"], MECHANISMS["a differential with two motors"]
REVERTED = MECHANISMS["a reverted train's last wheel"]


def with_gear(file, name, **keys):
    """A key that is None is taken out."""
    gear = {k: v for k, v in (file["gears"].get(name, {}) | keys).items() if v is not None}
    return file | {"gears": file["gears"] | {name: gear}}


def with_mesh(file, index, **keys):
    meshes = deepcopy(file["meshes"])
    meshes[index] |= keys
    return file | {"meshes": meshes}


@pytest.mark.parametrize("name", CASES)
def test_a_textbook_problem_gives_its_results(name):
    mechanism, expected = CASES[name]
    results = solver.solve(mechanism)
    for key, value in expected.items():
        is_list = isinstance(value, list)
        is_exact = key in ("speeds", "ratio") or value is None or (is_list and None in value)
        assert results.get(key) == (value if is_exact else pytest.approx(value, 1e-5)), key


@pytest.mark.parametrize("name", CASES)
def test_a_written_train_reads_back_the_same(name):
    read = read_train(MECHANISMS[name])
    assert read_train(write_train(read)) == read


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.integers(1, 3), st.integers(0, 11), st.integers(0, 999))
def test_forces_and_pin_loads_agree_with_virtual_power(level, index, seed):
    file = loaded(sample("gear-train", level, 12)[index], Random(seed))
    results, (forces, pins) = solver.solve(file), by_virtual_power(file)
    assert results["tangential_forces"][: len(forces)] == pytest.approx(forces)
    assert results["pin_loads"] == pytest.approx(pins, abs=1e-6)


@pytest.mark.parametrize("name", [name for name in CASES if "unknown" in MECHANISMS[name]])
def test_unknown_teeth_may_be_left_out_of_the_file(name):
    bare = MECHANISMS[name]
    for gear in bare["unknown"]:
        bare = with_gear(bare, gear, teeth=None)
    assert solver.solve(bare) == solver.solve(MECHANISMS[name])


def test_the_ratio_expression_has_diameters_and_slip():
    a, b, c, d = sympy.symbols("da db dc dd")
    assert solver.ratio_expression(BELTS) == b * d / (a * c) / sympy.Rational(49, 50) ** 2


def test_the_input_drives_a_slipping_belt_wherever_the_speed_is_given():
    branched = with_gear(BELTS, "e", link="4", diameter=450) | {"speeds": {"4": 245}}
    branched["meshes"] = [*BELTS["meshes"], {"gears": ["e", "a"], "type": "belt", "slip": 0.02}]
    assert solver.solve(branched)["speeds"]["1"] == "150"


def test_one_planet_takes_all_where_their_number_is_not_given():
    assert solver.solve(HOLDING | {"planets": {}})["tangential_forces"] == [6250, 6250]


def test_a_wheel_that_is_given_no_speed_is_held_by_the_frame():
    file = HOLDING | {"fixed": [], "speeds": {"S": 1000, "E": 0}}
    results = solver.solve(file | {"load": {"torque": 100, "efficiency": 0.9}})
    assert (results["output_torque"], results["holding_torque"]) == (-450, 350)


def test_meshes_that_repeat_one_another_have_no_force_but_the_torques_stand():
    twice = with_gear(HOLDING, "Q", link="Q", teeth=24) | {"carriers": {"P": "C", "Q": "C"}}
    results = solver.solve(twice | {"meshes": [*HOLDING["meshes"], ["S", "Q"], ["Q", "E"]]})
    assert results["holding_torque"] == 400
    assert "tangential_forces" not in results and "pin_loads" not in results


def test_a_gear_takes_the_module_of_its_mate():
    file = train("1 1 20 m5, 2 2 30, 3 3 60", "2 3, 1 2", "1 3", {}, load={"torque": 10})
    assert solver.solve(file)["tangential_forces"] == [200, 200]


def test_modules_count_in_the_conditions():
    def is_coaxial(file):
        return next(c for c in solver.solve(file)["conditions"] if c["condition"] == "coaxial")

    file = MECHANISMS["a double planet with two modules"] | {"unknown": []}
    assert is_coaxial(file)["met"]
    assert not is_coaxial(with_gear(file, "3", teeth=80))["met"]


def test_a_compound_planetary_takes_a_load():
    results = solver.solve(LOADED | {"load": {"torque": 100}, "speeds": {"in": -600}})
    torques = [results[f"{name}_torque"] for name in ("input", "output", "holding")]
    assert torques == [-100, 370, -270]
    assert solver.solve(LOADED)["output_power"] == pytest.approx(9250)


CLOSED_BY_A_BELT = planetary(
    "1 1 20, 2 P 20, 3 3 r60, a 1 d100, b 3 d300", "1 2, 2 3, a b belt 0.02", "1 H", {"1": 100}
)
REFUSED = [
    ("modules-differ", with_gear(HOLDING, "P", module=3)),
    ("greater_than", HOLDING | {"module": 0}),
    ("torque-or-power", HOLDING | {"load": {"efficiency": 0.9}}),
    ("torque-or-power", HOLDING | {"load": {"torque": 1, "power": 1}}),
    ("greater_than", HOLDING | {"load": {"torque": -1}}),
    ("less_than_equal", HOLDING | {"load": {"torque": 1, "efficiency": 90}}),
    ("power-needs-speed", HOLDING | {"load": {"power": 1}, "speeds": {}}),
    ("power-needs-speed", TWO_MOTORS | {"load": {"power": 1}, "speeds": {"1": 0, "3": 5}}),
    ("efficiency-of-two-inputs", TWO_MOTORS | {"load": {"torque": 1, "efficiency": 0.9}}),
    ("load-not-balanced", TWO_MOTORS | {"speeds": {"1": 10, "5": 5}}),
    ("load-not-balanced", TWO_MOTORS | {"speeds": {"P": 10, "3": 5}}),
    ("unknown-gear", HOLDING | {"unknown": ["X"]}),
    ("teeth-not-determined", HOLDING | {"unknown": ["S", "P"]}),
    ("teeth-not-determined", TWO_MOTORS | {"unknown": ["5"]}),
    ("teeth-not-determined", BELTS | {"unknown": ["a"]}),
    ("teeth-disagree", with_gear(HOLDING, "P", teeth=23) | {"unknown": ["P"]}),
    ("teeth-disagree", with_gear(REVERTED, "D", teeth=91)),
    ("teeth-disagree", MECHANISMS["Ferguson's paradox"] | {"unknown": ["A"]}),
    ("teeth-not-whole", with_gear(with_gear(REVERTED, "D", teeth=None), "B", teeth=75)),
    ("missing", with_gear(HOLDING, "P", teeth=None)),
    ("pulley-with-teeth", with_gear(BELTS, "a", teeth=20)),
    ("teeth-with-diameter", with_gear(BELTS, "a", teeth=20, diameter=None)),
    ("pulley-in-mesh", with_mesh(BELTS, 0, type="parallel", slip=0)),
    ("internal-pulley", with_gear(BELTS, "a", internal=True)),
    ("only-belts-slip", with_mesh(BELTS, 0, type="chain")),
    ("needless-sign", with_mesh(BELTS, 0, sign=1)),
    ("less_than", with_mesh(BELTS, 0, slip=2)),
    ("slip-in-a-loop", CLOSED_BY_A_BELT),
    ("rack-needs-module", with_gear(FEED, "5", module=None)),
    ("rack-not-last", FEED | {"fixed": ["R"]}),
    ("rack-not-last", FEED | {"input": "R", "output": "1"}),
    ("rack-not-last", with_gear(FEED, "5", rack=True)),
    ("rack-needs-pinion", with_gear(FEED, "5", internal=True)),
]


@pytest.mark.parametrize(("code", "mechanism"), REFUSED, ids=[code for code, _ in REFUSED])
def test_a_bad_file_is_refused_with_its_cause(code, mechanism):
    with pytest.raises(solver.MechanismError) as refusal:
        solver.solve(mechanism)
    assert refusal.value.code == code
    assert code in FAULTS | FILE_FAULTS


def test_a_belt_that_does_not_slip_may_close_a_differential():
    ratio = solver.solve(with_mesh(CLOSED_BY_A_BELT, 2, slip=0))["ratio"]
    assert Fraction(ratio) == 4 / (1 + 3 * Fraction(1, 3))
