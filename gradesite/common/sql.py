"""Plain SQL, for the few statements that run for every request or submission of a student.

Each kind stands in benchmarks/bench_sql.py beside the ORM's query, with a target of twice as fast.
Everywhere else, use the ORM.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from weakref import WeakKeyDictionary

from django.conf import settings
from django.db import connection, transaction
from django.db.backends.utils import CursorWrapper

_kept_cursors: WeakKeyDictionary[object, dict[str, Any]] = WeakKeyDictionary()
"""For each thread's database, a cursor for each statement. It remembers how to read its columns."""


def rows(statement: str, *values: Any) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        found: list[tuple[Any, ...]] = _executed(cursor, statement, values).fetchall()
        return found


def changed_rows(statement: str, *values: Any, may_be_lost: bool = False) -> int:
    """How many rows it changed.

    PostgreSQL need not wait for the disk if the change `may_be_lost`, which happens only when the
    server crashes within the next second.
    """
    with connection.cursor() as cursor:
        if may_be_lost and cursor.db.vendor == "postgresql" and cursor.db.get_autocommit():
            statement += " RETURNING set_config('synchronous_commit', 'off', true)"
        return int(_executed(cursor, statement, values).rowcount)


def _executed(cursor: CursorWrapper, statement: str, values: Sequence[Any]) -> Any:
    """Run it, and return the cursor that holds the result.

    PostgreSQL keeps the statement's plan, as planning a join takes longer than running it.
    Django's own option would do so for every query, and some of the ORM's then fail.
    """
    if cursor.db.vendor != "postgresql" or not settings.PREPARES_STATEMENTS:
        cursor.execute(statement, values)
        return cursor
    link = cursor.cursor.connection
    kept = _kept_cursors.setdefault(cursor.db, {})
    if statement not in kept or kept[statement].connection is not link:
        import psycopg

        kept[statement] = psycopg.Cursor(link)
    usual = cursor.cursor, link.prepare_threshold
    cursor.cursor, link.prepare_threshold = kept[statement], 0
    try:
        cursor.execute(statement, values)
    finally:
        cursor.cursor, link.prepare_threshold = usual
    return kept[statement]


def lock(table: str, row_id: int) -> None:
    """Until the transaction ends. SQLite's transactions already exclude one another."""
    if connection.features.has_select_for_update:
        rows(f"SELECT 1 FROM {table} WHERE id = %s FOR NO KEY UPDATE", row_id)


@contextmanager
def snapshot() -> Iterator[None]:
    """One moment's view of every table, for reading, which holds up no writer."""
    if connection.in_atomic_block:  # Its view was settled when it began.
        yield
    elif connection.vendor == "sqlite":
        connection.cursor().execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.cursor().execute("ROLLBACK")
    else:
        with transaction.atomic():
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
