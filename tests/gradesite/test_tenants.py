"""What is done for one student in one assignment reaches no other student, assignment or course.

One instructor teaches both courses, and their students have the same names and IDs, so only the
scope of each query keeps them apart.
"""

import csv
from datetime import timedelta
from typing import NamedTuple

import pytest
from django.test import Client
from django.utils import timezone

from gradesite.api.models import Token
from gradesite.assignments.models import Assignment, IssuedTask, Submission
from gradesite.assignments.standing import Standing
from gradesite.grades.models import Grade
from gradesite.grades.own_work import work_of
from tests.support import site

ONE_STEP = 0.05
"""What each of the lab's twenty steps is worth."""


class Tasks(NamedTuple):
    own: IssuedTask
    classmates: IssuedTask
    own_elsewhere: IssuedTask
    classmates_elsewhere: IssuedTask
    namesakes: IssuedTask
    strangers: IssuedTask

    def having(self, test):
        """The names of the tasks that pass the test, as they are stored now."""
        stored = IssuedTask.objects.in_bulk()
        return [name for name, issued in self._asdict().items() if test(stored[issued.pk])]


@pytest.fixture
def other_course(owner):
    return site.course_of(owner)


@pytest.fixture
def tasks(course, other_course):
    return Tasks(*(t for one in (course, course, other_course) for t in site.unprinted_tasks(one)))


def hours(count):
    return timezone.now() + timedelta(hours=count)


def act(staff, issued, **form):
    url = f"{issued.part.assignment.get_absolute_url()}students/{issued.student_id}/"
    assert staff.post(url, form).status_code == 302


def extend(staff, issued, extra_attempts=0, **more):
    due_at = f"{hours(5):%Y-%m-%dT%H:%M}"
    act(staff, issued, action="extend", due_at=due_at, extra_attempts=extra_attempts, **more)


def override(staff, issued, percent):
    act(staff, issued, action="override", score=percent, reason="Oral")


def answer_one_step(*tasks):
    for issued in tasks:
        Client().post(issued.get_absolute_url(), {"mobility": "1"})
    site.do_waiting_jobs()


def grade(issued):
    own = Grade.objects.filter(assignment=issued.part.assignment, student=issued.student)
    return next((one.score for one in own.filter(is_current=True)), None)


def test_an_extension_gives_time_to_one_student_in_one_assignment(staff, tasks):
    Assignment.objects.update(due_at=hours(-1))
    extend(staff, tasks.own)
    answer_one_step(*tasks)
    assert tasks.having(lambda issued: issued.submissions.exists()) == ["own"]


def test_an_extension_gives_attempts_to_one_student_in_one_assignment(staff, tasks):
    extend(staff, tasks.own, extra_attempts=2)
    assert [Standing.of(issued).attempts for issued in tasks] == [5, 3, 3, 3, 3, 3]


def test_an_extension_lifts_one_late_penalty(staff, tasks):
    Assignment.objects.update(due_at=hours(-1), late_until=hours(1))
    answer_one_step(*tasks)
    extend(staff, tasks.own)
    assert list(map(grade, tasks)) == pytest.approx([ONE_STEP] + [0.9 * ONE_STEP] * 5)


def test_an_extension_reopens_one_task_whose_key_was_seen(staff, tasks):
    IssuedTask.objects.update(key_seen=True)
    extend(staff, tasks.own, reopening="same-task")
    assert tasks.having(lambda issued: not issued.key_seen) == ["own"]


def test_an_attempt_is_counted_against_one_task(tasks):
    Assignment.objects.update(attempts=1)
    answer_one_step(tasks.own)
    assert tasks.having(lambda issued: Standing.of(issued).why_closed) == ["own"]


def test_marks_go_into_one_grade(tasks):
    answer_one_step(tasks.own)
    for issued in tasks[1:]:
        Client().post(issued.get_absolute_url(), {"mobility": "7"})
    site.do_waiting_jobs()
    assert list(map(grade, tasks)) == [ONE_STEP, 0, 0, 0, 0, 0]


def test_an_override_changes_one_grade(staff, tasks):
    answer_one_step(*tasks)
    override(staff, tasks.own, 70)
    assert list(map(grade, tasks)) == [0.7] + [ONE_STEP] * 5


def test_an_override_does_not_pass_to_those_who_are_marked_later(staff, tasks):
    override(staff, tasks.own, 70)
    answer_one_step(*tasks)
    assert list(map(grade, tasks)) == [0.7] + [ONE_STEP] * 5


@pytest.fixture
def graded(staff, tasks):
    for place, issued in enumerate(tasks, 1):
        override(staff, issued, 10 * place)
    return tasks


