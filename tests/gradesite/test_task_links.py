"""What a task's link shows, to whom, and in which language."""

from datetime import timedelta

import pytest
from django.utils import timezone

from gradesite.accounts.models import User
from gradesite.assignments.models import IssuedTask, Submission
from gradesite.courses.models import Course
from tests.support import site


@pytest.fixture
def link(course):
    return lambda **rules: site.unprinted_tasks(course, **rules)[0].get_absolute_url()


def test_the_key_waits_until_the_last_attempt_is_marked(client, link):
    url = link(attempts=1, key_release="when-final")
    client.post(url, {"ratio": "7"})
    assert client.get(url + "key.pdf").status_code == 404
    site.do_waiting_jobs()
    assert client.get(url + "key.pdf").status_code == 200


def test_staff_may_open_a_task_before_its_opening(staff, link):
    assert staff.get(link(opens_at=timezone.now() + timedelta(hours=1))).status_code == 200


@pytest.mark.parametrize(("seconds", "status"), [(1, 403), (0, 200), (-1, 200)])
def test_a_link_works_from_the_opening_time(client, link, monkeypatch, seconds, status):
    now = timezone.now()
    url = link(opens_at=now + timedelta(seconds=seconds))
    monkeypatch.setattr(timezone, "now", lambda: now)
    assert client.get(url).status_code == status


def test_staff_who_look_at_a_key_do_not_close_the_students_task(staff, link):
    assert staff.get(link(keys_released=True) + "key.pdf").status_code == 200
    assert not IssuedTask.objects.filter(key_seen=True).exists()


@pytest.mark.parametrize(("asked", "used"), [("ru", "ru"), ("xx", "uk"), ("", "uk")])
def test_answers_are_read_in_the_pages_language_or_else_the_courses(client, link, asked, used):
    Course.objects.update(language="uk")
    client.post(link(), {"ratio": "7", "language": asked})
    assert Submission.objects.get().language == used


@pytest.mark.parametrize(
    ("query", "later"), [("?language=ru&chosen", "ru"), ("?language=ru", "en")]
)
def test_a_language_is_remembered_only_when_it_was_chosen(client, link, query, later):
    url = link()
    client.get(url + query)
    assert f'<html lang="{later}"' in client.get(url).text


@pytest.mark.parametrize(("place", "status"), [(0, 200), (1, 403)])
def test_with_sign_in_a_link_lets_in_its_own_student_and_no_classmate(course, link, place, status):
    user, student = User.objects.create_user("student"), course.students.all()[place]
    course.students.filter(pk=student.pk).update(user=user)
    assert site.signed_in(user).get(link(requires_sign_in=True)).status_code == status


def test_a_student_who_opens_the_key_has_seen_it(client, link):
    client.get(link(keys_released=True) + "?key")
    assert IssuedTask.objects.first().key_seen
