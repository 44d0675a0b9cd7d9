import re
import time
from datetime import timedelta

import jwt
import pytest
from django.test import Client
from django.utils import timezone

from gradesite.accounts.models import User
from gradesite.assignments.models import Assignment, IssuedTask
from gradesite.courses.models import Course, Membership, Student
from gradesite.lti import registering
from gradesite.lti.models import Login, Registration
from gradesite.lti.signing import sign
from tests.support import site
from tests.support.platform import CLIENT, CORE, DEEP, INSTRUCTOR, MEMBERSHIP, private_key


def assert_refused(response, why):
    assert (response.status_code, why in response.text) == (400, True), response.text
    assert not (User.objects.exists() or Course.objects.exists())


def test_a_launch_makes_what_is_missing_and_no_more(launch):
    first, again, classmate = launch(), launch(), launch({"name": "Sample Alex"}, sub="6")
    assert first.url == again.url == IssuedTask.objects.first().get_absolute_url() != classmate.url
    assert [s.name for s in Student.objects.all()] == ["Student 5", "Sample Alex"]
    assert (Course.objects.get().title, Assignment.objects.get().title) == ("Machines", "Gear lab")


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"exp": -61}, "has expired"),
        ({"iat": 90}, "in the future"),
        ({"exp": None}, "“exp”"),
        ({"iat": None}, "“iat”"),
        ({"iss": "https://other.example"}, "another platform"),
        ({"aud": "other"}, "another tool"),
        ({"aud": [CLIENT, "other"]}, "another tool"),
        ({"azp": "other"}, "another tool"),
        ({"nonce": "other"}, "used already"),
        ({"sub": None}, "“sub”"),
        ({f"{CORE}deployment_id": "2"}, "deployment “2” is unknown"),
        ({f"{CORE}version": "1.1"}, "“version”"),
        ({f"{CORE}context": None}, "inside a course"),
        ({f"{CORE}custom": []}, "names no exercise"),
        (
            {
                f"{CORE}roles": [
                    "http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor"
                ]
            },
            "neither",
        ),
    ],
)
def test_a_bad_launch_says_why_and_creates_nothing(launch, changes, why):
    assert_refused(
        launch({k: time.time() + v if isinstance(v, int) else v for k, v in changes.items()}), why
    )


@pytest.mark.parametrize(
    "changes",
    [{"exp": -50}, {"iat": 50}, {"aud": [CLIENT]}, {"aud": [CLIENT, "other"], "azp": CLIENT}],
)
def test_clocks_may_differ_and_the_audience_may_be_a_list(launch, changes):
    assert (
        launch(
            {k: time.time() + v if isinstance(v, int) else v for k, v in changes.items()}
        ).status_code
        == 302
    )


@pytest.mark.parametrize(
    "forge",
    [
        lambda claims: jwt.encode(claims, private_key("stranger"), "RS256", {"kid": "first"}),
        lambda claims: jwt.encode(claims, private_key("first"), "RS512", {"kid": "first"}),
        lambda claims: jwt.encode(claims, "x" * 32, "HS256", {"kid": "first"}),
        lambda claims: jwt.encode(claims, None, "none"),
        lambda claims: "not.a.token",
    ],
)
def test_only_the_platforms_key_with_rs256_will_do(launch, forge):
    assert_refused(launch(sign=forge), "not signed")


def test_a_launch_works_once_and_only_in_the_browser_that_began_it(platform, begin):
    browser, asked = begin()
    sent, cookies = (
        {"state": asked["state"], "id_token": platform.sign(platform.claims(asked["nonce"]))},
        browser.cookies.copy(),
    )
    assert_refused(Client().post("/lti/launch/", sent), "another browser")
    with_proof = sent | {"proof": Login.objects.get().proof}
    assert_refused(
        Client().post("/lti/launch/", with_proof, headers={"Origin": "https://other.example"}),
        "another browser",
    )
    assert browser.post("/lti/launch/", sent).status_code == 302
    browser.cookies.update(cookies)
    assert "used already" in browser.post("/lti/launch/", sent).text
    second, fresh = begin()
    assert "used already" in second.post("/lti/launch/", sent | {"state": fresh["state"]}).text


def test_an_old_login_has_expired(platform, begin):
    browser, asked = begin()
    Login.objects.update(created_at=timezone.now() - timedelta(minutes=11))
    token = platform.sign(platform.claims(asked["nonce"]))
    assert_refused(
        browser.post("/lti/launch/", {"state": asked["state"], "id_token": token}), "has expired"
    )


def test_keys_are_cached_and_fetched_again_for_a_new_kid_but_not_often(platform, launch):
    launch(), launch()
    assert platform.count("/keys") == 1
    platform.kid = "second"
    assert launch().status_code == 302
    for number in range(3):
        assert (
            launch(sign=lambda claims, n=number: platform.sign(claims, kid=f"junk{n}")).status_code
            == 400
        )
    assert platform.count("/keys") == 2


def test_accounts_are_never_joined_by_email_or_across_issuers(platform, launch):
    User.objects.create_user("local", "sample@example.org")
    launch({"email": "sample@example.org"})
    Registration.objects.update(issuer="https://other.example")
    browser = Client()
    browser.post("/lti/login/", {"iss": "https://other.example", "login_hint": "5"})
    login = Login.objects.get()
    token = platform.sign(platform.claims(login.nonce) | {"iss": "https://other.example"})
    browser.post("/lti/launch/", {"state": login.state, "id_token": token})
    assert User.objects.count() == 3


