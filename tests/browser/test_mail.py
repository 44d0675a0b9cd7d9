"""Links and password links by mail, and the pages of people, in the browser."""

import sys

import pytest
from playwright.sync_api import expect

from tests.support import browsing
from tests.support.processes import free_port

pytestmark = pytest.mark.browser

CLASS = """
from gradesite.accounts.models import User
from tests.support import site
course = site.course_of(site.instructor(), 3)
User.objects.update(email="teacher@example.edu", is_superuser=True)
for number in (1, 2):
    course.students.filter(name=f"Student {number}").update(email=f"s{number}@example.edu")
"""


def test_from_a_forgotten_password_to_a_class_with_links(processes, mailbox, open_page):
    port, faults = free_port(), []
    processes.environment |= {"EMAIL_URL": mailbox.url, "GRADESITE_URL": f"http://127.0.0.1:{port}"}
    site = processes.site(port=port)
    seeding = processes.start(sys.executable, "manage.py", "shell", "-c", CLASS)
    assert seeding.wait() == 0, seeding.log.read_text()
    page = open_page(f"{site.address}/sign-in/", phone=True, base_url=site.address)

    def check():
        for scheme in ("dark", "light"):
            page.emulate_media(color_scheme=scheme)
            faults.extend(browsing.faults_of(page))

    def follow(role, name):
        page.get_by_role(role, name=name, exact=True).click()

    check()
    follow("link", "Forgot your password?")
    page.get_by_label("Username or email").fill("instructor")
    follow("button", "Mail me a link")
    expect(page.get_by_role("status")).to_contain_text("on its way")
    page.goto(mailbox.link_for("teacher@example.edu"))
    for name in ("new_password1", "new_password2"):
        browsing.field(page, name).fill("another password")
    follow("button", "Change password")
    expect(page.locator("main")).to_contain_text("Machines")

    mailbox.refusals["s2@example.edu"] = "550 No such user"
    page.goto("/courses/1/students/")
    follow("link", "Send links")
    expect(page.locator("main")).to_contain_text("Without an address: 1")
    check()
    page.get_by_role("button", name="Send by mail").dblclick()
    expect(page.locator("#queue")).to_contain_text("refuses this address")
    check()
    mailbox.refusals.clear()
    follow("button", "Try again")
    expect(page.locator("#sent-count")).to_have_text("2")
    assert len(mailbox.to("s1@example.edu")) == 1
    expect(open_page(mailbox.link_for("s2@example.edu")).locator("h1")).to_have_text("Student 2")

    follow("link", "Students")
    page.get_by_role("checkbox", name="Student 3").check()
    follow("button", "Withdraw from the course")
    page.get_by_text("Withdrawn students: 1").click()
    check()
    follow("button", "Bring back to the course")
    follow("link", "Student 3")
    expect(page.locator("#term-link")).to_be_visible()
    check()
    for path in ("/accounts/", "/password/"):
        page.goto(path)
        check()
    assert faults == []
