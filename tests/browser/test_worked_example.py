"""A student reads a worked example on a phone, a step at a time."""

import sys

import pytest
from playwright.sync_api import expect

from tests.support import browsing

pytestmark = pytest.mark.browser

ONE_TASK = """
from tests.support import site
site.unprinted_tasks(site.course_of(site.instructor(), students=1))
"""


def test_an_example_is_read_step_by_step_and_the_task_stays_open(processes, open_page):
    site = processes.site()
    seeding = processes.start(sys.executable, "manage.py", "shell", "-c", ONE_TASK)
    assert seeding.wait() == 0, seeding.log.read_text()
    ((token,),) = processes.query("select token from assignments_issuedtask")
    page = open_page(f"{site.address}/t/{token}/", phone=True)

    page.get_by_role("link", name="Show me a similar one").click()
    for count in (1, 2):
        page.get_by_role("link", name="Show this step").click()
        expect(page.locator(".worked")).to_have_count(count)
        expect(page.locator(f"#step-{count}")).to_be_focused()
    page.reload()
    expect(page.locator(".worked")).to_have_count(2)
    page.get_by_role("button", name="Figure").click()
    expect(page.locator("#figures svg")).to_be_in_viewport()
    page.get_by_role("button", name="Figure").click()
    faults = browsing.faults_of(page)
    page.get_by_role("link", name="Show all").click()
    expect(page.get_by_role("link", name="Now do your own")).to_be_visible()
    faults += browsing.faults_of(page)
    page.get_by_role("link", name="Now do your own").click()
    expect(page.locator("#send")).to_be_enabled()
    assert faults == []
