"""A term in the browser, on the sample course."""

import re

import pytest
from playwright.sync_api import expect

from tests.support import browsing
from tests.support.browsing import downloaded, fill_answers
from tests.support.cases import LAB_ANSWERS

pytestmark = pytest.mark.browser


@pytest.fixture
def site(processes):
    return processes.site("demo")


@pytest.fixture
def teacher(site, open_page):
    page = open_page(site.address + "/courses/1/", base_url=site.address)
    browsing.sign_in(page, "demo", browsing.demo_password(site))
    expect(page.get_by_role("link", name="Gradebook")).to_be_visible()
    return page


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def join_link(page):
    return page.locator("#join-link").text_content().strip()


def submit(page, answers):
    fill_answers(page, answers)
    page.locator("#send").click()
    if sum(map(bool, answers.values())) < len(LAB_ANSWERS):
        page.locator('button[name="_confirmed"]').click()
    expect(page.locator("[data-marked]")).to_be_visible()


def test_a_class_list_is_shown_and_corrected_before_it_is_saved(teacher):
    teacher.get_by_role("link", name="Students", exact=True).click()
    teacher.get_by_role("link", name="Add students").click()
    content = "Хто;Мітка\nЗразкова Ґанна;00417\n测试;00418\n".encode("utf-16")
    teacher.get_by_label("Or upload").set_input_files(
        {"name": "list.csv", "mimeType": "text/csv", "buffer": content}
    )
    press(teacher, "Continue")
    expect(teacher.locator(".notice").last).to_contain_text("will not print properly")
    teacher.get_by_label("Students start in row").fill("2")
    teacher.keyboard.press("Tab")
    expect(teacher.get_by_role("heading", name="New: 2.")).to_be_visible()
    teacher.get_by_label("Column 1").select_option("name")
    teacher.get_by_label("Column 2").select_option("group")
    expect(teacher.locator("#understood tbody tr").first.locator("td")).to_have_text(
        ["Зразкова Ґанна", "", "00417"]
    )
    press(teacher, "Save the students")
    expect(teacher.get_by_role("status")).to_contain_text("Students added: 2")


def test_a_row_is_put_back_and_a_namesake_confirmed_before_saving(teacher):
    teacher.get_by_role("link", name="Students", exact=True).click()
    teacher.get_by_role("link", name="Add students").click()
    teacher.get_by_label("Paste names").fill(
        "Name,ID,Email,Status\nStudent 1,777,s1@example.edu,Registered\n"
        "Student 2 Middle,,s2@example.edu,Registered\n"
        "Sample Nine,00909,s9@example.edu,Withdrawn\nTotal: 3"
    )
    press(teacher, "Continue")
    expect(teacher.get_by_role("heading", name="New: 1. Updated: 1.")).to_be_visible()
    teacher.get_by_label("Put back").first.check()
    expect(teacher.get_by_role("heading", name="New: 2. Updated: 1.")).to_be_visible()
    teacher.set_viewport_size({"width": 390, "height": 780})
    assert browsing.faults_of(teacher) == []
    teacher.get_by_label("The same person").check()
    expect(teacher.get_by_role("heading", name="New: 1. Updated: 2.")).to_be_visible()
    press(teacher, "Save the students")
    expect(teacher.get_by_role("status")).to_contain_text("Students added: 1. Updated: 2.")


