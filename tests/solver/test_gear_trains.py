from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from solver.errors import MechanismError
from solver.gears.analysis import analyse
from solver.gears.buildability import assembles, neighbours_clear
from solver.gears.file import read_train, write_train
from solver.gears.formulas import ratio_formula
from solver.linear import Echelon
from tests.support.cases import GEAR_TRAINS, LAB

CASES = pytest.mark.parametrize("case", GEAR_TRAINS, ids=lambda case: case["name"])


@CASES
def test_known_trains(case):
    motion, expected = analyse(read_train(case["mechanism"])).motion, case["expected"]
    assert motion.mobility == expected["mobility"]
    assert {link: str(speed) for link, speed in motion.speeds.items()} == expected["speeds"]
    assert (motion.ratio and str(motion.ratio)) == expected.get("ratio")


@CASES
def test_a_written_train_reads_back(case):
    train = read_train(case["mechanism"])
    assert read_train(write_train(train)) == train


@pytest.mark.parametrize(
    "case", [c for c in GEAR_TRAINS if "ratio" in c["expected"]], ids=lambda c: c["name"]
)
def test_stage_formulas_multiply_to_the_known_ratio(case):
    train = read_train(case["mechanism"])
    texts = [
        ratio_formula(train, stage).text(lambda gear: str(train.gears[gear].teeth))
        for stage in analyse(train).stages
        if stage.main
    ]
    assert str(sympy.prod(map(sympy.sympify, texts))) == case["expected"]["ratio"]


def test_the_labs_example():
    analysis = analyse(read_train(LAB))
    counts = analysis.counts
    assert (counts.moving_links, counts.lower_pairs, counts.higher_pairs, counts.mobility) == (
        6,
        6,
        5,
        1,
    )
    assert [(stage.kind, stage.ratio) for stage in analysis.stages] == [
        ("external-pair", -2),
        ("planetary-aa", 25),
        ("internal-pair", 4),
        ("external-pair", -2),
    ]
    assert (analysis.experiment.output_turns, analysis.experiment.input_turns) == (
        Fraction(1, 4),
        100,
    )
    assert [(c.code, c.gears) for c in analysis.conditions if not c.met] == [
        ("fewest-teeth", ("6'",))
    ]


def test_kinds_of_the_known_trains():
    kinds = [
        [s.kind for s in analyse(read_train(c["mechanism"])).stages] for c in GEAR_TRAINS[1:10]
    ]
    assert kinds == [
        ["idler-row"],
        ["planetary-aj-double"],
        ["planetary-jj"],
        ["differential"],
        ["closed-differential"],
        ["closed-differential"],
        ["bevel", "worm"],
        ["differential"],
        ["biplanetary"],
    ]


def test_stages_follow_the_motion_whatever_the_files_order():
    backwards = LAB | {
        "meshes": [mesh[::-1] for mesh in LAB["meshes"][::-1]],
        "input": "7",
        "output": "1",
    }
    ratios = [stage.ratio for stage in analyse(read_train(backwards)).stages]
    assert ratios == [Fraction(-1, 2), Fraction(1, 4), Fraction(1, 25), Fraction(-1, 2)]


def wheels(*teeth, meshes, **rest):
    gears = {
        str(n): {"link": str(n), "teeth": abs(z), "internal": z < 0} for n, z in enumerate(teeth, 1)
    }
    pairs = [list(pair) for pair in meshes.split()]
    return {
        "kind": "gear-train",
        "gears": gears,
        "meshes": pairs,
        "input": "1",
        "output": "2",
    } | rest


def test_a_second_listed_planet_is_redundant_and_the_true_mobility_stays_one():
    train = wheels(
        20,
        30,
        -80,
        30,
        meshes="12 23 14 43",
        carriers={"2": "H", "4": "H"},
        fixed=["3"],
        output="H",
    )
    analysis = analyse(read_train(train))
    assert (analysis.motion.mobility, analysis.counts.mobility, analysis.motion.ratio) == (1, 0, 5)


PLANETARY = wheels(20, 30, -80, meshes="12 23", carriers={"2": "H"}, output="H")


