import csv
from io import BytesIO, StringIO
from random import Random

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from exercises.testing.pdfs import page_texts
from gradesite.assignments.models import Assignment, Marking
from gradesite.courses.models import Student
from gradesite.grades.models import Grade, Regrade
from gradesite.grades.report import compare
from tests.support import site
from tests.support.cases import LAB_ANSWERS

OFF_BY_TWO_PERCENT = LAB_ANSWERS | {"speed.7": "2.55"}


def history():
    return [(grade.cause, grade.score) for grade in Grade.objects.all()]


def confirm(staff, assignment):
    staff.post(f"{assignment.get_absolute_url()}regrade/", {"confirm": Regrade.objects.last().pk})
    site.do_waiting_jobs()


def test_a_regrade_first_shows_what_would_change(staff, assignment, answer):
    answer(OFF_BY_TWO_PERCENT)
    url = site.change_rules(staff, assignment, tolerance="3").url
    site.do_waiting_jobs()
    page = staff.get(url).text
    assert all(text in page for text in ("would change: 1", "Student 1", "95\xa0%", "100\xa0%"))
    assert history() == [("submission", 0.95)]
    confirm(staff, assignment)
    confirm(staff, assignment)
    assert history() == [("submission", 0.95), ("regrade", 1)]
    assert [marking.score for marking in Marking.objects.order_by("pk")] == [0.95, 1]


def test_a_preview_that_is_out_of_date_cannot_be_applied(staff, assignment, answer):
    answer(OFF_BY_TWO_PERCENT)
    site.change_rules(staff, assignment, tolerance="3")
    site.do_waiting_jobs()
    Assignment.objects.update(tolerance=4)
    confirm(staff, assignment)
    assert history() == [("submission", 0.95)]


def test_an_earlier_deadline_changes_grades_only_through_a_regrade(staff, assignment, answer):
    answer(LAB_ANSWERS)
    site.change_rules(staff, assignment, due_at="2020-01-01T00:00", late_penalty="0.01")
    site.do_waiting_jobs()
    assert len(history()) == 1
    confirm(staff, assignment)
    assert history()[-1][1] < 0.8


def test_an_override_needs_a_reason_and_outlasts_regrades_and_submissions(
    staff, assignment, issued, answer
):
    url = f"{assignment.get_absolute_url()}students/{issued.student_id}/"
    answer(OFF_BY_TWO_PERCENT)
    staff.post(url, {"action": "override", "score": "10"})
    staff.post(url, {"action": "override", "score": "40", "reason": "Oral check"})
    site.change_rules(staff, assignment, tolerance="3")
    site.do_waiting_jobs()
    confirm(staff, assignment)
    answer({"ratio": "1"})
    assert "instructor: Oral check" in staff.get(url).text
    staff.post(url, {"action": "override", "score": "", "reason": "Appeal upheld"})
    assert history() == [("submission", 0.95), ("override", 0.4), ("regrade", 0.4), ("override", 1)]


def test_a_corrected_key_reaches_the_marks_and_the_print_but_not_the_frozen_task(
    staff, assignment, issued, answer
):
    answer(LAB_ANSWERS | {"turns": "123"})
    assert (
        "neither a number"
        in staff.post(
            f"/tasks/{issued.pk}/", {"step": "turns", "answer": "x1y", "reason": "r"}
        ).text
    )
    staff.post(
        f"/tasks/{issued.pk}/", {"step": "turns", "answer": "123", "reason": "The model differs"}
    )
    site.do_waiting_jobs()
    confirm(staff, assignment)
    assert history()[-1] == ("regrade", 1)
    assert "123 turns" in " ".join(page_texts(staff.get(f"/tasks/{issued.pk}/key.pdf").content))
    before = issued.content
    issued.refresh_from_db()
    assert issued.content == before
    assert "Score: 95" in answer(LAB_ANSWERS)


