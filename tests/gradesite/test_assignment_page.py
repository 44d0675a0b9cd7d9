"""An assignment's page: its students, its totals, its main action and its selection."""

import re
from datetime import timedelta
from io import BytesIO

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from django.utils.html import strip_tags

from exercises.testing.pdfs import page_texts
from gradesite.assignments.models import Assignment, Extension, IssuedTask
from gradesite.grades.history import override_grade
from gradesite.grades.results import results_of
from gradesite.pages.teaching import selection
from gradesite.pages.teaching.overview import main_action
from tests.support import site
from tests.support.cases import LAB_ANSWERS

WRONG_SIGN = LAB_ANSWERS | {"stage.3.ratio": "-4"}


def days(count):
    return timezone.now() + timedelta(days=count)


def hand_in(issued, answers, when=None, **more):
    issued.submissions.create(answers=answers, language="en", received_at=when or days(0), **more)
    site.do_waiting_jobs()


@pytest.fixture
def tasks(course):
    return site.unprinted_tasks(course, due_at=days(-1.5), late_until=days(5))


@pytest.fixture
def address(tasks):
    return tasks[0].part.assignment.get_absolute_url()


def names(page):
    return [int(student.name.split()[1]) for student, _ in page.context["table"].shown]


def test_each_state_leads_to_its_students(staff, owner):
    course = site.course_of(owner, students=7)
    tasks = site.unprinted_tasks(course, due_at=days(-1.5), late_until=days(5))
    assignment = tasks[0].part.assignment
    hand_in(tasks[0], LAB_ANSWERS, days(-2), is_on_paper=True)
    hand_in(tasks[1], {"mobility": "1"})
    assignment.extensions.create(student=tasks[2].student, due_at=days(3))
    override_grade(assignment, tasks[3].student_id, 0.5, "Oral", owner)
    IssuedTask.objects.filter(pk=tasks[4].pk).update(key_seen=True)
    hand_in(tasks[5], {"mobility": "1"}, days(-2), state="set-aside")
    expected = {
        "on-time": [1, 6],
        "late": [2],
        "not-started": [3, 4, 5, 7],
        "missing": [5, 7],
        "incomplete": [],
        "extended": [3],
        "overridden": [4],
        "locked-out": [5],
        "on-paper": [1],
        "not-marked": [6],
    }
    pages = {one: staff.get(assignment.get_absolute_url(), {"state": one}) for one in expected}
    assert {state: names(page) for state, page in pages.items()} == expected
    totals = pages["late"].context["totals"]
    assert (totals.on_time, totals.late, totals.not_started, totals.median) == (2, 1, 4, 0.5)
    assert "Late, 2 days" in pages["late"].text


@pytest.mark.parametrize(("counted", "late", "wrong"), [("best", 0, 0), ("last", 2, 1)])
def test_the_state_and_the_steps_are_of_the_attempt_that_counts(
    staff, tasks, address, counted, late, wrong
):
    Assignment.objects.update(counted=counted)
    hand_in(tasks[0], LAB_ANSWERS, days(-2))
    hand_in(tasks[0], WRONG_SIGN)
    page = staff.get(address)
    assert page.context["table"].shown[0][1].state.days_late == late
    assert page.text.count("Wrong sign: 1. Slips in: Ratio of stage 3") == wrong


def test_a_mistake_and_a_step_lead_to_names(staff, tasks, address):
    hand_in(tasks[1], {"stage.3.ratio": "-4"})
    hand_in(tasks[0], LAB_ANSWERS)
    report = staff.get(f"{address}report/").text
    assert "Reversed the direction at an internal mesh" in report
    links = re.findall(r'href="([^"]*\?(?:mistake=[^"]*|step=[^"]*stage.3.ratio))"', report)
    assert [names(staff.get(link)) for link in links] == [[2], [2]]


def test_no_page_shows_a_step_id_or_a_mistakes_code(staff, tasks, address):
    hand_in(tasks[0], WRONG_SIGN)
    hand_in(tasks[1], LAB_ANSWERS)
    review = f"/tasks/{tasks[0].pk}/"
    staff.post(review, {"step": "stage.1.kind", "answer": "internal-pair", "reason": "Misprint"})
    pages = [staff.get(one) for one in (address, f"{address}report/", f"{address}paper/", review)]
    assert pages[0].context["notes"] and "Misprint" in pages[-1].text
    for page in pages:
        assert not re.search(r"stage\.\d|speed\.\w|_links|internal-", strip_tags(page.text))


