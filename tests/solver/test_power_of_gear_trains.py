from fractions import Fraction

import pytest

from exercises.families.gear_train.report import report
from solver.gears.file import read_train, write_train
from solver.power.flow import power_flow
from solver.power.from_gears import mesh_differentials
from solver.power.train import solve_speeds
from solver.power.wheels import Wheels
from tests.support.cases import GEAR_TRAINS
from tests.support.tasks import sample

EXTERNAL, INTERNAL = 0.98, 0.99


def power(mechanism):
    return report(mechanism).results["power_flow"]


def basic(make, teeth, input, output):
    return write_train(Wheels(make, teeth).gear_train(input, output))


def three_central_wheels(fixed_teeth, output_teeth):
    return {
        "kind": "gear-train",
        "gears": {
            "1": {"link": "1", "teeth": 18},
            "2": {"link": "2", "teeth": 36},
            "2'": {"link": "2", "teeth": output_teeth - 54},
            "3": {"link": "3", "teeth": fixed_teeth, "internal": True},
            "4": {"link": "4", "teeth": output_teeth, "internal": True},
        },
        "meshes": [["1", "2"], ["2", "3"], ["2'", "4"]],
        "carriers": {"2": "H"},
        "fixed": ["3"],
        "input": "1",
        "output": "4",
    }


def test_aj_aa_and_jj_get_the_textbook_efficiencies():
    aj = power(basic("AJ", (20, 30, 80), "1", "H"))
    assert [d["basic_ratio"] for d in aj["differentials"]] == ["-4"]
    assert aj["efficiency"] == pytest.approx((1 + 4 * EXTERNAL * INTERNAL) / 5)
    assert aj["assumed_mesh_efficiency"]["external"] == EXTERNAL
    aa = power(basic("AA", (100, 101, 100, 99), "H", "1"))
    assert aa["efficiency"] == pytest.approx(1 / (1 + 9999 * (1 - EXTERNAL**2)))
    assert (aa["summing_shafts"], aa["self_locking"]) == (["1"], True)
    jj = power(basic("JJ", (100, 30, 32, 102), "H", "1"))
    assert jj["efficiency"] == pytest.approx(1 / (1 + (160 / 7 - 1) * (1 - INTERNAL**2)))


def test_three_central_wheels_become_two_differentials():
    found = power(three_central_wheels(90, 87))
    to_ring, between_rings = 5 * EXTERNAL * INTERNAL, 36 * 87 / (90 * 33)
    # The sun and the output ring both drive the fixed ring, as seen from the carrier.
    lossless = (1 + 5) / (1 - 1 / between_rings)
    with_losses = (1 + to_ring) / (1 - INTERNAL**2 / between_rings)
    assert len(found["differentials"]) == 2
    assert float(Fraction(found["torques"]["4"])) == pytest.approx(-lossless)
    assert found["efficiency"] == pytest.approx(with_losses / lossless)


def test_paired_planets_make_one_differential_for_each_further_central_wheel():
    ravigneaux = next(case for case in GEAR_TRAINS if case["name"].endswith("Ravigneaux, gear 1"))
    found = power(ravigneaux["mechanism"])
    assert len(found["differentials"]) == 2
    assert found["efficiency"] == pytest.approx(EXTERNAL**2 * INTERNAL)


def test_merged_meshes_keep_the_ratio_and_the_losses_of_the_meshes_one_by_one():
    mechanisms = [case["mechanism"] for case in GEAR_TRAINS]
    mechanisms += [three_central_wheels(90, teeth) for teeth in (84, 93, 99)]
    mechanisms += [task.mechanism for level in (2, 3) for task in sample("gear-train", level, 12)]
    for mechanism in mechanisms:
        results, meshes = report(mechanism).results, mesh_differentials(read_train(mechanism))
        found, by_mesh = results["power_flow"], power_flow(meshes, solve_speeds(meshes))
        if "ratio" in results:
            assert -Fraction(found["torques"][meshes.output]) == Fraction(results["ratio"])
        if "efficiency" in found:
            assert found["efficiency"] == pytest.approx(float(by_mesh.efficiency))


def test_a_worm_gets_torques_but_no_efficiency():
    worm = next(case for case in GEAR_TRAINS if "worm" in case["name"])
    found = power(worm["mechanism"])
    assert found["torques"] == {"1": "1", "3": "50"}
    assert "efficiency" not in found


def test_a_train_whose_torques_are_open_is_still_solved():
    mechanism = basic("AJ", (20, 30, 80), "1", "H")
    mechanism["gears"]["5"] = {"link": "5", "teeth": 30}
    mechanism["meshes"] += [["1", "5"], ["5", "3"]]
    mechanism["carriers"]["5"] = "H"
    results = report(mechanism).results
    assert results["ratio"] == "5"
    assert list(results["power_flow"]) == ["unavailable"]
