"""Deciding whether a launch is genuine."""

import json
import time
from datetime import timedelta
from typing import Any

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _
from joserfc import jws
from joserfc.errors import JoseError
from joserfc.jwk import RSAKey
from pydantic import ValidationError

from gradesite.lti import transport
from gradesite.lti.messages import Message
from gradesite.lti.models import Login, Registration

LEEWAY = 60
LOGIN_LIFE = timedelta(minutes=10)
KEYS_LIFE = timedelta(hours=1)
KEYS_ASKED_EVERY = timedelta(seconds=30)
# Platforms add header members of their own, and their tokens are long.
_RS256_ONLY = jws.JWSRegistry(algorithms=["RS256"], strict_check_header=False)


class LaunchRefused(Exception):
    """Its text tells the person why."""


def approved(registration: Registration | None) -> Registration:
    if registration is None:
        raise LaunchRefused(_("This platform is not registered here."))
    if not registration.is_approved:
        raise LaunchRefused(_("The site's admin has not approved this platform."))
    return registration


def used_or_expired() -> LaunchRefused:
    return LaunchRefused(
        _("This launch has been used already, or has expired. Open the activity again.")
    )


def find_login(state: str) -> Login:
    recent = Login.objects.filter(created_at__gt=timezone.now() - LOGIN_LIFE).select_related(
        "registration"
    )
    login = recent.filter(state=state.replace("\0", "")).first()
    if login is None:
        raise used_or_expired()
    return login


def consume(login: Login) -> None:
    """Of two requests with one state, only one deletes the row."""
    if not Login.objects.filter(pk=login.pk).delete()[0]:
        raise used_or_expired()


def verify(token: str, login: Login) -> Message:
    registration = approved(login.registration)
    claims = _signed_claims(token, registration)
    _check_times(claims)
    audience = claims["aud"] if isinstance(claims.get("aud"), list) else [claims.get("aud")]
    party = claims.get("azp", audience[0] if len(audience) == 1 else None)
    if (
        claims.get("iss") != registration.issuer
        or registration.client_id not in audience
        or party != registration.client_id
    ):
        raise LaunchRefused(_("The launch was made by another platform, or for another tool."))
    try:
        message = Message.model_validate(claims)
    except ValidationError as error:
        claim = str(error.errors()[0]["loc"][0]).rpartition("/")[2]
        raise LaunchRefused(_("The launch lacks a valid “%(claim)s”.") % {"claim": claim}) from None
    if message.nonce != login.nonce:
        raise used_or_expired()
    if message.deployment_id not in map(str.strip, registration.deployments.splitlines()):
        words = _(
            "The deployment “%(id)s” is unknown. "
            "The site's admin can add it to the platform's registration."
        )
        raise LaunchRefused(words % {"id": message.deployment_id})
    return message


def _check_times(claims: dict[str, Any]) -> None:
    for name in ("exp", "iat"):
        if type(claims.get(name)) not in (int, float) or not 0 < claims[name] < 2**40:
            raise LaunchRefused(_("The launch lacks a valid “%(claim)s”.") % {"claim": name})
    now, starts = time.time(), claims.get("nbf", 0)
    if claims["exp"] < now - LEEWAY:
        raise LaunchRefused(_("The launch has expired. Open the activity again."))
    if claims["iat"] > now + LEEWAY or not isinstance(starts, int | float) or starts > now + LEEWAY:
        raise LaunchRefused(_("The launch is dated in the future. A server's clock is wrong."))


def _signed_claims(token: str, registration: Registration) -> dict[str, Any]:
    unsigned = LaunchRefused(_("The launch is not signed with the platform's key, using RS256."))
    try:
        signature = jws.extract_compact(token.encode(), registry=_RS256_ONLY)
        if signature.headers().get("alg") == "RS256":
            for key in _keys(registration, signature.headers().get("kid")):
                if jws.validate_compact(signature, RSAKey.import_key(key), registry=_RS256_ONLY):
                    return dict(json.loads(signature.payload))
    except (JoseError, ValueError, TypeError, AttributeError, RecursionError) as error:
        raise unsigned from error
    raise unsigned


def _keys(registration: Registration, kid: object) -> list[dict[str, Any]]:
    def matching() -> list[dict[str, Any]]:
        return [key for key in registration.keys if kid in (None, key.get("kid"))]

    now, row = timezone.now(), Registration.objects.filter(pk=registration.pk)
    if (
        matching()
        and registration.keys_fetched_at
        and registration.keys_fetched_at > now - KEYS_LIFE
    ):
        return matching()
    # Forged tokens must not make us flood the platform. With no keys yet, a class that starts
    # together has to be let through.
    may_ask = row.filter(Q(keys_asked_at=None) | Q(keys_asked_at__lt=now - KEYS_ASKED_EVERY))
    if not registration.keys or may_ask.update(keys_asked_at=now):
        try:
            found = transport.request("GET", registration.keys_url).json()
            registration.keys = [key for key in found["keys"] if key.get("kty") == "RSA"]
            row.update(keys=registration.keys, keys_fetched_at=now)
        except (transport.PlatformError, LookupError, TypeError, AttributeError) as error:
            if not matching():
                raise LaunchRefused(
                    _("The platform's keys could not be fetched: %(cause)s") % {"cause": error}
                ) from error
    return matching()
