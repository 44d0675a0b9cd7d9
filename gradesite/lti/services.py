"""Calling a platform's services with an access token that is fetched once and then kept."""

from collections.abc import Sequence
from contextlib import nullcontext
from datetime import UTC, datetime, timedelta
from typing import Any

from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from gradesite.common.fields import new_token
from gradesite.lti import transport
from gradesite.lti.models import AccessToken, Registration
from gradesite.lti.signing import sign
from gradesite.lti.transport import PlatformError, Reply

_RENEWED_EARLY_BY = 60
_NEVER_VALID = datetime(2000, 1, 1, tzinfo=UTC)


class TokenError(PlatformError):
    """No token was given. Whatever the status, it may pass: the platform answers 404 while it
    cannot fetch our keys, and 400 while the clocks differ."""


def call(
    registration: Registration,
    scopes: Sequence[str],
    method: str,
    address: str,
    headers: dict[str, str],
    **options: Any,
) -> Reply:
    def attempt(token: str) -> Reply:
        return transport.request(
            method, address, headers=headers | {"Authorization": f"Bearer {token}"}, **options
        )

    if not registration.is_approved:
        raise PlatformError(_("The site's admin has not approved this platform."))
    transport.origin_of(address)
    token = _token(registration, " ".join(sorted(scopes)))
    try:
        return attempt(token)
    except PlatformError as error:
        if error.status != 401:
            raise
    return attempt(_token(registration, " ".join(sorted(scopes)), refused=token))


def _token(registration: Registration, scopes: str, refused: str = "") -> str:
    usable = registration.access_tokens.filter(
        scopes=scopes, expires_at__gt=timezone.now()
    ).exclude(value=refused)
    if found := usable.first():
        return found.value
    assertion = (
        sign(  # Before any transaction: the platform will fetch our key, which this may make.
            {
                "iss": registration.client_id,
                "sub": registration.client_id,
                "aud": registration.token_audience or registration.token_url,
                "jti": new_token(),
            }
        )
    )
    # Workers wait for one another's token. On SQLite there is one, and a lock stops all writing.
    row, _created = registration.access_tokens.get_or_create(
        scopes=scopes, defaults={"expires_at": _NEVER_VALID}
    )
    locking = connection.features.has_select_for_update
    with transaction.atomic() if locking else nullcontext():
        if locking:
            AccessToken.objects.select_for_update().get(pk=row.pk)
        if found := usable.first():
            return found.value
        value, seconds = _fetch(registration, scopes, assertion)
        expires_at = timezone.now() + timedelta(
            seconds=seconds - min(_RENEWED_EARLY_BY, seconds / 2)
        )
        AccessToken.objects.filter(pk=row.pk).update(value=value, expires_at=expires_at)
        return value


def _fetch(registration: Registration, scopes: str, assertion: str) -> tuple[str, float]:
    form = {
        "grant_type": "client_credentials",
        "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
        "client_assertion": assertion,
        "scope": scopes,
    }
    try:
        granted = transport.request("POST", registration.token_url, data=form).json()
    except PlatformError as error:
        raise TokenError(str(error), error.status, True, error.wait) from error
    try:
        value, seconds = granted["access_token"], min(int(granted.get("expires_in", 3600)), 86_400)
        if value.isascii() and value.isprintable():
            return value, seconds
    except (LookupError, TypeError, ValueError, AttributeError):
        pass
    raise TokenError(_("The platform gave no access token."), 200, passing=True)
