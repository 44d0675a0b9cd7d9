"""A platform on HTTPS whose certificate comes from a campus's own authority."""

import ssl
import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
import trustme

from exercises.language.i18n import InputError
from gradesite.common.environment import certificate_file
from gradesite.lti import transport
from tests.support.processes import free_port

CAMPUS = trustme.CA()


class Keys(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.end_headers()
        self.wfile.write(b'{"keys": []}')

    def log_message(self, *_):
        pass


@pytest.fixture
def authority(tmp_path):
    CAMPUS.cert_pem.write_to_path(tmp_path / "campus.pem")
    return str(tmp_path / "campus.pem")


@pytest.fixture
def fetch():
    """Ask a platform that has a certificate from the campus."""

    def fetch(name="127.0.0.1", **dates):
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        CAMPUS.issue_cert(name, **dates).configure_cert(context)
        with HTTPServer(("127.0.0.1", 0), Keys) as server:
            server.socket = context.wrap_socket(server.socket, server_side=True)
            threading.Thread(target=server.handle_request, daemon=True).start()
            return transport.request("GET", f"https://127.0.0.1:{server.server_port}/").json()

    transport._client.cache_clear()
    yield fetch
    transport._client.cache_clear()


def test_an_unknown_authority_is_refused_and_named(fetch):
    with pytest.raises(transport.PlatformError, match="an authority that this site does not") as no:
        fetch()
    assert no.value.passing


def test_the_systems_store_is_trusted(fetch, authority, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", authority)  # Where OpenSSL looks for the system's store.
    assert fetch() == {"keys": []}


def test_one_more_authority_can_be_set(fetch, authority, settings):
    settings.LTI_CA_FILE = authority
    assert fetch() == {"keys": []}


def test_a_certificate_for_another_name_is_refused_and_named(fetch, authority, settings):
    settings.LTI_CA_FILE = authority
    with pytest.raises(transport.PlatformError, match="for another host name"):
        fetch("lms.example")


def test_an_expired_certificate_is_refused_and_named(fetch, authority, settings):
    settings.LTI_CA_FILE = authority
    with pytest.raises(transport.PlatformError, match="has expired"):
        fetch(not_after=datetime.now(UTC) - timedelta(days=1))


def test_a_closed_port_is_named():
    with pytest.raises(transport.PlatformError, match="refused the connection"):
        transport.request("GET", f"https://127.0.0.1:{free_port()}/")


@pytest.mark.parametrize(("content", "cause"), [(None, "No such file"), ("text", "no certificate")])
def test_an_unusable_file_of_authorities_is_named(tmp_path, monkeypatch, content, cause):
    if content:
        (tmp_path / "campus.pem").write_text(content)
    monkeypatch.setenv("GRADESITE_LTI_CA_FILE", str(tmp_path / "campus.pem"))
    with pytest.raises(InputError, match=f"GRADESITE_LTI_CA_FILE.*{cause}"):
        certificate_file("GRADESITE_LTI_CA_FILE")
