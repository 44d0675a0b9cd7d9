import doctest
import json
import pickle
import subprocess
import sys
from fractions import Fraction
from types import MappingProxyType

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from exercises.families import MECHANISM_KINDS, get_reporter
from exercises.language.i18n import language
from solver.library import KINDS
from tests.support.cases import GEAR_TRAINS, LAB, load
from tests.support.conveyors import WITH_CAM, WITH_ECCENTRIC
from tests.support.processes import ROOT

CASES = [
    case
    for name in (
        "gear_trains",
        "gear_pairs",
        "cams",
        "intermittent",
        "power_flows",
        "structures",
        "linkages",
    )
    for case in load(name)
]
WITHOUT_POWER_FLOW = LAB | {"output": "1"}
MECHANISMS = [
    *(case["mechanism"] for case in CASES),
    WITH_CAM,
    WITH_ECCENTRIC,
    WITHOUT_POWER_FLOW,
    {"kind": "planetary-schemes"},
    {"kind": "planetary-schemes", "ratio": "-50", "intervals": 1, "basic_ratios": [-8, -2]},
    {"kind": "planetary-design", "scheme": "AJ", "ratio": 5, "planets": 3, "tolerance": 0.01},
]
BY_KIND = {kind: [m for m in MECHANISMS if m["kind"] == kind] for kind in KINDS}


def assert_holds(found, expected):
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_holds(found[key], value)
    elif isinstance(expected, list):
        for one, value in zip(found, expected, strict=True):
            assert_holds(one, value)
    elif isinstance(expected, float):
        assert found == pytest.approx(expected, rel=1e-4, abs=1e-4)
    else:
        assert found == expected


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_known_results(case):
    assert_holds(solver.solve(case["mechanism"]), case["expected"])


def test_the_library_and_the_command_know_the_same_kinds():
    assert set(KINDS) == set(MECHANISM_KINDS)


@pytest.mark.parametrize(
    "mechanism",
    [*(found[0] for found in BY_KIND.values()), WITHOUT_POWER_FLOW],
    ids=lambda mechanism: mechanism["kind"],
)
def test_results_are_the_commands_json(mechanism):
    printed = json.dumps({"kind": mechanism["kind"], **get_reporter(mechanism)(mechanism).results})
    assert solver.solve(mechanism) == json.loads(printed)


def test_the_command_says_in_the_readers_language_why_there_is_no_power_flow():
    with language("ru"):
        results = get_reporter(LAB)(WITHOUT_POWER_FLOW).results
    assert not results["power_flow"]["unavailable"].isascii()


@pytest.mark.parametrize(
    "content",
    [
        json.dumps(LAB),
        "\ufeff" + json.dumps(LAB),
        json.dumps(LAB).encode("utf-8-sig"),
        json.dumps(LAB).encode("utf-16"),
        MappingProxyType(LAB),
        LAB | {"meshes": tuple(map(tuple, LAB["meshes"]))},
        LAB | {"speeds": {1: Fraction(1000)}},
    ],
    ids=["text", "marked text", "UTF-8", "UTF-16", "mapping", "tuples", "fraction"],
)
def test_each_form_of_a_mechanism_is_solved(content):
    assert solver.solve(content)["speeds"] == GEAR_TRAINS[0]["expected"]["speeds"]


def containing_itself():
    mechanism = {}
    mechanism["gears"] = mechanism
    return mechanism


def with_gear(**gear):
    return LAB | {"gears": LAB["gears"] | {"1": {"link": "1", "teeth": 20} | gear}}


