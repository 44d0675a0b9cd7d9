"""The example package on the site, and the site once the package is removed."""

from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from exercises.files.rosters.students import Student
from gradesite.assignments.changes import enrol
from gradesite.assignments.models import IssuedTask, Part, Piece, Submission
from gradesite.background.claims import MOST_TRIES
from gradesite.celery import app
from gradesite.courses.enrolment import create_course
from gradesite.grades.models import Grade, Regrade
from tests.gradesite.lti.conftest import begin, launch, platform  # noqa: F401
from tests.support import site
from tests.support.platform import CORE, INSTRUCTOR
from tests.support.setting import SettingPage

app.loader.import_default_modules()
NOTICE = "is not available on this site now"


@pytest.fixture
def course(db):
    course = create_course(site.instructor(), title="Machines")
    enrol(course, [Student("Student 1", "001")])
    return course


@pytest.fixture
def staff(course):
    return site.signed_in(course.memberships.get().user)


@pytest.fixture
def api(staff, course):
    page = staff.post("/tokens/", {"name": "test", "courses": [course.pk], "may_write": True})
    return Client(headers={"Authorization": f"Bearer {page.context['secret']}"})


@pytest.fixture
def issued(belt_drive, staff, course):
    staff.post(f"/courses/{course.pk}/assignments/new/", {"exercise": "belt-drive", "level": 1})
    site.do_waiting_jobs()
    return IssuedTask.objects.get()


@pytest.fixture
def answers(issued):
    """Right answers, worked here from the givens."""
    d1, d2, n1, power = (issued.content["mechanism"][name] for name in ("d1", "d2", "n1", "P"))
    speed = 3.1416 * d1 * n1 / 60_000
    return {
        "driven_speed": f"{n1 * d1 / d2:.1f}",
        "belt_speed": f"{speed:.3f}",
        "pull": f"{power / speed:.4f} kN",
    }


@pytest.fixture
def removed(issued, answers, packages):
    """The package is removed after one marked submission."""
    Client().post(issued.get_absolute_url(), answers)
    site.do_waiting_jobs()
    packages.remove_all()


def work_after_the_lease():
    for model in (Submission, Piece, Regrade):
        model.objects.update(heartbeat=timezone.now() - timedelta(minutes=1))
    site.do_waiting_jobs()


def test_its_task_is_marked_on_the_site(issued, answers):
    Client().post(issued.get_absolute_url(), answers)
    site.do_waiting_jobs()
    assert Grade.objects.get(is_current=True).score == 1


def test_its_slip_is_named_in_the_students_language(issued, answers):
    d1, d2, n1 = (issued.content["mechanism"][name] for name in ("d1", "d2", "n1"))
    Client().post(issued.get_absolute_url(), answers | {"driven_speed": f"{n1 * d2 / d1:.0f}"})
    site.do_waiting_jobs()
    page = Client().get(issued.get_absolute_url(), {"language": "uk"}).text
    for words in ("Колова сила", 'class="unit">Н<', "більший шків обертається повільніше", "<svg"):
        assert words in page


def test_the_api_offers_it(issued, api):
    assert "Belt drive" in [one["title"] for one in api.get("/api/v1/exercises").json()]
    schemas = api.get("/api/v1/openapi.json").json()["components"]["schemas"]
    assert "belt-drive" in schemas["NewPart"]["properties"]["exercise"]["enum"]
    assert api.get(f"/api/v1/tasks/{issued.pk}").json()["steps"][2]["unit"] == "N"


def test_a_platform_can_pick_and_launch_it(belt_drive, platform, launch):  # noqa: F811
    assert "Belt drive" in launch(platform.picking(), roles=[INSTRUCTOR]).text
    launch({f"{CORE}custom": {"exercise": "belt-drive"}})
    assert IssuedTask.objects.get().task.exercise == "belt-drive"


def test_a_launch_of_a_removed_exercise_says_so(belt_drive, packages, launch):  # noqa: F811
    custom = {f"{CORE}custom": {"exercise": "belt-drive"}}
    launch(custom)
    packages.remove_all()
    assert NOTICE in launch(custom, sub="6").text


