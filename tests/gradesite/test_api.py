import re
from datetime import timedelta

import pytest
from django.utils import timezone

from gradesite.accounts import limits
from gradesite.api.models import Token
from gradesite.assignments.models import Assignment, Submission
from gradesite.courses.models import Course
from gradesite.grades.history import override_grade
from gradesite.grades.models import Grade
from tests.support import site
from tests.support.cases import LAB, LAB_ANSWERS
from tests.support.pdfs import scanned_links
from tests.support.site import Caller

V1 = "/api/v1"


def caller(staff, *courses, **rights):
    page = staff.post(
        "/tokens/", {"name": "test", "courses": [course.pk for course in courses]} | rights
    )
    return Caller(headers={"Authorization": f"Bearer {page.context['secret']}"})


@pytest.fixture
def api(staff, assignment):
    return caller(staff, assignment.course, may_write=True, may_create_courses=True)


def problem(response):
    body = response.json()
    assert (response["Content-Type"], body["status"]) == (
        "application/problem+json",
        response.status_code,
    )
    assert body["title"] and body["detail"]
    return response.status_code, [error["field"] for error in body.get("errors", [])]


@pytest.mark.usefixtures("printed")
def test_every_route_against_every_kind_of_token(client, staff, assignment, issued, answer):
    answer(LAB_ANSWERS)
    other = site.instructor("other")
    reader, writer = (
        caller(staff, assignment.course),
        caller(staff, assignment.course, may_write=True),
    )
    outsider = caller(site.signed_in(other), site.lab_assignment(other).course, may_write=True)
    values = {
        "course_id": assignment.course_id,
        "assignment_id": assignment.pk,
        "task_id": issued.pk,
        "student_id": issued.student_id,
        "submission_id": Submission.objects.get().pk,
        "kind": "keys",
        "first": 1,
        "number": 1,
    }
    bodies = {
        "students": {"students": [{"name": "A"}]},
        "assignments": {"parts": [{"exercise": "gear-train"}]},
        "submissions": {"answers": {"ratio": "1"}},
        "extension": {},
        "override": {"score": 1, "reason": "Oral"},
        "{student_id}": {"is_withdrawn": False},
    }
    for template, methods in client.get(f"{V1}/openapi.json").json()["paths"].items():
        for method in methods:
            site.do_waiting_jobs()
            url, name = template.format(**values), template.rpartition("/")[2]
            arguments = (url, bodies.get(name, {"title": "T"})) if method != "get" else (url,)
            stranger, *statuses = (
                getattr(who, method)(*arguments) for who in (Caller(), reader, outsider, writer)
            )
            assert problem(stranger)[0] == 401
            done = {"post": 201 if name in ("students", "assignments", "link") else 202}.get(
                method, 200
            )
            expected = [
                403 if method != "get" or name == "link" else 200,
                404 if "{" in template else 200,
                done,
            ]
            assert [r.status_code for r in statuses] == (
                [403] * 3 if (name, method) == ("courses", "post") else expected
            ), url
    assert outsider.get(f"{V1}/grades").json()["items"] == []
    assert staff.get(f"{V1}/courses").status_code == 401


@pytest.mark.usefixtures("printed")
def test_a_reading_token_gets_no_students_link(staff, assignment, issued):
    reader = caller(staff, assignment.course)
    assert scanned_links(reader.get(f"{V1}/tasks/{issued.pk}/sheet.pdf").content) == []
    assert reader.get(f"{V1}/assignments/{assignment.pk}/files/sheets/1").status_code == 403
    task = reader.get(f"{V1}/tasks/{issued.pk}").text
    assert issued.token not in task and not re.search(r"\b400\b", task)


def test_a_token_is_stored_hashed_and_dies_with_its_right(staff, assignment, api):
    assert api.defaults["HTTP_AUTHORIZATION"].split()[1] not in str(Token.objects.values().get())
    assignment.course.memberships.update(role="assistant")
    assert api.get(f"{V1}/courses").json()["items"] == []
    staff.post("/tokens/", {"revoke": Token.objects.get().pk})
    assert api.get(f"{V1}/courses").status_code == 401


