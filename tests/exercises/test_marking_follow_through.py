"""Follow-through is full after explained slips or one stray value, and less after several."""

from dataclasses import replace
from fractions import Fraction

import pytest

from exercises.families.task_loading import load_task
from exercises.formula.tree import Number, Ref, Slip
from exercises.language.i18n import InputError
from exercises.marking.feedback import verdict_sentence
from exercises.marking.marker import mark
from exercises.marking.marks import Marks
from exercises.tasks.task_file import task_from_json, task_to_json
from tests.support.cases import LAB
from tests.support.small_tasks import count, step, task, typed

QUARTER = Fraction(1, 4)
A, B, C = map(Ref, "abc")
CHAIN = task(
    step("a", 3, Number(3).slipping(Slip("doubled"), 6)),
    step("b", 5, Number(5).slipping(Slip("shifted"), 8)),
    step("c", 15, A * B),
    step("d", 150, 10 * C),
)


def credits(*answers, on=CHAIN):
    return list(mark(on, typed(on, *answers)).credits.values())


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        pytest.param((7, 5, 35, 350), [0, 1, 1, 1], id="one stray"),
        pytest.param((6, 8, 48, 480), [0, 0, 1, 1], id="two named slips"),
        pytest.param((7, 8, 56, 560), [0, 0, 1, 1], id="a stray and a slip"),
        pytest.param((7, -5, -35, -350), [0, 0.5, 1, 1], id="a stray and a sign"),
        pytest.param((7, None, 35, 350), [0, 0, 1, 1], id="a stray and a blank known to be right"),
        pytest.param((3, 5, 22, 220), [1, 1, 0, 1], id="a late stray"),
        pytest.param((7, 9, 63, 630), [0, 0, QUARTER, QUARTER], id="two strays"),
        pytest.param((7, 9, None, 630), [0, 0, 0, QUARTER], id="two strays through a blank"),
        pytest.param((7, 5, 22, 220), [0, 1, 0, QUARTER], id="a stray on a stray"),
        pytest.param((None, None, 22, 220), [0, 0, 0, QUARTER], id="a stray on blanks"),
        pytest.param((7, 9, -63, -630), [0, 0, QUARTER / 2, QUARTER], id="a sign on two strays"),
        pytest.param((7, 9, -15, -150), [0, 0, 0.5, 1], id="the key's size after two strays"),
        pytest.param((7, 9, 15, 150), [0, 0, 1, 1], id="right in the end"),
    ],
)
def test_what_work_from_wrong_values_earns(answers, expected):
    assert credits(*answers) == expected


@pytest.mark.parametrize("name", ["c", "d"])
def test_the_student_is_told_why_it_earned_less(name):
    last = mark(CHAIN, typed(CHAIN, 7, 9, 63, 630)).steps[name]
    assert last.unexplained == ("a", "b")
    assert "earns less" in verdict_sentence(last, CHAIN)


def test_stored_marks_keep_the_reason():
    marks = mark(CHAIN, typed(CHAIN, 7, 9, 63, 630))
    assert Marks.from_json(marks.to_json()) == marks


def test_a_task_stored_without_an_edition_keeps_full_follow_through():
    stored = task_to_json(CHAIN)
    del stored["edition"]
    assert credits(7, 9, 63, 630, on=task_from_json(stored)) == [0, 0, 1, 1]


def test_a_task_of_a_later_edition_is_refused():
    with pytest.raises(InputError, match="edition"):
        task_from_json(task_to_json(CHAIN) | {"edition": 3})


def test_a_file_of_bare_steps_keeps_its_first_weights():
    steps = [{"id": "mobility", "answer": "1"}, {"id": "ratio", "answer": "400"}]
    bare = {"format": 1, "exercise": "gear-train", "level": 1, "mechanism": LAB, "steps": steps}
    assert mark(load_task(bare), {"mobility": "1"}).score == Fraction(1, 2)


FIRST, SECOND = Slip("first"), Slip("second")
EITHER = Number(4).slipping(SECOND, 5).slipping(FIRST, 5)


@pytest.mark.parametrize(
    ("later", "answer", "order"),
    [
        pytest.param(Number(2).slipping(SECOND, 3), 3, ["second", "first"], id="made again"),
        pytest.param(Number(2).slipping(FIRST, 3), 2, ["second", "first"], id="ruled out"),
        pytest.param(Number(2).slipping(SECOND, 3), 2, ["first", "second"], id="other ruled out"),
        pytest.param(Number(2).slipping(SECOND, 3), None, ["first", "second"], id="no evidence"),
        pytest.param(
            Number(2).slipping(Slip("second", ("elsewhere",)), 3),
            3,
            ["second", "first"],
            id="made elsewhere",
        ),
    ],
)
def test_the_slip_that_other_answers_bear_out_leads(later, answer, order):
    both = task(count("a", 4, EITHER), count("b", 2, later))
    assert mark(both, typed(both, 5, answer)).steps["a"].mistakes == order


def test_a_slip_made_again_is_neither_charged_nor_named_twice():
    both = task(count("a", 4, EITHER), count("b", 2, Number(2).slipping(SECOND, 3)))
    marks = mark(both, typed(both, 5, 3))
    assert (marks.credits["b"], marks.steps["b"].mistakes) == (1, [])


@pytest.mark.parametrize(("edition", "named"), [(1, []), (2, ["first"])])
def test_a_slip_on_another_route_is_named(edition, named):
    routed = task(step("a", 4, Number(4), routes=(Number(4).slipping(FIRST, 9),)))
    assert mark(replace(routed, edition=edition), {"a": "9"}).steps["a"].mistakes == named
