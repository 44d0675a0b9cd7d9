"""Every route against every role. A new route must be listed here before the tests pass."""

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from gradesite.accounts.models import User
from gradesite.assignments.models import Assignment
from gradesite.assignments.saved_mechanisms import save_mechanism
from gradesite.lti.models import Registration
from tests.support import site

PUBLIC = {
    "home",
    "sign-in",
    "setup",
    "health",
    "math-font",
    "language",
    "lti-keys",
    "exercise-picture",
    "forgot-password",
    "lost-link",
}
BY_LINK = {
    "task",
    "reading",
    "sheet",
    "key",
    "fresh-task",
    "bench",
    "similar",
    "task-picture",
    "draft",
}
BY_OTHER_SECRET = {
    "demo-sign-in",
    "term",
    "join",
    "reset",
    "lti-login",
    "lti-launch",
    "lti-enter",
    "lti-pick",
    "lti-register",
}
SIGNED_IN = {"password", "sign-out"}
ADMIN = {"accounts", "account-mail", "change-account", "platforms", "new-platform", "platform"}
TEACHERS = {"tokens", "mechanisms"}
SAVER = {"change-mechanism", "mechanism-file"}
"""Only for whoever saved the mechanism, which none of these roles did."""
OWN = {"own-data"}
STAFF = {
    "course",
    "assignment",
    "assignment-tasks",
    "extend",
    "chosen-sheets",
    "paper",
    "paper-blank",
    "paper-upload",
    "batch",
    "scores",
    "printed-file",
    "review-key",
    "new-link",
    "mark-again",
    "gradebook",
    "gradebook-file",
    "student-grade",
    "report",
    "course-lms",
    "students",
    "send-links",
    "cards",
    "remind",
    "course-mail",
    "new-term-link",
}
STAFF_READS = {"review", "student"}
INSTRUCTORS = {
    "course-zone",
    "course-settings",
    "roster",
    "roster-draft",
    "staff",
    "join-links",
    "student-data",
    "withdraw",
    "restore",
    "new-assignment",
    "new-part",
    "change-part",
    "preview",
    "release-keys",
    "rules",
    "remove",
    "regrade",
}
GUARDED = TEACHERS | SAVER | SIGNED_IN | ADMIN | OWN | STAFF | STAFF_READS | INSTRUCTORS

MAY = {
    "stranger": set(),
    "student": SIGNED_IN | OWN,
    "classmate": SIGNED_IN,
    "other instructor": SIGNED_IN | TEACHERS,
    "admin": SIGNED_IN | ADMIN,
    "assistant": SIGNED_IN | STAFF | STAFF_READS,
    "co-instructor": TEACHERS | SIGNED_IN | STAFF | STAFF_READS | INSTRUCTORS,
}


def routes(patterns=None, arguments=()):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        names = (*arguments, *pattern.pattern.converters)
        if getattr(pattern, "namespace", None) == "api":
            continue  # test_api.py tries each of its routes against each kind of token.
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, names)
        else:
            yield pattern.name, names


@pytest.fixture(params=MAY)
def role(request):
    return request.param


@pytest.fixture
def user(role, assignment):
    if role == "stranger":
        return None
    user = User.objects.create_user(
        role, is_superuser=role == "admin", is_instructor="instructor" in role
    )
    course = assignment.course
    if role in ("student", "classmate"):
        course.students.filter(name="Student 1" if role == "student" else "Student 2").update(
            user=user
        )
    elif role in ("assistant", "co-instructor"):
        course.memberships.create(user=user, role=role.removeprefix("co-"))
    elif role == "other instructor":
        site.lab_assignment(user, students=0)
    return user


def let_in(user, name, arguments, values):
    """Method → whether the request got past the guard. What it changes is undone."""
    url, found = reverse(name, kwargs={argument: values[argument] for argument in arguments}), {}
    for method in ("get", "post"):
        with transaction.atomic():
            response = getattr(site.signed_in(user) if user else Client(), method)(url)
            transaction.set_rollback(True)
        if response.status_code != 405:
            to_sign_in = "/sign-in/?next=" in response.get("Location", "")
            found[method] = response.status_code not in (403, 404) and not to_sign_in
    return found


def test_every_route_is_listed():
    assert {name for name, _ in routes()} == PUBLIC | BY_LINK | BY_OTHER_SECRET | GUARDED


@pytest.mark.usefixtures("printed")
def test_who_gets_in(owner, assignment, issued, role, user):
    registration = Registration.objects.create(name="LMS")
    registration.contexts.create(course=assignment.course)
    values = {
        "registration_id": registration.pk,
        "course_id": assignment.course_id,
        "assignment_id": assignment.pk,
        "task_id": issued.pk,
        "part_id": issued.part_id,
        "mechanism_id": save_mechanism(owner, "gear-train", "Lab", {}).pk,
        "student_id": issued.student_id,
        "user_id": owner.pk,
        "draft_id": assignment.course.roster_drafts.create(content=b"A Name").pk,
        "kind": "keys",
        "first": 1,
        "extension": "csv",
    }
    for name, arguments in routes():
        if name in GUARDED:
            found = let_in(user, name, arguments, values)
            reads_only = role == "assistant" and name in STAFF_READS
            assert found == {
                m: name in MAY[role] and not (reads_only and m == "post") for m in found
            }, name


@pytest.mark.parametrize("requires_sign_in", [False, True])
def test_who_a_link_lets_in(issued, role, user, requires_sign_in, monkeypatch):
    for printer in ("task_sheets", "worked_keys"):  # They are slow, and come after the guard.
        monkeypatch.setattr(f"gradesite.assignments.printing.{printer}", lambda *_, **__: b"%PDF")
    Assignment.objects.update(requires_sign_in=requires_sign_in, is_practice=True)
    allowed = not requires_sign_in or role in ("student", "assistant", "co-instructor")
    secrets = {"token": issued.token, "term_token": issued.student.term_token}
    right = secrets | {"task_id": issued.pk, "index": 0}
    wrong = right | {name: secret[:-1] for name, secret in secrets.items()}
    for name, arguments in routes():
        if name in BY_LINK:
            assert set(let_in(user, name, arguments, right).values()) == {allowed}, name
            assert not any(let_in(user, name, arguments, wrong).values()), name


def test_a_tasks_link_is_no_other_secret(client, issued):
    assert client.get(f"/join/{issued.token}/").status_code == 404
    assert "has been used" in client.get(f"/reset/MQ/{issued.token}/").text


def test_a_student_of_another_course_is_not_reached_through_ones_own(staff, assignment):
    other = site.lab_assignment(site.instructor("other")).course.students.first().pk
    urls = [f"/courses/{assignment.course_id}/students/{other}/{end}" for end in ("", "data.json")]
    for url in (*urls, f"{assignment.get_absolute_url()}students/{other}/"):
        assert staff.get(url).status_code == 404
