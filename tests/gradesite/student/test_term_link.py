"""What the term's link and a sheet's code open, and what they never give away."""

import re
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from exercises.testing.pdfs import page_texts
from gradesite.accounts.models import User
from gradesite.assignments.batches import replace_link
from gradesite.assignments.extensions import Reopening, grant_extension
from gradesite.assignments.models import (
    Assignment,
    Extension,
    GroupDeadline,
    IssuedTask,
    Submission,
)
from gradesite.courses.models import Student
from gradesite.courses.term_links import replace_term_link
from gradesite.grades.history import override_grade
from tests.support import site
from tests.support.cases import LAB_ANSWERS
from tests.support.student_pages import second_part, send

DAY = timedelta(days=1)


def under_term(issued):
    return f"{issued.student.term_path}{issued.pk}/"


def test_answers_sent_under_the_term_link_give_the_grade_on_its_page(client, student, new_task):
    send(client, under_term(new_task()), LAB_ANSWERS)
    page = client.get(student.term_path).text
    assert "100\xa0%" in page
    assert "Full marks" in page


def test_the_grade_shown_is_after_the_late_penalty(client, student, new_task):
    now = timezone.now()
    send(client, under_term(new_task(due_at=now - DAY / 2, late_until=now + DAY)), LAB_ANSWERS)
    assert "<strong>90\xa0%</strong>" in client.get(student.term_path).text


def test_work_is_overdue_only_until_it_is_handed_in(client, student, new_task):
    now = timezone.now()
    link = under_term(new_task(due_at=now - DAY / 2, late_until=now + DAY))
    assert "Overdue" in client.get(student.term_path).text
    send(client, link, {"ratio": "7"})
    assert "Overdue" not in client.get(student.term_path).text


def test_the_grade_shown_is_the_override(client, student, new_task):
    issued = new_task()
    override_grade(issued.part.assignment, student.pk, 0.75, "", User.objects.get())
    assert "<strong>75\xa0%</strong>" in client.get(student.term_path).text


def test_what_is_due_soonest_comes_first_and_practice_last(client, student, new_task):
    now = timezone.now()
    rules = [
        {"is_practice": True},
        {"due_at": now - DAY},
        {"opens_at": now + DAY},
        {"due_at": now + 2 * DAY},
        {"due_at": now + DAY},
    ]
    made = [new_task(**one).part.assignment for one in rules]
    assert [work.assignment for work in client.get(student.term_path).context["works"]] == made[
        ::-1
    ]


def test_more_assignments_take_no_more_queries(client, student, new_task):
    counts = []
    for _ in range(2):
        send(client, under_term(new_task()), {"ratio": "7"})
        with CaptureQueriesContext(connection) as queries:
            client.get(student.term_path)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_no_page_under_the_term_link_gives_a_code_that_would_outlast_it(client, student, new_task):
    issued = new_task(is_practice=True)
    second_part(issued)
    link = under_term(issued)
    responses = [
        client.get(student.term_path),
        *(client.get(link + end) for end in ("", "?key", "bench/", "picture.svg")),
        client.post(link, {"ratio": "7"}),
        client.post(link, {"ratio": "8"}, headers={"HX-Request": "true"}),
        client.post(link + "fresh/"),
    ]
    assert [response.status_code for response in responses] == [200] * 5 + [302, 200, 302]
    given = "".join(response.text + response.get("Location", "") for response in responses)
    codes = [student.join_token, *IssuedTask.objects.values_list("token", flat=True)]
    assert [code for code in codes if code in given] == []


def test_a_sheet_has_its_code_only_when_fetched_by_that_code(client, new_task):
    issued = new_task()
    by_code, by_term = (
        "".join("".join(page_texts(client.get(link + "sheet.pdf").content)).split())
        for link in (issued.get_absolute_url(), under_term(issued))
    )
    assert issued.token in by_code
    assert issued.token not in by_term
    assert issued.student.term_token not in by_term