@pytest.mark.usefixtures("printed")
def test_the_teachers_table_of_answers_has_words_and_the_programs_has_ids(staff, assignment):
    def headings(query):
        content = staff.get(f"{assignment.get_absolute_url()}files/answers/1/{query}").content
        return [sheet["D1"].value for sheet in openpyxl.load_workbook(BytesIO(content))]

    assert headings("") == ["moving_links", "Moving links, n"]
    assert headings("?in-words") == ["Moving links, n"]


def test_queries_do_not_grow_with_the_class(staff, owner):
    counts = []
    for size in (1, 4):
        tasks = site.unprinted_tasks(site.course_of(owner, size))
        for issued in tasks:
            hand_in(issued, {"stage.3.ratio": "-4"})
        with CaptureQueriesContext(connection) as queries:
            for end in ("", "report/", "tasks/", "paper/"):
                staff.get(tasks[0].part.assignment.get_absolute_url() + end)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_live_update_is_empty_until_something_changes(staff, tasks, address, monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda now=days(0): now)  # noqa: B008
    query = {"stamp": staff.get(address).context["stamp"], "q": "student 2"}
    assert staff.get(f"{address}scores/", query).status_code == 204
    hand_in(tasks[0], {"mobility": "1"})
    assert names(staff.get(f"{address}scores/", query)) == [2]


@pytest.mark.parametrize(
    ("due_in", "answered", "rules", "action"),
    [
        (9, 0, {}, "hand-out"),
        (1, 0, {}, "remind"),
        (9, 1, {}, "remind"),
        (9, 2, {}, ""),
        (9, 2, {"attempts": 1}, "release"),
        (-1, 1, {}, "release"),
        (-1, 1, {"keys_released": True}, ""),
        (1, 1, {"is_archived": True}, ""),
    ],
)
def test_the_main_action_suits_the_moment(tasks, due_in, answered, rules, action):
    for issued in tasks[:answered]:
        issued.submissions.create(answers={})
    Assignment.objects.update(due_at=days(due_in), late_until=None, created_at=days(-7), **rules)
    assignment = Assignment.objects.get()
    assert main_action(assignment, results_of(assignment)) == action


def extend(staff, address, tasks, **fields):
    ids = [issued.student_id for issued in tasks]
    return staff.post(f"{address}extend/", {"student": ids, "save": "yes"} | fields)


def test_only_the_selection_is_extended(staff, tasks, address):
    response = extend(staff, address, tasks[1:], due_at="2100-01-01T12:00", next=f"{address}?q=2")
    assert Extension.objects.get().student == tasks[1].student
    assert response.url == f"{address}?q=2"


def test_extending_takes_nothing_away(staff, tasks, address):
    extend(staff, address, tasks[:1], due_at="2100-01-01T12:00", extra_attempts=2)
    extend(staff, address, tasks, due_at="2099-01-01T12:00", extra_attempts=1)
    given = Extension.objects.order_by("student")
    assert [(one.due_at.year, one.extra_attempts) for one in given] == [(2100, 2), (2099, 1)]


@pytest.mark.parametrize("fields", [{}, {"due_at": "2001-01-01T12:00"}])
def test_an_extension_that_gives_nothing_is_refused(staff, tasks, address, fields):
    assert extend(staff, address, tasks, **fields).context["form"].errors
    assert not Extension.objects.exists()


def test_extending_keeps_a_lock_and_names_the_student(staff, tasks, address):
    IssuedTask.objects.filter(pk=tasks[0].pk).update(key_seen=True)
    page = extend(staff, address, tasks, extra_attempts=1)
    assert [(one.issued, one.is_locked) for one in page.context["closed"]] == [(tasks[0], True)]


def test_only_the_selections_sheets_are_printed(staff, tasks, address):
    printed = staff.post(f"{address}sheets.pdf", {"student": tasks[1].student_id})
    assert set(re.findall(r"Student \d", " ".join(page_texts(printed.content)))) == {"Student 2"}


def test_too_many_sheets_are_refused(staff, tasks, address, monkeypatch):
    monkeypatch.setattr(selection, "MOST_SHEETS_AT_ONCE", 1)
    chosen = {"student": [issued.student_id for issued in tasks]}
    assert "At most 1 sheets" in staff.post(f"{address}sheets.pdf", chosen, follow=True).text
