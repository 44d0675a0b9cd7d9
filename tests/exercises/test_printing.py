from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import openpyxl

from exercises.figures.fonts import font_path
from exercises.files.rosters.students import Student
from exercises.pdf.answer_table import answer_table
from exercises.pdf.handout import Handout, printing_warning
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from exercises.testing.pdfs import ink_outside_margins, page_texts
from tests.support.cases import LAB
from tests.support.pdfs import scanned_links
from tests.support.tasks import sample, task_on

LINK = "https://tasks.example.edu/t/AbCdEfGhIjKlMnOpQrStUv/"
HANDOUT = Handout(
    task_on(LAB), Student("Зразкова Ґанна Δείγμα Nguyễn", "00417", "ME-21"), "Course", link=LINK
)


def test_a_sheet_has_the_name_the_givens_and_a_code_that_scans_but_no_answer():
    content = task_sheets([HANDOUT])
    first, second = page_texts(content)
    for text in (HANDOUT.student.name, "00417", "= 49", "1000 rpm"):
        assert text in first
    assert "Overall ratio" in second
    assert "400" not in first + second
    assert scanned_links(content) == [LINK]


def test_the_labs_key_shows_its_stages_ratio_and_speeds():
    text = "".join(page_texts(worked_keys([HANDOUT]))).replace(" ", "")
    for worked in (
        "=(−2)·25·4·(−2)=400",
        "=−500rpm",
        "=−20rpm",
        "=−1000rpm",
        "=−5rpm",
        "=2.5rpm",
        "Check:",
    ):
        assert worked in text


def test_in_merged_files_each_student_starts_on_a_new_leaf():
    handouts = [
        Handout(task, Student(f"Student {n}x"))
        for n, task in enumerate(sample("gear-train", 3, 12))
    ]
    for printer in (task_sheets, worked_keys):
        pages = page_texts(printer(handouts))
        owners = [next(n for n in range(12) if f"Student {n}x" in page) for page in pages]
        assert owners[::2] == owners[1::2]
        assert sorted(set(owners)) == list(range(12))


def test_long_names_stay_on_the_page():
    handout = Handout(
        HANDOUT.task, Student("W" * 150, "9" * 100, "G " * 50), "C" * 150, "T" * 150, LINK
    )
    assert ink_outside_margins(task_sheets([handout])) == []


def test_a_script_that_the_fonts_lack_is_reported_unless_a_fallback_has_it(monkeypatch):
    students = [Student("Sample 𝒜"), Student("בדיקה"), HANDOUT.student]
    assert printing_warning(students).values["names"] == ["Sample 𝒜"]
    monkeypatch.setenv("GRADESITE_FALLBACK_FONT", str(font_path("math")))
    assert printing_warning(students) is None


def test_threads_print_the_same_bytes():
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda _: task_sheets([HANDOUT]), range(12))) == {
            task_sheets([HANDOUT])
        }


def test_the_answer_table_keeps_text_as_text():
    content = answer_table([Handout(HANDOUT.task, Student("=1+1", "007"))])
    header, row = openpyxl.load_workbook(BytesIO(content)).active.rows
    cells = {title.value: cell for title, cell in zip(header, row, strict=True)}
    assert (cells["Name"].value, cells["Name"].data_type, cells["ID"].value) == ("=1+1", "s", "007")
    assert (cells["ratio"].value, cells["speed.7"].value) == (400, 2.5)
