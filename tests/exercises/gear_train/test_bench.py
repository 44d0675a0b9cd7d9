"""The wheels on the bench: they mesh, they are all there, and they turn at their true speeds."""

import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from html import escape
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from exercises.families.gear_train.report import solved
from exercises.figures.bench_svg import view_svg
from exercises.generation import LEVELS
from exercises.mechanisms.gears.bench import gear_bench
from solver.gears.analysis import analyse
from solver.gears.file import read_train
from solver.power.wheels import Wheels
from tests.support.bench_wheels import faults, from_markup, shaft_turns, toothed_meshes
from tests.support.cases import CLASSIC_TRAINS, GEAR_TRAINS
from tests.support.planetary_diagrams import SIMPLE
from tests.support.tasks import sample

POSITIONS = (0.0137, -7.0773)
BELTED = {
    "kind": "gear-train",
    "module": 2,
    "gears": {
        "1": {"link": "1", "diameter": 100},
        "2": {"link": "2", "diameter": 250},
        "2'": {"link": "2", "teeth": 17},
        "3": {"link": "3", "teeth": 41},
        "3'": {"link": "3", "diameter": 90},
        "4": {"link": "4", "diameter": 140},
        "4'": {"link": "4", "teeth": 18},
        "R": {"link": "R", "rack": True},
    },
    "meshes": [
        {"gears": ["1", "2"], "type": "belt", "slip": 0.02},
        {"gears": ["2'", "3"], "type": "chain"},
        {"gears": ["3'", "4"], "type": "crossed-belt"},
        ["4'", "R"],
    ],
    "input": "1",
    "output": "R",
}


def drawn(train):
    """The bench, and how many of each wheel it shows in one view, once its teeth are checked."""
    bench = gear_bench(analyse(train))
    views = from_markup(bench, POSITIONS)
    assert faults(views, toothed_meshes(train)) == []
    counts = Counter()
    for view in views:
        counts |= Counter(outline.part for outline in view)
    return bench, counts


def planetary(make, teeth, planets):
    return replace(Wheels(make, teeth).gear_train("H", "1"), planets={"H": planets})


@pytest.mark.parametrize("case", GEAR_TRAINS + CLASSIC_TRAINS, ids=lambda case: case["name"])
def test_a_known_train_meshes(case):
    train = read_train(case["mechanism"])
    markup = "".join(view_svg(view, "") for view in drawn(train)[0].views)
    assert all(f'data-part="{escape(gear)}"' in markup for gear in train.gears)


@pytest.mark.parametrize("case", GEAR_TRAINS, ids=lambda case: case["name"])
def test_every_link_turns_at_its_known_speed(case):
    analysis, speeds = solved(case["mechanism"]), case["expected"]["speeds"]
    turns = shaft_turns(gear_bench(analysis))
    for body in analysis.train.moving_bodies:
        known = Fraction(speeds[body]) / Fraction(speeds[analysis.train.input])
        assert turns[body] == pytest.approx(float(known), abs=1e-9)


@pytest.mark.parametrize("level", LEVELS)
def test_a_generated_train_meshes_with_all_its_planets_and_needs_no_excuse(level):
    for task in sample("gear-train", level, 12)[:3]:
        train = solved(task.mechanism).train
        bench, counts = drawn(train)
        for gear in train.gears:
            link = train.gears[gear].link
            if link in train.carriers and link not in train.crossed_planets:
                assert counts[gear] == train.planets[train.carriers[link]]
        assert not [note for note in bench.notes if "drawn" in note and "crossed" not in note]


def test_the_two_wheels_of_each_double_planet_keep_one_angle_between_them():
    first, second = from_markup(gear_bench(analyse(planetary("AJ", (18, 35, 22, 75), 3))), [0.3])
    planets = [[one for one in view if one.part.startswith("2")] for view in (first, second)]
    between = [
        np.exp(2j * np.pi * (a.angle(0) - b.angle(0))) for a, b in zip(*planets, strict=True)
    ]
    assert between == pytest.approx([between[0]] * 3)


@pytest.mark.parametrize(
    ("make", "teeth", "planets", "shown", "note"),
    [
        ("AJ", (24, 24, 74), 2, 2, "only with profile shift"),
        ("AJ", (24, 25, 72), 3, 3, "only with profile shift"),
        ("AJ", (20, 20, 90), 2, 2, "at another module"),
        ("AA", (100, 99, 100, 101), 1, 1, "at another module"),
        ("AJ", (25, 24, 73), 3, 3, "unequal angles"),
        ("AJ", (18, 42, 102), 6, 3, "are drawn: 3 of 6"),
        ("AJ", (12, 12, 36), 4, 4, "drawn shorter"),
        ("JJ", (42, 40, 38, 40), 1, 1, "drawn shorter"),
    ],
)
def test_a_train_that_breaks_a_rule_still_meshes_and_says_how(make, teeth, planets, shown, note):
    bench, counts = drawn(planetary(make, teeth, planets))
    assert counts["2"] == shown
    assert note in " ".join(bench.notes)


