"""The textbooks' own trains get their names, and schemes that a student can work from."""

from dataclasses import replace
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from exercises.families import get_family
from exercises.families.gear_train.report import solved
from exercises.families.task_loading import load_task
from exercises.figures.shapes import CENTRE_LINE, INK, Label, Line
from exercises.formula.tree import Symbol
from exercises.language.i18n import InputError
from exercises.marking.marker import mark
from tests.support.cases import CLASSIC_TRAINS, LAB
from tests.support.classic_trains import (
    CLASSICS,
    bevel_train,
    disguised,
    in_every_role,
    scheme_faults,
)
from tests.support.gear_figures import misdrawn_meshes, unlabelled_names
from tests.support.gear_frames import middle_of
from tests.support.gear_keys import diagrams
from tests.support.tasks import SLOW, sample, task_on

FAMILY = get_family("gear-train")
HUMPAGE = CLASSICS["Humpage's bevel reducer: drawn as one mechanism, with no sign given away"]
REVERTED = CLASSICS["Reverted train with two modules: drawn coaxial"]
WOLFROM, BELTS = CLASSICS["Wolfrom train"], CLASSICS["Two belts"]
every_case = pytest.mark.parametrize("case", CLASSIC_TRAINS, ids=lambda case: case["name"])


def kinds(file):
    return [stage.kind for stage in solved(file).stages]


def scheme(file):
    return FAMILY.figures(task_on(file))[0]


@every_case
def test_a_train_is_named_by_its_structure(case):
    assert kinds(case["mechanism"]) == case["kinds"]
    for seed in range(3):
        assert kinds(disguised(case["mechanism"], Random(seed))) == case["kinds"]


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Wolfrom train", "wolfrom"),
        ("Humpage's lathe head", "humpage"),
        ("Ravigneaux train, ring held", "ravigneaux"),
        ("Ferguson's paradox on the main axis", "ferguson"),
    ],
)
def test_a_classic_keeps_its_name_whichever_shafts_drive_or_are_held(name, kind):
    assert [kinds(file) for file in in_every_role(CLASSICS[name])] == [[kind]] * 18


def test_two_suns_and_a_ring_are_not_wolfroms():
    gears = WOLFROM["gears"] | {"4": {"link": "4", "teeth": 21}}
    assert kinds(WOLFROM | {"gears": gears}) == ["compound"]


@every_case
def test_a_train_has_one_clear_section_with_its_signs_and_names(case):
    assert scheme_faults(task_on(disguised(case["mechanism"], Random(1)))) == []


@settings(max_examples=12)
@given(st.randoms(use_true_random=True))
def test_any_bevel_epicyclic_shows_its_signs(rng):
    try:
        task = task_on(bevel_train(rng))
    except InputError:
        assume(False)
    assert scheme_faults(task) == []


def test_humpages_signs_are_left_to_the_student():
    task = task_on(HUMPAGE)
    figure = FAMILY.figures(task)[0]
    told = [*task.notes, *sum(task.conventions.values(), ()), figure.caption, figure.description]
    assert "with the sign" not in " ".join(map(str, told))
    assert "on opposite sides turn opposite ways" in str(task.step["stage.1.ratio"].working[0])
    # B and C touch the planet on opposite sides, and F on C's side.
    for fact in ("of B and on the left of D", "of C and on the right of D", "right of E"):
        assert fact in figure.description


def test_bevel_wheels_that_no_section_can_have_keep_their_stated_signs():
    meshes = [mesh | {"sign": 1} for mesh in HUMPAGE["meshes"]]
    assert "with the sign +" in scheme(HUMPAGE | {"meshes": meshes}).caption