def test_an_idempotency_key_repeats_the_answer_and_not_the_act(api):
    def create(title, zone="UTC"):
        return api.post(
            f"{V1}/courses", {"title": title, "time_zone": zone}, headers={"Idempotency-Key": "k"}
        )

    assert problem(create("New", "Mars/Base")) == (422, ["time_zone"])
    first, second = create("New"), create("New")
    assert (first.status_code, first.json()) == (second.status_code, second.json())
    assert problem(create("Other"))[0] == 422
    assert Course.objects.filter(title__in=["New", "Other"]).count() == 1


def test_the_pages_rules_hold_for_the_api(api, assignment, issued, answer):
    url = f"{V1}/tasks/{issued.pk}/submissions"
    assert problem(api.post(url, {"answers": {"ratio": "1,125"}})) == (422, ["answers.ratio"])
    assert problem(api.post(url, {"answers": {"nonesuch": "1"}})) == (422, ["answers.nonesuch"])
    Assignment.objects.update(attempts=1, feedback="verdicts")
    sent = api.post(url, {"answers": {"stage.3.ratio": "-4,000"}, "language": "ru"}).json()
    site.do_waiting_jobs()
    marked = api.get(f"{V1}/submissions/{sent['id']}").json()
    assert (sent["state"], marked["score"]) == ("waiting", 0.025)
    assert (
        marked["steps"]["stage.3.ratio"].items()
        >= {"verdict": "wrong-sign", "mistake": None}.items()
    )
    assert problem(api.post(url, {"answers": LAB_ANSWERS}))[0] == 409
    assert "used all your attempts" in answer(LAB_ANSWERS)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({"parts": [{"exercise": "clock"}]}, "no exercise"),
        ({"parts": [{"exercise": "gear-train", "mechanism": LAB | {"fixed": []}}]}, "under-driven"),
        ({"parts": [{"exercise": "gear-train", "weights": {"nonesuch": 1}}]}, "mobility"),
        (
            {
                "parts": [{"exercise": "gear-train"}],
                "opens_at": "2027-02-01T00:00Z",
                "due_at": "2027-01-01T00:00Z",
            },
            "after the opening",
        ),
        ({"parts": [{"exercise": "gear-train"}], "due_at": "2027-01-01T00:00"}, "timezone"),
    ],
)
def test_a_bad_assignment_is_refused_with_its_cause(api, assignment, body, cause):
    response = api.post(f"{V1}/courses/{assignment.course_id}/assignments", body)
    assert problem(response)[0] == 422
    assert cause in response.text
    assert Assignment.objects.count() == 1


def test_grades_changed_since_are_paged(api, owner, assignment):
    first, second = assignment.course.students.all()
    override_grade(assignment, first.pk, 0.1, "r", owner)
    Grade.objects.update(created_at=timezone.now() - timedelta(hours=1))
    override_grade(assignment, second.pk, 0.2, "r", owner)
    page = api.get(f"{V1}/grades", {"limit": 1}).json()
    last = api.get(f"{V1}/grades", {"limit": 1, "after": page["next"]}).json()
    assert [(p["items"][0]["score"], bool(p["next"])) for p in (page, last)] == [
        (0.1, True),
        (0.2, False),
    ]
    assert [
        g["student"]
        for g in api.get(f"{V1}/grades", {"since": page["resume_from"]}).json()["items"]
    ] == [second.pk]


def test_limits_and_mishaps_are_problem_documents(api, settings, monkeypatch):
    assert problem(api.post(f"{V1}/courses", {"title": "x" * 1_000_001}))[0] == 413
    assert problem(api.post(f"{V1}/courses", "{"))[0] == 400
    assert problem(api.get(f"{V1}/nowhere"))[0] == 404
    assert problem(api.delete(f"{V1}/courses"))[0] == 405
    settings.API_CALLS_A_MINUTE = 2
    monkeypatch.setattr(limits.time, "time", lambda: 1_800_000_010)
    *allowed, refused = (api.get(f"{V1}/courses") for _ in range(3))
    assert ([r.status_code for r in allowed], problem(refused)[0], refused["Retry-After"]) == (
        [200, 200],
        429,
        "50",
    )
