from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.families import get_family
from exercises.files.rosters.students import Student
from exercises.generation import check_mechanism, generate
from exercises.language.i18n import InputError
from exercises.marking.marker import mark
from exercises.mechanisms.linkages.notation import read_groups
from exercises.pdf.handout import Handout
from exercises.pdf.sheet import task_sheets
from exercises.reading.causes import Unreadable
from exercises.testing.pdfs import page_texts
from tests.support.chains import STRUCTURES, chain
from tests.support.tasks import sample, task_on

CONVEYOR, SIX_BAR, TRIAD, FIVE_BAR, CAM, PLANETARY, PARALLELOGRAM = (
    task_on(case["mechanism"]) for case in STRUCTURES
)


def marked(task, step, typed, **earlier):
    found = mark(task, {**earlier, step: typed}).steps[step]
    return found.mistakes[0] if found.mistakes else found.verdict.value


@pytest.mark.parametrize(
    "typed",
    [
        "(2-3)->(4-5)",
        "II(2,3) → II(4,5)",
        "I(0,1) → II(2,3) → II(4,5)",
        "І(0;1) –> ІІ(3;2) –> ІІ(5;4)",
        "Ⅰ(1) ⇒ Ⅱ₁(2,3) ⇒ Ⅱ₂(4,5)",
        "I₁ → II₂,₃ → II₄,₅",
        "I_01 -> II_23 -> II_45",
        "I₍₀,₁₎ → II₍₂,₃₎ → II₍₄,₅₎",
        "I1 - II(2,3) - II(4,5)",
        "i(0,1)ii(2,3)ii(4,5)",
        "1(0,1) → 2(2,3) → 2(4,5)",
        "(0,1)I → (2,3)II → (4,5)II",
        "I кл. (0,1) → II кл. (2,3) → II кл. (4,5)",
        "1 → RRR(2,3) → RRP(4,5).",
        "1 → ВВВ(2,3) → ВВП(4,5)",
        "II²(2,3) + II²(4,5)",
        "(0–1)—(2–3)—(4–5)",
        "0-1 -> 2-3 -> 4-5",
        "1, 2 - 3, 4 - 5",
        "2,3; 4,5",
        "2 and 3; 4 and 5",
        "2 и 3; 4-5",
        "(2-3) та (4-5)",
        "2 3 > 4 5",
        "[2 3] [4 5]",
        "(23)(45)",
        '[["2","3"],["4","5"]]',
        "(4-5) ← (2-3) <- (0-1)",
        "W = (0-1) → (2-3) → (4-5)",
    ],
)
def test_usual_notations_are_right(typed):
    assert marked(SIX_BAR, "formula", typed) == marked(SIX_BAR, "groups", typed) == "correct"


@pytest.mark.parametrize(
    ("task", "typed"),
    [
        (CONVEYOR, "(0-1) → (2-3) → (4-5) → 6 → 7 → 8 → 9"),
        (CONVEYOR, "(2-3)-(4-5)-6-7-8-9"),
        (CONVEYOR, "(2,3) (4,5) 6(7)(8), 9"),
        (CONVEYOR, "(1a-1b) → (2-3) → (4-5) → (6а-6б) → (7-0) → 8 → 9"),
        (TRIAD, "III(2,3,4,5)"),
        (TRIAD, "1 → 5-4-3-2"),
        (FIVE_BAR, "I(0,1) → II(2,3) ← I(0,4)"),
        (FIVE_BAR, "(0-1), (0-4) → (2-3)"),
        (CAM, "1 → 3"),
        (CAM, "1 → II(2,3)"),
        (PLANETARY, "1 → (н, 2)"),
        (PARALLELOGRAM, "(2-3)"),
        (PARALLELOGRAM, "(2-4)"),
    ],
)
def test_other_right_answers(task, typed):
    assert marked(task, "formula", typed) == marked(task, "groups", typed) == "correct"


def test_every_valid_order_is_right_and_no_other():
    # Two branches from the crank, and a dyad that hangs between them.
    task = task_on(chain("01R 12R 23R 30R 14R 45R 50R 36R 67R 75R"))
    for order in permutations(["(2-3)", "(4-5)", "(6-7)"]):
        expected = "correct" if order[-1] == "(6-7)" else "wrong-order"
        assert marked(task, "formula", "→".join(order)) == expected
        assert marked(task, "groups", ",".join(order)) == "correct"


@pytest.mark.parametrize(
    ("task", "typed", "mistake"),
    [
        (SIX_BAR, "(2-3-4-5)", "groups-merged"),
        (SIX_BAR, "(1-2-3) (4-5)", "driver-in-group"),
        (SIX_BAR, "(2-4) (3-5)", "not-a-group"),
        (SIX_BAR, "(2-3) (3-4) (4-5)", "not-a-group"),
        (SIX_BAR, "(2-3)", "links-left-out"),
        (SIX_BAR, "(4-5)", "links-left-out"),
        (SIX_BAR, "1", "links-left-out"),
        (SIX_BAR, "III(2,3) II(4,5)", "wrong-class"),
        (TRIAD, "(2-3) (4-5)", "not-a-group"),
        (TRIAD, "IV(2,3,4,5)", "wrong-class"),
        (CAM, "(2) (3)", "idle-link-grouped"),
        (PLANETARY, "2 → H", "not-a-group"),
        (PARALLELOGRAM, "(2-3-4)", "idle-link-grouped"),
        (PARALLELOGRAM, "(2-3) (4)", "idle-link-grouped"),
        (PARALLELOGRAM, "(3-4)", "not-a-group"),
    ],
)
def test_wrong_groups_get_their_cause(task, typed, mistake):
    assert marked(task, "groups", typed) == marked(task, "formula", typed) == mistake
    assert mistake in get_family("structure").mistakes


