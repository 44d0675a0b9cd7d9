from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.errors import MechanismError
from solver.structure.analysis import analyse
from solver.structure.file import MAX_LINKS, chain_to_json, read_chain
from tests.support.chains import (
    STRUCTURES,
    chain,
    freedoms_with_random_dimensions,
    groups_by_trying_subsets,
)

FOUR_BAR = "01R 12R 23R 30R"


def solve(mechanism):
    return analyse(read_chain(mechanism))


def groups_of(structure):
    return ["".join(group.links) for group in structure.groups]


@pytest.mark.parametrize("case", STRUCTURES, ids=lambda case: case["name"])
def test_known_structures(case):
    structure = solve(case["mechanism"])
    found = {name: getattr(structure, name) for name in case["expected"]}
    assert found | {"groups": [list(g.links) for g in structure.groups]} == case["expected"]


def test_the_conveyor_has_its_published_formula():
    assert solve(STRUCTURES[0]["mechanism"]).formula == "(0-1) → (2-3) → (4-5) → 6 → 7 → 8 → 9"


@pytest.mark.parametrize(
    ("pairs", "kind", "assur_class", "order"),
    [
        ("12h 20R", "single-link", 2, 2),
        ("12h 20P", "single-link", 2, 2),
        ("12o 23R 30R", "arm-and-roller", 2, 2),
        ("12h 20h 23R 30R", "carrier-and-planet", 3, 3),
        ("12R 23R 30R", "RRR", 2, 2),
        ("12R 23R 30P", "RRP", 2, 2),
        ("12P 23R 30R", "RRP", 2, 2),
        ("12R 23P 30R", "RPR", 2, 2),
        ("12P 23R 30P", "PRP", 2, 2),
        ("12R 23P 30P", "RPP", 2, 2),
        ("12R 23R 34R 40R 30h", "rolling-levers", 3, 3),
        ("12R 23R 34R 40R 24h", "rolling-levers", 4, 2),
        ("12R 23R 34R 40R 35R 50P", "linkage", 3, 3),
        ("12R 23R 24R 35R 45R 50R", "linkage", 4, 2),
        ("12R 23R 34R 40R 35R 56R 60R 57R 70R", "linkage", 3, 4),
        ("12R 23R 34R 45R 56R 67R 72R 40R 60R", "linkage", 6, 3),
        ("12h 12h 20R", "overconstrained", 2, 3),
    ],
)
def test_each_sort_of_group_is_found_whole_and_named(pairs, kind, assur_class, order):
    mechanism = chain(f"01R {pairs}")
    structure = solve(mechanism)
    (group,) = structure.groups
    assert set(group.links) == {link for pair in mechanism["pairs"] for link in pair[:2]} - {
        "0",
        "1",
    }
    assert (group.kind, group.assur_class, group.order) == (kind, assur_class, order)
    assert structure.mobility == 1


def test_where_there_is_a_choice_the_link_listed_first_goes_first():
    assert groups_of(solve(chain("01R 14R 12R 23R 30R 45R 50R"))) == ["45", "23"]
    assert groups_of(solve(chain("01R 12R 14R 45R 50R 23R 30R"))) == ["23", "45"]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.permutations(["01R", "12R", "23R", "30R", "24R", "40R", "25R", "50R"]))
def test_spare_cranks_are_found_however_the_pairs_are_listed(pairs):
    structure = solve(chain(" ".join(pairs)))
    first = next(link for link in "".join(pairs) if link in "345")
    assert groups_of(structure) == ["2" + first]
    assert (structure.redundant, structure.mobility, len(structure.redundant_links)) == (2, 1, 2)


@pytest.mark.parametrize(
    ("mechanism", "redundant", "local", "mobility", "groups"),
    [
        (chain("01R 0HR H2R 12h 20h H3R 13h 30h"), 1, 0, 1, ["2H"]),
        (chain("01R 12R 23R 30P 30P"), 2, 0, 1, ["23"]),
        (chain("01P 12P 20P"), 1, 0, 1, []),
        (chain(f"{FOUR_BAR} 24R"), 0, 1, 1, ["23"]),
        (chain("01R 12h 23R 30R 14h 43R", rollers=["2", "4"]), 1, 2, 1, ["3"]),
        (chain("01R 02R 12h", drivers="12"), 1, 0, 2, []),
    ],
    ids=["spare planet", "two guides", "wedge", "idle link", "conjugate cams", "geared drivers"],
)
def test_redundant_constraints_and_local_mobilities(mechanism, redundant, local, mobility, groups):
    found = solve(mechanism)
    assert (found.redundant, found.local, found.mobility) == (redundant, local, mobility)
    assert groups_of(found) == groups


