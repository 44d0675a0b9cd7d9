"""Trust in a platform, its keys, a launch and a ticket lasts only so long."""

import time
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from gradesite.accounts.models import User
from gradesite.lti import verifying
from gradesite.lti.models import Login, Registration, Ticket
from tests.support.site import SITE


def ago(**span):
    return timezone.now() - timedelta(**span)


def finish(platform, browser, asked):
    token = platform.sign(platform.claims(asked["nonce"]))
    return browser.post("/lti/launch/", {"state": asked["state"], "id_token": token})


def test_approval_that_is_withdrawn_after_the_login_stops_the_launch(platform, begin):
    begun = begin()
    Registration.objects.update(is_approved=False)
    assert "has not approved" in finish(platform, *begun).text
    assert not User.objects.exists()


@pytest.mark.parametrize(("seconds", "status"), [(590, 302), (601, 400)])
def test_a_login_lasts_ten_minutes(platform, begin, seconds, status):
    begun = begin()
    Login.objects.update(created_at=ago(seconds=seconds))
    assert finish(platform, *begun).status_code == status


def test_of_two_requests_that_found_one_login_only_one_may_use_it(begin):
    state = begin()[1]["state"]
    first, second = verifying.find_login(state), verifying.find_login(state)
    verifying.consume(first)
    with pytest.raises(verifying.LaunchRefused, match="used already"):
        verifying.consume(second)


@pytest.mark.parametrize(("minutes", "status"), [(59, 302), (61, 400)])
def test_a_key_that_the_platform_withdrew_is_trusted_for_an_hour(platform, launch, minutes, status):
    launch()
    Registration.objects.update(keys_fetched_at=ago(minutes=minutes))
    platform.kid = "second"
    withdrawn = launch(sign=lambda claims: platform.sign(claims, "first", "first"))
    assert withdrawn.status_code == status


@pytest.mark.parametrize(("seconds", "fetches"), [(20, 1), (31, 2)])
def test_keys_are_asked_for_at_most_twice_a_minute(platform, launch, seconds, fetches):
    launch()
    Registration.objects.update(keys_asked_at=ago(seconds=seconds))
    launch(sign=lambda claims: platform.sign(claims, kid="unknown"))
    assert platform.count("/keys") == fetches


def test_old_keys_serve_while_the_platform_cannot_give_new_ones(platform, launch):
    launch()
    Registration.objects.update(keys_fetched_at=ago(hours=2))
    platform.faults["/keys"] = [(503, "Down", {})]
    assert launch().status_code == 302
    assert platform.count("/keys") == 2


@pytest.mark.parametrize("reply", [(503, "Down", {}), (200, {}, {}), (200, {"keys": [1]}, {})])
def test_a_first_launch_says_when_the_keys_cannot_be_fetched(platform, launch, reply):
    platform.faults["/keys"] = [reply]
    assert "keys could not be fetched" in launch().text


@pytest.mark.parametrize(("seconds", "status"), [(-100, 302), (50, 302), (90, 400)])
def test_a_launch_is_not_taken_before_its_own_start(launch, seconds, status):
    assert launch({"nbf": time.time() + seconds}).status_code == status


@pytest.mark.parametrize("claim", ["exp", "iat"])
@pytest.mark.parametrize("value", [0, -1, 2**40, float("nan"), "1", True])
def test_a_time_that_is_no_time_is_refused(launch, claim, value):
    assert f"lacks a valid “{claim}”" in launch({claim: value}).text


@pytest.fixture
def ticket(owner):
    return Ticket.objects.create(user=owner, path="/")


def enter(client, token):
    client.post("/lti/enter/", {"ticket": token}, headers={"Origin": SITE})
    return client.get("/password/").status_code == 200


@pytest.mark.parametrize(("seconds", "signed_in"), [(590, True), (601, False)])
def test_a_ticket_signs_in_for_ten_minutes(client, ticket, seconds, signed_in):
    Ticket.objects.update(created_at=ago(seconds=seconds))
    assert enter(client, ticket.token) == signed_in


def test_a_part_of_a_ticket_signs_no_one_in(client, ticket):
    assert not enter(client, ticket.token[:-1])


def test_a_ticket_signs_in_once(client, ticket):
    assert [enter(browser, ticket.token) for browser in (client, Client())] == [True, False]