def test_a_formula_follows_from_wrong_groups_only_if_it_orders_them():
    merged = "(2-3-4-5), 6, 7, 8, 9"
    assert marked(CONVEYOR, "formula", "(2-3-4-5)→6→7→8→9", groups=merged) == "follow-through"
    assert marked(CONVEYOR, "formula", "9→8→7→6→(2-3-4-5)", groups=merged) == "groups-merged"
    assert marked(CONVEYOR, "formula", "(2-3)→(4-5-6)→7→8→9", groups=merged) == "groups-merged"
    assert marked(TRIAD, "formula", "IV(2,3,4,5)", groups="IV(2,3,4,5)") == "follow-through"
    for effortless in ("(2-3-4-5)", "(2)(3)(4)(5)", "1"):
        assert marked(SIX_BAR, "formula", effortless, groups=effortless) != "follow-through"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("(2-3) (4-8)", "“8”"),
        ("2,3,4,5", "brackets"),
        ("(2-3", "closing"),
        ("(2*3)", "“*”"),
        ("()", "Name"),
        ("звено (2-3)", "“звено”"),
    ],
)
def test_unclear_text_is_unreadable_and_the_cause_is_named(typed, cause):
    assert cause in str(mark(SIX_BAR, {"groups": typed}).steps["groups"].cause)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.text("0123456IV()[],;-→←> _'H₂²aб.", max_size=24))
def test_any_text_is_read_as_links_of_the_mechanism_or_refused(typed):
    try:
        groups = read_groups(typed, "012345")
    except Unreadable:
        return
    assert all(group.links and set(group.links) <= set("012345") for group in groups)


def test_the_named_miscounts_give_what_a_student_would_get():
    assert marked(CAM, "moving_links", "4") == "frame-counted"
    assert marked(CAM, "mobility", "2", local="1") == "roller-spin-left"
    assert marked(CAM, "mobility", "2", local="0") == "follow-through"
    assert marked(PARALLELOGRAM, "mobility", "0") == "redundant-ignored"
    seen = set()
    for task in sample("structure", 2, 12):
        file = task.mechanism
        pairs = list(zip(file["pairs"], file["dimensions"]["pairs"], strict=True))
        rings = {tuple(place["at"]) for (*_, kind), place in pairs if kind == "R"}
        by_eye = len(rings) + sum(kind in ("P", "rolling") for (*_, kind), _ in pairs)
        meshes = max(0, sum(part["shape"] == "gear" for part in file["dimensions"]["parts"]) - 1)
        true = task.key["lower_pairs"]
        for count, code in ((by_eye, "multiple-hinge-once"), (true + meshes, "mesh-as-lower-pair")):
            if count != true:
                assert code in mark(task, {"lower_pairs": str(count)}).steps["lower_pairs"].mistakes
                seen.add(code)
    assert len(seen) == 2


def test_an_instructors_chain_is_renumbered_for_each_student_and_told_in_words():
    tasks = list(generate("structure", count=20, mechanism=SIX_BAR.mechanism))
    assert len({task.step["formula"].answer for task in tasks}) > 10
    assert {task.key["lower_pairs"] for task in tasks} == {7}
    sheet = " ".join(page_texts(task_sheets([Handout(SIX_BAR, Student("Student"))])))
    assert "links 0, 5 slide along each other" in sheet


def test_a_generated_mechanism_can_be_given_back_as_an_instructors_own():
    (task,) = sample("structure", 3, 1)
    again = task_on(task.mechanism)
    assert again.steps == task.steps
    assert get_family("structure").figures(again) == get_family("structure").figures(task)


@pytest.mark.parametrize(
    ("mechanism", "cause"),
    [
        (chain("01R 12R 23R 34R 40R"), "any of: 4"),
        (chain("01R"), "at least one group"),
        (chain("01R 1IR I3R 30R"), "other than I and V"),
        ({"kind": "gear-train"}, "needs a “structure” file"),
    ],
)
def test_a_chain_that_makes_no_task_is_refused(mechanism, cause):
    with pytest.raises(InputError) as refusal:
        check_mechanism("structure", 1, mechanism)
    assert cause in str(refusal.value.cause)


def test_a_multiple_hinge_may_be_listed_from_any_of_its_links():
    # Links 2, 3 and 4 share the third point. Listed from 4, they would seem a group of class III.
    points = [(0, 0), (30, 60), (150, 120), (150, 120), (190, 0), (280, 150), (330, 40)]
    dimensions = {"pairs": [{"at": list(point)} for point in points]}
    for hinge in ("24R 34R", "23R 34R", "23R 24R"):
        task = task_on(chain(f"01R 12R {hinge} 30R 45R 50R", dimensions=dimensions))
        assert task.step["formula"].answer == "(0-1) → (2-3) → (4-5)"