def test_course_roles_grant_and_take_away(launch):
    assistant = [INSTRUCTOR, f"{MEMBERSHIP}/Instructor#TeachingAssistant"]
    for roles, expected in (
        ([INSTRUCTOR], ["instructor"]),
        (assistant, ["assistant"]),
    ):
        response = launch(roles=roles)
        assert list(Membership.objects.values_list("role", flat=True)) == expected
        assert response.client.get(response.url).status_code == 200


def test_a_copied_course_gets_its_own_assignment(launch):
    launch(), launch(course="c2", link="r2")
    assert (Course.objects.count(), Assignment.objects.count(), User.objects.count()) == (2, 2, 1)


def test_in_a_frame_staff_get_a_ticket_that_works_once(platform, begin):
    browser, asked = begin()
    sent = {
        "state": asked["state"],
        "id_token": platform.sign(platform.claims(asked["nonce"], roles=[INSTRUCTOR])),
    }
    ticket = {
        "ticket": browser.post("/lti/launch/", sent, headers={"Sec-Fetch-Dest": "iframe"})
        .context["ticket"]
        .token
    }
    origins = "https://other.example", "http://testserver", "http://testserver"
    assert [
        Client().post("/lti/enter/", ticket, headers={"Origin": o}).status_code for o in origins
    ] == [400, 302, 400]


def test_deep_linking_echoes_data_and_names_the_exercise(platform, launch):
    assert_refused(launch(platform.picking()), "instructors")
    page = launch(platform.picking(data="opaque"), roles=[INSTRUCTOR])
    assert "<svg" in page.text
    choice = {"picking": page.context["picking"], "exercise": "gear-train", "level": 3}
    assert (
        Client().post("/lti/pick/", choice | {"picking": "x" + choice["picking"]}).status_code
        == 400
    )
    claims = platform.verified(Client().post("/lti/pick/", choice).context["token"], platform.url)
    (item,) = claims[f"{DEEP}content_items"]
    assert (claims[f"{DEEP}data"], claims[f"{CORE}deployment_id"]) == ("opaque", "1")
    assert item["custom"].items() >= {"exercise": "gear-train", "level": "3"}.items()
    assert item["lineItem"]["scoreMaximum"] == 100


@pytest.fixture
def register(platform):
    Registration.objects.all().delete()

    def register(invitation=None):
        query = {
            "openid_configuration": f"{platform.url}/configuration",
            "registration_token": "once",
        }
        return Client().get(f"/lti/register/{invitation or registering.invitation()}/", query)

    return register


def test_dynamic_registration_waits_for_approval(platform, register, launch):
    assert register().status_code == 200
    assert platform.registered["jwks_uri"] == "http://testserver/lti/jwks.json"
    assert_refused(
        Client().get("/lti/login/", {"iss": platform.url, "login_hint": "5"}), "not approved"
    )
    admin = site.signed_in(User.objects.create_superuser("admin"))
    url = f"/platforms/{Registration.objects.get().pk}/"
    admin.post(url, admin.get(url).context["form"].initial | {"is_approved": True})
    assert launch().status_code == 302


def test_registration_needs_the_admins_link_a_matching_host_and_https(platform, register, settings):
    assert_refused(register("guess"), "expired")
    settings.LTI_ALLOW_LOCAL_HTTP = False
    assert_refused(register(), "https://")
    assert platform.requests == []
    settings.LTI_ALLOW_LOCAL_HTTP = True
    platform.issuer_offered = platform.url.replace("localhost", "127.0.0.1")
    assert_refused(register(), "issuer is not on the host")
    assert platform.registered is None


def test_plain_http_is_off_by_default(db):
    admin = site.signed_in(User.objects.create_superuser("admin"))
    page = admin.post(
        "/platforms/new/", {"name": "LMS", "issuer": "http://localhost", "client_id": "1"}
    )
    assert "must start with https://" in page.text


def test_a_replaced_key_stays_published_and_no_private_part_is(client, platform):
    before = sign({"iss": CLIENT, "aud": "lms"})
    site.signed_in(User.objects.create_superuser("admin")).post("/platforms/", {"rotate": "yes"})
    platform.tool_keys = lambda: client.get("/lti/jwks.json").json()
    after = sign({"iss": CLIENT, "aud": "lms"})
    assert jwt.get_unverified_header(before)["kid"] != jwt.get_unverified_header(after)["kid"]
    assert platform.verified(before, "lms") and platform.verified(after, "lms")
    assert not re.search('"(d|p|q)"', client.get("/lti/jwks.json").text)


def test_a_platform_may_add_header_members_of_its_own(launch):
    header = {"kid": "first", "tenant": "1"}
    response = launch(sign=lambda claims: jwt.encode(claims, private_key("first"), "RS256", header))
    assert response.status_code == 302


@pytest.fixture
def launch_in_frame(platform, begin):
    def launch_in_frame():
        browser, asked = begin()
        sent = {"state": asked["state"], "id_token": platform.sign(platform.claims(asked["nonce"]))}
        return browser.post("/lti/launch/", sent, headers={"Sec-Fetch-Dest": "iframe"})

    return launch_in_frame


def test_in_a_frame_a_student_goes_straight_to_their_one_task(launch_in_frame):
    assert launch_in_frame().url == IssuedTask.objects.get().get_absolute_url()


def test_in_a_frame_a_student_with_two_tasks_gets_both_links_and_no_ticket(launch_in_frame):
    launch_in_frame()
    Assignment.objects.get().parts.create(exercise="gear-train", level=1)
    page = launch_in_frame().context
    assert (len(page["tasks"]), page["ticket"]) == (2, None)


def test_in_a_frame_a_student_who_must_sign_in_gets_a_ticket(launch_in_frame):
    link = launch_in_frame().url
    Assignment.objects.update(requires_sign_in=True)
    assert launch_in_frame().context["ticket"].path == link
