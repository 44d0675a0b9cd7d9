"""The whole database as one file that does not depend on its engine.

The file names the migrations that it was made under. A later release goes to that state, loads
the rows, and then migrates forward, so an old backup stays good.
"""

import base64
import json
import os
import tempfile
import zipfile
import zlib
from datetime import datetime
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any

from django.apps import apps as present_apps
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import BinaryField

from exercises.language.i18n import InputError, Text
from gradesite.accounts.models import User
from gradesite.common import sql
from gradesite.courses.models import Course

FORMAT = 1
_MANIFEST = "backup.json"
_PASSING = {"operations_pulse", "accounts_tally"}
_ROWS_AT_ONCE = 200


def _own_apps() -> set[str]:
    """Those of our apps that have tables."""
    apps = present_apps.get_app_configs()
    return {app.label for app in apps if app.name.startswith("gradesite.") and app.models_module}


def _models(executor: MigrationExecutor, state: list[tuple[str, str]]) -> list[Any]:
    """Our tables as they were at those migrations. Django's own hold nothing that must last."""
    own = _own_apps()
    return [
        model
        for model in executor.loader.project_state(state).apps.get_models(include_auto_created=True)
        if model._meta.app_label in own and model._meta.db_table not in _PASSING
    ]


def _plain(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, datetime | Decimal):
        return str(value)
    raise TypeError(type(value))


def _rows_at_once(model: Any) -> int:
    holds_files = any(isinstance(field, BinaryField) for field in model._meta.fields)
    return 1 if holds_files else _ROWS_AT_ONCE


def back_up(path: Path) -> dict[str, int]:
    """Returns the number of rows of each table. An earlier file is replaced only by a whole one."""
    executor = MigrationExecutor(connection)
    state = sorted(key for key in executor.loader.applied_migrations if key[0] in _own_apps())
    if not state:
        raise InputError(
            Text("There is no database here to back up. Check GRADESITE_DATA and DATABASE_URL.")
        )
    counts: dict[str, int] = {}
    with tempfile.TemporaryDirectory(dir=path.parent) as folder, sql.snapshot():
        draft = Path(folder) / "backup"
        draft.touch(0o600)
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
            for model in _models(executor, state):
                table, counts[model._meta.db_table] = model._meta.db_table, 0
                with archive.open(f"{table}.jsonl", "w", force_zip64=True) as file:
                    for row in (
                        model._base_manager.order_by("pk").values().iterator(_rows_at_once(model))
                    ):
                        file.write(json.dumps(row, default=_plain).encode() + b"\n")
                        counts[table] += 1
            archive.writestr(
                _MANIFEST, json.dumps({"format": FORMAT, "migrations": state, "rows": counts})
            )
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        draft.replace(path)
    return counts


def restore(path: Path) -> dict[str, int]:
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = json.loads(archive.read(_MANIFEST))
            if archive.testzip():
                raise zipfile.BadZipFile
            _load(archive, manifest)
    except (zipfile.BadZipFile, zlib.error, KeyError, json.JSONDecodeError):
        raise InputError(Text("This is not a Gradesite backup, or it is damaged.")) from None
    call_command("migrate", verbosity=0, interactive=False)
    return dict(manifest["rows"])


def _load(archive: zipfile.ZipFile, manifest: dict[str, Any]) -> None:
    executor = MigrationExecutor(connection)
    state = [(app, name) for app, name in manifest["migrations"]]
    if manifest["format"] != FORMAT or not all(key in executor.loader.graph.nodes for key in state):
        raise InputError(Text("This backup was made by a newer version. Upgrade first."))
    tables = connection.introspection.table_names()
    if any(model._meta.db_table in tables and model.objects.exists() for model in (User, Course)):
        raise InputError(
            Text("The database is in use, and a backup is restored into an empty one only.")
        )
    latest = dict(sorted(state))
    for app in sorted(_own_apps()):
        call_command("migrate", app, latest.get(app, "zero"), verbosity=0, interactive=False)
    models = _models(executor, state)
    with transaction.atomic(), connection.cursor() as cursor:
        for model in models:
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
            _load_table(archive, model)
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _load_table(archive: zipfile.ZipFile, model: Any) -> None:
    fields = {field.attname: field for field in model._meta.concrete_fields}
    for field in fields.values():
        field.auto_now_add = False  # The stored times stay.
    with archive.open(f"{model._meta.db_table}.jsonl") as file:
        rows = (
            model(**{name: fields[name].to_python(v) for name, v in json.loads(line).items()})
            for line in file
        )
        while some := list(islice(rows, _rows_at_once(model))):
            model._base_manager.bulk_create(some)
