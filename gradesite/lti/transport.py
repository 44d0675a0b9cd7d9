"""Every request to a platform: to a permitted address, with a time limit and a size limit."""

import json
import time
from contextlib import suppress
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from functools import cache
from typing import Any

import httpx
from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from gradesite.lti.connections import trusted_authorities, why_unreachable
from gradesite.lti.error_pages import words_of

SECONDS = 10
MAX_BYTES = 5_000_000
_LONGEST_WAIT = 3600
_LOOPBACK = ("localhost", "127.0.0.1", "::1")


class PlatformError(Exception):
    def __init__(
        self, message: str, status: int = 0, passing: bool = False, wait: float = 0
    ) -> None:
        super().__init__(message)
        self.status = status
        self.passing = passing
        """Whether the same request may succeed later."""
        self.wait = wait
        self.is_empty_list = False
        """Whether the body was `[]`, so that it came from Moodle's service and not from a proxy."""


def origin_of(address: str) -> str:
    """Raises PlatformError unless it is an address that we may talk to."""
    try:
        url = httpx.URL(address)
    except httpx.InvalidURL:
        url = httpx.URL()
    for_trying = settings.LTI_ALLOW_LOCAL_HTTP and url.scheme == "http" and url.host in _LOOPBACK
    if not url.host or url.userinfo or not (url.scheme == "https" or for_trying):
        raise PlatformError(_("A platform's address must start with https://."))
    return f"{url.scheme}://{url.netloc.decode()}"


def validate_address(address: str) -> None:
    try:
        origin_of(address)
    except PlatformError as error:
        raise ValidationError(str(error)) from None


@dataclass(frozen=True)
class Reply:
    body: bytes
    next_page: str | None

    def json(self) -> Any:
        try:
            return json.loads(self.body)
        except (ValueError, RecursionError):
            raise PlatformError(_("The platform's answer is not JSON."), passing=True) from None


@cache
def _client() -> httpx.Client:
    # A compressed answer could unpack to far more than the limit before it was measured.
    headers = {"User-Agent": "Gradesite LTI", "Accept-Encoding": "identity"}
    return httpx.Client(headers=headers, verify=trusted_authorities())


def request(method: str, address: str, **options: Any) -> Reply:
    """Redirects are not followed, since they could take a token elsewhere."""
    origin_of(address)
    deadline, body = time.monotonic() + SECONDS, bytearray()
    try:
        with _client().stream(method, address, timeout=SECONDS, **options) as response:
            for chunk in response.iter_raw():
                body += chunk
                if len(body) > MAX_BYTES:
                    raise PlatformError(_("The platform's answer is too large."))
                if time.monotonic() > deadline:
                    raise httpx.ReadTimeout("too slow")
    except httpx.HTTPError as error:
        message = _("The platform could not be reached (%(cause)s).") % {
            "cause": why_unreachable(error)
        }
        raise PlatformError(message, passing=True) from error
    status = response.status_code
    if not response.is_success:
        words = words_of(status, response.reason_phrase, bytes(body))
        passing = status in (408, 429) or status >= 500
        refusal = PlatformError(
            f"HTTP {status}: {words}" if words else f"HTTP {status}",
            status,
            passing,
            _retry_after(response),
        )
        refusal.is_empty_list = body.strip() == b"[]"
        raise refusal
    return Reply(bytes(body), response.links.get("next", {}).get("url"))


def _retry_after(response: httpx.Response) -> float:
    value = response.headers.get("Retry-After", "")
    with suppress(ValueError, TypeError):
        wait = (
            int(value)
            if value.isdecimal()
            else parsedate_to_datetime(value).timestamp() - time.time()
        )
        return max(0, min(wait, _LONGEST_WAIT))
    return 0