def test_an_instructor_builds_a_train_adds_an_exercise_and_copies_the_course(teacher):
    teacher.get_by_role("link", name="New assignment").click()
    teacher.wait_for_url("**/new/")
    teacher.get_by_text("Use my own mechanism").click()
    teacher.get_by_label("Vary the numbers of teeth").uncheck()
    teacher.get_by_label("driving wheel").fill("19")
    teacher.get_by_label("driven wheel").fill("41")
    expect(teacher.locator("#preview .givens").first).to_contain_text(
        re.compile("19.*41.*20.*25.*70", re.S)
    )
    teacher.get_by_label("Due").fill("2099-01-05T12:00")
    press(teacher, "Make the tasks")
    teacher.get_by_role("link", name="Tasks", exact=True).click()
    teacher.get_by_role("link", name="Add an exercise").click()
    press(teacher, "Make the tasks")
    expect(teacher.locator(".lead")).to_contain_text("5 January 2099, 12:00")
    teacher.get_by_role("link", name="Tasks", exact=True).click()
    expect(teacher.locator(".exercise")).to_have_count(2)
    teacher.goto("/courses/1/settings/")
    teacher.get_by_text("Copy for next term").click()
    press(teacher, "Copy the course")
    expect(teacher.locator(".outline li").first).to_contain_text("4 January 2100, 12:00")


def test_two_tabs_and_a_double_click_cost_one_attempt(site, processes, open_page):
    tabs = [open_page(browsing.demo_link(site)) for _ in range(2)]
    for tab in tabs:
        fill_answers(tab, LAB_ANSWERS)
    for tab in tabs:
        tab.locator("#send").dblclick()
    for tab in tabs:
        expect(tab.locator("#result")).to_contain_text("Score: 100")
    assert processes.query("select count(*) from assignments_submission") == [(1,)]


def test_an_assistant_and_a_student_join_by_links(site, teacher, open_page):
    teacher.get_by_role("link", name="Settings").click()
    teacher.get_by_role("link", name="Invite or remove").click()
    press(teacher, "Invite an assistant")
    assistant = open_page(teacher.locator("code").inner_text())
    browsing.set_up_account(assistant, "assistant")
    assistant.get_by_role("link", name="Theory of machines").click()
    expect(assistant.get_by_role("link", name="Gradebook")).to_be_visible()
    expect(assistant.get_by_role("link", name="New assignment")).to_have_count(0)

    teacher.goto("/assignments/1/rules/")
    teacher.get_by_text("Feedback, keys and sign-in").click()
    teacher.get_by_label("Students must sign in").check()
    press(teacher, "Save")
    student = open_page(browsing.demo_link(site), phone=True)
    expect(student.locator("main")).to_contain_text("its own student's account only")
    teacher.goto("/courses/1/students/1/")
    student.goto(join_link(teacher))
    browsing.set_up_account(student, "student")
    student.goto(browsing.demo_link(site))
    submit(student, {"ratio": "400"})


def test_a_regrade_an_override_and_the_gradebook(site, teacher, open_page):
    submit(open_page(browsing.demo_link(site)), LAB_ANSWERS | {"speed.7": "2.55"})
    teacher.goto("/assignments/1/students/2/")
    teacher.get_by_text("Set the grade yourself").click()
    teacher.get_by_label("Grade, %").fill("60")
    teacher.get_by_label("Reason").fill("On paper")
    press(teacher, "Set the grade")
    teacher.goto("/assignments/1/rules/")
    teacher.get_by_text("Tolerances and partial credit").click()
    teacher.get_by_label("Tolerance, %").fill("3")
    press(teacher, "Save")
    expect(teacher.locator("tbody td")).to_have_text(["Student 1", re.compile(r"^9\d"), "100 %"])
    press(teacher, "Apply the regrade")
    expect(teacher.locator(".success")).to_contain_text("is done")
    teacher.goto("/courses/1/gradebook/")
    expect(teacher.locator("tbody")).to_contain_text(re.compile(r"100\s%.*60\s%\*", re.S))
    teacher.get_by_text("Download", exact=True).click()
    assert b"Student 2" in downloaded(teacher, "CSV")


