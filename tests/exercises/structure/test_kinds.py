"""The answer that names each group's kind."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.formula.typeset import plain_text
from exercises.language.i18n import language
from exercises.marking.marker import kind_of, mark, show_reading
from exercises.mechanisms.linkages.kind_notation import read_kinds
from exercises.reading.causes import Unreadable
from solver.structure.file import read_chain
from tests.support.chains import STRUCTURES, chain, groups_by_trying_subsets
from tests.support.tasks import sample, task_on

CONVEYOR, SIX_BAR, TRIAD, FIVE_BAR, CAM, PLANETARY, PARALLELOGRAM = (
    task_on(case["mechanism"]) for case in STRUCTURES
)
THREE_DYADS = task_on(chain("01R 12R 23R 30R 34R 45P 50R 56R 67R 70P"))


def marked(task, typed, **earlier):
    found = mark(task, {**earlier, "kinds": typed}).steps["kinds"]
    return found.mistakes[0] if found.mistakes else found.verdict.value


@pytest.mark.parametrize(
    "typed",
    [
        "RRR(2-3), RRP(4-5)",
        "prr(5,4) rrr(3,2)",
        "ВВВ(2,3); ВВП(4,5)",
        "ооп(4-5), ооо(2-3)",
        "BBB 2-3, BBП 4-5",
        "RRR23 RRT45",
        "RRR(2-3) and RRP(4-5)",
        "(2-3) RRR, (4-5) RRP.",
        "2-3: RRR; 4-5: RRP",
        "2-3 (RRR), 4-5 (RRP)",
        "(2-3) – RRR, (4-5) – RRP",
        "I(0,1) → II RRR(2,3) → II RRP(4,5)",
        "(0-1) -> II₁(2,3) ВВВ -> II₂(4,5) ВВП",
        "диада ВВВ (2, 3), диада ВВП (4, 5)",
    ],
)
def test_usual_ways_of_writing_kinds_are_right(typed):
    assert marked(SIX_BAR, typed) == "correct"


@pytest.mark.parametrize(
    ("task", "typed"),
    [
        (CONVEYOR, "RRR(2-3), RRR(4-5), RH6, RH7, HR(8), ВК(9)"),
        (TRIAD, "class III (2-3-4-5)"),
        (TRIAD, "ІІІ кл. (2,3,4,5)"),
        (FIVE_BAR, "RRR(2-3)"),
        (CAM, "PH(3)"),
        (CAM, "PH(2-3)"),
        (PLANETARY, "RHRH(H-2)"),
        (PARALLELOGRAM, "RRR(2-3)"),
        (PARALLELOGRAM, "RRR(2-4)"),
    ],
)
def test_other_groups_have_kinds_too(task, typed):
    assert marked(task, typed) == "correct"


@pytest.mark.parametrize(
    ("task", "typed", "mistake"),
    [
        (SIX_BAR, "RRR(2-3)", "links-left-out"),
        (SIX_BAR, "RRR(2-3), RRP(4-5), RRR(4-5)", "slide-or-hinge"),
        (SIX_BAR, "III(2-3), RRP(4-5)", "group-pairs-miscounted"),
        (TRIAD, "IV(2-3-4-5)", "wrong-class"),
        (PARALLELOGRAM, "RRP(2-4)", "slide-or-hinge"),
        (PARALLELOGRAM, "RRP(2-3)", "slide-or-hinge"),
    ],
)
def test_wrong_kinds_get_their_cause(task, typed, mistake):
    assert marked(task, typed) == mistake


@pytest.mark.parametrize("typed", ["RRR, RRP", "(2-3) (4-5)", "RRR(2-3), (4-5)", "II(2-3) II(4-5)"])
def test_kinds_that_are_not_paired_with_groups_are_unreadable(typed):
    assert "one kind before each group" in str(mark(SIX_BAR, {"kinds": typed}).steps["kinds"].cause)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*"012345(),;- →RPHIВ", "RRP", "III", "(2-3)"]), max_size=10))
def test_any_text_is_read_as_kinds_of_the_mechanisms_links_or_refused(pieces):
    try:
        named = read_kinds("".join(pieces), read_chain(SIX_BAR.mechanism))
    except Unreadable:
        return
    assert all(kind and links and set(links) <= set("012345") for links, kind in named)


@pytest.mark.parametrize(
    ("groups", "kinds", "expected"),
    [
        ("(2-3) (4-5-6-7)", "RRR(2-3) III(4-5-6-7)", "follow-through"),
        ("(2-3) (4-5-6-7)", "RRP(2-3) III(4-5-6-7)", "slide-or-hinge"),
        ("(2-3) (4-5) (6-7)", "RRR(2-3) III(4-5-6-7)", "groups-merged"),
        ("(2-3-4-5-6-7)", "III(2-3-4-5-6-7)", "groups-merged"),
        ("(2-3) (4-6) (5-7)", "RRR(2-3) RRR(4-6) RRR(5-7)", "not-a-group"),
    ],
)
def test_kinds_follow_from_own_groups_that_are_one_slip_away(groups, kinds, expected):
    assert marked(THREE_DYADS, kinds, groups=groups) == expected


def test_kinds_written_into_the_formula_do_no_harm():
    typed = {"formula": "(0-1) \\to RRR(2-3) → ООО(4-5) → RH(6) → rh 7 → ВК(8) → RH9"}
    assert mark(CONVEYOR, typed).steps["formula"].verdict == "correct"


@pytest.mark.parametrize(("code", "shown"), [("ru", "ВВП(4-5)"), ("uk", "ООП(4-5)")])
def test_kinds_are_echoed_in_the_readers_letters(code, shown):
    with language(code):
        assert plain_text(show_reading("RRP(4-5)", SIX_BAR.step["kinds"], SIX_BAR)) == shown


def test_the_question_is_the_same_whatever_the_groups():
    steps = [(task.step["kinds"], task) for task in (SIX_BAR, TRIAD, CONVEYOR)]
    assert len({(s.prompt, s.weight, *kind_of(s, t).keys(s, t)) for s, t in steps}) == 1


def test_kinds_are_not_asked_where_books_differ_on_a_groups_class():
    assert "kinds" not in task_on(chain("01R 12R 23R 34R 40R 24h")).step


@pytest.mark.parametrize("level", [1, 2])
def test_the_keys_kinds_are_the_pairs_of_groups_found_by_trying_subsets(level):
    letters = {"R": "R", "rolling": "R", "P": "P", "higher": "H"}
    for task in sample("structure", level, 12):
        if "rollers" in (file := task.mechanism):
            continue
        stopped, named = {"0", "1"}, []
        for group in groups_by_trying_subsets(file):
            stopped |= group
            pairs = {True: "", False: ""}
            for *links, kind in file["pairs"]:
                if group & set(links) and stopped >= set(links):
                    pairs[group >= set(links)] += letters[kind]
            inner, outer = pairs[True], pairs[False]
            named.append(f"{outer[0]}{inner}{outer[1]}({'-'.join(group)})")
        assert marked(task, ", ".join(named)) == "correct"
