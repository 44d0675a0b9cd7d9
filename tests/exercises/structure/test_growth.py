from functools import cache
from itertools import combinations, islice, repeat
from math import radians, sqrt
from random import Random

import pytest
from shapely import LineString, Point, Polygon

from exercises.families import get_family
from exercises.families.structure.growth import grow
from exercises.families.structure.growth.turning import can_turn
from exercises.families.structure.report import report, solved
from exercises.figures.shapes import INK, Label
from solver.structure.chain import Chain, Pair
from solver.structure.file import chain_to_json
from tests.support.chains import Closure
from tests.support.tasks import SLOW, sample

pytestmark = SLOW

COUNTS = {1: 80, 2: 80, 3: 120}


@cache
def grown(level):
    rng = Random(level)
    found = islice(filter(None, map(grow, repeat(level), repeat(rng))), COUNTS[level])
    return [(one, file := chain_to_json(one.chain), solved(file)) for one in found]


@pytest.mark.parametrize("level", COUNTS)
def test_mechanisms_split_into_the_groups_they_were_grown_from(level):
    for one, _, structure in grown(level):
        # Of links that repeat each other, either may be the one that is called redundant.
        twins = one.spares if structure.redundant else set()

        def shapes(groups, twins=twins):
            return sorted((len(group), sorted(set(group) - twins)) for group in groups)

        assert shapes(group.links for group in structure.groups) == shapes(one.groups)
        assert structure.missing_drivers == 0


@pytest.mark.parametrize("level", COUNTS)
def test_their_mobility_is_the_one_from_the_rank_of_their_equations(level):
    for _, file, structure in grown(level):
        assert Closure(file).freedoms() == structure.mobility + structure.local


@pytest.mark.parametrize("level", COUNTS)
def test_they_assemble_and_turn_ten_degrees_both_ways(level):
    for _, file, _ in grown(level)[: 60 if level == 3 else 20]:
        closure = Closure(file)
        assert abs(closure.gaps(closure.start)).max() < 1e-5
        for angle in (10, -10):
            assert closure.gap_after_turning(file["drivers"], radians(angle)) < 1e-5


@pytest.mark.parametrize(("rod", "turns"), [(110, True), (62, False)])
def test_a_crank_is_found_to_jam_where_its_rod_is_too_short(rod, turns):
    # The crank of 80 stands 60 above the slider's line. After 5° it stands 64.4 above it.
    pin = complex(sqrt(80**2 - 60**2), 60)
    slider = complex(pin.real + sqrt(rod**2 - 60**2), 0)
    pairs = (
        Pair("0", "1", "R", 0j),
        Pair("1", "2", "R", pin),
        Pair("2", "3", "R", slider),
        Pair("0", "3", "P", slider),
    )
    assert can_turn(Chain("0", ("1",), pairs)) == turns


@pytest.mark.parametrize(("level", "links"), [(1, {6, 7, 8, 9}), (2, {6, 7, 8, 9}), (3, {8, 9})])
def test_mechanisms_of_one_level_are_about_equal_work(level, links):
    assert {found.moving_links for _, _, found in grown(level)} == links
    assert {len(found.groups) for _, _, found in grown(level)} == {3, 4}


def test_each_mechanism_of_the_third_level_has_exactly_one_hard_thing():
    for _, _, found in grown(3):
        large = sum(len(group.links) == 4 for group in found.groups)
        planetary = sum(group.kind == "carrier-and-planet" for group in found.groups)
        spare_crank = found.redundant and not planetary
        assert large + planetary + spare_crank + (found.mobility - 1) == 1


def test_the_first_level_has_five_sets_of_counts():
    assert len({(found.moving_links, found.lower_pairs) for _, _, found in grown(1)}) == 5


def test_a_crank_that_is_not_parallel_locks_the_chain_and_solve_says_so():
    one = next(one for one, _, _ in grown(3) if "parallelogram" in one.layout)
    file = chain_to_json(one.chain)
    assert report(file).warnings == []
    index = file["pairs"].index(["0", min(one.spares), "R"])
    file["dimensions"]["pairs"][index]["at"][0] += 25
    assert Closure(file).freedoms() == 0
    assert "give W = 0, and not 1" in str(report(file).warnings[0])


def test_each_level_has_what_it_promises():
    def kinds(level):
        return {(g.kind, g.assur_class) for _, _, found in grown(level) for g in found.groups}

    def has_multiple_hinge(one):
        hinges = [pair.at for pair in one.chain.pairs if pair.type == "R"]
        return len(set(hinges)) < len(hinges)

    assert kinds(1) == {(kind, 2) for kind in ("RRR", "RRP", "RPR", "PRP", "RPP", "single-link")}
    assert not any(has_multiple_hinge(one) for one, _, _ in grown(1))
    assert kinds(2) >= {("single-link", 2), ("arm-and-roller", 2)}
    assert {(found.local, has_multiple_hinge(one)) for one, _, found in grown(2)} >= {
        (0, True),
        (1, True),
    }
    assert kinds(3) >= {("linkage", 3), ("linkage", 4), ("carrier-and-planet", 3)}
    assert {(found.redundant, found.mobility) for _, _, found in grown(3)} == {
        (0, 1),
        (1, 1),
        (0, 2),
    }


@pytest.mark.parametrize("level", COUNTS)
def test_levers_touch_only_where_they_are_paired(level):
    for one, _, _ in grown(level)[:60]:
        bodies = {
            part.link: (LineString if part.shape == "bar" else Polygon)(
                [(p.real, p.imag) for p in part.points]
            )
            for part in one.chain.parts
            if part.shape in ("bar", "plate")
        }
        joints = [Point(pair.at.real, pair.at.imag) for pair in one.chain.pairs]
        for first, second in combinations(bodies.values(), 2):
            if first.distance(second) < 10:
                shared = first.buffer(0.5).intersection(second.buffer(0.5))
                assert not shared.is_empty
                assert any(joint.buffer(6).contains(shared) for joint in joints)


def test_link_numbers_do_not_spell_out_the_groups():
    in_step = [one for one, _, _ in grown(1) if one.groups[0] == {"2", "3"}]
    assert len(in_step) < COUNTS[1] / 4


@pytest.mark.parametrize("level", COUNTS)
def test_the_students_figure_names_each_link_once_and_only_the_key_is_coloured(level):
    family = get_family("structure")
    for task in sample("structure", level, 12):
        (figure,), (key,) = family.figures(task), family.key_figures(task)
        structure = solved(task.mechanism)
        numbers = [s.text for s in figure.shapes if isinstance(s, Label) and s.text.isdigit()]
        assert numbers == sorted(structure.chain.moving_links)
        assert {shape.colour for shape in figure.shapes} == {INK}
        assert figure.bounds.width < 620  # At 360 px, letters of size 20 are then over 11 px.
        colour = {s.text: s.colour for s in key.shapes if isinstance(s, Label)}
        of_groups = [{colour[link] for link in group.links} for group in structure.groups]
        assert all(len(colours) == 1 for colours in of_groups)
        assert len(set().union(*of_groups) - {INK}) == len(of_groups)
