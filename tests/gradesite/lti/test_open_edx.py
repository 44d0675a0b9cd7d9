"""Open edX's LTI consumer as the platform: code that we did not write."""

import json
from urllib.parse import parse_qsl, urlsplit

import pytest
from cryptography.hazmat.primitives import serialization
from django.test import Client

from gradesite.assignments.models import IssuedTask
from gradesite.lti import services
from gradesite.lti.messages import SCORE_SCOPE
from gradesite.lti.models import Registration
from tests.support.platform import CLIENT, DEPLOYMENT, private_key

TOOL = "http://testserver/lti/"


@pytest.fixture
def edx(platform, settings):
    from lti_consumer.lti_1p3.consumer import LtiAdvantageConsumer

    settings.PLATFORM_NAME = "Open edX"
    pem = private_key("edx").private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    platform.faults["/tool-keys"] = [(200, platform.tool_keys(), {})] * 5
    consumer = LtiAdvantageConsumer(
        platform.url,
        f"{TOOL}login/",
        f"{TOOL}launch/",
        CLIENT,
        DEPLOYMENT,
        pem.decode(),
        "edx",
        [f"{TOOL}launch/"],
        tool_keyset_url=f"{platform.url}/tool-keys",
    )
    platform.faults["/keys"] = [(200, consumer.get_public_keyset(), {})]
    consumer.set_context_claim("course-v1:Sample+TMM+2027", context_title="Machines")
    consumer.set_resource_link_claim("block-1")
    consumer.enable_deep_linking(f"{TOOL}launch/", f"{platform.url}/return")
    return consumer


def launch_from(edx, user, role, message_type="LtiResourceLinkRequest"):
    from lti_consumer.data import Lti1p3LaunchData

    edx.set_user_data(user, role, full_name=f"Sample {user}")
    data = Lti1p3LaunchData(user, role, "config", "block-1", message_type=message_type)
    browser = Client()
    asked = dict(parse_qsl(urlsplit(browser.get(edx.prepare_preflight_url(data)).url).query))
    return browser.post(asked["redirect_uri"], edx.generate_launch_request(asked), follow=True)


def test_deep_linking_and_then_a_students_launch(edx):
    picker = launch_from(edx, "1", "instructor", "LtiDeepLinkingRequest")
    returned = Client().post(
        f"{TOOL}pick/", {"picking": picker.context["picking"], "exercise": "gear-train", "level": 2}
    )
    (item,) = edx.check_and_decode_deep_linking_token(returned.context["token"])
    edx.set_dl_content_launch_parameters(item["url"], item["custom"])
    page = launch_from(edx, "2", "student")
    assert "Sample 2" in page.text and "<svg" in page.text
    assert IssuedTask.objects.get().task.level == 2
    assert "Pages of the assignment" in launch_from(edx, "1", "instructor").text


def test_it_grants_our_request_for_a_token(edx, platform, monkeypatch):
    def request(method, address, data=None, headers=None):
        if data:
            return services.Reply(json.dumps(edx.access_token(data)).encode(), None)
        return edx.check_token(headers["Authorization"].removeprefix("Bearer "), [SCORE_SCOPE])

    monkeypatch.setattr(services.transport, "request", request)
    assert (
        services.call(Registration.objects.get(), [SCORE_SCOPE], "POST", platform.url, {}) is True
    )
