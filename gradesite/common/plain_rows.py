"""Models read and written by plain SQL, whose text is made once and not for each query.

The note in `sql.py` says where to use this. It sends no signals and asks no manager.
"""

from collections.abc import Callable, Collection, Iterator
from datetime import UTC, datetime
from functools import cache, partial
from itertools import islice
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connection, connections, models

from gradesite.common import sql

Row = TypeVar("Row", bound=models.Model)


class Columns(Generic[Row]):
    """A model's columns in a SELECT. As text it is their list, under the table's `alias`.

    The fields that it is `without` are deferred.
    """

    def __init__(self, model: type[Row], alias: str, without: Collection[str] = ()) -> None:
        fields = [field for field in _fields(model) if field.name not in without]
        self._model, self._names = model, [field.attname for field in fields]
        self._text = ", ".join(f'{alias}."{field.column}"' for field in fields)
        self._readers = [(at, read) for at, field in enumerate(fields) if (read := _reader(field))]

    def __str__(self) -> str:
        return self._text

    def take(self, row: Iterator[Any]) -> Row:
        """The model from the row's next values."""
        values = list(islice(row, len(self._names)))
        for at, read in self._readers:
            if values[at] is not None:
                values[at] = read(values[at])
        return self._model.from_db(DEFAULT_DB_ALIAS, self._names, values)


def _fields(model: type[models.Model]) -> list[Any]:
    return list(model._meta.concrete_fields)


def _reader(field: Any) -> Callable[[Any], Any] | None:
    """What makes the field's value from the driver's. SQLite has no zones, decimals or truth."""
    if hasattr(field, "from_db_value"):
        return lambda value: field.from_db_value(value, None, connection)
    if isinstance(field, models.DateTimeField):
        return _in_utc
    if isinstance(field, models.DecimalField):
        return partial(_decimal, field)
    return bool if isinstance(field, models.BooleanField) else None


def _in_utc(time: datetime) -> datetime:
    return time if time.tzinfo else time.replace(tzinfo=UTC)


def _decimal(field: Any, value: object) -> object:
    return round(field.to_python(value), field.decimal_places)


def stored_values(model: type[models.Model], **values: object) -> list[Any]:
    """The fields' values as a statement takes them."""
    database, field = connections[DEFAULT_DB_ALIAS], model._meta.get_field
    fields: Iterator[Any] = map(field, values)
    return [
        one.get_db_prep_save(v, database) for one, v in zip(fields, values.values(), strict=True)
    ]


def select(model: type[Row], **equal: object) -> list[Row]:
    """The rows whose fields have these values, by id. No value may be None."""
    statement, columns = _selecting(model, *equal)
    found = sql.rows(statement, *stored_values(model, **equal))
    return [columns.take(iter(row)) for row in found]


def update(model: type[models.Model], equal: dict[str, object], **values: object) -> int:
    """Set values in the rows whose fields are `equal` to those given. Returns how many match."""
    statement = _updating(model, tuple(values), tuple(equal))
    given = *stored_values(model, **values), *stored_values(model, **equal)
    return sql.changed_rows(statement, *given)


def insert(row: Row) -> Row:
    """Store a new row, and give it the id that the database chose."""
    statement, fields = _inserting(type(row))
    database = connections[DEFAULT_DB_ALIAS]
    values = [field.get_db_prep_save(field.pre_save(row, True), database) for field in fields]
    if database.features.can_return_columns_from_insert:
        row.pk = sql.rows(statement, *values)[0][0]
        row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS  # noqa: SLF001 - It is documented.
    else:  # SQLite before 3.35.
        row.save(force_insert=True)
    return row


@cache
def _selecting(model: type[Row], *names: str) -> tuple[str, Columns[Row]]:
    columns, where = Columns(model, "own"), " AND ".join(_equalities(model, names))
    order = f'own."{model._meta.pk.column}"'
    return (
        f"SELECT {columns} FROM {model._meta.db_table} own WHERE {where} ORDER BY {order}",
        columns,
    )


@cache
def _updating(model: type[models.Model], changed: tuple[str, ...], equal: tuple[str, ...]) -> str:
    changes, where = ", ".join(_equalities(model, changed)), " AND ".join(_equalities(model, equal))
    return f"UPDATE {model._meta.db_table} SET {changes} WHERE {where}"


@cache
def _inserting(model: type[models.Model]) -> tuple[str, list[Any]]:
    fields = [field for field in _fields(model) if field is not model._meta.auto_field]
    columns, places = ", ".join(f'"{f.column}"' for f in fields), ", ".join(["%s"] * len(fields))
    table, key = model._meta.db_table, model._meta.pk.column
    return f'INSERT INTO {table} ({columns}) VALUES ({places}) RETURNING "{key}"', fields


def _equalities(model: type[models.Model], names: Collection[str]) -> list[str]:
    fields: Iterator[Any] = map(model._meta.get_field, names)
    return [f'"{field.column}" = %s' for field in fields]
