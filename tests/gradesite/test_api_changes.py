"""Changing rules, extensions, overrides and withdrawing through the API."""

import pytest
from django.utils import timezone

from gradesite.api.models import Replay
from gradesite.assignments.models import Assignment, Extension, IssuedTask
from gradesite.assignments.submissions import submit
from gradesite.grades.models import Grade
from gradesite.grades.privacy import erase_student
from tests.support import site
from tests.support.cases import LAB_ANSWERS

V1 = "/api/v1"
GROUP_A = {"group": "A", "due_at": "2127-05-11T12:00:00Z", "opens_at": None}


@pytest.fixture
def api(owner, course):
    return site.with_token(owner, course, may_write=True)


@pytest.fixture
def bare(course):
    """The address of an assignment that has no tasks."""
    return f"{V1}/assignments/{course.assignments.create(title='Lab', attempts=7).pk}"


@pytest.fixture
def task(course):
    return site.unprinted_tasks(course)[0]


def own(task):
    return f"{V1}/assignments/{task.part.assignment_id}/students/{task.student_id}"


def test_a_change_sets_what_it_names_and_leaves_the_rest(api, bare):
    change = {
        "points": 12.5,
        "instructions": "A\nB",
        "is_archived": True,
        "group_deadlines": [GROUP_A],
    }
    before = api.get(bare).json()
    assert api.patch(bare, change).status_code == 200
    assert api.get(bare).json() == before | change


def test_a_new_assignment_takes_points_and_deadlines_for_groups(api, course):
    rules = {"points": 5, "group_deadlines": [GROUP_A]}
    body = rules | {"parts": [{"exercise": "gear-train"}]}
    assert api.post(f"{V1}/courses/{course.pk}/assignments", body).json().items() >= rules.items()


@pytest.mark.parametrize(
    "change",
    [
        {"is_practice": True},
        {"title": ""},
        {"attempts": None},
        {"points": -1},
        {"instructions": "\0"},
        {"late_until": "2127-01-01T00:00Z"},
        {"group_deadlines": [GROUP_A, GROUP_A]},
        {"group_deadlines": [GROUP_A | {"opens_at": "2128-01-01T00:00Z"}]},
    ],
)
def test_a_bad_change_is_refused_whole(api, bare, change):
    reply = api.patch(bare, {"counted": "last"} | change)
    assert (reply.status_code, reply["Content-Type"]) == (422, "application/problem+json")
    assert Assignment.objects.get().counted == "best"


@pytest.mark.parametrize(("regrade", "score"), [(False, 0.95), (True, 1)])
def test_new_tolerances_change_marks_only_with_a_regrade(api, task, regrade, score):
    submit(task, LAB_ANSWERS | {"speed.7": "2.55"})
    site.do_waiting_jobs()
    change = {"tolerance": 3, "regrade": regrade}
    reply = api.patch(f"{V1}/assignments/{task.part.assignment_id}", change).json()
    site.do_waiting_jobs()
    assert (reply["needs_regrade"], api.get(own(task)).json()["score"]) == (not regrade, score)


def test_an_extension_has_the_classs_late_window(api, task):
    Assignment.objects.update(due_at="2127-05-01T12:00Z", late_until="2127-05-03T12:00Z")
    reply = api.put(own(task) + "/extension", {"due_at": "2127-05-10T12:00Z"})
    assert reply.json()["closes_at"] == "2127-05-12T12:00:00Z"


def test_an_extension_for_a_locked_student_needs_a_decision(api, task):
    IssuedTask.objects.update(key_seen=True)
    reply = api.put(own(task) + "/extension", {"extra_attempts": 1})
    assert (reply.status_code, reply.json()["errors"][0]["field"]) == (409, "reopening")
    assert not Extension.objects.exists()


def test_lists_follow_a_fresh_task_and_the_old_one_can_still_be_read(api, task):
    IssuedTask.objects.update(key_seen=True)
    (fresh,) = api.put(own(task) + "/extension", {"reopening": "fresh-task"}).json()["tasks"]
    url = f"{V1}/assignments/{task.part.assignment_id}/tasks?student={task.student_id}"
    assert [one["id"] for one in api.get(url).json()["items"]] == [fresh["id"]]
    assert api.get(f"{V1}/tasks/{task.pk}").json()["is_replaced"]


def test_an_override_is_repeated_without_a_second_entry_in_the_history(api, course, bare):
    url, key = f"{bare}/students/{course.students.first().pk}/override", {"Idempotency-Key": "k"}
    replies = [api.put(url, {"score": 0.75, "reason": "Oral"}, headers=key) for _ in range(2)]
    assert [reply.json()["score"] for reply in replies] == [0.75, 0.75]
    assert Grade.objects.count() == 1


def test_practice_takes_no_override(api, course, bare):
    Assignment.objects.update(is_practice=True)
    url = f"{bare}/students/{course.students.first().pk}/override"
    assert api.put(url, {"score": 1, "reason": "Oral"}).status_code == 409


def test_a_student_of_another_course_is_not_reached(api, owner, bare):
    other = site.course_of(owner).students.first().pk
    assert api.put(f"{bare}/students/{other}/extension", {}).status_code == 404


@pytest.mark.parametrize(("sent", "left"), [([True], 1), ([True, False], 2)])
def test_a_student_is_withdrawn_and_brought_back(api, course, sent, left):
    url, first = f"{V1}/courses/{course.pk}/students", course.students.first().pk
    for is_withdrawn in sent:
        reply = api.patch(f"{url}/{first}", {"is_withdrawn": is_withdrawn})
        assert reply.json()["is_withdrawn"] == is_withdrawn
    counts = [len(api.get(url + end).json()["items"]) for end in ("", "?withdrawn=true")]
    assert counts == [left, 2 - left]


def test_a_program_that_polls_gets_the_grade_of_a_student_who_is_brought_back(api, course, task):
    student = f"{V1}/courses/{course.pk}/students/{task.student_id}"
    api.patch(student, {"is_withdrawn": True})
    api.put(f"{own(task)}/override", {"score": 0.8, "reason": "Oral"})
    last_poll = timezone.now().isoformat()
    api.patch(student, {"is_withdrawn": False})
    grades = api.get(f"{V1}/grades", {"since": last_poll}).json()["items"]
    assert [(one["score"], one["overridden"]) for one in grades] == [(0.8, True)]


def test_an_erased_student_leaves_the_stored_answer_to_their_withdrawal(api, course):
    student = course.students.first()
    url = f"{V1}/courses/{course.pk}/students/{student.pk}"
    api.patch(url, {"is_withdrawn": True}, headers={"Idempotency-Key": "k"})
    erase_student(student)
    assert Replay.objects.get().response["name"] == ""


@pytest.mark.parametrize("owner_path", ["tasks/{task}", "courses/{course}/students/{student}"])
def test_a_replaced_link_stops_and_the_new_one_opens(client, api, course, task, owner_path):
    url = f"{V1}/{owner_path}/link".format(task=task.pk, course=course.pk, student=task.student_id)
    old, new = api.get(url).json()["url"], api.post(url).json()["url"]
    assert [client.get(link).status_code for link in (old, new)] == [404, 200]
