"""A class list on its way in, by page and API, and its grades on their way out."""

import csv
import json

import pytest

from exercises.files.rosters.students import Student as Listed
from gradesite.api.models import Replay
from gradesite.courses.enrolment import import_students
from gradesite.grades.history import override_grade
from gradesite.grades.privacy import erase_student, export_student
from tests.support import site

FIRST = Listed("Student 1", "001", None, "s1@example.edu", {"canvas": "71", "username": "s1"})


def preview(staff, course, text):
    """The preview's address, and its form as the page would send it."""
    url = staff.post(f"/courses/{course.pk}/roster/", {"names": text}).url
    return url, {field.name: field.value() or "" for field in staff.get(url).context["form"]}


def save(staff, course, text, **ticks):
    url, form = preview(staff, course, text)
    assert staff.post(url, form | ticks | {"save": "yes"}).status_code == 302
    return list(course.students.values_list("name", "external_id"))


def test_a_list_that_lost_its_zeros_adds_nobody(staff, course):
    saved = save(staff, course, "Name,ID\nStudent 2,2\nStudent 1,1")
    assert saved == [("Student 1", "001"), ("Student 2", "002")]


def test_a_namesake_is_added_unless_confirmed(staff, course):
    assert len(save(staff, course, "Name,ID\nStudent 1,777")) == 3


def test_a_confirmed_namesake_is_updated(staff, course):
    saved = save(staff, course, "Name,ID\nStudent 1,777", same=course.students.first().pk)
    assert saved == [("Student 1", "777"), ("Student 2", "002")]


def test_a_different_person_does_not_take_over_an_id(staff, course):
    saved = save(staff, course, "Name,ID\nSample Nine,001", different=course.students.first().pk)
    assert saved == [("Student 1", "001"), ("Student 2", "002"), ("Sample Nine", "")]


def test_the_preview_names_those_who_are_no_longer_listed(staff, course):
    url, _ = preview(staff, course, "Name,ID\nStudent 1,001")
    assert "Student 2" in staff.get(url).text.partition("Not in this list")[2]


def test_the_only_row_can_be_put_back(staff, course):
    saved = save(staff, course, "Name,ID,Status\nSample Nine,009,Withdrawn", put_back=2)
    assert saved[2] == ("Sample Nine", "009")


def test_the_students_form_changes_the_email_and_the_systems_ids(staff, course):
    student = import_students(course, [FIRST]).students[0]
    form = {"action": "save", "name": "Student 1", "email": "new@example.edu", "system-canvas": "9"}
    staff.post(f"/courses/{course.pk}/students/{student.pk}/", form)
    student.refresh_from_db()
    assert (student.email, student.system_ids) == ("new@example.edu", {"canvas": "9"})


def test_a_students_data_has_the_email_and_the_systems_ids(course):
    data = json.loads(export_student(import_students(course, [FIRST]).students[0], for_staff=False))
    assert (data["email"], data["system_ids"]) == (FIRST.email, FIRST.system_ids)


@pytest.fixture
def add(owner, course):
    api = site.with_token(owner, course, may_write=True)

    def add(*students, headers=None, **body):
        url = f"/api/v1/courses/{course.pk}/students"
        return api.post(url, {"students": students, **body}, headers=headers).json()

    return add


def test_the_api_finds_a_student_whose_zeros_were_lost(add, course):
    first, second = course.students.all()
    answer = add({"name": "Student 1", "external_id": "1", "system_ids": {"moodle": "s1"}})
    assert (answer["students"][0]["id"], answer["not_listed"]) == (first.pk, [second.pk])
    assert answer["students"][0]["system_ids"] == {"moodle": "s1"}


@pytest.mark.parametrize(("choice", "merged", "count"), [(None, False, 3), ("same", True, 2)])
def test_the_api_reports_a_likely_match(add, course, choice, merged, count):
    answer = add({"name": "Student 1", "external_id": "777"}, likely_matches=choice)
    assert [match["merged"] for match in answer["likely_matches"]] == [merged]
    assert course.students.count() == count


def test_an_erased_students_email_leaves_the_apis_stored_answers(add, course):
    add({"name": "Sample Nine", "email": "s9@example.edu"}, headers={"Idempotency-Key": "k"})
    erase_student(course.students.get(email="s9@example.edu"))
    assert "s9@" not in json.dumps(Replay.objects.get().response)


@pytest.fixture
def exported(staff, owner, course):
    import_students(course, [FIRST, Listed("=1+1")])
    assignment = course.assignments.create(title="Lab (5)")
    course.assignments.create(title="Lab (5)")
    override_grade(assignment, course.students.first().pk, 0.875, "Oral", owner)

    def exported(system):
        url = f"/courses/{course.pk}/gradebook.csv?for={system}"
        content = staff.get(url, headers={"Accept-Language": "ru"}).content
        return ["|".join(row) for row in csv.reader(content.decode("utf-8-sig").splitlines())]

    return exported


LAYOUTS = {
    "canvas": [
        "Student|ID|SIS User ID|SIS Login ID|Section|Lab [5]|Lab (5) #2",
        "Points Possible|||||100|100",
        "Student 1|71|001|s1|A|87.5|",
        "Student 2||002||A||",
        "'=1+1||||||",
    ],
    "moodle": [
        "Full name|ID number|Email address|Username|Lab (5)|Lab (5) #2",
        "Student 1|001|s1@example.edu|s1|87.5|",
        "Student 2|002||||",
    ],
    "brightspace": [
        "OrgDefinedId|Username|Lab (5) Points Grade|Lab (5) #2 Points Grade|End-of-Line Indicator",
        "001|s1|87.5||#",
        "002||||#",
    ],
    "blackboard": [
        "Last Name|First Name|Username|Student ID|Lab (5)|Lab (5) #2",
        "Student 1||s1|001|87.5|",
        "Student 2||002|002||",
    ],
}


@pytest.mark.parametrize("system", LAYOUTS)
def test_grades_go_out_in_a_systems_layout(exported, system):
    assert exported(system) == LAYOUTS[system]


def test_an_id_that_starts_with_an_at_sign_goes_out_as_it_is(exported, course):
    import_students(course, [Listed("Sample Nine", "@00909")])
    assert exported("brightspace")[-1] == "@00909||||#"


def test_the_gradebook_names_students_whom_a_system_may_not_find(staff, course):
    import_students(course, [FIRST])
    assert (
        "may not find: 1, such as Student 2" in staff.get(f"/courses/{course.pk}/gradebook/").text
    )