BAD = [
    (None, "not a mapping (found: NoneType)"),
    ([LAB], "not a mapping (found: list)"),
    (ROOT, "not json (found: "),
    ("train.json", "line 1 column 1"),
    (b"\xff\xff\xff", "not json"),
    ("[" * 100_000, "not json"),
    (containing_itself(), "not json"),
    ({(1, 2): 3}, "not json"),
    ('{"kind": "cam", "kind": "cam"}', "same name twice (name: kind)"),
    ({}, "kind: missing (known: gear-train, cam"),
    ({"kind": "clock"}, "kind: unknown kind (kind: clock; known: gear-train, cam"),
    ({"kind": ["cam"]}, "kind: unknown kind"),
    (with_gear(teeth=0), "gears.1.teeth: Input should be greater than or equal to 1"),
    (with_gear(teeth=True), "gears.1.teeth: Input should be a number"),
    (with_gear(link=""), "gears.1.link: A name should be 1 to 24 printable characters"),
    (with_gear(interal=True), "gears.1.interal: misspelt key (key: internal)"),
    (LAB | {"fixed": ["1"]}, "input: input fixed (link: 1)"),
]


@pytest.mark.parametrize("function", [solver.solve, solver.ratio_expression])
@pytest.mark.parametrize(("content", "cause"), BAD, ids=[cause for _, cause in BAD])
def test_bad_input_is_refused_with_its_cause(function, content, cause):
    with pytest.raises(solver.MechanismError) as refusal:
        function(content)
    assert cause in str(refusal.value)


def test_an_error_can_pass_between_processes():
    with pytest.raises(solver.MechanismError) as refusal:
        solver.solve(with_gear(teeth=0))
    copy = pickle.loads(pickle.dumps(refusal.value))
    assert (copy.details, str(copy)) == ({"ge": 1}, str(refusal.value))


NUMBERS = [-1, 0, 1, 2, 0.5, 1e-9, 0.001, 89, 90, 180, 360, 10**5, 10**9, 10**400, 1e308]
OTHERS = [None, True, float("nan"), float("inf"), "", "x", "1", "H", "1/0", "\ud800", "\0", b"1"]
JUNK = st.sampled_from([*NUMBERS, *OTHERS, [], ["1"], [[]], {}, {"1": "1"}, {"\ud800": 1}, {1}])


def damaged(data, draw):
    """A copy with one value, at any depth, replaced, removed or swapped for its neighbour."""
    if not isinstance(data, dict | list) or not data:
        return draw(JUNK)
    keys = st.sampled_from(list(data) if isinstance(data, dict) else range(len(data)))
    key, copy = draw(keys), data.copy()
    match draw(st.integers(0, 9)):
        case 7:
            copy[key] = draw(JUNK)
        case 8:
            copy[key] = data[draw(keys)]
        case 9:
            del copy[key]
        case _:
            copy[key] = damaged(data[key], draw)
    return copy


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=40)
@given(data=st.data())
def test_a_damaged_mechanism_is_solved_or_raises_mechanism_error(kind, data):
    mechanism = data.draw(st.sampled_from(BY_KIND[kind]))
    for _ in range(data.draw(st.integers(1, 2))):
        mechanism = damaged(mechanism, data.draw)
    try:
        results = solver.solve(mechanism)
    except solver.MechanismError as error:
        assert str(error)
    else:
        assert json.loads(json.dumps(results, allow_nan=False)) == results


def packages_loaded_by(code):
    script = f"{code}\nimport sys; print(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    return {module.partition(".")[0] for module in output.splitlines()[-1].split()}


def test_importing_the_solver_loads_nothing_heavy():
    loaded = packages_loaded_by("import solver")
    assert loaded & {"solver", "django", "sympy", "numpy", "pydantic", "exercises"} == {"solver"}


def test_solving_a_gear_train_loads_nothing_heavy():
    loaded = packages_loaded_by(f"import solver; solver.solve({LAB!r})")
    assert loaded & {"solver", "django", "sympy", "numpy", "exercises"} == {"solver"}


def test_the_manuals_examples_run():
    manual = ROOT / "docs" / "library.md"
    failed, tried = doctest.testfile(str(manual), module_relative=False, encoding="utf-8")
    assert tried and not failed