def test_a_gradebook_holds_its_own_courses_grades(staff, course, graded):
    lines = staff.get(f"/courses/{course.pk}/gradebook.csv").getvalue().decode().splitlines()
    rows = [list(map(float, row[3:])) for row in csv.reader(lines[1:])]
    assert rows == [[10, 30, 20], [20, 40, 30]]


def test_a_student_sees_their_own_grades(graded):
    assert [work.grade.score for work in work_of(graded.own.student)] == [0.1, 0.3]


def test_a_grades_history_is_one_students_in_one_assignment(staff, graded):
    url = f"{graded.own.part.assignment.get_absolute_url()}students/{graded.own.student_id}/"
    assert [one.score for one in staff.get(url).context["history"]] == [0.1]


def test_keys_are_released_for_one_assignment(staff, tasks):
    staff.post(f"{tasks.own.part.assignment.get_absolute_url()}release/", {"released": "yes"})
    assert tasks.having(lambda issued: Standing.of(issued).may_see_key) == ["own", "classmates"]


def test_an_extension_holds_back_one_released_key(staff, tasks):
    Assignment.objects.update(keys_released=True)
    extend(staff, tasks.own)
    assert tasks.having(lambda issued: not Standing.of(issued).may_see_key) == ["own"]


def test_seeing_a_key_closes_one_task(client, tasks):
    Assignment.objects.update(keys_released=True)
    client.get(tasks.own.get_absolute_url() + "?key")
    assert tasks.having(lambda issued: issued.key_seen) == ["own"]


def test_a_link_shows_no_other_tasks_submission(client, tasks):
    client.post(tasks.classmates.get_absolute_url(), {"ratio": "987654"})
    query = {"submission": Submission.objects.get().pk}
    assert "987654" in client.get(tasks.classmates.get_absolute_url(), query).text
    assert "987654" not in client.get(tasks.own.get_absolute_url(), query).text


@pytest.fixture
def api(owner, course):
    return site.with_token(owner, course, may_write=True)


def listed(api, path, field="id"):
    return [item[field] for item in api.get(f"/api/v1/{path}").json()["items"]]


def test_a_token_lists_only_what_is_in_its_course(api, course, tasks):
    first, second = tasks.own.part.assignment_id, tasks.own_elsewhere.part.assignment_id
    assert listed(api, "courses") == [course.pk]
    assert listed(api, f"courses/{course.pk}/students") == [t.student_id for t in tasks[:2]]
    assert listed(api, f"courses/{course.pk}/assignments") == [first, second]
    assert listed(api, f"assignments/{first}/tasks") == [t.pk for t in tasks[:2]]


def test_a_token_reads_only_its_courses_grades(api, other_course, graded):
    assert listed(api, "grades", "score") == [0.1, 0.2, 0.3, 0.4]
    assert listed(api, f"grades?course={other_course.pk}") == []


def test_a_token_does_not_reach_its_owners_other_course(api, tasks):
    def statuses(issued):
        paths = (
            f"courses/{issued.student.course_id}",
            f"assignments/{issued.part.assignment_id}",
            f"tasks/{issued.pk}/key.json",
            f"submissions/{issued.submissions.get().pk}",
        )
        return {api.get(f"/api/v1/{path}").status_code for path in paths}

    answer_one_step(tasks.own, tasks.namesakes)
    assert (statuses(tasks.own), statuses(tasks.namesakes)) == ({200}, {404})


def test_a_colleagues_right_does_not_keep_a_token_alive(api, course, other_course):
    course.memberships.update(role="assistant")
    course.memberships.create(user=site.instructor("colleague"), role="instructor")
    assert listed(api, "courses") == []


def test_a_token_cannot_be_made_for_anothers_course(course):
    stranger = site.signed_in(site.instructor("stranger"))
    page = stranger.post("/tokens/", {"name": "test", "courses": [course.pk]})
    assert list(page.context["form"].errors) == ["courses"]
    assert not Token.objects.exists()


def test_anothers_token_is_neither_listed_nor_revoked(api):
    stranger = site.signed_in(site.instructor("stranger"))
    page = stranger.post("/tokens/", {"revoke": Token.objects.get().pk}, follow=True)
    assert not page.context["tokens"]
    assert Token.objects.exists()


def test_an_instructors_home_lists_only_their_own_courses(staff, course):
    foreign = site.course_of(site.instructor("stranger"))
    page = staff.get("/").text
    assert [f'"{one.get_absolute_url()}"' in page for one in (course, foreign)] == [True, False]
