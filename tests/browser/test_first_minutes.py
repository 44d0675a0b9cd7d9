"""A newcomer's first minutes, on the whole sample course."""

import pytest
from playwright.sync_api import expect

from exercises.families import EXERCISES
from tests.support import browsing

pytestmark = pytest.mark.browser


def test_from_the_printed_link_to_a_first_assignment(processes, open_page):
    site = processes.sample_course()
    exercises = processes.query("select distinct exercise from assignments_part")
    assert {name for (name,) in exercises} == set(EXERCISES)
    assert processes.query("select distinct state from assignments_submission") == [("done",)]
    late = processes.query("select count(*) from assignments_marking where late_factor < 1")
    assert late == [(2,)]

    page, faults = open_page(site.address, timezone_id="Asia/Calcutta"), []

    def check():
        for width, scheme in ((390, "dark"), (1280, "light")):
            page.set_viewport_size({"width": width, "height": 800})
            page.emulate_media(color_scheme=scheme)
            faults.extend(browsing.faults_of(page))

    check()
    page.goto(site.entry)
    expect(page.locator(".outline li", has_text="Gear ratios")).to_contain_text("7 of 8")
    check()
    page.get_by_role("link", name="Gradesite").click()
    page.get_by_text("New course").click()
    expect(page.get_by_label("Time zone")).to_have_value("Asia/Kolkata")
    check()
    browsing.create_course(page, "Student One")
    page.goto(f"{site.address}/courses/2/")
    check()
    page.get_by_role("link", name="New assignment").click()
    browsing.choose_exercise(page, "disc-cam")
    expect(page.locator("#level-3")).to_contain_text("A rocker")
    expect(page.locator("#preview")).to_contain_text("Phase angles")
    check()
    page.get_by_role("button", name="Make the tasks").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Disc cam")
    assert faults == []
