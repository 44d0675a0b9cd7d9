"""EMAIL_URL, and the connections that it asks for."""

import ssl
import string
from urllib.parse import quote

import pytest
import trustme
from aiosmtpd.smtp import AuthResult
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.language.i18n import InputError
from gradesite.common.mail_server import mail_server
from gradesite.mail import smtp
from gradesite.mail.problems import NotSent, Problem
from tests.support.smtp import Mailbox


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("smtp://relay.example.edu", (25, "starttls", "gradesite@tasks.example.edu")),
        ("smtp://me%40example.edu:pw@relay.example.edu", (587, "starttls", "me@example.edu")),
        ("smtps://relay.example.edu/?from=TMM <a+b@example.edu>", (465, "tls", "a+b@example.edu")),
        ("smtp://relay.example.edu:26?tls=off&from=a@example.edu", (26, "none", "a@example.edu")),
    ],
)
def test_what_is_left_out_has_its_usual_value(url, expected):
    server = mail_server(url, "https://tasks.example.edu")
    assert (server.port, server.encryption, server.sender) == expected


@settings(max_examples=30)
@given(st.text(st.sampled_from(string.printable), min_size=1))
def test_any_password_can_be_given(password):
    assert mail_server(f"smtp://me:{quote(password, safe='')}@example.edu").password == password


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("relay.example.edu:25", "such as smtp://"),
        ("https://me:hush@example.edu", "such as smtp://"),
        ("smtp://me:hush/hush@example.edu", "Percent-encode"),
        ("smtp://me:12#hush@example.edu", "Percent-encode"),
        ("smtp://me:hush@example.edu:99999", "such as smtp://"),
        ("smtp://me@example.edu", "both a user and a password"),
        ("smtp://me:hushé@example.edu", "ASCII"),
        ("smtp://example.edu?from=nobody", "Name the sender"),
        ("smtp://example.edu?form=a@example.edu", "Only these"),
        ("smtp://example.edu?tls=perhaps", "tls=on or tls=off"),
        ("smtps://example.edu?tls=off", "always on"),
        ("smtp://example.edu?ca=absent.pem", "absent.pem is no readable"),
    ],
)
def test_a_bad_value_names_its_cause_and_not_the_password(url, cause):
    with pytest.raises(InputError) as refusal:
        mail_server(url)
    words = str(refusal.value.cause)
    assert words.startswith("EMAIL_URL: ") and cause in words and "hush" not in words


@pytest.fixture(scope="module", params=["smtp", "smtps"])
def secure(request, tmp_path_factory):
    """A server that takes mail only over TLS and with a password."""
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)

    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=tuple(given) == (b"me", b"right"), handled=False)

    encryption = {
        "smtp": {"tls_context": context, "require_starttls": True, "auth_required": True},
        "smtps": {"ssl_context": context, "auth_require_tls": False},
    }
    server = Mailbox(authenticator=check, **encryption[request.param]).start()
    server.scheme, server.ca = request.param, tmp_path_factory.mktemp("ca") / "ca.pem"
    authority.cert_pem.write_to_path(server.ca)
    yield server
    server.stop()


def problem_with(url):
    try:
        smtp.send(mail_server(url), "s1@example.edu", smtp.Message("Subject", "Body"), "1")
    except NotSent as failure:
        return failure.problem
    return None


def test_mail_goes_over_tls_with_a_password(secure):
    assert (
        problem_with(f"{secure.scheme}://me:right@127.0.0.1:{secure.port}?ca={secure.ca}") is None
    )
    assert secure.messages[-1]["Subject"] == "Subject"


def test_a_wrong_password_is_named(secure):
    url = f"{secure.scheme}://me:wrong@127.0.0.1:{secure.port}?ca={secure.ca}"
    assert problem_with(url) == Problem.SIGN_IN


def test_an_unknown_certificate_is_not_trusted(secure):
    assert problem_with(f"{secure.scheme}://me:right@127.0.0.1:{secure.port}") == Problem.INSECURE


def test_nothing_goes_in_the_clear_where_starttls_is_needed(mailbox):
    assert problem_with(f"{mailbox.url}&tls=on") == Problem.INSECURE
    assert mailbox.messages == []
