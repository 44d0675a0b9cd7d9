"""A change draws only the pages that it shows on, and the class's files follow it."""

from datetime import timedelta
from io import BytesIO

import pypdf
import pytest
from django.utils import timezone

from exercises.files.rosters.students import Student
from exercises.language.i18n import InputError, Text
from exercises.pdf import edition
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from exercises.testing.pdfs import page_texts
from gradesite.assignments import batches, drawn_pages
from gradesite.assignments.changes import enrol
from gradesite.assignments.extensions import grant_extension
from gradesite.assignments.models import DrawnPages, Extension, IssuedTask, Piece
from gradesite.assignments.printing import handout
from gradesite.assignments.withdrawing import withdraw_students
from gradesite.common.languages import speaking
from gradesite.grades.privacy import erase_student
from tests.support import site


@pytest.fixture
def assignment(owner):
    return site.print_files(site.lab_assignment(owner, due_at=timezone.now() + timedelta(days=1)))


@pytest.fixture
def drawn(assignment, monkeypatch):
    """Does the waiting jobs, and gives the names on the sheets and on the keys that they drew."""
    names = {"draw_sheet": [], "draw_key": []}
    for name, seen in names.items():

        def counted(handout, figures, draw=getattr(drawn_pages, name), seen=seen):  # noqa: B008
            seen.append(handout.student.name)
            return draw(handout, figures=figures)

        monkeypatch.setattr(drawn_pages, name, counted)

    def drawn():
        for seen in names.values():
            seen.clear()
        site.do_waiting_jobs()
        assert names["draw_sheet"] == names["draw_key"]
        return names["draw_sheet"]

    return drawn


def file(kind):
    return bytes(Piece.objects.get(kind=kind).content)


def assert_fresh(assignment):
    """The files are what printing everyone from the stored tasks would give."""
    tasks = IssuedTask.objects.filter(student__in=assignment.course.students.all())
    with speaking(tasks[0].part.assignment.course.language):
        handouts = [handout(issued, site.SITE) for issued in tasks]
        assert file("sheets") == task_sheets(handouts)
        assert file("keys") == worked_keys(handouts)


def extend(issued):
    due_at = timezone.now() + timedelta(days=3)
    assignment = issued.part.assignment
    grant_extension(Extension(assignment=assignment, student=issued.student, due_at=due_at), None)


def test_each_change_to_one_student_draws_that_student_alone(assignment, issued, drawn):
    course, student = assignment.course, issued.student
    enrol(course, [Student("Ганна Їжак (Zoë)", "003")])
    assert drawn() == ["Ганна Їжак (Zoë)"]
    batches.replace_link(issued)
    assert drawn() == ["Student 1"]
    extend(issued)
    assert drawn() == ["Student 1"]
    course.students.filter(pk=student.pk).update(name="Renamed")
    batches.refresh_course(course)
    assert drawn() == ["Renamed"]
    withdraw_students(course, [course.students.get(name="Student 2")])
    assert drawn() == []
    assert_fresh(assignment)
    text = " ".join(page_texts(file("sheets")))
    assert "Ганна Їжак (Zoë)" in text and "Renamed" in text and "Student" not in text
    erase_student(student)
    assert drawn() == [] and DrawnPages.objects.count() == 2 * len(("sheets", "keys", "figures"))


def test_a_corrected_key_another_language_and_an_upgrade_are_drawn_anew(
    assignment, issued, drawn, monkeypatch
):
    IssuedTask.objects.filter(pk=issued.pk).update(corrected_answers={"ratio": "7"})
    batches.refresh(assignment)
    assert drawn() == ["Student 1"]
    erase_student(assignment.course.students.last())
    assignment.course.language = "uk"
    assignment.course.save()
    assert drawn() == ["Student 1"]
    assert_fresh(assignment)
    monkeypatch.setattr(edition, "_source_digest", lambda package: "newer")
    batches.refresh(assignment)
    assert drawn() == ["Student 1"]


def test_a_batch_of_the_first_release_needs_no_stored_pages(assignment, drawn):
    DrawnPages.objects.all().delete()
    Piece.objects.filter(kind="draw-keys").delete()
    Piece.objects.exclude(kind="issue").update(state="waiting", heartbeat=None, content=None)
    assert drawn() == ["Student 1", "Student 2"]
    assert_fresh(assignment)


def test_a_file_holds_each_font_once(assignment):
    pages = pypdf.PdfReader(BytesIO(file("sheets"))).pages
    fonts = {font["/BaseFont"] for font in pages[0]["/Resources"]["/Font"].get_object().values()}
    assert file("sheets").count(b"/FontFile2") == len(fonts) <= 4


def test_changes_share_a_batch_until_a_worker_begins_it(assignment):
    first, second = IssuedTask.objects.all()
    extend(first)
    batch = assignment.batches.get()
    extend(second)
    assert assignment.batches.get() == batch
    batches.make_piece(Piece.objects.get(kind="issue").pk)
    batches.replace_link(second)
    assert assignment.batches.get() != batch


def test_the_sheets_are_offered_before_any_key_is_drawn(assignment, staff):
    DrawnPages.objects.all().delete()
    batches.refresh(assignment)
    for piece in Piece.objects.all()[:2]:
        batches.make_piece(piece.pk)
    page = staff.get(f"{assignment.get_absolute_url()}batch/").text
    assert "files/sheets/1/" in page and "Making the keys" in page
    assert not DrawnPages.objects.filter(kind="keys").exists()
    waiting = batches.ready_pieces().filter(state="waiting")
    assert [piece.kind for piece in waiting] == ["answers", "draw-keys"]


def test_a_sheet_that_cannot_be_drawn_holds_up_no_other_file(assignment, monkeypatch):
    def fail(handout, figures):
        raise InputError(Text("This train cannot be drawn."))

    monkeypatch.setattr(drawn_pages, "draw_sheet", fail)
    DrawnPages.objects.filter(kind="sheets").delete()
    batches.refresh(assignment)
    site.do_waiting_jobs()
    progress = batches.progress_of(assignment.batches.get())
    assert [piece.kind for piece in progress.files] == ["keys", "answers"]
    assert [piece.error for piece in progress.failed] == ["This train cannot be drawn."]