def test_a_replaced_term_link_opens_nothing_and_the_sheets_still_work(client, student, new_task):
    issued = new_task()
    old = student.term_path, under_term(issued)
    replace_term_link(student)
    links = *old, student.term_path, issued.get_absolute_url()
    assert [client.get(link).status_code for link in links] == [404, 404, 200, 200]


def test_a_dead_link_says_how_to_get_the_new_one(client, db):
    assert 'href="/lost-link/"' in client.get("/s/replaced/").text


def test_the_term_link_opens_no_classmates_task(client, course, student, new_task):
    issued = new_task()
    classmate = course.students.create(name="Classmate")
    assert client.get(f"{classmate.term_path}{issued.pk}/").status_code == 404


def test_a_sheets_code_leads_to_its_assignments_parts_and_nothing_else(client, student, new_task):
    issued = new_task()
    sibling = second_part(issued)
    new_task()
    page = client.get(issued.get_absolute_url()).text
    assert set(re.findall(r"/t/([\w-]+)/", page)) == {issued.token, sibling.token}
    assert student.term_token not in page
    assert client.get(f"/s/{issued.token}/").status_code == 404


def test_replacing_a_code_replaces_those_of_that_assignment_alone(client, student, new_task):
    issued = new_task()
    links = [one.get_absolute_url() for one in (issued, second_part(issued), new_task())]
    replace_link(issued)
    statuses = [client.get(link).status_code for link in (*links, under_term(issued))]
    assert statuses == [404, 404, 200, 200]


@pytest.mark.parametrize("rule", ["sign-in", "opening", "group's opening"])
def test_the_term_page_withholds_what_the_tasks_page_would(client, student, new_task, rule):
    issued = new_task()
    send(client, under_term(issued), LAB_ANSWERS)
    assignment, later = issued.part.assignment, timezone.now() + DAY
    if rule == "sign-in":
        assignment.requires_sign_in = True
    elif rule == "opening":
        assignment.opens_at = later
    else:
        assignment.group_deadlines = [GroupDeadline("A", later + DAY, later)]
    assignment.save()
    page = client.get(student.term_path).text
    assert "Gear lab" in page
    assert [text for text in ("100\xa0%", "Full marks", under_term(issued)) if text in page] == []
    assert client.get(under_term(issued) + "picture.svg").status_code == 403


def test_a_signed_in_student_sees_such_an_assignment_under_the_term_link(student, new_task):
    issued, user = new_task(requires_sign_in=True), User.objects.create_user("student")
    Student.objects.update(user=user)
    assert under_term(issued) in site.signed_in(user).get(student.term_path).text


def test_an_archived_assignment_is_left_off(client, student, new_task):
    new_task(is_archived=True)
    assert "Gear lab" not in client.get(student.term_path).text


def test_a_withdrawn_student_is_told_so_and_shown_no_work(client, student, new_task):
    new_task()
    Student.objects.update(is_withdrawn=True)
    page = client.get(student.term_path).text
    assert "withdrawn from this course" in page
    assert "Gear lab" not in page


def test_links_are_neither_cached_nor_sent_to_other_sites(client, student, new_task):
    link = under_term(new_task())
    for url in (student.term_path, link, link + "picture.svg", link + "sheet.pdf"):
        response = client.get(url)
        assert "no-store" in response["Cache-Control"]
        assert response["Referrer-Policy"] == "same-origin"


def test_an_old_sheet_leads_to_the_fresh_task_without_its_answers(client, student, new_task):
    issued = new_task()
    IssuedTask.objects.update(key_seen=True)
    extension = Extension(assignment=Assignment.objects.get(), student=student)
    grant_extension(extension, None, Reopening.FRESH)
    response = client.post(issued.get_absolute_url(), LAB_ANSWERS)
    assert response.url == IssuedTask.objects.get().get_absolute_url() != issued.get_absolute_url()
    assert not Submission.objects.exists()
