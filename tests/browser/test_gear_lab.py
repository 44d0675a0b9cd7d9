import json
import re

import pytest
from playwright.sync_api import expect

from exercises.testing.pdfs import page_texts
from tests.support import browsing
from tests.support.browsing import downloaded, field, fill_answers
from tests.support.cases import LAB, LAB_ANSWERS
from tests.support.pdfs import scanned_links

pytestmark = pytest.mark.browser


def test_from_new_course_to_marked_submission_to_downloaded_key(processes, open_page):
    teacher = open_page(processes.site("serve").address)
    browsing.set_up_account(teacher)
    browsing.create_course(teacher, "Зразкова Ґанна\nO'Sample Alex")
    teacher.get_by_role("link", name="New assignment").click()
    teacher.wait_for_url("**/new/")
    teacher.get_by_label("3", exact=True).check()
    expect(teacher.locator("#level-3")).to_contain_text("bevel and worm")
    train = {"name": "lab.json", "mimeType": "application/json", "buffer": json.dumps(LAB).encode()}
    teacher.get_by_text("Use my own mechanism").click()
    teacher.get_by_label("Vary the numbers of teeth").uncheck()
    teacher.get_by_text("Save, download, or open a file").click()
    teacher.get_by_label("Mechanism file").set_input_files(train)
    expect(teacher.locator("#preview")).to_contain_text("fewer than 17 teeth")
    teacher.get_by_role("button", name="Make the tasks").click()
    links = scanned_links(downloaded(teacher, "Task sheets"))

    student = open_page(links[0], phone=True)
    fill_answers(student, LAB_ANSWERS | {"stage.3.ratio": "-4", "speed.6": "5"})
    student.evaluate("window.notReloaded = true")
    student.get_by_role("button", name="Submit").click()
    # The steps weigh 109/3 in all, and the wrong sign loses half of a step that weighs 4.
    expect(student.locator("#result")).to_contain_text("Score: 94.5")
    expect(student.locator(".wrong-sign")).to_contain_text("internal mesh")
    expect(student.locator(".wrong-sign text.lit")).to_have_text(["6", "5′"])
    expect(student.locator(".follow-through")).to_contain_text("given your earlier answer")
    expect(student.locator(".verdict.correct")).to_have_count(18)
    assert student.evaluate("window.notReloaded")
    assert not browsing.scrolls_sideways(student)

    expect(teacher.locator("#class-rows")).to_contain_text("94.5")
    teacher.get_by_text("Print", exact=True).click()
    assert "Зразкова Ґанна" in page_texts(downloaded(teacher, "Worked keys"))[0]
    teacher.get_by_text("More", exact=True).click()
    teacher.get_by_role("button", name="Release the keys").click()
    expect(teacher.locator(".lead")).to_contain_text("keys released")
    student.reload()
    student.get_by_role("link", name="Show the key").click()
    student.get_by_role("button", name="Show it, and lock the task").click()
    assert "= 400" in " ".join(page_texts(downloaded(student, "Worked key")))


def test_typing_on_a_phone(processes, open_page):
    page = open_page(browsing.demo_link(processes.site("demo")), phone=True)
    speed = page.locator(".answer", has=field(page, "speed.H"))
    field(page, "speed.H").fill("1000/2")
    speed.get_by_label("Change the sign").tap()
    expect(speed.locator(".reading mfrac")).to_be_visible()
    expect(speed.locator(".reading")).to_contain_text("−500")

    field(page, "ratio").fill("1,125")
    page.get_by_role("button", name="Submit").tap()
    expect(page.locator(".unreadable")).to_contain_text("1.125 or 1125")
    expect(page.locator("#result")).to_contain_text("Attempts used: 0")
    expect(field(page, "ratio")).to_be_focused()

    field(page, "ratio").fill("400")
    page.context.set_offline(True)
    page.get_by_role("button", name="Submit").tap()
    expect(page.locator("#offline")).to_be_visible()
    page.context.set_offline(False)
    page.reload()
    expect(field(page, "speed.H")).to_have_value("-1000/2")
    page.get_by_role("button", name="Figure").tap()
    expect(page.locator("#figures svg")).to_be_in_viewport()
    page.get_by_role("button", name="Submit").tap()
    page.get_by_role("button", name="Send anyway").tap()
    expect(page.locator("#result")).to_contain_text("Score: 16.5")


def test_a_slow_typist_is_read_once_they_stop(processes, open_page):
    page = open_page(browsing.demo_link(processes.site("demo")))
    page.clock.install(time=0)
    page.reload()
    page.clock.pause_at(3600)
    sent = []
    page.on("request", lambda one: one.method == "POST" and sent.append(one.url.split("/")[5]))
    for key in "+123456":
        field(page, "ratio").press(key)
        page.clock.run_for(500)
    page.clock.run_for(300)
    answer = page.locator(".answer", has=field(page, "ratio"))
    expect(answer.locator(".reading")).to_contain_text(re.compile(r"123\s?456"))
    page.clock.run_for(5000)
    page.evaluate("fetch('/healthz')")  # Any earlier request has then been noted.
    assert sent == ["reading", "reading"]  # The first key shows no pace yet.


def test_the_sign_button_changes_the_value_and_never_its_label(processes, open_page):
    page = open_page(browsing.demo_link(processes.site("demo")), phone=True)
    speed, entry = page.locator(".answer", has=field(page, "speed.H")), field(page, "speed.H")
    turned = {
        "": "-",
        "n4 =": "n4 =-",
        "n4 = −500 rpm": "n4 = 500 rpm",
        "≈500 min-1": "≈-500 min-1",
        "Ответ: 500": "Ответ: -500",
        "approx. 500": "approx. -500",
        "n = n1/i = 1000/2 = 500": "n = -n1/i = -1000/2 = -500",
        "1000/2 = 5e+2": "-1000/2 = -5e+2",
        "n4 = 600 - 100": "n4 = -(600 - 100)",
        "-(600 - 100)": "(600 - 100)",
        "π-1": "-(π-1)",
        "cos 60°": "-cos 60°",
        r"n_4 \approx \frac{1000}{2}": r"n_4 \approx -\frac{1000}{2}",
        "n4 = 500": "n4 = -500",
    }
    for typed, expected in turned.items():
        entry.fill(typed)
        speed.get_by_label("Change the sign").tap()
        assert entry.input_value() == expected
    expect(speed.locator(".reading")).to_contain_text("−500")


def test_the_form_works_without_javascript(processes, open_page):
    page = open_page(browsing.demo_link(processes.site("demo")), java_script_enabled=False)
    field(page, "ratio").fill("400")
    page.get_by_role("button", name="Submit").click()
    expect(page.locator(".question")).to_contain_text("Answers left blank")
    fill_answers(page, LAB_ANSWERS)
    page.get_by_role("button", name="Submit").click()
    expect(page.locator("#result")).to_contain_text("Score: 100")
