"""Plain SQL, for the few statements that run for every submission.

The ORM takes about a millisecond to build a query, which is several times what the database
takes to answer these. Everywhere else, use the ORM.
"""

from typing import Any

from django.db import connection


def rows(statement: str, *values: Any) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(statement, values)
        found: list[tuple[Any, ...]] = cursor.fetchall()
        return found


def lock(table: str, row_id: int) -> None:
    """Until the transaction ends. SQLite's transactions already exclude one another."""
    if connection.features.has_select_for_update:
        rows(f"SELECT 1 FROM {table} WHERE id = %s FOR NO KEY UPDATE", row_id)
