"""The mail server that EMAIL_URL names."""

import re
import ssl
from dataclasses import dataclass, field
from email.utils import parseaddr
from typing import Literal
from urllib.parse import SplitResult, unquote, urlsplit

from exercises.language.i18n import InputError, Text

Encryption = Literal["tls", "starttls", "starttls-if-offered", "none"]

THIS_COMPUTER = ("localhost", "127.0.0.1", "::1")
_OPTIONS = ("from", "tls", "ca")
_ADDRESS = re.compile(r"[\w.+'=-]+@[\w.-]+", re.ASCII)
_MALFORMED = Text(
    "Give an address such as smtp://user:password@host:587?from=tasks@example.edu. "
    "Percent-encode any / ? or # in the password."
)


@dataclass(frozen=True)
class MailServer:
    host: str
    port: int
    encryption: Encryption
    sender: str
    sender_name: str = "Gradesite"
    user: str = ""
    password: str = field(default="", repr=False)
    ca_file: str = ""


def mail_server(url: str, site_url: str = "") -> MailServer | None:
    """None for an empty address. A refusal never repeats it, since it holds a password."""
    if not url.strip():
        return None
    try:
        parts = urlsplit(url.strip())
        port = parts.port
    except ValueError:
        raise _unusable(_MALFORMED) from None
    is_whole = parts.hostname and parts.path in ("", "/") and not parts.fragment
    if parts.scheme not in ("smtp", "smtps") or not is_whole:
        raise _unusable(_MALFORMED)
    options = _options(parts.query)
    user, password = unquote(parts.username or ""), unquote(parts.password or "")
    if bool(user) != bool(password) or not (user + password).isascii():
        raise _unusable(Text("Give both a user and a password, in ASCII characters, or neither."))
    own = f"gradesite@{urlsplit(site_url).hostname or 'localhost'}"
    name, sender = parseaddr(options.get("from", user if "@" in user else own))
    if not _ADDRESS.fullmatch(sender):
        raise _unusable(Text("Name the sender, as in ?from=tasks@example.edu."))
    return MailServer(
        parts.hostname or "",
        port or (465 if parts.scheme == "smtps" else 587 if user else 25),
        _encryption(parts, options.get("tls")),
        sender,
        " ".join(name.split()) or "Gradesite",
        user,
        password,
        _checked_authority(options.get("ca", "")),
    )


def _unusable(cause: object) -> InputError:
    return InputError(Text("{place}: {cause}", place="EMAIL_URL", cause=cause))


def _options(query: str) -> dict[str, str]:
    # Not parse_qs, which would make a space of the + in an address.
    pairs = (pair.partition("=") for pair in query.split("&") if pair)
    options = {name: unquote(value) for name, _, value in pairs}
    if options.keys() - set(_OPTIONS):
        raise _unusable(Text("Only these may follow the “?”: {names}.", names=list(_OPTIONS)))
    return options


def _encryption(parts: SplitResult, asked: str | None) -> Encryption:
    if asked not in (None, "on", "off") or (asked == "off" and parts.scheme == "smtps"):
        raise _unusable(Text("Write tls=on or tls=off. With smtps:// it is always on."))
    if parts.scheme == "smtps":
        return "tls"
    if asked == "off":
        return "none"
    return "starttls-if-offered" if parts.hostname in THIS_COMPUTER and not asked else "starttls"


def _checked_authority(path: str) -> str:
    if path:
        try:
            ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(path)
        except OSError:
            cause = Text("{path} is no readable file of certificates in PEM form.", path=path)
            raise _unusable(cause) from None
    return path
