"""Paper answers: the grid, and the table that is downloaded, filled and uploaded."""

from datetime import timedelta
from io import BytesIO

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from exercises.pdf.answer_table import answer_table, in_words_only
from gradesite.assignments.batches import issue_tasks
from gradesite.assignments.models import Assignment, IssuedTask, Submission
from gradesite.assignments.printing import handout
from gradesite.grades.models import Grade
from gradesite.grades.regrading import reapply_deadline
from gradesite.grades.results import results_of
from gradesite.pages.teaching import paper
from tests.support import site
from tests.support.cases import LAB_ANSWERS


@pytest.fixture
def tasks(course):
    """Due two and a half days ago, with 10 % off for each day late."""
    return site.unprinted_tasks(course, due_at=timezone.now() - timedelta(hours=60))


@pytest.fixture
def address(tasks):
    return f"{tasks[0].part.assignment.get_absolute_url()}paper/"


@pytest.fixture
def save(staff, address):
    def save(papers, **more):
        cells = {
            f"{issued.pk}:{step}": typed
            for issued, answers in papers.items()
            for step, typed in answers.items()
        }
        response = staff.post(address, {"save": "yes"} | cells | more)
        site.do_waiting_jobs()
        return response

    return save


@pytest.fixture
def upload(staff, address):
    def upload(content):
        file = SimpleUploadedFile("t", content.encode() if isinstance(content, str) else content)
        return staff.post(f"{address}upload/", {"table": file}, follow=True)

    return upload


def scores():
    return list(Grade.objects.filter(is_current=True).values_list("earned", flat=True))


def read(page):
    rows = (*page.context["rows"], *page.context["ready"])
    return {row.paper.issued.student.name: row.paper.answers for row in rows}


def test_a_paper_is_taken_after_the_deadline_with_no_penalty(save, tasks, owner):
    save({tasks[0]: LAB_ANSWERS, tasks[1]: {"ratio": " "}})
    stored = Submission.objects.get()
    assert (stored.task, stored.is_on_paper, stored.entered_by) == (tasks[0], True, owner)
    assert scores() == [1]


@pytest.mark.parametrize(("days", "score"), [("1", 0.9), ("3", 0.7)])
def test_staff_can_say_that_it_was_late(save, tasks, days, score):
    save({tasks[0]: LAB_ANSWERS}, **{f"late-{tasks[0].pk}": days})
    assert scores() == [pytest.approx(score)]


@pytest.mark.parametrize("days", ["4", "-1", "yes"])
def test_impossible_lateness_is_refused(save, tasks, days):
    page = save({tasks[0]: LAB_ANSWERS}, **{f"late-{tasks[0].pk}": days})
    assert "from 0 to 3" in page.text and not Submission.objects.exists()


def test_lateness_is_corrected_without_another_attempt(save, tasks):
    save({tasks[0]: LAB_ANSWERS})
    save({tasks[0]: LAB_ANSWERS}, **{f"late-{tasks[0].pk}": "2"})
    assert (Submission.objects.count(), scores()) == (1, [pytest.approx(0.8)])


def test_a_paper_stays_on_time_when_the_deadline_moves_earlier(save, tasks, owner):
    save({tasks[0]: LAB_ANSWERS})
    Assignment.objects.update(due_at=timezone.now() - timedelta(days=9))
    reapply_deadline(Assignment.objects.get(), tasks[0].student_id, owner)
    assert scores() == [1]
    assert not results_of(Assignment.objects.get())[0].days_late


def test_saving_the_grid_again_adds_nothing(save, tasks, staff, address):
    save({tasks[0]: LAB_ANSWERS})
    shown = staff.get(address).context["rows"][0]
    save({tasks[0]: {c.name.split(":")[1]: c.typed for cells in shown.sections for c in cells}})
    assert Submission.objects.count() == 1


def test_a_page_that_was_left_open_does_not_undo_a_colleagues_correction(save, tasks):
    save({tasks[0]: {"ratio": "40"}})
    shown = {f"shown-{tasks[0].pk}": Submission.objects.get().pk}
    save({tasks[0]: {"ratio": "400"}}, **shown)
    save({tasks[0]: {"ratio": "40"}}, **shown)
    assert Submission.objects.last().answers == {"ratio": "400"}


def test_a_choice_in_words_and_the_same_one_picked_are_one_paper(save, tasks):
    step = tasks[0].task.step["stage.1.kind"]
    save({tasks[0]: {step.id: str(step.choices[step.answer])}})
    save({tasks[0]: {step.id: step.answer}})
    assert Submission.objects.count() == 1


def test_correcting_a_typo_is_not_a_students_retry(save, tasks):
    save({tasks[0]: LAB_ANSWERS | {"mobility": "11"}})
    save({tasks[0]: LAB_ANSWERS})
    assert scores() == [1]