@pytest.mark.parametrize(
    ("mechanism", "missing", "places", "groups"),
    [
        (chain("01R 12R 23R 34R 40R"), 1, "4", []),
        (chain("01R 0HR H2R 12h 23h 30R"), 1, "3H", []),
        (chain(f"{FOUR_BAR} 24R 45R 56R 63R"), 1, "46", ["23"]),
        (chain(FOUR_BAR, drivers=""), 1, "13", []),
        (chain("01P 12P 23P 30P"), 1, "3", []),
    ],
)
def test_it_says_where_another_driver_is_needed(mechanism, missing, places, groups):
    structure = solve(mechanism)
    assert (structure.missing_drivers, "".join(structure.driver_places)) == (missing, places)
    assert groups_of(structure) == groups


@st.composite
def random_chains(draw):
    names = "012345678"[: draw(st.integers(3, 9))]
    kinds = st.sampled_from("RRRPh")
    tree = {(draw(st.sampled_from(names[:n])), names[n]) for n in range(2, len(names))}
    others = [(a, b) for a in names for b in names[2:] if a < b]
    joined = sorted(tree | draw(st.sets(st.sampled_from(others), max_size=len(names))))
    pairs = draw(st.permutations([a + b + draw(kinds) for a, b in joined]))
    return chain(" ".join(["01P", *pairs]))


@settings(max_examples=400, derandomize=True, deadline=None)
@given(random_chains())
def test_any_chain_agrees_with_its_rank_and_with_a_search_of_all_subsets(mechanism):
    structure = solve(mechanism)
    freedoms, redundant = freedoms_with_random_dimensions(mechanism, "01")
    assert (structure.mobility + structure.local, structure.redundant) == (1 + freedoms, redundant)
    assert bool(structure.undriven) == bool(structure.missing_drivers)
    if not redundant:
        expected = sorted("".join(sorted(group)) for group in groups_by_trying_subsets(mechanism))
        assert sorted(groups_of(structure)) == expected


def test_a_single_group_of_fifty_eight_links_is_found():
    # A row of 28 ternary links, each on a lead to the frame, with a second lead at each end.
    bases = [f"b{n}" for n in range(28)]
    pairs = [["0", "1", "R"], *([a, b, "R"] for a, b in pairwise(bases))]
    for n, base in enumerate([*bases, bases[0], bases[-1]]):
        pairs += [[base, f"l{n}", "R"], [f"l{n}", "0" if n else "1", "R"]]
    (group,) = solve(chain("") | {"pairs": pairs}).groups
    assert (len(group.links), group.order) == (58, 30)


PLACES = [{"at": [0, 0]}, {"at": [0, 1]}, {"at": [2, 2]}, {"at": [3, 0]}]
LONG = [["0", "1", "R"], *([str(n), str(n + 1), "R"] for n in range(1, MAX_LINKS + 1))]


def drawn(**part):
    return chain(FOUR_BAR, dimensions={"pairs": PLACES, "parts": [{"points": [[0, 0]]} | part]})


@pytest.mark.parametrize(
    ("mechanism", "code", "place"),
    [
        (chain(FOUR_BAR, frame="F"), "unknown-link", "frame"),
        (chain(FOUR_BAR, drivers="7"), "unknown-link", "drivers[0]"),
        (chain(FOUR_BAR, drivers="0"), "frame-cannot-move", "drivers[0]"),
        (chain(FOUR_BAR, drivers="11"), "same-name-twice", "drivers[1]"),
        (chain(FOUR_BAR, drivers="2"), "driver-not-mounted", "drivers[0]"),
        (chain("01R 12P 23P 30P"), "driver-cannot-turn", "drivers[0]"),
        (chain("01R 22R"), "paired-with-itself", "pairs[1]"),
        (chain("01R 23R"), "not-connected", "pairs"),
        (chain("01R 12o 23R 30R", rollers=["2"]), "roller-not-free", "rollers[0]"),
        (chain(FOUR_BAR, roller=["2"]), "misspelt-key", "roller"),
        (chain("") | {"pairs": [["0", "1", "screw"]]}, "literal_error", "pairs[0][2]"),
        (chain("") | {"pairs": LONG}, "too-many-links", "pairs"),
        (chain(FOUR_BAR, dimensions={"pairs": PLACES[:3]}), "one-place-a-pair", "dimensions.pairs"),
        (
            chain("01R 12R 23R 30P", dimensions={"pairs": PLACES}),
            "missing",
            "dimensions.pairs[3].angle",
        ),
        (drawn(link="1", shape="gear"), "bad-radius", "dimensions.parts[0].radius"),
        (drawn(link="1", shape="bar"), "too_short", "dimensions.parts[0].points"),
        (drawn(link="9", shape="block"), "unknown-link", "dimensions.parts[0].link"),
    ],
)
def test_a_bad_file_is_refused_with_its_place(mechanism, code, place):
    with pytest.raises(MechanismError) as refusal:
        read_chain(mechanism)
    assert (refusal.value.code, refusal.value.place) == (code, place)


def test_a_chain_is_written_as_it_was_read():
    for mechanism in (*(case["mechanism"] for case in STRUCTURES), drawn(link="1", shape="block")):
        assert chain_to_json(read_chain(mechanism)) == mechanism
