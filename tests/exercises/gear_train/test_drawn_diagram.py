import pytest

from exercises.families import get_family
from exercises.files.rosters.students import Student
from exercises.generation import generate, new_task
from exercises.language.i18n import language
from exercises.marking.asking import offered_steps
from exercises.marking.marker import mark
from exercises.pdf.handout import Handout
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from exercises.testing.pdfs import page_texts
from tests.support.planetary_diagrams import SIMPLE, TWO_SUNS, diagram_task, given_length


@pytest.mark.parametrize(
    ("mechanism", "share", "level", "ratio"),
    [(SIMPLE, 1 / 2, 70, 14 / 3), (TWO_SUNS, -4 / 3, 100, -2.5)],
)
def test_the_points_are_those_worked_by_hand(mechanism, share, level, ratio):
    task = diagram_task(mechanism)
    given = given_length(task)
    assert task.step["diagram.tip"].point == pytest.approx((given * share, level))
    assert task.step["diagram.cut"].point == pytest.approx((given / ratio, 30))
    assert task.step["diagram.ratio"].value == pytest.approx(ratio)


def test_the_ratio_follows_from_the_students_own_drawing():
    task = diagram_task(SIMPLE)
    given = given_length(task)
    answers = {"tip": f"{given}; 70", "cut": f"{given * 3 / 7:.1f}; 30", "ratio": "2.33"}
    marks = mark(task, {f"diagram.{name}": typed for name, typed in answers.items()})
    assert [one.verdict for one in marks.steps.values()] == ["wrong", *["follow-through"] * 2]


def test_a_stage_with_withheld_teeth_has_no_diagram():
    task = get_family("gear-train").from_mechanism(SIMPLE | {"unknown": ["3"]}, 1, None)
    assert [step for step in offered_steps(task) if step.board] == []


def test_every_student_gets_a_diagram_although_some_layouts_have_none():
    usual = list(generate("gear-train", 3, 4, "diagrams"))
    assert not all(any(step.board for step in offered_steps(task)) for task in usual)
    for steps in (["*", "section:diagram"], ["ratio", "diagram.tip"]):
        assert all(task.boards for task in generate("gear-train", 3, 4, "diagrams", steps=steps))


def test_the_sheet_has_the_empty_grid_and_the_key_the_points():
    task = new_task("gear-train", 1, "", mechanism=SIMPLE, steps=["*", "section:diagram"])
    handout = Handout(task, Student("Student"))
    tip = f"({given_length(task) / 2:g},70)"
    sheet, key = ("".join(page_texts(make([handout]))) for make in (task_sheets, worked_keys))
    assert "Print at 100" in sheet and "off by 2 mm" in sheet
    assert tip in "".join(key.split()) and tip not in "".join(sheet.split())


@pytest.mark.parametrize(("code", "between"), [("en", ","), ("ru", ";")])
def test_a_points_box_is_divided_as_the_sheet_says_to_write_it(code, between):
    with language(code):
        sheet = task_sheets([Handout(diagram_task(SIMPLE), Student("Student"))])
    text = "".join("".join(page_texts(sheet)).split())
    assert f"(x{between}y)" in text and text.count(f"({between})") == 2
