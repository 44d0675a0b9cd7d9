"""Plain SQL, for the few statements that run for every submission.

Each stands in benchmarks/bench_sql.py beside the ORM's query, and stays only while it is at least
twice as fast. Everywhere else, use the ORM.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import connection, transaction


def rows(statement: str, *values: Any) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(statement, values)
        found: list[tuple[Any, ...]] = cursor.fetchall()
        return found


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
