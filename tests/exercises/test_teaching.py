"""Conventions, the formula box, working and grids: stored, and printed."""

import json
from dataclasses import replace
from fractions import Fraction

import pypdfium2
import pytest

from exercises import generation
from exercises.authoring import (
    RESULT,
    BoxedFormula,
    Calculation,
    Drawing,
    Equation,
    Figure,
    Grid,
    InputError,
    Line,
    Ref,
    Step,
    Symbol,
    Text,
    WorkedTable,
    call,
    converted,
)
from exercises.families import get_family
from exercises.files.rosters.students import Student
from exercises.language.i18n import language
from exercises.pdf.handout import Handout
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from exercises.tasks import Given
from exercises.tasks.partial import for_reading
from exercises.tasks.task_file import task_from_json, task_to_json
from exercises.testing.pdfs import ink_outside_margins, page_texts
from exercises.testing.sheets import fits_one_leaf, sheet_faults
from tests.support.cases import LAB
from tests.support.tasks import task_on

OMEGA = converted(Symbol("ω"), call("pi") * Ref("n") / 30, "rad/s")
WORKING = (
    Text("Because of $r_1$."),
    Equation("v = {f} = {x}{unit:mm}", f=OMEGA * 2, x=Fraction(1, 3)),
    Calculation(Symbol("q"), OMEGA**2),
    WorkedTable(["k", Text("Found")], [[0.1, "z_1/z_2"], [2, Text("here")]], Text("Search"), 1),
    RESULT,
    Drawing("plot"),
)
STEP = Step("v", "62.83185307", Text("Speed"), "speeds", formula=OMEGA * 2, working=WORKING)
TASK = replace(
    task_on(LAB),
    notes=(Text("Find the speed."),),
    givens=(*task_on(LAB).givens, Given("n", Symbol("n"), Fraction(300), Text("Data"), "rpm")),
    steps=(replace(STEP, conventions=(Text("Downwards counts."),)),),
    conventions={"speeds": (Text("Seen from the left."),)},
    formula_box=(BoxedFormula(Text("Turning"), "ω = π n/30"),),
)


@pytest.fixture(autouse=True)
def named_figure(monkeypatch):
    plot = Figure([Line(((0, 0), (300, 300)))], "A plot", "The caption")
    monkeypatch.setattr(type(get_family("gear-train")), "named_figure", lambda *_: plot)


def printed(printer, task, **options):
    return page_texts(printer([Handout(task, Student("Student"), **options)]))


def test_every_piece_is_stored_whole():
    task = replace(TASK, grid=Grid((Text("Draw."), Equation("a = 1")), "plot", 100, 50))
    assert task_from_json(json.loads(json.dumps(task_to_json(task)))) == task


def test_a_task_without_the_pieces_stores_no_keys_for_them():
    plain = replace(TASK, conventions={}, formula_box=())
    assert task_to_json(plain).keys().isdisjoint({"conventions", "formula_box", "grid"})


def test_a_damaged_piece_is_named():
    with pytest.raises(InputError, match="formula_box"):
        task_from_json(task_to_json(TASK) | {"formula_box": [{"boxed": 1}]})


def test_another_packages_broken_notation_is_refused_before_it_is_issued(monkeypatch):
    broken = replace(TASK, formula_box=(BoxedFormula(Text("Turning"), "ω = (n"),))
    monkeypatch.setattr(generation, "EXERCISES", {})
    monkeypatch.setattr(type(get_family("gear-train")), "draft", lambda *_: broken)
    with pytest.raises(InputError, match="cannot be read at"):
        generation.new_task("gear-train", 1, "0")


def test_the_questions_alone_are_loaded_without_the_pieces():
    task = task_from_json(for_reading(task_to_json(TASK)))
    assert not (task.conventions or task.formula_box or task.steps[0].conventions)


def test_conventions_stand_by_their_section_and_step():
    back = printed(task_sheets, TASK)[1]
    assert back.index("Seen from") < back.rindex("Speed") < back.index("Downwards")


def test_a_sheet_has_none_of_the_working():
    assert "Because" not in " ".join(printed(task_sheets, TASK))


@pytest.mark.parametrize("with_formulas", [True, False])
def test_the_formula_box_can_be_left_off(with_formulas):
    front = printed(task_sheets, TASK, with_formulas=with_formulas)[0]
    assert ("Turning" in front) == with_formulas


def test_a_quantity_is_converted_once_before_the_steps():
    text = "".join(printed(worked_keys, TASK)).replace(" ", "")
    assert text.index("≈31.416rad/s") < text.index("Because") < text.index("31.416·2≈62.83")
    assert text.count("π") == 2  # In symbols, and with the number put in.


def test_working_is_printed_in_its_order():
    text = " ".join(printed(worked_keys, TASK))
    places = [text.index(words) for words in ("Because", "Search", "here", "62.83", "The caption")]
    assert places == sorted(places)


def test_a_caption_stays_on_the_page_of_its_figure():
    for lines in range(0, 44, 2):
        step = replace(STEP, working=(*[Equation("a = b")] * lines, Drawing("plot")))
        content = worked_keys([Handout(replace(TASK, steps=(step,)), Student("S"))], False)
        page = next(n for n, text in enumerate(page_texts(content)) if "The caption" in text)
        boxes = [one.get_bounds() for one in pypdfium2.PdfDocument(content)[page].get_objects()]
        assert any(190 < top - bottom < 205 for _, bottom, _, top in boxes), lines


def test_a_grid_is_printed_true_to_scale():
    content = task_sheets([Handout(replace(TASK, grid=Grid()), Student("Student"))])
    boxes = [one.get_bounds() for one in pypdfium2.PdfDocument(content)[2].get_objects()]
    upright = [(left + right) / 2 for left, bottom, right, top in boxes if top - bottom > 600]
    assert (max(upright) - min(upright)) * 25.4 / 72 == pytest.approx(180, abs=0.05)
    assert len({round(x, 1) for x in upright}) == 181
    assert ink_outside_margins(content) == []


def test_thirty_three_answers_with_conventions_fit_one_leaf():
    prompt = Text("The torque that acts on the carrier of the second differential")
    steps = [
        Step(f"s{n}", "1", prompt, str(n // 5), symbol=Symbol("T"), unit="N·m") for n in range(33)
    ]
    said = Text("A torque is positive when it acts on the link in the direction of $n$. " * 2)
    task = replace(TASK, steps=tuple(steps), conventions={str(n): (said,) for n in range(7)})
    with language("ru"):
        assert fits_one_leaf(task)


def test_a_sheet_that_runs_over_is_found():
    steps = tuple(Step(f"s{n}", "1", Text("Find")) for n in range(150))
    assert not fits_one_leaf(replace(TASK, steps=steps))
    assert not fits_one_leaf(replace(TASK, steps=steps, grid=Grid()))


@pytest.mark.parametrize(
    ("note", "fault"),
    [
        ("Take ρ = r^(3/2).", "A formula is plain text"),
        ("Take $λ_0$ as known.", "Nothing explains λ_0"),
        ("Take $ω$ from the formula box.", "Nothing explains ω_"),
        ("Word. " * 100, "The statement has 600 characters"),
    ],
)
def test_a_sheet_that_reads_badly_is_found(note, fault):
    assert sheet_faults(TASK) == []
    (found,) = sheet_faults(replace(TASK, notes=(Text(note),)))
    assert found.startswith(fault)
