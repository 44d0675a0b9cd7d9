"""An assignment's page in the browser: its live table, its selection and paper answers."""

import pytest
from playwright.sync_api import expect

from tests.support import browsing
from tests.support.browsing import field

pytestmark = pytest.mark.browser


def test_a_class_is_run_from_the_assignments_page(processes, open_page):
    site = processes.site("demo")
    page = open_page(site.address + "/assignments/1/", base_url=site.address)
    browsing.sign_in(page, "demo", browsing.demo_password(site))
    faults, rows = [], page.locator("#class-rows tbody tr")

    def check():
        for scheme, width in (("light", 1280), ("dark", 390)):
            page.emulate_media(color_scheme=scheme)
            page.set_viewport_size({"width": width, "height": 800})
            faults.extend(browsing.faults_of(page))

    # A mark that arrives leaves the search, the selection and the focus as they are.
    page.get_by_role("checkbox", name="Student 2", exact=True).check()
    page.locator("#sort-name").click()
    expect(page.locator("[aria-sort=descending]")).to_contain_text("Name")
    search = page.get_by_label("Search by name or ID")
    search.fill("00001")
    expect(rows).to_have_count(1)
    box = page.get_by_role("checkbox", name="Student 1", exact=True)
    box.check()
    student = open_page(browsing.demo_link(site))
    field(student, "stage.3.ratio").fill("-4")
    student.locator("#send").click()
    student.get_by_role("button", name="Send anyway").click()
    expect(student.locator("[data-marked]")).to_be_visible()
    expect(rows).to_contain_text("Handed in")
    expect(page.locator("#summary")).to_contain_text("Reversed the direction at an internal mesh")
    expect(box).to_be_checked()
    expect(box).to_be_focused()
    expect(search).to_have_value("00001")
    expect(page.locator("[aria-sort=descending]")).to_contain_text("Name")
    expect(page.locator("#selected-count")).to_have_text("2")
    check()

    page.get_by_role("button", name="Extend").click()
    expect(page.locator("main")).to_contain_text("Student 1; Student 2")
    page.get_by_label("Extra attempts").fill("1")
    page.get_by_role("button", name="Extend").click()
    expect(rows).to_contain_text(["Attempts: +1"])

    # A paper is typed by keyboard, and its unreadable cell is put right.
    page.goto("/assignments/1/paper/?q=00002")
    page.locator(".cell input").first.focus()
    for typed in ("5", "5", "1 2 3"):
        page.keyboard.type(typed)
        page.keyboard.press("Enter")
    page.keyboard.press("Control+Enter")
    expect(page.locator("[aria-invalid=true]")).to_have_value("1 2 3")
    expect(page.locator("[aria-invalid=true]")).to_be_focused()
    check()
    page.keyboard.type("5")
    page.keyboard.press("Control+Enter")
    page.get_by_label("Any state").select_option("on-paper")
    expect(rows).to_have_count(1)
    expect(rows).to_contain_text("Student 2")
    expect(rows.locator(".glance")).to_be_visible()

    rows.locator(".glance").click()
    expect(page.locator("main")).to_contain_text("entered by demo")
    check()
    for tab in ("report", "tasks"):
        page.goto(f"/assignments/1/{tab}/")
        check()
    assert faults == []
