"""What the settings take from the environment, and what is made on first run."""

import os
import secrets
import ssl
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from platformdirs import user_data_path

from exercises.language.i18n import InputError, Text

_MOST_PROCESSES = 8


def _unusable(setting: str, cause: object) -> InputError:
    return InputError(Text("{place}: {cause}", place=setting, cause=cause))


def data_folder() -> Path:
    folder = Path(os.environ.get("GRADESITE_DATA") or user_data_path("gradesite")).expanduser()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise _unusable(f"GRADESITE_DATA ({folder})", error.strerror) from error
    return folder


def stored_secret(name: str, length: int = 50) -> str:
    """A secret that is made on first use and kept in the data folder, for its owner only."""
    path = data_folder() / name
    try:
        if not path.exists():
            # Linking a finished file means that two processes that start together agree.
            with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
                draft.write(secrets.token_urlsafe(length))
                draft.flush()
                os.link(draft.name, path)
    except FileExistsError:
        pass
    except OSError as error:
        raise _unusable(f"GRADESITE_DATA ({path.parent})", error.strerror) from error
    return path.read_text().strip()


def database() -> dict[str, Any]:
    url = os.environ.get("DATABASE_URL")
    try:
        found: dict[str, Any] = dict(dj_database_url.parse(url)) if url else {}
    except ValueError as error:
        cause = Text("Give an address such as postgresql://user:password@host/name.")
        raise _unusable("DATABASE_URL", cause) from error
    if found and "sqlite" not in found["ENGINE"]:
        options = {"connect_timeout": 5} | found.get("OPTIONS", {})
        return found | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True, "OPTIONS": options}
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": found.get("NAME") or data_folder() / "gradesite.sqlite3",
        "CONN_MAX_AGE": None,
        # A deferred transaction that starts to write fails at once if another is writing.
        "OPTIONS": {
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA journal_mode=WAL",
        },
    }


def site_url() -> str:
    url = os.environ.get("GRADESITE_URL", "").rstrip("/")
    parts = urlsplit(url)
    if url and (parts.scheme not in ("http", "https") or not parts.hostname or parts.path):
        raise _unusable("GRADESITE_URL", Text("Give an address such as https://tasks.example.edu."))
    return url


def origin(url: str) -> str:
    """The site's address as a browser writes it: in lower case, and without the usual port.

    The setting itself stays as it was typed, since platforms match it letter for letter.
    """
    url = url.lower()
    return url.removesuffix(":443" if url.startswith("https://") else ":80")


def whole_number(name: str, default: int) -> int:
    value = os.environ.get(name) or str(default)
    if not value.isdecimal():
        raise _unusable(name, Text("This must be a whole number."))
    return int(value)


def process_count(name: str) -> int:
    """One process for each core, but no more than PostgreSQL's 100 connections can serve."""
    return whole_number(name, 0) or min(os.cpu_count() or 1, _MOST_PROCESSES)


def certificate_file(name: str) -> str:
    """The path of a PEM file of certificates, or "" if it is not set."""
    path = os.environ.get(name, "")
    if path:
        try:
            ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(path)
        except ssl.SSLError as error:
            cause = Text("This file holds no certificate in PEM form.")
            raise _unusable(f"{name} ({path})", cause) from error
        except OSError as error:
            raise _unusable(f"{name} ({path})", error.strerror) from error
    return path
