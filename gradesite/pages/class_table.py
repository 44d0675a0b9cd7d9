"""A table with a row for each student, searched, filtered, sorted and paged by the address.

A page's own template extends `class_table.html`, and gives the cells of a row and the actions.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter, itemgetter
from typing import Any, Generic, TypeVar

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme, urlencode
from django.utils.translation import gettext as _

from gradesite.common.names import alphabetical, searchable
from gradesite.common.requests import whole_number
from gradesite.courses.classmates import Classmate
from gradesite.courses.models import Student

PAGE_SIZE = 50
Row = TypeVar("Row")


@dataclass(frozen=True)
class Column(Generic[Row]):
    """A column after the name and the group. Rows whose `sort` gives None always come last."""

    key: str
    title: str
    sort: Callable[[Row], Any] | None = None
    css: str = ""


@dataclass(frozen=True)
class Filter(Generic[Row]):
    """A drop-down list. `options` maps a value in the address to its title and its test."""

    key: str
    any_title: str
    options: Mapping[str, tuple[str, Callable[[Row], bool]]]


@dataclass(frozen=True)
class Heading:
    column: Column[Any]
    order: str
    """As aria-sort words it, or empty if the table is not sorted by this column."""
    address: str
    """What sorts by this column, or turns its order over. Empty if it cannot be sorted."""


class ClassTable(Generic[Row]):
    def __init__(
        self,
        request: HttpRequest,
        rows: Iterable[Row],
        columns: Sequence[Column[Row]] = (),
        filters: Sequence[Filter[Row]] = (),
        *,
        student: Callable[[Row], Student | Classmate] = attrgetter("student"),
        selectable: bool = True,
        path: str = "",
        page_size: int = PAGE_SIZE,
    ) -> None:
        """`student` finds a row's student. `path` is the page's, if the request has another."""
        self._student, self.selectable, self.path = student, selectable, path or request.path
        rows = sorted(rows, key=lambda row: alphabetical(student(row).name))
        self.total = len(rows)
        groups = sorted({student(row).group for row in rows} - {""}, key=alphabetical)
        self.has_groups = bool(groups)
        self.columns = [*self._own_columns(), *columns]
        self.filters = [self._group_filter(groups), *filters] if groups else list(filters)
        self.search = request.GET.get("q", "").strip()
        self.sort = request.GET.get("sort", "")
        self.chosen = {
            one.key: request.GET[one.key]
            for one in self.filters
            if request.GET.get(one.key) in one.options
        }
        self.matching = self._sorted(self._found(rows))
        self.page = Paginator(self.matching, page_size).get_page(request.GET.get("page"))

    def _own_columns(self) -> list[Column[Row]]:
        def group(row: Row) -> object:
            return alphabetical(self._student(row).group) if self._student(row).group else None

        name = Column[Row]("name", _("Name"), lambda row: alphabetical(self._student(row).name))
        return [name, Column("group", _("Group"), group, "optional")] if self.has_groups else [name]

    def _group_filter(self, groups: Sequence[str]) -> Filter[Row]:
        def is_in(group: str) -> Callable[[Row], bool]:
            return lambda row: self._student(row).group == group

        return Filter("group", _("All groups"), {group: (group, is_in(group)) for group in groups})

    def _found(self, rows: list[Row]) -> list[Row]:
        for one in self.filters:
            if one.key in self.chosen:
                _title, test = one.options[self.chosen[one.key]]
                rows = list(filter(test, rows))
        words = searchable(self.search).split()
        return [row for row in rows if self._is_known_by(row, words)] if words else rows

    def _is_known_by(self, row: Row, words: list[str]) -> bool:
        student = self._student(row)
        known_by = searchable(f"{student.name} {student.external_id} {student.email}")
        return all(word in known_by for word in words)

    def _sorted(self, rows: list[Row]) -> list[Row]:
        key = next((c.sort for c in self.columns if c.key == self.sort.removeprefix("-")), None)
        if key is None:
            self.sort = ""
            return rows
        keyed = [(key(row), row) for row in rows]
        known = [pair for pair in keyed if pair[0] is not None]
        known.sort(key=itemgetter(0), reverse=self.sort.startswith("-"))
        return [row for _key, row in known] + [row for value, row in keyed if value is None]

    def _query(self, **changes: str | int) -> str:
        asked = {"q": self.search, **self.chosen, "sort": self.sort, **changes}
        return urlencode({name: value for name, value in asked.items() if value})

    @property
    def query(self) -> str:
        """What asks for this same view of the table."""
        return self._query(page=self.page.number if self.page.number > 1 else "")

    @property
    def address(self) -> str:
        return f"{self.path}?{self.query}".removesuffix("?")

    @property
    def shown(self) -> list[tuple[Student | Classmate, Row]]:
        return [(self._student(row), row) for row in self.page]

    @property
    def matching_ids(self) -> str:
        return ",".join(str(self._student(row).pk) for row in self.matching)

    @property
    def headings(self) -> list[Heading]:
        sort = self.sort or "name"
        found = []
        for column in self.columns:
            order = {column.key: "ascending", f"-{column.key}": "descending"}.get(sort, "")
            then = f"-{column.key}" if order == "ascending" else column.key
            address = f"{self.path}?{self._query(sort=then)}" if column.sort else ""
            found.append(Heading(column, order, address))
        return found

    @property
    def drop_downs(self) -> list[tuple[Filter[Row], str]]:
        return [(one, self.chosen.get(one.key, "")) for one in self.filters]

    @property
    def previous_address(self) -> str:
        return f"{self.path}?{self._query(page=self.page.number - 1)}"

    @property
    def next_address(self) -> str:
        return f"{self.path}?{self._query(page=self.page.number + 1)}"


def selected_students(request: HttpRequest, students: QuerySet[Student]) -> list[Student]:
    """Those of `students` who were ticked. A `student` field has one id, or several with commas."""
    fields = (request.POST if request.method == "POST" else request.GET).getlist("student")
    wanted = {whole_number(pk) for field in fields for pk in field.split(",")}
    return [student for student in students if student.pk in wanted]


def way_back(request: HttpRequest, otherwise: str) -> str:
    """The address of the table from which an action came, with its search and its page."""
    address = request.POST.get("next") or request.GET.get("next", "")
    is_ours = address.startswith("/") and url_has_allowed_host_and_scheme(address, None)
    return address if is_ours else otherwise
