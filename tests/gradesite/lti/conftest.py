from datetime import timedelta
from functools import cache
from urllib.parse import parse_qsl, urlsplit

import pytest
from django.test import Client
from django.utils import timezone
from joserfc.jwk import RSAKey

from gradesite.lti.models import Registration, SigningKey
from gradesite.lti.signing import public_keys
from tests.support.lms import TEACHER
from tests.support.platform import CLIENT, DEEP, Platform


@cache
def _tool_key():
    """One for all tests, since making a key is slow."""
    return RSAKey.generate_key(2048, {"use": "sig", "alg": "RS256", "kid": "tool"}).as_dict(True)


@pytest.fixture
def platform(db, settings):
    SigningKey.objects.create(private=_tool_key())
    settings.LTI_ALLOW_LOCAL_HTTP = True
    platform, keys = Platform(), public_keys()
    platform.tool_keys = lambda: keys
    Registration.objects.create(is_approved=True, **platform.details())
    yield platform
    platform.close()


@pytest.fixture
def begin(platform):
    """Start a login. Gives the browser, and what the tool asks of the platform."""

    def begin(browser=None, **more):
        browser = browser or Client()
        response = browser.post(
            "/lti/login/", {"iss": platform.url, "client_id": CLIENT, "login_hint": "5"} | more
        )
        return browser, dict(parse_qsl(urlsplit(response.url).query))

    return begin


@pytest.fixture
def launch(platform, begin):
    def launch(changes=None, sign=None, headers=None, **who):
        browser, asked = begin()
        token = (sign or platform.sign)(platform.claims(asked["nonce"], **who) | (changes or {}))
        return browser.post(
            "/lti/launch/", {"state": asked["state"], "id_token": token}, headers=headers
        )

    return launch


@pytest.fixture
def clock(monkeypatch):
    """Moves the site's time on."""
    real, skipped = timezone.now, [timedelta()]
    monkeypatch.setattr(timezone, "now", lambda: real() + sum(skipped, timedelta()))
    return lambda seconds: skipped.append(timedelta(seconds=seconds))


@pytest.fixture
def teacher(launch):
    """The browser of a teacher whose activity one student has opened."""
    client = launch(**TEACHER).client
    launch()
    return client


@pytest.fixture
def picker(platform, launch, monkeypatch):
    """Opens the picker. Gives a function that sends its form."""
    monkeypatch.setattr("gradesite.lti.views.picking.example_of", lambda *_: {})  # It is slow.

    def picker(changes=None, **who):
        state = launch(platform.picking() | (changes or {}), **TEACHER | who).context["picking"]
        return lambda **form: Client().post("/lti/pick/", {"picking": state} | form)

    return picker


@pytest.fixture
def pick(platform, picker):
    """Gives the item that the platform gets."""

    def pick(changes=None, **form):
        page = picker(changes)(**{"exercise": "gear-train", "level": 1} | form)
        return platform.verified(page.context["token"], platform.url)[f"{DEEP}content_items"][0]

    return pick
