"""Makes the files in `data/`. It runs against commit dd3f961 only, and is kept as their record.

Copy `tests/release/` into a checkout of that commit, and run there, with PostgreSQL installed:

    python -m tests.release.making site surface corpus

The modules beside this one import that commit's paths, and must not follow later moves.
"""

import json
import lzma
import re
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from itertools import count
from pathlib import Path
from unittest.mock import patch

import django

from tests.release.clock import TERM_BEGINS, Clock
from tests.release.frozen import DATA
from tests.release.running import Installation
from tests.support.processes import ROOT, Processes
from tests.support.services import Postgres, _program

RELEASE = "dd3f961"
_NOT_IN_A_BACKUP = ("sessions", "auth.Group", "accounts.User", "accounts.Tally", "operations")


def _store(name, content):
    assert str(ROOT).encode() not in content and tempfile.gettempdir().encode() not in content
    (DATA / f"{name}.xz").write_bytes(lzma.compress(content, preset=9 | lzma.PRESET_EXTREME))


def _record(name, value):
    _store(f"{name}.json", json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode())


def _live():
    """Runs in the installation's own process. Every token says that it is a sample."""
    clock, numbers = Clock(TERM_BEGINS), count(1)
    django.setup()
    from django.core.management import call_command

    from gradesite.operations.backups import back_up
    from tests.release.making import site

    call_command("migrate", verbosity=0)
    with (
        patch("secrets.token_urlsafe", lambda _: f"sample-token-{next(numbers):03}"),
        patch("secrets.token_hex", lambda _=0: f"sample-{next(numbers):03}"),
    ):
        site.live(clock)
    back_up(DATA / "backup.zip")
    site.give_permissions()


def _empty_tables(path):
    with closing(sqlite3.connect(path)) as database:
        tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return [t for (t,) in tables if not database.execute(f"SELECT 1 FROM {t}").fetchone()]


def _postgres_dump(source, folder):
    """The same rows, in the schema that the release makes on PostgreSQL."""
    rest = folder / "rest.json"
    source.gradesite("dumpdata", *_NOT_IN_A_BACKUP, "--output", rest)
    server = Postgres(Processes(folder))
    try:
        copy = Installation(folder, server.url)
        copy.gradesite("setup")
        copy.gradesite("restore", DATA / "backup.zip")
        copy.gradesite("loaddata", rest)
        command = _program("pg_dump"), "--inserts", "--no-owner", "--no-privileges", server.url
        dump = subprocess.check_output(command)
    finally:
        server.remove()
    return re.sub(rb"(?m)^\\(un)?restrict .*\n", b"", dump)  # Only psql knows these lines.


def site():
    with tempfile.TemporaryDirectory() as name:
        source = Installation(Path(name))
        source.python("-c", "from tests.release.making.__main__ import _live; _live()")
        assert _empty_tables(source.sqlite_file) == []
        with closing(sqlite3.connect(source.sqlite_file)) as database:
            database.execute("VACUUM")
        _store("database.sqlite3", source.sqlite_file.read_bytes())
        _store("database.postgres.sql", _postgres_dump(source, Path(name)))
        _record("site", source.visit())


def _printed_by(module):
    with tempfile.TemporaryDirectory() as name:
        return Installation(Path(name)).python("-m", f"tests.release.making.{module}")


def surface():
    (DATA / "surface.json").write_text(_printed_by("surface"), "utf-8")


def corpus():
    _record("corpus", json.loads(_printed_by("corpus")))


if __name__ == "__main__":
    head = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=ROOT, text=True)
    if not head.startswith(RELEASE):
        sys.exit(f"This runs in a checkout of {RELEASE} only.")
    for part in sys.argv[1:]:
        {"site": site, "surface": surface, "corpus": corpus}[part]()
