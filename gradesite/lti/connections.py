"""Which certificates a platform may have, and why a connection to one failed."""

import socket
import ssl
from collections.abc import Iterator

import httpx
from django.conf import settings
from django.utils.translation import gettext as _

# OpenSSL's codes for a certificate that it refuses.
_OUT_OF_DATE = (9, 10)
_UNKNOWN_AUTHORITY = (2, 18, 19, 20, 21)
_OTHER_NAME = (62, 64)


def trusted_authorities() -> ssl.SSLContext:
    """The public authorities, those in the system's store, and the campus's own if it is set."""
    context = httpx.create_ssl_context(trust_env=False)
    context.load_default_certs()
    if settings.LTI_CA_FILE:
        context.load_verify_locations(settings.LTI_CA_FILE)
    return context


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__


def why_unreachable(error: httpx.HTTPError) -> str:
    """The cause in words, for the instructor to pass on to an administrator."""
    if isinstance(error, httpx.TimeoutException):
        return _("it did not answer in time")
    for cause in _causes(error):
        if isinstance(cause, ssl.SSLCertVerificationError):
            return _why_untrusted(cause)
        if isinstance(cause, ssl.SSLError):
            return _("no secure connection could be made")
        if isinstance(cause, socket.gaierror):
            return _("its host name is not known")
        if isinstance(cause, ConnectionRefusedError):
            return _("it refused the connection")
    return _("the connection failed")


def _why_untrusted(error: ssl.SSLCertVerificationError) -> str:
    if error.verify_code in _UNKNOWN_AUTHORITY:
        return _(
            "its certificate comes from an authority that this site does not trust; "
            "the site's administrator can add that authority"
        )
    if error.verify_code in _OUT_OF_DATE:
        return _("its certificate has expired, or is not valid yet")
    if error.verify_code in _OTHER_NAME:
        return _("its certificate is for another host name")
    return _("its certificate was refused: %(cause)s") % {"cause": error.verify_message}