def test_the_bench_is_cranked_by_button_key_and_drag(site, teacher, open_page):
    page = open_page(browsing.demo_link(site))
    submit(page, {"turns": "97"})
    expect(page.get_by_role("link", name="Bench")).to_have_count(0)
    teacher.goto("/assignments/1/")
    teacher.get_by_text("More", exact=True).click()
    press(teacher, "Release the keys")
    expect(teacher.locator(".lead")).to_contain_text("keys released")
    page.reload()
    page.get_by_role("link", name="Bench").click()
    press(page, "Show it, and lock the task")
    counters = page.locator("[data-table]")
    page.get_by_role("button", name="Crank until").click()
    expect(counters).to_have_text(["100", "0.25"])
    expect(page.locator("#predictions")).to_contain_text("97")
    page.locator("#crank").press("Home")
    page.locator("#crank").press("PageUp")
    expect(counters.first).to_have_text("1")
    wheel = page.locator('#mechanism g:has(> path[data-part="2"])')
    assert wheel.get_attribute("transform").endswith("rotate(180.00)")
    box = page.locator("#crank").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 10)
    page.mouse.down()
    page.mouse.move(box["x"] + 10, box["y"] + box["height"] / 2, steps=5)
    expect(counters.first).to_have_text(re.compile(r"1\.2[45]"))


def test_a_student_switches_language_and_types_decimal_commas(site, open_page):
    page = open_page(browsing.demo_link(site), phone=True)
    press(page, "Українська")
    expect(page.locator("#answers")).to_contain_text("передатне відношення")
    submit(page, {"speed.7": "2,500", "stage.3.ratio": "-4"})
    expect(page.locator("#result")).to_contain_text(re.compile(r"Результат: \d"))
    expect(page.locator(".verdict.correct, .verdict.follow-through")).to_have_count(1)
    expect(page.locator(".wrong-sign")).to_contain_text("внутрішн")


def test_a_task_is_finished_by_keyboard_alone(site, open_page):
    page = open_page(browsing.demo_link(site))
    typed = LAB_ANSWERS | {
        "stage.1.kind": "Ext",
        "stage.2.kind": "Planetary AA",
        "stage.3.kind": "Int",
        "stage.4.kind": "Ext",
    }
    for _ in range(60):
        page.keyboard.press("Tab")
        name = page.evaluate("document.activeElement.name || document.activeElement.id")
        if name == "send":
            break
        page.keyboard.type(typed.get(name, ""))
    page.keyboard.press("Enter")
    expect(page.locator("#result")).to_contain_text("Score: 100")


STAFF_PAGES = """/password/ /courses/1/settings/ /courses/1/roster/ /courses/1/roster/1/
/courses/1/staff/ /courses/1/students/1/ /courses/1/gradebook/ /assignments/1/
/assignments/1/rules/ /assignments/1/exercises/new/ /assignments/1/students/1/ /assignments/1/regrade/
/assignments/1/report/ /tasks/1/ /nowhere/"""


def test_every_page_passes_axe_and_fits_a_phone(site, teacher, open_page):
    faults = []

    def check(page, *paths):
        page.set_viewport_size({"width": 390, "height": 780})
        for path in paths or [None]:
            if path:
                page.goto(path if "//" in path else site.address + path)
            faults.extend(browsing.faults_of(page))

    practice = re.search(r"practise: (\S+)", site.greeting)[1]
    student = open_page(browsing.demo_link(site))
    submit(
        student, LAB_ANSWERS | {"stage.3.ratio": "-4", "speed.6": "5", "turns": "7", "speed.4": ""}
    )
    check(student)
    teacher.goto("/courses/1/students/1/")
    check(
        student,
        practice + "?key",
        practice + "bench/",
        "/sign-in/",
        join_link(teacher),
        "/setup/",
    )
    browsing.set_up_account(student, "admin")
    check(student, "/accounts/", "/platforms/", "/platforms/new/", "/tokens/", "/lti/launch/")
    teacher.goto("/courses/1/roster/")
    teacher.get_by_label("Paste names").fill("Sample Alex\t7")
    press(teacher, "Continue")
    check(teacher, *STAFF_PAGES.split())
    assert faults == []
