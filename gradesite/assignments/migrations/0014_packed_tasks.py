"""Compress the stored tasks.

Django would convert the column with a cast, which takes JSON's backslashes for escapes. SQLite
needs no conversion: any of its columns holds bytes.
"""

import zlib
from collections.abc import Callable
from typing import Any

from django.db import migrations

import gradesite.common.fields

TABLE = "assignments_issuedtask"


def _rewrite(connection: Any, change: Callable[[Any], object]) -> None:
    with connection.cursor() as cursor:
        last = 0
        while True:
            cursor.execute(
                f"SELECT id, content FROM {TABLE} WHERE id > %s ORDER BY id LIMIT 200", [last]
            )
            if not (rows := cursor.fetchall()):
                return
            changed = [(change(content), pk) for pk, content in rows]
            cursor.executemany(f"UPDATE {TABLE} SET content = %s WHERE id = %s", changed)
            last = rows[-1][0]


def pack(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute(
            f"ALTER TABLE {TABLE} ALTER content TYPE bytea USING convert_to(content, 'UTF8')"
        )
        _rewrite(editor.connection, zlib.compress)
    else:
        _rewrite(editor.connection, lambda text: zlib.compress(text.encode()))


def unpack(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        # PostgreSQL alters no table whose checks are pending.
        editor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        _rewrite(editor.connection, zlib.decompress)
        editor.execute(
            f"ALTER TABLE {TABLE} ALTER content TYPE text USING convert_from(content, 'UTF8')"
        )
    else:
        _rewrite(editor.connection, lambda packed: zlib.decompress(packed).decode())


class Migration(migrations.Migration):
    dependencies = [("assignments", "0013_saved_mechanisms")]

    operations = [
        migrations.SeparateDatabaseAndState(
            database_operations=[migrations.RunPython(pack, unpack)],
            state_operations=[
                migrations.AlterField(
                    model_name="issuedtask",
                    name="content",
                    field=gradesite.common.fields.PackedJSONField(),
                )
            ],
        )
    ]