@pytest.mark.parametrize(
    ("code", "mechanism"),
    [
        ("locked", wheels(20, 30, 40, meshes="12 23 31")),
        ("locked", PLANETARY | {"fixed": ["3", "H"]}),
        ("input-fixed", PLANETARY | {"fixed": ["1"]}),
        ("under-driven", PLANETARY),
        ("under-driven", wheels(20, 30, 40, meshes="12")),
        ("over-driven", wheels(20, 30, meshes="12", speeds={"1": 10, "2": 10})),
        ("still-output", PLANETARY | {"fixed": ["3"], "output": "3"}),
        ("still-output", PLANETARY | {"speeds": {"1": 400, "3": -100}}),
        (
            "still-output",
            wheels(
                30, 30, 30, meshes="12 23", carriers={"2": "H"}, fixed=["1"], input="H", output="3"
            ),
        ),
        ("unknown-gear", wheels(20, 30, meshes="19")),
        ("unknown-link", wheels(20, 30, meshes="12", fixed=["9"])),
        ("two-rings", wheels(-20, -30, meshes="12")),
        ("mesh-on-one-link", wheels(20, 30, meshes="11")),
        ("mesh-twice", wheels(20, 30, meshes="12 21")),
        ("carries-itself", wheels(20, 30, meshes="12", carriers={"1": "2", "2": "1"})),
        ("no-common-carrier", wheels(20, 30, meshes="12", carriers={"1": "A", "2": "B"})),
        ("misspelt-key", PLANETARY | {"fixd": ["3"]}),
        ("greater_than_equal", wheels(0, 30, meshes="12")),
        ("not-a-number", wheels(20, 30, meshes="12", speeds={"1": "fast"})),
        ("too_long", wheels(*[20] * 101, meshes="12")),
    ],
)
def test_faults_are_told_apart(code, mechanism):
    with pytest.raises(MechanismError) as caught:
        analyse(read_train(mechanism))
    assert caught.value.code == code


@given(
    st.integers(17, 60),
    st.integers(17, 60),
    st.integers(17, 60),
    st.integers(17, 200),
    st.booleans(),
    st.integers(2, 6),
)
def test_assembly_rule_agrees_with_trying_every_turn_of_the_planet(z1, z2, z2p, z3, one_ring, k):
    # At the next place each central wheel is z/k of a tooth out of step. The planet, turned by
    # whole teeth of its first rim, must make that up in both meshes at once.
    second = Fraction(z3, k) * (-1 if one_ring else 1)
    fits = any(
        ((Fraction(z1, k) + whole) * z2p / z2 - second).denominator == 1 for whole in range(z2)
    )
    assert assembles((z1, z2, z2p, z3), one_ring, k) == fits


def test_planets_whose_tips_just_touch_are_not_clear():
    assert not neighbours_clear(44, 20, 6)
    assert neighbours_clear(45, 20, 6)


@pytest.mark.parametrize(
    ("teeth", "planets", "broken"),
    [
        ((20, 25, -70), 3, set()),
        ((20, 25, -73), 3, {"coaxial"}),
        ((20, 25, -70), 4, {"assembly"}),
        ((20, 60, -140), 4, {"neighbours"}),
        ((12, 18, -48), 3, {"fewest-teeth", "ring-tips"}),
        ((120, 17, -154), 2, {"pair-ratio", "ring-tips"}),
    ],
)
def test_a_train_that_cannot_be_built_is_solved_with_its_broken_conditions(teeth, planets, broken):
    train = wheels(
        *teeth, meshes="12 23", carriers={"2": "H"}, planets={"H": planets}, fixed=["3"], output="H"
    )
    analysis = analyse(read_train(train))
    assert analysis.motion.ratio == 1 - Fraction(teeth[2], teeth[0])
    assert {c.code for c in analysis.conditions if not c.met} == broken


@given(st.lists(st.lists(st.integers(-9, 9), min_size=5, max_size=5), min_size=1, max_size=5))
def test_elimination_agrees_with_sympy(rows):
    names = sympy.symbols("a:d")
    solutions = sympy.linsolve(
        [sum(c * x for c, x in zip(row, [*names, 1], strict=True)) for row in rows], names
    )
    system = Echelon()
    try:
        for row in rows:
            system.add(dict(zip([*"abcd", Echelon.CONSTANT], row, strict=True)))
    except ArithmeticError:
        assert not solutions
        return
    expected = [
        Fraction(str(value)) if value.is_number else None for value in next(iter(solutions))
    ]
    assert [system.value(name) for name in "abcd"] == expected
