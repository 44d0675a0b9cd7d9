"""`gradesite setup`, `backup` and `restore`."""

import os
import shutil
import sys
import tempfile
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from exercises.language.i18n import InputError, Text, gettext
from gradesite.commands.files import about

_MIGRATION_LOCK = 0x67726164


def set_up_django() -> None:
    import django

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gradesite.settings")
    django.setup()


@contextmanager
def _reachable() -> Iterator[None]:
    from django.db import OperationalError

    try:
        yield
    except OperationalError as error:
        raise InputError(
            Text("The database cannot be opened: {cause}", cause=str(error))
        ) from error


def prepare_database() -> None:
    from django.core.management import call_command
    from django.db import connection

    from gradesite.lti.signing import current_key

    with _reachable():
        if connection.vendor == "postgresql":  # Hosts that start together take turns.
            connection.cursor().execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        call_command("migrate", verbosity=0, interactive=False)
        current_key()
        connection.close()


def first_account_lines(address: str) -> list[str]:
    from gradesite.accounts.setup import setup_path

    path = setup_path()
    return [gettext("Set up the first account: {link}", link=address + path)] if path else []


def run(options: Namespace) -> int:
    set_up_django()
    from django.conf import settings

    if options.command == "setup":
        prepare_database()
        print(gettext("The database is ready."), *first_account_lines(settings.SITE_URL), sep="\n")
        return 0
    piped = options.file == Path("-")
    with _reachable(), about(options.file):
        rows = (_back_up if options.command == "backup" else _restore)(options.file, piped)
    counts = {"courses": rows["courses_course"], "submissions": rows["assignments_submission"]}
    summary = gettext("Done. Courses: {courses}. Submissions: {submissions}.", **counts)
    print(summary, file=sys.stderr if piped else sys.stdout)
    return 0


def _back_up(path: Path, piped: bool) -> dict[str, int]:
    from gradesite.operations.backups import back_up

    if not piped:
        return back_up(path)
    if sys.stdout.isatty():
        raise InputError(Text("A backup is not written to a terminal. Redirect it to a file."))
    with tempfile.TemporaryDirectory() as folder:
        rows = back_up(Path(folder) / "backup")
        with (Path(folder) / "backup").open("rb") as whole:
            shutil.copyfileobj(whole, sys.stdout.buffer)
    return rows


def _restore(path: Path, piped: bool) -> dict[str, int]:
    from gradesite.operations.backups import restore

    if not piped:
        return restore(path)
    with tempfile.TemporaryDirectory() as folder:
        with (Path(folder) / "backup").open("wb") as copy:  # A zip file is read from its end.
            shutil.copyfileobj(sys.stdin.buffer, copy)
        return restore(Path(folder) / "backup")