def test_an_unreadable_cell_keeps_its_paper_on_the_page_and_the_rest_is_saved(save, tasks):
    typed = {"ratio": "4 0 0 <x>", "mobility": "1"}
    page = save({tasks[0]: LAB_ANSWERS, tasks[1]: typed})
    assert read(page) == {"Student 2": typed}
    assert page.context["rows"][0].paper.causes.keys() == {"ratio"}
    assert 'value="4 0 0 &lt;x&gt;"' in page.text
    assert Submission.objects.get().task == tasks[0]


def test_a_task_of_another_course_takes_nothing(save):
    other = site.unprinted_tasks(site.course_of(site.instructor("other"), students=1))[0]
    assert "no longer set: 400" in save({other: {"ratio": "400"}}).text
    assert not Submission.objects.exists()


@pytest.mark.parametrize("rule", ["is_archived", "is_practice"])
def test_some_assignments_take_no_paper(save, tasks, rule):
    Assignment.objects.update(**{rule: True})
    save({tasks[0]: LAB_ANSWERS})
    assert not Submission.objects.exists()


def test_a_damaged_hidden_field_is_a_bad_request(save):
    assert save({}, carried="[[1, 2]]").status_code == 400


def test_each_students_own_steps_go_through_the_blank_table(staff, address, tasks, upload, save):
    assignment = tasks[0].part.assignment
    assignment.parts.create(exercise="gear-train", level=1, seed="layouts differ")
    issue_tasks(assignment, assignment.course.students.all())
    everyone = list(IssuedTask.objects.all())
    assert len({tuple(issued.task.step) for issued in everyone}) > 1
    blank = staff.get(f"{address}blank.xlsx", headers={"Accept-Language": "uk"}).content
    book = openpyxl.load_workbook(BytesIO(blank))
    rows = [row for row in book.active.rows if row[4].value[0].isdigit()]
    keys = [step.answer for issued in everyone for step in issued.task.steps]
    for row, key in zip(rows, keys, strict=True):
        row[5].value = key
    book.save(filled := BytesIO())
    page = upload(filled.getvalue())
    assert (page.context["left_out"], Submission.objects.count()) == ([], 0)
    save({}, carried=page.context["carried"])
    assert scores() == [1, 1]


def test_a_table_with_the_headings_of_the_table_of_answers_is_read(tasks, upload, save):
    page = upload(in_words_only(answer_table(map(handout, tasks))))
    save({}, carried=page.context["carried"])
    assert scores() == [1, 1]


def test_a_date_is_refused_until_it_is_typed_again(upload, save, tasks):
    page = upload("Name,Overall ratio\nStudent 1,2026-04-03\n")
    assert "is a date" in page.text
    assert "is a date" in save({tasks[0]: read(page)["Student 1"]}).text
    assert not Submission.objects.exists()


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Student 9,,Overall ratio,400", "is not a student"),
        ("Student 1,002,Overall ratio,400", "not one student"),
        ("Student 1,777,Overall ratio,400", "not one student"),
        ("Student 1,001,Colour,400", "is not a question"),
        ("Student 1,001,Overall ratio,2,5", "more cells"),
    ],
)
def test_a_row_that_does_not_fit_is_named_and_the_others_are_read(upload, row, cause):
    page = upload(f"Name,ID,Question,Answer\n{row}\nStudent 2,2,Overall ratio,7\n")
    assert [cause in one for one in page.context["left_out"]] == [True]
    assert read(page) == {"Student 2": {"ratio": "7"}}


def test_a_guessed_encoding_is_named_only_where_rows_are_left_out(upload):
    table = "Name,Overall ratio,\n{},400,\nStudent 2,7 №,\n"
    page = upload(table.format("王伟").encode("gbk"))
    assert "was read as" in page.context["left_out"][0]
    assert not upload(table.format("Student 1").encode("cp1251")).context["left_out"]


def test_two_answers_that_had_no_room_on_the_page_are_not_saved_unseen(upload, save, monkeypatch):
    monkeypatch.setattr(paper, "PAPERS_ON_A_PAGE", 0)
    page = upload("Name,Overall ratio\nStudent 1,400\nStudent 1,40\n")
    monkeypatch.undo()
    assert "gives another answer" in save({}, carried=page.context["carried"]).text
    assert not Submission.objects.exists()


def test_a_file_that_is_no_table_of_answers_is_refused_with_the_cause(upload):
    assert "No row of headings" in upload("1,2\n3,4\n").text


def test_a_full_page_of_large_tasks_is_within_the_limit_on_fields(settings):
    assert paper.PAPERS_ON_A_PAGE * 100 < settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
