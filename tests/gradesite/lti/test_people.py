"""Who is a student, who is staff, and how each gets in."""

import pytest
from django.test import Client

from gradesite.assignments.models import Assignment, IssuedTask
from gradesite.assignments.withdrawing import restore_students, withdraw_students
from gradesite.courses.models import Course, Membership, Student
from gradesite.grades.history import override_grade
from gradesite.lti.models import Delivery, RosterSync
from tests.support.lms import (
    TEACHER,
    answer,
    custom,
    deliver,
    fetch_class_list,
    grade,
    issue_batches,
    task_of,
)
from tests.support.platform import CORE, INSTRUCTOR, LEARNER, TEST_USER

IN_FRAME = {"Sec-Fetch-Dest": "iframe"}


def listing(*learners, staff=("teacher",)):
    return [{"user_id": one, "roles": ["Learner"]} for one in learners] + [
        {"user_id": one, "roles": ["Instructor"]} for one in staff
    ]


def the_class():
    return [student.name for student in Course.objects.get().students.all()]


def the_staff():
    return set(Membership.objects.values_list("user__lti_identity__subject", flat=True))


def speaking(locale):
    return {f"{CORE}launch_presentation": {"locale": locale}}


@pytest.mark.parametrize("who", [{"sub": "teacher"}, {"sub": "6", "roles": [LEARNER, TEST_USER]}])
def test_a_switched_role_and_a_test_student_get_a_trial(teacher, launch, who):
    answer(task_of(launch(**who)), "ratio")
    page = teacher.get(Assignment.objects.get().get_absolute_url())
    assert (page.status_code, the_class(), Delivery.objects.count()) == (200, ["Student 5"], 0)
    assert page.context["totals"].median is None


def test_a_launch_as_a_student_opens_no_staff_page(teacher, launch):
    browser = launch(sub="teacher").client
    assert browser.get(Course.objects.get().get_absolute_url()).status_code == 302


def test_a_teacher_who_has_only_picked_is_known_as_staff(platform, launch, pick):
    launch(platform.activity(pick()), sub="teacher")
    assert the_class() == []


def test_a_teacher_who_is_only_on_the_class_list_is_known_as_staff(platform, teacher, launch):
    platform.members = listing("5", staff=["teacher", "second"])
    fetch_class_list(), launch(sub="second")
    assert the_class() == ["Student 5"]


def test_the_class_list_brings_no_test_student(platform, teacher):
    platform.members = [*listing("5"), {"user_id": "6", "roles": [LEARNER, TEST_USER]}]
    assert fetch_class_list().added == 0


@pytest.mark.parametrize("launches_first", [True, False])
def test_a_non_editing_teacher_is_staff_and_no_student(platform, teacher, launch, launches_first):
    platform.members = listing("5", "helper")
    if not launches_first:
        fetch_class_list()
    launch(sub="helper", roles=[INSTRUCTOR]), fetch_class_list(), fetch_class_list()
    assert (the_class(), the_staff()) == (["Student 5"], {"teacher", "helper"})


def test_a_student_who_joins_the_staff_keeps_their_grades(teacher, launch):
    grade(0.9), deliver(), launch(roles=[INSTRUCTOR])
    assert the_class() == ["Student 5"]


def test_a_teacher_whom_the_list_now_calls_a_student_becomes_one(platform, teacher, launch):
    launch(sub="6", roles=[INSTRUCTOR]), launch(sub="6")
    platform.members = listing("5", staff=["teacher", "6"])
    fetch_class_list()
    platform.members = listing("5", "6")
    fetch_class_list()
    assert (the_class(), the_staff()) == (["Student 5", "Student 6"], {"teacher"})


def test_a_batch_ends_the_rights_of_staff_who_left_but_not_a_visiting_admins(
    platform, teacher, launch
):
    platform.members = listing("5", staff=["teacher", "former"])
    for sub in ("admin", "former"):
        launch(sub=sub, roles=[INSTRUCTOR])
    issue_batches()
    platform.members = listing("5")
    launch(link="r2", **TEACHER), issue_batches()
    assert the_staff() == {"teacher", "admin"}


def served():
    tasks = IssuedTask.objects.filter(part__assignment=Assignment.objects.last())
    return [issued.student.name for issued in tasks]


def test_a_later_activity_serves_newcomers_and_not_leavers(platform, teacher, launch):
    platform.members = listing("5")
    fetch_class_list(), grade(0.9)
    platform.members = listing("6")
    launch(link="r2", **TEACHER), issue_batches()
    assert served() == ["Student 6"]
    assert Student.everyone.get(is_withdrawn=True).grades.get().score == 0.9


