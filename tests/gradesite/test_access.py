"""Every route against every role. A new route must be listed here before the tests pass."""

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from gradesite.accounts.models import User
from tests.support import site

PUBLIC = {"sign-in", "setup", "health", "math-font"}
BY_LINK = {"task", "reading", "sheet", "key"}
SIGNED_IN = {"home", "password", "sign-out"}
ADMIN = {"instructors"}
STAFF = {
    "course",
    "roster",
    "new-assignment",
    "preview",
    "assignment",
    "batch",
    "scores",
    "printed-file",
    "release-keys",
    "rules",
    "review",
    "review-key",
    "new-link",
}


def routes(patterns=None, arguments=()):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        names = (*arguments, *pattern.pattern.converters)
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, names)
        else:
            yield pattern.name, names


def test_every_route_is_listed():
    assert {name for name, _ in routes()} == PUBLIC | BY_LINK | SIGNED_IN | ADMIN | STAFF


@pytest.mark.parametrize("role", ["stranger", "other instructor", "admin", "owner"])
def test_who_gets_in(owner, assignment, issued, role):
    admin = User.objects.create_superuser("admin")
    user = {"other instructor": site.instructor("other"), "admin": admin, "owner": owner}.get(role)
    allowed = (SIGNED_IN if user else set()) | {"admin": ADMIN, "owner": STAFF}.get(role, set())
    values = {
        "course_id": assignment.course_id,
        "assignment_id": assignment.pk,
        "task_id": issued.pk,
        "kind": "keys",
        "first": 1,
    }
    for name, arguments in routes():
        if name in PUBLIC | BY_LINK:
            continue
        client = Client()
        if user:
            client.force_login(user)
        site.do_waiting_jobs()
        url = reverse(name, kwargs={argument: values[argument] for argument in arguments})
        responses = [r for r in (client.get(url), client.post(url)) if r.status_code != 405]
        turned_away = [
            r.status_code in (403, 404) or "/sign-in/?next=" in r.get("Location", "")
            for r in responses
        ]
        assert set(turned_away) == {name not in allowed}, name


def test_a_guessed_link_opens_nothing(client, issued):
    for name, arguments in routes():
        if name in BY_LINK:
            url = reverse(
                name, kwargs={a: {"token": issued.token[:-1], "index": 0}[a] for a in arguments}
            )
            assert (client.get(url).status_code, client.post(url).status_code) == (404, 404)
