"""What a token, and the call that it makes, must satisfy."""

from datetime import timedelta

import pytest
from django.utils import timezone

from gradesite.accounts import limits
from gradesite.accounts.models import User
from gradesite.api.models import Token
from gradesite.assignments.models import Submission
from gradesite.courses.models import Course
from tests.support import site

COURSES = "/api/v1/courses"


@pytest.fixture
def api(owner, course):
    return site.with_token(owner, course, may_write=True, may_create_courses=True)


def test_an_inactive_users_token_is_refused(api):
    assert api.get(COURSES).status_code == 200
    User.objects.update(is_active=False)
    assert api.get(COURSES).status_code == 401


def test_a_tokens_stored_digest_is_not_a_token(api):
    stored = {"Authorization": f"Bearer {Token.objects.get().digest}"}
    assert site.Caller().get(COURSES, headers=stored).status_code == 401


def test_a_token_may_only_read_unless_it_is_given_more(owner, course):
    site.with_token(owner, course)
    assert Token.objects.values_list("may_write", "may_create_courses").get() == (False, False)


def test_the_api_takes_no_answers_before_the_opening(api, course):
    issued, _ = site.unprinted_tasks(course, opens_at=timezone.now() + timedelta(hours=1))
    response = api.post(f"/api/v1/tasks/{issued.pk}/submissions", {"answers": {"ratio": "400"}})
    assert (response.status_code, response.json()["detail"]) == (409, "This task is not open yet.")
    assert not Submission.objects.exists()


def test_blank_answers_cost_no_attempt(api, course):
    issued, _ = site.unprinted_tasks(course)
    response = api.post(f"/api/v1/tasks/{issued.pk}/submissions", {"answers": {"ratio": " "}})
    assert response.status_code == 422
    assert not Submission.objects.exists()


@pytest.mark.parametrize(("size", "status"), [(1_000_000, 201), (1_000_001, 413)])
def test_a_request_may_have_a_million_bytes(api, size, status):
    assert api.post(COURSES, '{"title": "New"}'.ljust(size)).status_code == status


def test_each_token_has_its_own_allowance_of_calls(api, owner, course, settings, monkeypatch):
    settings.API_CALLS_A_MINUTE = 1
    monkeypatch.setattr(limits.time, "time", lambda: 1_900_000_000)
    callers = api, api, site.with_token(owner, course)
    assert [caller.get(COURSES).status_code for caller in callers] == [200, 429, 200]


def test_each_token_has_its_own_idempotency_keys(api, owner):
    for caller in (api, site.with_token(owner, may_write=True, may_create_courses=True)):
        caller.post(COURSES, {"title": "New"}, headers={"Idempotency-Key": "k"})
    assert Course.objects.filter(title="New").count() == 2


@pytest.mark.parametrize("titles", ["AB", "BA"])
def test_an_idempotency_key_serves_one_request_only(api, titles):
    replies = [api.post(COURSES, {"title": t}, headers={"Idempotency-Key": "k"}) for t in titles]
    assert [reply.status_code for reply in replies] == [201, 422]


def test_a_reading_token_is_forbidden_to_write(owner, course):
    reader = site.with_token(owner, course)
    students = {"students": [{"name": "Student 3"}]}
    assert reader.post(f"{COURSES}/{course.pk}/students", students).status_code == 403
