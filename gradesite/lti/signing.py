"""Our own key. It lives in the database, so that every host signs alike."""

import json
import time
from datetime import timedelta
from functools import lru_cache
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from joserfc import jwt
from joserfc.jwk import RSAKey

from gradesite.common.fields import new_token
from gradesite.lti.models import SigningKey

OLD_KEYS_LAST = timedelta(days=1)
_TOKEN_SECONDS = 300
_DATED_BACK_BY = 60  # Moodle refuses a token from a clock that is even a second ahead of its own.


def _new_key() -> dict[str, Any]:
    key = RSAKey.generate_key(2048, {"use": "sig", "alg": "RS256", "kid": new_token()})
    return dict(key.as_dict(private=True))


def current_key() -> SigningKey:
    return SigningKey.objects.get_or_create(is_current=True, defaults={"private": _new_key})[0]


def rotate_key() -> None:
    """The old key stays published for a while, for what it has just signed."""
    private = _new_key()
    with transaction.atomic():
        SigningKey.objects.filter(is_current=True).update(
            is_current=False, changed_at=timezone.now()
        )
        SigningKey.objects.create(private=private)


def public_keys() -> dict[str, Any]:
    current_key()
    published = SigningKey.objects.filter(
        Q(is_current=True) | Q(changed_at__gt=timezone.now() - OLD_KEYS_LAST)
    )
    members = ("kty", "n", "e", "kid", "use", "alg")
    return {
        "keys": [{name: key.private[name] for name in members} for key in published.order_by("-pk")]
    }


@lru_cache(1)
def _imported(private: str) -> RSAKey:
    """Importing checks the key, which takes far longer than signing with it."""
    return RSAKey.import_key(json.loads(private))


def sign(claims: dict[str, Any]) -> str:
    private, now = current_key().private, int(time.time())
    timed = claims | {"iat": now - _DATED_BACK_BY, "exp": now + _TOKEN_SECONDS}
    return jwt.encode(
        {"alg": "RS256", "kid": private["kid"]}, timed, _imported(json.dumps(private))
    )
