"""Rules, the gradebook and reopening a locked task, in the browser."""

import sys

import pytest
from playwright.sync_api import expect

from tests.support import browsing

pytestmark = pytest.mark.browser

ONE_LOCKED_STUDENT = """
from gradesite.assignments.models import IssuedTask
from tests.support import site
first, _ = site.unprinted_tasks(site.course_of(site.instructor()))
IssuedTask.objects.filter(pk=first.pk).update(key_seen=True)
"""


@pytest.fixture
def teacher(processes, open_page):
    site = processes.site()
    seeding = processes.start(sys.executable, "manage.py", "shell", "-c", ONE_LOCKED_STUDENT)
    assert seeding.wait() == 0, seeding.log.read_text()
    page = open_page(site.address + "/assignments/1/rules/", phone=True, base_url=site.address)
    browsing.sign_in(page, "instructor")
    return page


def faults_in_both_themes(page):
    faults = []
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        faults += browsing.faults_of(page)
    return faults


def test_a_groups_deadline_is_moved_and_a_locked_student_is_let_in(teacher):
    teacher.get_by_label("Points").fill("30")
    marking = teacher.get_by_text("Tolerances and partial credit")
    marking.click()
    teacher.get_by_label("Tolerance, %").fill("1.234")
    marking.click()
    teacher.get_by_role("button", name="Save").click()
    expect(teacher.get_by_label("Tolerance, %")).to_be_focused()
    teacher.get_by_label("Tolerance, %").fill("1")
    teacher.get_by_text("Deadlines for groups").click()
    group = teacher.get_by_role("group", name="A", exact=True).last
    group.get_by_label("Due").fill("2127-05-10T12:00")
    faults = faults_in_both_themes(teacher)
    teacher.get_by_role("button", name="Save").click()
    expect(teacher.get_by_text("until you reopen their tasks: Student 1")).to_be_visible()

    teacher.goto("/courses/1/gradebook/")
    expect(teacher.locator("thead")).to_contain_text("30 pt")
    faults += faults_in_both_themes(teacher)
    teacher.get_by_role("link", name="No grade yet").first.click()
    expect(teacher.locator(".facts")).to_contain_text("10 May 2127")
    teacher.get_by_label("Reopen with a fresh task").check()
    faults += faults_in_both_themes(teacher)
    teacher.get_by_role("button", name="Grant the extension").click()
    expect(teacher.locator(".success")).to_contain_text("the student can answer")
    expect(teacher.get_by_text("Replaced on")).to_be_visible()
    assert faults == []
