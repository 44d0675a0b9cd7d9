import pytest
import sympy

import solver
from tests.support.cases import GEAR_TRAINS, LAB
from tests.support.conveyors import WITH_CAM

WITH_A_RATIO = [case for case in GEAR_TRAINS if "ratio" in case["expected"]]


def z(gear):
    return sympy.Symbol(f"z{gear}")


def ratio_by_willis(mechanism):
    """Willis's equation for each mesh, on parallel axes, solved by sympy in symbols."""
    gears, carriers = mechanism["gears"], mechanism.get("carriers", {})
    links = {gear["link"] for gear in gears.values()} | set(carriers.values())
    n = {link: sympy.Symbol(f"n{link}") for link in sorted(links)}

    def depth(link):
        return 1 + depth(carriers[link]) if link in carriers else 0

    equations = [n[mechanism["output"]] - 1, *(n[link] for link in mechanism.get("fixed", []))]
    equations += [n[a] - n[b] for a, b in mechanism.get("joined", [])]
    for first, second in mechanism["meshes"]:
        a, b = gears[first], gears[second]
        held = n.get(carriers.get(max(a["link"], b["link"], key=depth)), 0)
        sign = 1 if a.get("internal") or b.get("internal") else -1
        equations.append(
            z(first) * (n[a["link"]] - held) - sign * z(second) * (n[b["link"]] - held)
        )
    [speeds] = sympy.linsolve(equations, list(n.values()))
    return speeds[list(n).index(mechanism["input"])]


@pytest.mark.parametrize("case", WITH_A_RATIO, ids=lambda case: case["name"])
def test_with_the_files_teeth_it_is_the_known_ratio(case):
    teeth = {z(name): gear["teeth"] for name, gear in case["mechanism"]["gears"].items()}
    assert str(solver.ratio_expression(case["mechanism"]).subs(teeth)) == case["expected"]["ratio"]


def is_plain(mechanism):
    on_parallel_axes = all(isinstance(mesh, list) for mesh in mechanism["meshes"])
    return on_parallel_axes and not solver.solve(mechanism)["redundant"]


@pytest.mark.parametrize(
    "case", [c for c in WITH_A_RATIO if is_plain(c["mechanism"])], ids=lambda case: case["name"]
)
def test_it_equals_sympys_own_solution_for_any_teeth(case):
    mechanism = case["mechanism"]
    assert sympy.cancel(solver.ratio_expression(mechanism) / ratio_by_willis(mechanism)) == 1


def row(*names):
    return {
        "kind": "gear-train",
        "gears": {name: {"link": name, "teeth": 20} for name in names},
        "meshes": [names[index : index + 2] for index in range(len(names) - 1)],
        "input": names[0],
        "output": names[-1],
    }


def test_an_idler_cancels():
    assert solver.ratio_expression(row("1", "2", "3")) == z(3) / z(1)


def test_gears_with_like_names_get_different_symbols():
    assert solver.ratio_expression(row("sun-1", "Sun 1")) == -z("Sun1'") / z("sun1")


def test_a_train_whose_output_is_its_input_has_the_ratio_one():
    assert solver.ratio_expression(LAB | {"output": "1"}) is sympy.S.One


@pytest.mark.parametrize(
    ("mechanism", "code"),
    [
        (LAB | {"fixed": [], "speeds": {"1": 1000, "3": 10}}, "no-single-ratio"),
        (WITH_CAM, "not-a-gear-train"),
    ],
)
def test_a_mechanism_without_one_ratio_is_refused(mechanism, code):
    with pytest.raises(solver.MechanismError) as refusal:
        solver.ratio_expression(mechanism)
    assert refusal.value.code == code
