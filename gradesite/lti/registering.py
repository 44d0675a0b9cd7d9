"""Dynamic Registration. The result waits for a site admin's approval."""

from typing import Any
from urllib.parse import urlsplit

from django.core import signing
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import gettext as _

from gradesite.lti import transport
from gradesite.lti.messages import MEMBERS_SCOPE, RESULT_SCOPE, SCORE_SCOPE, VARIABLES
from gradesite.lti.models import Registration
from gradesite.lti.transport import PlatformError, origin_of

INVITATION_SECONDS = 7 * 24 * 3600
_TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
_SIGNER_SALT = "dynamic registration"


def invitation() -> str:
    """Without it, any stranger could make this server call an address of their choosing."""
    return signing.TimestampSigner(salt=_SIGNER_SALT, sep=".").sign("lms")


def is_invited(token: str) -> bool:
    try:
        return bool(
            signing.TimestampSigner(salt=_SIGNER_SALT, sep=".").unsign(token, INVITATION_SECONDS)
        )
    except signing.BadSignature:
        return False


def tool_addresses(site_url: str) -> dict[str, str]:
    return {name: site_url + reverse(f"lti-{name}") for name in ("login", "launch", "keys")}


def _request_body(site_url: str) -> dict[str, Any]:
    tool = tool_addresses(site_url)
    picker = {
        "type": "LtiDeepLinkingRequest",
        "target_link_uri": tool["launch"],
        "label": "Gradesite",
        "placements": ["ContentArea", "assignment_selection", "link_selection"],
    }
    return {
        "application_type": "web",
        "client_name": "Gradesite",
        "response_types": ["id_token"],
        "grant_types": ["implicit", "client_credentials"],
        "token_endpoint_auth_method": "private_key_jwt",
        "initiate_login_uri": tool["login"],
        "redirect_uris": [tool["launch"]],
        "jwks_uri": tool["keys"],
        "scope": " ".join((SCORE_SCOPE, RESULT_SCOPE, MEMBERS_SCOPE)),
        _TOOL: {
            "domain": urlsplit(site_url).netloc,
            "target_link_uri": tool["launch"],
            "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
            "custom_parameters": VARIABLES,
            "messages": [picker],
        },
    }


def register(configuration_url: str, token: str, site_url: str) -> Registration:
    headers = {"Authorization": f"Bearer {token}"} if token and token.isascii() else {}
    offered = transport.request("GET", configuration_url, headers=headers).json()
    try:
        issuer = offered["issuer"]
        if origin_of(issuer) != origin_of(configuration_url):
            raise PlatformError(
                _("The platform's issuer is not on the host that its configuration came from.")
            )
        registration = Registration(
            name=urlsplit(issuer).netloc[:150],
            issuer=issuer,
            auth_url=offered["authorization_endpoint"],
            token_url=offered["token_endpoint"],
            keys_url=offered["jwks_uri"],
            token_audience=offered.get("authorization_server") or "",
        )
        body = _request_body(site_url)
        granted = transport.request(
            "POST", offered["registration_endpoint"], headers=headers, json=body
        ).json()
        registration.client_id = str(granted["client_id"])
        registration.deployments = str(
            granted.get(_TOOL, {}).get("deployment_id") or granted.get("deployment_id") or ""
        )
        registration.full_clean(exclude=["keys", "keys_fetched_at", "keys_asked_at"])
    except ValidationError as error:
        raise PlatformError(" ".join(error.messages)) from None
    except (LookupError, TypeError, AttributeError):
        raise PlatformError(_("The platform's configuration is incomplete.")) from None
    registration.save()
    return registration
