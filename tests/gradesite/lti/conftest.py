from urllib.parse import parse_qsl, urlsplit

import pytest
from django.test import Client

from gradesite.lti.models import Registration
from gradesite.lti.signing import public_keys
from tests.support.platform import CLIENT, Platform


@pytest.fixture
def platform(db, settings):
    settings.LTI_ALLOW_LOCAL_HTTP = True
    platform, keys = Platform(), public_keys()
    platform.tool_keys = lambda: keys
    Registration.objects.create(is_approved=True, **platform.details())
    yield platform
    platform.close()


@pytest.fixture
def begin(platform):
    """Start a login. Gives the browser, and what the tool asks of the platform."""

    def begin():
        browser = Client()
        response = browser.post(
            "/lti/login/", {"iss": platform.url, "client_id": CLIENT, "login_hint": "5"}
        )
        return browser, dict(parse_qsl(urlsplit(response.url).query))

    return begin


@pytest.fixture
def launch(platform, begin):
    def launch(changes=None, sign=None, **who):
        browser, asked = begin()
        token = (sign or platform.sign)(platform.claims(asked["nonce"], **who) | (changes or {}))
        return browser.post("/lti/launch/", {"state": asked["state"], "id_token": token})

    return launch