@pytest.mark.usefixtures("removed")
class TestOnceRemoved:
    def test_each_page_of_the_task_says_so(self, issued, staff, api):
        ends = ("", "sheet.pdf", "key.pdf", "bench/", "reading/0/", "fresh/")
        pages = [Client().get(issued.get_absolute_url() + end) for end in ends]
        pages += [staff.get(f"/tasks/{issued.pk}/{end}") for end in ("", "key.pdf")]
        ends = ("", "/sheet.pdf", "/key.pdf", "/key.json", "/figures/1.svg", "/submissions")
        pages += [api.get(f"/api/v1/tasks/{issued.pk}{end}") for end in ends]
        assert {(page.status_code, NOTICE in page.text) for page in pages} == {(409, True)}

    def test_the_assignments_pages_open_with_a_notice(self, issued, staff):
        address = issued.part.assignment.get_absolute_url()
        pages = [staff.get(address + end) for end in ("", "rules/", "report/", "regrade/")]
        assert {(page.status_code, NOTICE in page.text) for page in pages} == {(200, True)}

    def test_the_grades_are_still_shown(self, issued, course, staff, api):
        student = f"students/{issued.student_id}/"
        for address in (
            f"/courses/{course.pk}/gradebook/",
            f"/courses/{course.pk}/gradebook.csv",
            issued.part.assignment.get_absolute_url() + student,
        ):
            assert "100" in staff.get(address).text
        for end in ("", student, f"{student}data.json", "assignments/new/"):
            assert staff.get(f"/courses/{course.pk}/{end}").status_code == 200
        assert [grade["score"] for grade in api.get("/api/v1/grades").json()["items"]] == [1]

    def test_answers_are_handed_back_and_cost_no_attempt(self, issued):
        page = Client().post(issued.get_absolute_url(), {"pull": "<b>321"})
        assert "&lt;b&gt;321" in page.text and Submission.objects.count() == 1

    def test_the_rules_can_be_changed_and_the_weights_stay(self, issued, staff):
        Part.objects.update(weights={"drive": "2"})
        site.change_rules(staff, issued.part.assignment, attempts=7)
        part = Part.objects.get()
        assert (part.assignment.attempts, part.weights) == (7, {"drive": "2"})

    def test_a_submission_waits_and_is_marked_when_the_package_returns(
        self, issued, answers, packages, installed
    ):
        waiting = Submission.objects.create(task=issued, answers=answers, language="en")
        for _ in range(MOST_TRIES + 1):
            work_after_the_lease()
        assert Submission.objects.get(pk=waiting.pk).state == "waiting"
        packages.add(installed)
        work_after_the_lease()
        assert Submission.objects.get(pk=waiting.pk).marking.score == 1

    def test_a_batch_says_why_it_stopped_and_goes_on_when_the_package_returns(
        self, issued, course, api, packages, installed
    ):
        address = f"/api/v1/assignments/{issued.part.assignment_id}/batch"
        enrol(course, [Student("Student 2", "002")])
        site.do_waiting_jobs()
        assert "belt-drive" in api.get(address).json()["error"]
        packages.add(installed)
        work_after_the_lease()
        assert (api.get(address).json()["state"], IssuedTask.objects.count()) == ("done", 2)

    def test_a_regrade_waits_for_the_package(self, issued, staff, packages, installed):
        staff.post(f"{issued.part.assignment.get_absolute_url()}regrade/")
        site.do_waiting_jobs()
        packages.add(installed)
        work_after_the_lease()
        assert (Regrade.objects.get().state, Regrade.objects.get().changes) == ("done", [])


def test_the_gallery_has_the_exercise_with_a_picture_of_its_own(belt_drive, staff, course):
    page = staff.get(f"/courses/{course.pk}/assignments/new/").text
    assert "/pictures/belt-drive.svg" in page and "Speeds and the effective pull" in page
    assert b"<circle" in staff.get("/pictures/belt-drive.svg").content


def test_its_form_sets_an_own_drive_and_shows_its_faults(belt_drive, staff, course):
    page = SettingPage(staff, course, "belt-drive")
    page.type({"m:a": "10 cm"})
    assert page.faults == {"m:a": "The pulleys would touch."}
    page.type({"m:a": "0,6 m", "m:P": "2200 W"})
    assert page.submit().mechanism == {
        "d1": 125,
        "d2": 250,
        "a": 600,
        "n1": 1440,
        "P": 2.2,
        "F0": 600,
    }
