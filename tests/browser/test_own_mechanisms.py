"""Textbook problems are set without a file."""

import json
import re

import pytest
from playwright.sync_api import expect

from gradesite.common.fields import unpacked
from tests.support import browsing
from tests.support.browsing import downloaded
from tests.support.cases import load
from tests.support.processes import wait_for

pytestmark = pytest.mark.browser


def row(page, rows, number):
    return page.get_by_role("group", name=f"{rows}, {number}", exact=True)


def answer_to(page, prompt):
    return page.locator(".short-key li", has_text=re.compile(prompt)).locator("b").first


def redrawn(page):
    expect(page.locator("form[data-preview]")).not_to_have_attribute("aria-busy", "true")


def start_from(page, title):
    page.get_by_label("Use my own mechanism").check()
    page.get_by_label("Start from").select_option(label=title)
    redrawn(page)


def set_the_holding_torque_problem(teacher):
    start_from(teacher, "Sun, planets and a fixed ring")
    for number, teeth in enumerate(("16", "24", "64"), 1):
        row(teacher, "Wheels", number).get_by_label("Teeth").fill(teeth)
    teacher.get_by_label("Number of planets").fill("4")
    teacher.get_by_label("Speed, rpm").fill("1000")
    teacher.get_by_label("Module, mm").fill("2")
    teacher.get_by_text("Load on the input").click()
    teacher.get_by_label("Torque, N·m").fill("0,1 kN·m")
    teacher.get_by_label("Vary the numbers of teeth").uncheck()
    expect(answer_to(teacher, "[Hh]olding")).to_have_text("400 N·m")


def set_the_valve_cam(teacher):
    browsing.choose_exercise(teacher, "disc-cam")
    start_from(teacher, "Roller slider on a given base circle")
    for label, typed in {"Base circle's": "25", "Lift": "5 cm", "Cam's speed": "100"}.items():
        teacher.get_by_label(label).fill(typed)
    row(teacher, "Moves", 4).get_by_role("button", name="Remove").click()
    teacher.get_by_role("button", name="Add a move").click()
    expect(row(teacher, "Moves", 4).get_by_label("Move", exact=True)).to_be_focused()
    expect(teacher.locator("#part-fields .problem")).to_have_count(0)
    row(teacher, "Moves", 4).get_by_label("Move", exact=True).select_option("dwell")
    for number, span in enumerate(("120", "30", "60", "150"), 1):
        row(teacher, "Moves", number).get_by_label("Span").fill(span)
    expect(teacher.locator(".short-key")).to_contain_text("24.67")


def type_through_redrawings(teacher):
    """A reply neither moves the caret nor, when it comes late, undoes what was typed since."""
    speed = teacher.get_by_label("Cam's speed")
    speed.fill("1x0")
    speed.press("ArrowLeft")
    expect(speed).to_have_attribute("aria-invalid", "true")
    teacher.route("**/preview/", lambda route: None, times=1)  # Never answered.
    with teacher.expect_request("**/preview/"):
        teacher.keyboard.press("Backspace")
    with teacher.expect_event("requestfailed"):  # The page gives up the outdated one.
        teacher.keyboard.type("0")
    redrawn(teacher)
    teacher.keyboard.press("Enter")
    expect(speed).to_have_value("100")
    expect(speed).to_be_focused()
    expect(teacher.locator(".short-key")).to_contain_text("24.67")


def test_the_holding_torque_problem_and_the_valve_cam(processes, open_page):
    teacher = open_page(processes.site("serve").address)
    browsing.set_up_account(teacher)
    browsing.create_course(teacher, "Sample Alex")
    teacher.get_by_role("link", name="New assignment").click()
    set_the_holding_torque_problem(teacher)
    teacher.get_by_role("button", name="Make the tasks").click()
    teacher.get_by_role("link", name="Tasks", exact=True).click()
    teacher.get_by_role("link", name="Add an exercise").click()

    teacher.set_viewport_size(browsing.PHONE["viewport"])
    set_the_valve_cam(teacher)
    type_through_redrawings(teacher)
    teacher.get_by_text("Save, download, or open a file").click()
    teacher.get_by_label("Save it under a name").fill("Valve cam")
    teacher.keyboard.press("Enter")
    expect(teacher.locator("#start option:checked")).to_have_text("Valve cam")
    valve = load("cams_given")[0]
    file = json.loads(downloaded(teacher, "Download as a file"))
    assert file == valve["mechanism"]
    assert browsing.faults_of(teacher) == []
    teacher.get_by_role("button", name="Make the tasks").click()

    issued = "SELECT content FROM assignments_issuedtask ORDER BY part_id"
    wait_for(lambda: len(processes.query(issued)) == 2)
    train, cam = (
        {step["id"]: step["answer"] for step in unpacked(content)["steps"]}
        for (content,) in processes.query(issued)
    )
    assert (train["holding_torque"], train["output_torque"]) == ("400", "-500")
    assert float(cam["peak_pressure_angle"]) == pytest.approx(53.9736, abs=1e-3)
