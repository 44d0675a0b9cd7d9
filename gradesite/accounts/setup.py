"""The first account. Whoever sets it up becomes the site's admin."""

from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from gradesite.accounts.models import User

_PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Real-IP")


def needs_setup() -> bool:
    return not User.objects.filter(is_superuser=True).exists()


def _code() -> str:
    return salted_hmac("first account", "", algorithm="sha256").hexdigest()[:24]


def setup_path() -> str | None:
    return f"{reverse('setup')}?code={_code()}" if needs_setup() else None


def may_set_up(request: HttpRequest) -> bool:
    """Only someone at the server itself, or who can read what it printed."""
    if constant_time_compare(request.GET.get("code", ""), _code()):
        return True
    direct = not settings.SITE_URL and not any(name in request.headers for name in _PROXY_HEADERS)
    return direct and ip_address(request.META.get("REMOTE_ADDR") or "0.0.0.0").is_loopback