@settings(max_examples=12)
@given(
    st.sampled_from(["AJ", "AA", "JJ"]),
    st.lists(st.integers(12, 60), min_size=4, max_size=4),
    st.integers(1, 6),
    st.booleans(),
)
def test_any_planetary_meshes(make, counts, planets, is_single):
    first, planet, other, last = counts
    first, last = first + planet * (make[0] == "J"), last + other * (make[1] == "J")
    is_single &= make == "AJ"
    teeth = (
        (first, planet, first + 2 * planet + last % 7 - 3)
        if is_single
        else (first, planet, other, last)
    )
    assume(Wheels(make, teeth).basic_ratio != 1)
    drawn(planetary(make, teeth, planets))


@pytest.mark.parametrize("teeth", [(10, 47), (13, 54), (18, 140)])
def test_a_large_wheels_tips_clear_the_root_of_a_small_pinion(teeth):
    gears = {name: {"link": name, "teeth": z} for name, z in zip("12", teeth, strict=True)}
    pair = {
        "kind": "gear-train",
        "gears": gears,
        "meshes": [["1", "2"]],
        "input": "1",
        "output": "2",
    }
    views = from_markup(gear_bench(solved(pair)), np.linspace(0, 1 / teeth[0], 8))
    assert faults(views, [("1", "2")]) == []


def test_paired_planets_are_all_drawn_in_one_plane():
    teeth = {"s": 30, "p": 18, "q": 20, "r": 90}
    train = read_train(
        {
            "kind": "gear-train",
            "gears": {n: {"link": n, "teeth": z, "internal": n == "r"} for n, z in teeth.items()},
            "meshes": [["s", "p"], ["q", "r"], ["p", "q"]],
            "carriers": {"p": "H", "q": "H"},
            "planets": {"H": 3},
            "fixed": ["r"],
            "input": "s",
            "output": "H",
        }
    )
    bench, counts = drawn(train)
    assert (len(bench.views), counts["p"], counts["q"]) == (1, 3, 3)


@pytest.mark.parametrize(
    "teeth", [(2, 30, 62), (20, 40, 40), (20, 40, 30), (20_000, 30_000, 80_000)]
)
def test_teeth_that_cannot_be_drawn_leave_discs_and_a_small_page(teeth):
    bench = gear_bench(analyse(planetary("AJ", teeth, 2)))
    markup = view_svg(bench.views[-1], "")
    assert "data-teeth" not in markup
    assert len(markup) < 10_000
    assert "drawn as discs" in " ".join(bench.notes)


def test_belts_and_a_chain_turn_their_wheels_and_a_rack_meshes():
    bench, counts = drawn(read_train(BELTED))
    assert counts == {"4'": 1, "R": 1}
    assert shaft_turns(bench)["4"] == pytest.approx(-0.98 * 100 / 250 * 17 / 41 * 90 / 140)


def test_a_lone_pinion_drives_its_rack():
    gears = {name: BELTED["gears"][name] for name in ("4'", "R")}
    lone = BELTED | {"gears": gears, "meshes": [["4'", "R"]], "input": "4"}
    assert drawn(read_train(lone))[1] == {"4'": 1, "R": 1}


@pytest.mark.parametrize("turns", [0, 0.173])
def test_a_chains_rollers_lie_in_the_gaps_of_both_sprockets(turns):
    bench = gear_bench(solved(BELTED))
    *sprockets, _, chain = bench.views[1].movers
    rates, line = shaft_turns(bench), chain.shapes[0]
    path = np.array(line.points) @ [1, 1j] + chain.at[0]
    along = np.cumsum([0, *(abs(b - a) for a, b in pairwise(path))])
    pitch = sum(line.pen.dashes)
    run = chain.runs * (turns * rates["2"] / chain.period % 1)
    rollers = np.interp(np.arange(run, along[-1], pitch), along, path)
    for sprocket, shaft in zip(sprockets, "23", strict=True):
        edge = (
            np.array(sprocket.carried[0].shapes[0].points)
            @ [1, 1j]
            * np.exp(2j * np.pi * turns * rates[shaft])
        )
        gaps, middle = edge[::8], abs(edge).mean()
        seated = [r for r in rollers - sprocket.at[0] if abs(r) < middle + 0.02 * pitch]
        assert len(seated) > 4
        assert max(abs(gaps - roller).min() for roller in seated) < 0.31 * pitch


def test_the_check_of_the_teeth_notices_a_wheel_out_of_phase_or_out_of_reach():
    bench = gear_bench(solved(GEAR_TRAINS[1]["mechanism"]))
    first, *others = bench.movers
    turned, moved = replace(first, angle=0.5), replace(first, at=(first.at[0] - 9, first.at[1] - 9))
    for wrong, fault in (turned, "1 overlaps 2"), (moved, "1 does not touch 2"):
        assert fault in faults(from_markup(replace(bench, movers=[wrong, *others])), [("1", "2")])


def test_names_are_drawn_over_the_carriers_arms():
    (view,) = gear_bench(solved(SIMPLE)).views
    markup = view_svg(view, "")
    last_arm = max(arm.start() for arm in re.finditer(r'<(?!text)[^>]*data-part="H"', markup))
    names = {name[1]: name.start() for name in re.finditer(r">(\w)</text>", markup)}
    assert min(names[wheel] for wheel in "123") > last_arm
