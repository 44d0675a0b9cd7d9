import re
from types import SimpleNamespace

import pytest
from django.template.loader import render_to_string
from django.test import RequestFactory

from gradesite.courses.models import Student
from gradesite.pages.class_table import ClassTable, Column, Filter, selected_students, way_back
from tests.support import site

CLASS = [
    ("Яковенко Пётр", "007", "B", 0.5),
    ("Іваненко Мар’яна", "008", "A", None),
    ("Student 10", "010", "A", 1),
    ("Student 9", "009", "B", 0),
    ("Émile <b>", "011", "", 0.7),
]


def table(page_size=50, **query):
    rows = [
        SimpleNamespace(student=Student(pk=pk, name=name, external_id=code, group=group), score=s)
        for pk, (name, code, group, s) in enumerate(CLASS, 1)
    ]
    return ClassTable(
        RequestFactory().get("/here/", query),
        rows,
        [Column("score", "Score", lambda row: row.score)],
        [Filter("state", "Any", {"full": ("Full", lambda row: row.score == 1)})],
        page_size=page_size,
    )


def ids(**query):
    return [student.pk for student, _ in table(**query).shown]


def test_names_are_in_the_order_of_their_alphabets_and_numbers():
    assert ids() == [5, 4, 3, 2, 1]


@pytest.mark.parametrize(
    ("typed", "found"),
    [("петр яков", [1]), ("мар'яна", [2]), ("emile", [5]), ("010", [3]), ("nobody", [])],
)
def test_a_search_finds_names_as_they_are_typed(typed, found):
    assert ids(q=typed) == found


def test_rows_without_a_value_come_last_in_both_directions():
    assert (ids(sort="score"), ids(sort="-score")) == ([4, 1, 5, 3, 2], [3, 5, 1, 4, 2])


def test_filters_work_together():
    assert (ids(group="A"), ids(group="A", state="full")) == ([3, 2], [3])


def test_unknown_values_in_the_address_are_ignored():
    assert ids(group="Z", state="x", sort="x", page="x") == ids()


def test_the_next_page_keeps_the_search_and_the_order():
    shown = table(page_size=1, q="student", sort="-score")
    assert shown.next_address == "/here/?q=student&sort=-score&page=2"
    assert shown.matching_ids == "3,4"


def test_a_heading_is_a_link_that_sorts_and_then_turns_the_order_over():
    page = render_to_string("class_table.html", {"table": table(sort="score")})
    assert re.findall(r'href="/here/\?sort=([-\w]+)"', page) == ["name", "group", "-score"]


def test_names_stay_text():
    assert "Émile &lt;b&gt;" in render_to_string("class_table.html", {"table": table()})


def test_a_selection_holds_only_the_courses_own_students(course):
    first, second = course.students.all()
    other = site.course_of(site.instructor("other")).students.first()
    request = RequestFactory().post("/", {"student": [f"{second.pk},{other.pk},x", first.pk, ""]})
    assert selected_students(request, course.students.all()) == [first, second]


@pytest.mark.parametrize("address", ["//example.org/", "https://example.org/", "home", ""])
def test_the_way_back_stays_on_the_site(address):
    assert way_back(RequestFactory().post("/", {"next": address}), "/here/") == "/here/"
