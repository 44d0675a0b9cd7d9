import re
from datetime import UTC, datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from exercises.testing.pdfs import page_texts
from gradesite.accounts import limits
from gradesite.accounts.models import User
from gradesite.assignments.models import Assignment, IssuedTask, Submission
from gradesite.courses.models import Course
from tests.support import site
from tests.support.cases import LAB_ANSWERS

PASSWORD = "a long password"


def account(name):
    return {"username": name, "password1": PASSWORD, "password2": PASSWORD}


def link_in(page, kind):
    return re.search(rf"http://testserver(/{kind}/[\w/-]+)", page.text)[1]


@pytest.fixture
def student(issued):
    """The first student's browser, once they have made an account."""
    client = Client()
    client.post(f"/join/{issued.student.join_token}/", account("student"))
    return client


@pytest.fixture
def import_list(staff, assignment):
    def import_list(content, **corrections):
        url = staff.post(
            f"/courses/{assignment.course_id}/roster/",
            {"file": SimpleUploadedFile("list", content)},
        ).url
        shown = {field.name: field.value() or "" for field in staff.get(url).context["form"]}
        staff.post(url, shown | corrections | {"save": "yes"})
        site.do_waiting_jobs()
        return list(assignment.course.students.values_list("name", "external_id", "group"))

    return import_list


def test_importing_again_updates_and_a_late_joiner_changes_nobody_elses_task(import_list):
    before = list(IssuedTask.objects.values_list("token", "content"))
    again = b"name,id,group\nLate Joiner,003,B\nStudent Two,002,B\n"
    expected = [("Student 1", "001", "A"), ("Student Two", "002", "B"), ("Late Joiner", "003", "B")]
    assert import_list(again) == import_list(again) == expected
    *kept, _late = IssuedTask.objects.values_list("token", "content")
    assert kept == before


def test_namesakes_without_ids_survive_and_do_not_double(import_list):
    names = "Пример Пётр\nПример Пётр\nStudent 1\n".encode()
    import_list(names)
    assert [name for name, _, _ in import_list(names)] == [
        "Student 1",
        "Student 2",
        "Пример Пётр",
        "Пример Пётр",
    ]
    assert import_list("name,id\nПётр Пример,7\nПример Петр,8\n".encode())[2:] == [
        ("Пётр Пример", "7", ""),
        ("Пример Петр", "8", ""),
    ]


def test_the_instructor_can_correct_the_columns(import_list):
    corrections = {"first_row": 2, "column-0": "group", "column-1": "name", "column-2": "id"}
    assert import_list(b"Team,Who,Tag\nRed Team,Sample Alex,07\n", **corrections)[2:] == [
        ("Sample Alex", "07", "Red Team")
    ]


def test_an_invitation_works_once_and_the_last_instructor_stays(owner, staff, assignment):
    url = f"/courses/{assignment.course_id}/staff/"
    link = link_in(staff.post(url, {"invite": "assistant"}, follow=True), "join")
    Client().post(link, account("helper"))
    assert Client().post(link, account("second")).status_code == 404
    assert (
        "at least one instructor"
        in staff.post(url, {"remove": owner.memberships.get().pk}, follow=True).text
    )
    roles = assignment.course.memberships.order_by("pk").values_list("user__username", "role")
    assert list(roles) == [("instructor", "instructor"), ("helper", "assistant")]


def test_a_student_sees_all_their_work_and_nobody_elses(student, assignment, issued, answer):
    answer(LAB_ANSWERS)
    page = student.get("/").text
    assert issued.token in page
    assert "100\xa0%" in page
    assert assignment.parts.get().tasks.last().token not in page
    student.post("/", {"title": "Mine", "language": "en"})
    assert Course.objects.count() == 1


def test_guessing_is_limited_but_signing_in_is_not(owner, monkeypatch):
    def sign_in(password, address="192.0.2.1"):
        return (
            Client(REMOTE_ADDR=address)
            .post("/sign-in/", {"username": "instructor", "password": password})
            .status_code
        )

    monkeypatch.setattr(limits.time, "time", lambda: 1_800_000_000)
    assert {sign_in(PASSWORD) for _ in range(7)} == {302}
    assert [sign_in("guess") for _ in range(6)] == [200] * 5 + [429]
    assert (sign_in(PASSWORD), sign_in(PASSWORD, "192.0.2.2")) == (429, 302)
    monkeypatch.setattr(limits.time, "time", lambda: 1_800_000_900)
    assert sign_in(PASSWORD) == 302


def test_an_instructor_resets_a_students_password_by_link(
    client, staff, student, assignment, issued
):
    page = staff.post(
        f"/courses/{assignment.course_id}/students/{issued.student_id}/",
        {"action": "reset"},
        follow=True,
    )
    link = link_in(page, "reset")
    client.post(
        client.get(link).url,
        {"new_password1": "another password", "new_password2": "another password"},
    )
    assert User.objects.get(username="student").check_password("another password")
    assert "has been used" in Client().get(link).text


def test_an_instructor_cannot_take_over_an_account_that_reaches_further(
    staff, student, assignment, issued
):
    site.lab_assignment(site.instructor("other")).course.students.filter(external_id="001").update(
        user=User.objects.get(username="student")
    )
    page = staff.post(
        f"/courses/{assignment.course_id}/students/{issued.student_id}/",
        {"action": "reset"},
        follow=True,
    )
    assert "/reset/" not in page.text


def test_a_students_export_has_their_answers_and_no_key(student, staff, assignment, issued, answer):
    Assignment.objects.update(feedback="score")
    answer({"ratio": "7"})
    own = student.get(f"/my/{issued.student_id}/data.json")
    assert own.json()["tasks"][0]["submissions"][0]["answers"] == {"ratio": "7"}
    assert '"400"' not in own.text
    assert "wrong" not in own.text
    assert (
        '"400"'
        in staff.get(f"/courses/{assignment.course_id}/students/{issued.student_id}/data.json").text
    )


@pytest.mark.usefixtures("printed")
def test_erasing_a_student_reaches_their_account_and_the_printed_files(
    student, staff, assignment, issued, answer
):
    answer(LAB_ANSWERS)
    staff.post(
        f"/courses/{assignment.course_id}/students/{issued.student_id}/", {"action": "erase"}
    )
    site.do_waiting_jobs()
    assert not Submission.objects.exists()
    assert not User.objects.filter(username="student").exists()
    assert "Student 1" not in " ".join(
        page_texts(staff.get(f"{assignment.get_absolute_url()}files/keys/1/").content)
    )


def test_a_copy_keeps_the_wall_clock_time_and_drops_students_seeds_and_released_keys(
    staff, assignment
):
    Course.objects.update(time_zone="Europe/Kyiv")
    Assignment.objects.update(
        due_at=datetime(2027, 1, 4, 10, tzinfo=UTC), keys_released=True, attempts=7
    )
    staff.post(
        f"/courses/{assignment.course_id}/settings/",
        {"action": "copy", "copy-title": "Next", "copy-weeks": 26},
    )
    copy = Assignment.objects.get(course__title="Next")
    assert (copy.due_at, copy.keys_released, copy.attempts) == (
        datetime(2027, 7, 5, 9, tzinfo=UTC),
        False,
        7,
    )
    assert copy.parts.get().mechanism == assignment.parts.get().mechanism
    assert copy.parts.get().seed != assignment.parts.get().seed
    assert not copy.course.students.exists()
