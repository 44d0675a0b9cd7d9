"""Small facts about a request."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest

from exercises.language.i18n import InputError


def site_url(request: HttpRequest) -> str:
    """The address that links on paper should have."""
    return str(settings.SITE_URL or request.build_absolute_uri("/").rstrip("/"))


def own_address() -> str:
    """The site's address if it is known without a request, whose Host anyone can forge; or ""."""
    return str(settings.SITE_URL or settings.SERVED_AT)


def is_htmx(request: HttpRequest) -> bool:
    return bool(getattr(request, "htmx", False))


def whole_number(text: str | None) -> int:
    """0, which is no row's id, for anything else."""
    return int(text) if text and text.isdecimal() and len(text) < 18 else 0


def client_address(request: HttpRequest) -> str:
    """Behind the proxy that gives the site HTTPS, the last address that the proxy saw."""
    forwarded = request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip()
    return (settings.SECURE_PROXY_SSL_HEADER and forwarded) or str(request.META.get("REMOTE_ADDR"))


@contextmanager
def refusals_shown(request: HttpRequest) -> Iterator[None]:
    """An action that a rule refuses ends in a message on the next page."""
    try:
        yield
    except InputError as error:
        messages.error(request, str(error.cause))