def test_a_leaver_whom_staff_bring_back_stays(platform, teacher):
    platform.members = listing("6")
    fetch_class_list()
    restore_students(Course.objects.get(), Student.everyone.all())
    fetch_class_list()
    assert the_class() == ["Student 5", "Student 6"]


def test_a_student_whom_staff_withdrew_is_not_brought_back_by_the_platform(
    platform, teacher, launch
):
    withdraw_students(Course.objects.get(), Student.objects.all())
    platform.members = listing("5")
    fetch_class_list()
    assert "You have been withdrawn" in launch().text and the_class() == []


def test_a_grade_given_while_withdrawn_goes_out_on_the_return(teacher):
    (student,) = withdraw_students(Course.objects.get(), Student.objects.all())
    override_grade(Assignment.objects.get(), student.pk, 0.9, "Oral", None)
    assert not Delivery.objects.exists()
    restore_students(student.course, [student])
    assert Delivery.objects.get().score == 0.9


def test_a_list_of_staff_alone_withdraws_nobody(platform, teacher):
    platform.members = listing()
    fetch_class_list()
    assert the_class() == ["Student 5"]


def test_a_leaver_who_comes_back_is_served_again(platform, teacher, launch):
    platform.members = listing("6")
    fetch_class_list()
    platform.members = listing("5", "6")
    launch(link="r2", **TEACHER), issue_batches()
    assert served() == ["Student 5", "Student 6"]


def test_an_empty_list_makes_nobody_a_leaver(teacher):
    assert fetch_class_list().departed == []


def test_a_platform_that_is_down_does_not_stop_a_batch(platform, teacher, launch):
    platform.faults["/members"] = [(503, "Down", {})] * 9
    launch(link="r2", **TEACHER), issue_batches()
    assert served() == ["Student 5"] and "Down" in RosterSync.objects.get().error


def test_batches_that_start_together_share_one_fetch(platform, teacher, launch):
    platform.members = listing("6")
    launch(link="r2", **TEACHER), issue_batches()
    assert platform.count("/members") == 1


def test_email_comes_from_the_launch_and_the_class_list(platform, launch):
    launch({"email": "five@example.org"}), launch({"email": "not an address"})
    platform.members = [{"user_id": "6", "roles": ["Learner"], "email": "five@example.org"}]
    fetch_class_list()
    assert [student.email for student in Student.everyone.all()] == ["five@example.org"] * 2


def test_each_student_has_their_own_language(launch):
    links = [launch(speaking(locale), sub=locale).url for locale in ("ru", "uk-UA", "de")]
    pages = [Client().get(link).context["language"] for link in links]
    assert pages == ["ru", "uk", "en"]


def test_the_course_is_printed_in_its_first_teachers_language(launch):
    launch(speaking("ru")), launch(speaking("uk"), **TEACHER)
    launch(speaking("ru"), sub="second", roles=[INSTRUCTOR])
    assert Course.objects.get().language == "uk"


def test_staff_have_their_own_language(launch):
    response = launch(speaking("uk"), **TEACHER)
    assert '<html lang="uk"' in response.client.get(response.url).text


def test_the_picker_keeps_the_teachers_language(pick):
    assert "уровень" in pick(speaking("ru"))["title"]


@pytest.fixture
def enter(launch):
    """Press “Open in a new window”, as staff."""
    ticket = launch(headers=IN_FRAME, **TEACHER).context["ticket"].token
    browser = Client()
    return lambda origin="http://testserver": browser.post(
        "/lti/enter/", {"ticket": ticket}, headers={"Origin": origin}
    )


def test_a_second_click_opens_the_window_again_even_an_hour_later(enter, clock):
    first = enter()
    clock(3600)
    assert first.url == enter().get("Location")


@pytest.mark.parametrize(
    "url",
    ["https://tasks.example.edu:443", "https://Tasks.Example.edu", "HTTPS://tasks.example.edu"],
)
def test_the_sites_address_may_be_written_in_any_way(enter, settings, url):
    settings.SITE_URL = url
    assert enter("https://tasks.example.edu:8443").status_code == 400
    assert enter("https://tasks.example.edu").status_code == 302


def test_other_systems_ids_come_from_the_launch(launch):
    launch(custom(canvas_user="41") | {f"{CORE}ext": {"user_username": "sample5"}})
    launch(custom(canvas_user="$Canvas.user.id"))
    assert Student.objects.get().system_ids == {"canvas": "41", "username": "sample5"}


def test_a_withdrawn_student_is_still_recognised_by_their_id(launch):
    launch(**TEACHER)
    Student.everyone.create(course=Course.objects.get(), external_id="007", is_withdrawn=True)
    launch({f"{CORE}lis": {"person_sourcedid": "007"}})
    assert Student.everyone.get().user.lti_identity.subject == "5"