def test_the_check_finds_a_reversed_arrow_and_a_belt_of_another_type():
    figure = scheme(HUMPAGE)
    at = next(i for i, s in enumerate(figure.shapes) if s.link == "DE" and s.colour != INK)
    line, head = figure.shapes[at : at + 2]
    shapes = [*figure.shapes]
    shapes[at : at + 2] = (
        replace(line, points=line.points[::-1]),
        replace(head, points=line.points[:1] * 3),
    )
    assert misdrawn_meshes(replace(figure, shapes=shapes), HUMPAGE) == HUMPAGE["meshes"]
    crossed = [mesh | {"type": "crossed-belt"} for mesh in BELTS["meshes"]]
    assert misdrawn_meshes(scheme(BELTS), BELTS | {"meshes": crossed}) == crossed


@pytest.mark.parametrize("first", [None, 17, 120])
def test_a_reverted_train_is_coaxial_by_its_modules(first):
    file = REVERTED
    if first:
        gears = {"1": {"link": "0", "teeth": first}, "2": {"link": "in", "teeth": 140 - first}}
        file = file | {"gears": gears | file["gears"], "meshes": [["1", "2"], *file["meshes"]]}
        file |= {"input": "0", "speeds": {}}
    figure = scheme(file)
    height = {gear: middle_of(figure, gear)[0].y for gear in "ABD"}
    assert height["A"] == pytest.approx(height["D"]) != height["B"]
    assert any(isinstance(s, Line) and s.pen == CENTRE_LINE for s in figure.shapes)


def test_a_stage_with_a_chain_has_no_velocity_diagram():
    file = CLASSICS["Differential closed by a chain"]
    large = {name: file["gears"][name] | {"teeth": 90} for name in ("4'", "3'")}
    assert [*diagrams(task_on(file | {"gears": file["gears"] | large}))] == []


def test_a_scheme_does_not_tell_an_unknown_count():
    figure = scheme(CLASSICS["A planet's teeth are to be found"])
    words = [s.text + s.sub for s in figure.shapes if isinstance(s, Label)]
    assert "20" not in " ".join([*words, figure.caption, figure.description])


@pytest.mark.parametrize("level", [1, 2, 3])
@SLOW
def test_a_generated_scheme_labels_every_name_and_needs_no_legend(level):
    for task in sample("gear-train", level, 334)[:12]:
        figure = FAMILY.figures(task)[0]
        assert unlabelled_names(figure, task) == set()
        assert "“" not in figure.description


def test_a_stored_task_that_names_a_speed_by_its_link_gets_a_legend():
    task = task_on(BELTS)
    givens = [
        replace(g, symbol=Symbol("n", "engine")) if g.unit == "rpm" else g for g in task.givens
    ]
    stored = replace(task, givens=tuple(givens))
    figure = FAMILY.figures(stored)[0]
    assert unlabelled_names(figure, stored) == set()
    bare = replace(figure, shapes=[s for s in figure.shapes if not s.part.startswith("link:")])
    assert "engine" in unlabelled_names(bare, stored)


def test_the_choices_are_few_and_do_not_hint_at_a_classic():
    def offered(name):
        return [*task_on(CLASSICS[name]).step["stage.1.kind"].choices]

    others = "Wolfrom train", "Humpage's lathe head", "Ravigneaux train, overdrive"
    assert all(offered(name) == offered("Ferguson's paradox on a pin") for name in others)
    assert max(len(offered(name)) for name in (*others, "Two belts")) <= 16


def test_the_usual_kinds_keep_their_places_in_the_list():
    step = task_on(LAB).step["stage.2.kind"]
    assert (step.answer, step.value, [*step.choices][10]) == (
        "planetary-aa",
        7,
        "closed-differential",
    )


@pytest.mark.parametrize("edition", [1, 2])
def test_a_task_file_whose_key_calls_a_classic_compound_still_opens(edition):
    step = {"id": "stage.1.kind", "answer": "compound"}
    data = {"format": 1, "exercise": "gear-train", "level": 3, "mechanism": WOLFROM}
    task = load_task(data | {"edition": edition, "steps": [step]})
    assert mark(task, {"stage.1.kind": "compound"}).score == 1