@pytest.mark.usefixtures("printed")
def test_several_exercises_share_one_grade(staff, assignment, answer):
    answer(LAB_ANSWERS)
    staff.post(
        f"{assignment.get_absolute_url()}exercises/new/",
        {"exercise": "gear-train", "level": 1, "lower_grades": "yes"},
    )
    site.do_waiting_jobs()
    first, second = assignment.parts.all()
    task = second.tasks.first()
    answer({step.id: step.answer for step in task.task.steps}, task.get_absolute_url())
    assert history() == [("submission", 1), ("exercises", 0.5), ("submission", 1)]
    book = openpyxl.load_workbook(
        BytesIO(staff.get(f"{assignment.get_absolute_url()}files/answers/1/").content)
    )
    assert [sheet.max_row for sheet in book] == [3, 3, 3, 3]
    for removal in ({"part": first.pk}, {"whole": "yes"}):
        assert (
            "cannot be"
            in staff.post(f"{assignment.get_absolute_url()}remove/", removal, follow=True).text
        )


def test_exports_keep_text_as_text(staff, assignment, answer):
    answer(LAB_ANSWERS | {"stage.3.ratio": "-4"})
    assignment.course.students.filter(external_id="001").update(name="=1+1")
    url = f"/courses/{assignment.course_id}/gradebook."
    row = list(openpyxl.load_workbook(BytesIO(staff.get(url + "xlsx").content)).active.rows)[1]
    assert [(cell.value, cell.data_type) for cell in row[:4]] == [
        ("=1+1", "s"),
        ("001", "s"),
        ("A", "s"),
        (97.5, "n"),
    ]
    for language, separator, score in (("en", ",", "97.5"), ("uk", ";", "97,5")):
        content = staff.get(url + "csv", headers={"Accept-Language": language}).content
        assert content.startswith(b"\xef\xbb\xbf")
        rows = list(csv.reader(StringIO(content.decode("utf-8-sig")), delimiter=separator))
        assert rows[1:] == [
            ["'=1+1", '="001"', "A", score, score],
            ["Student 2", '="002"', "A", "", ""],
        ]


def test_the_gradebook_makes_as_many_queries_for_3000_students_as_for_30(staff, assignment):
    counts = []
    for size in (30, 3000):
        course = assignment.course
        new = Student.objects.bulk_create(
            Student(course=course, name="S") for _ in range(size - course.students.count())
        )
        Grade.objects.bulk_create(
            Grade(assignment=assignment, student=student, earned=0.5) for student in new
        )
        with CaptureQueriesContext(connection) as queries:
            assert staff.get(f"/courses/{course.pk}/gradebook/").context["table"].total == size
            assert staff.get(f"/courses/{course.pk}/gradebook.csv").text.count("\n") == size + 1
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_report_goes_by_first_attempts(staff, assignment, answer):
    answer(LAB_ANSWERS | {"stage.3.ratio": "-4"})
    answer(LAB_ANSWERS)
    answer({"stage.3.ratio": "4"}, assignment.parts.get().tasks.last().get_absolute_url())
    report = staff.get(f"{assignment.get_absolute_url()}report/").context["reports"][0]
    assert (report.count, report.mean) == (2, (0.975 + 0.05) / 2)
    assert {step.title: step.share for step in report.steps}["Ratio of stage 3"] == 0.75
    assert [(m.count, "internal mesh" in m.title) for m in report.mistakes] == [(1, True)]


def test_a_harder_layout_is_tagged_and_noise_rarely_is():
    rng = Random(3)

    def tagged(handicap):
        layouts = [set(rng.sample("abcdefgh", 3)) for _ in range(150)]
        scores = [(layout, rng.gauss(0.7, 0.15) - handicap * ("a" in layout)) for layout in layouts]
        return [one.feature for one in compare(scores) if one.is_clear]

    assert tagged(0.2)[0] == "a"
    assert sum(bool(tagged(0)) for _ in range(100)) <= 10
