"""Queries that the ORM builds once, and that then only run.

Building a query takes several times as long as running it. These are for the few that run for
every keystroke, submission or issued task, and benchmarks/bench_sql.py holds one against the
usual way.
"""

from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cached_property
from inspect import signature
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Expression, Field, Model, QuerySet
from django.db.models.query import get_related_populators
from django.db.models.sql import UpdateQuery

Row = TypeVar("Row", bound=Model)
Change = tuple[QuerySet[Any], dict[str, Any]]
"""Rows of one table, and their new values."""
_LARGEST_INTEGER = 2**63 - 1


class _Slot(Expression):
    """Stands for an argument while the query is built."""

    def __init__(self, place: int) -> None:
        super().__init__(Field())
        self.place = place

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, tuple[Any, ...]]:
        return "%s", (self,)


def _slots(build: Callable[..., object]) -> list[_Slot]:
    return [_Slot(place) for place in range(len(signature(build).parameters))]


def _filled(parameters: Sequence[Any], arguments: Sequence[Any], connection: Any) -> list[Any]:
    values = (arguments[one.place] if isinstance(one, _Slot) else one for one in parameters)
    adapt = connection.ops.adapt_datetimefield_value
    return [adapt(value) if isinstance(value, datetime) else value for value in values]


class Select(Generic[Row]):
    """Decorates a function that returns a query set of models. A call gives the list of them.

    The function runs once, on stand-ins, so it may only pass its arguments to lookups. They must
    be whole numbers, strings or times, and never None.
    """

    def __init__(self, build: Callable[..., QuerySet[Row]]) -> None:
        self.build = build

    @cached_property
    def _compiled(self) -> tuple[Any, str, Sequence[Any], Any, list[Any]]:
        compiler: Any = self.build(*_slots(self.build)).query.get_compiler(DEFAULT_DB_ALIAS)
        statement, parameters = compiler.as_sql()
        converters = compiler.get_converters([column[0] for column in compiler.select])
        populators: Any = get_related_populators  # Its stub is that of a later Django.
        related = populators(compiler.klass_info, compiler.select, DEFAULT_DB_ALIAS)
        return compiler, statement, parameters, converters, related

    def __call__(self, *arguments: int | str | datetime) -> list[Row]:
        if any(isinstance(one, int) and one > _LARGEST_INTEGER for one in arguments):
            return []
        compiler, statement, parameters, converters, related = self._compiled
        connection = connections[DEFAULT_DB_ALIAS]
        with connection.cursor() as cursor:
            cursor.execute(statement, _filled(parameters, arguments, connection))
            rows = cursor.fetchall()
        own = compiler.klass_info["select_fields"]
        names = [compiler.select[place][0].target.attname for place in own]
        found = []
        for row in compiler.apply_converters(rows, converters):
            one = compiler.query.model.from_db(DEFAULT_DB_ALIAS, names, [row[n] for n in own])
            for populator in related:
                populator.populate(row, one)
            for name, place in compiler.annotation_col_map.items():
                setattr(one, name, row[place])
            found.append(one)
        return found


class Update:
    """Decorates a function that returns a `Change`. A call gives the number of rows changed.

    The arguments are as for `Select`, and go to the database as they are.
    """

    def __init__(self, build: Callable[..., Change]) -> None:
        self.build = build

    @cached_property
    def _compiled(self) -> tuple[str, Sequence[Any]]:
        rows, values = self.build(*_slots(self.build))
        query: Any = rows.query.chain(UpdateQuery)
        query.add_update_values(values)
        statement, parameters = query.get_compiler(DEFAULT_DB_ALIAS).as_sql()
        return statement, parameters

    def __call__(self, *arguments: int | str | datetime) -> int:
        statement, parameters = self._compiled
        connection = connections[DEFAULT_DB_ALIAS]
        with connection.cursor() as cursor:
            cursor.execute(statement, _filled(parameters, arguments, connection))
            return int(cursor.rowcount)
