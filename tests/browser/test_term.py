"""A term as a student lives it: through the one link, which comes by mail."""

import pytest
from playwright.sync_api import expect

from tests.support import browsing, sample_term
from tests.support.browsing import field, fill_answers
from tests.support.cases import LAB_ANSWERS
from tests.support.sample_term import ADDRESS

pytestmark = pytest.mark.browser


@pytest.fixture
def site(processes, mailbox):
    processes.environment["EMAIL_URL"] = mailbox.url
    started = processes.site("serve")
    sample_term.add_to(processes)
    return started


def faults_in_both_themes(page):
    found = []
    for theme in ("dark", "light"):
        page.emulate_media(color_scheme=theme)
        found += browsing.faults_of(page)
    return found


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()
    page.wait_for_load_state()


def test_a_term_through_the_one_link_and_by_mail(site, mailbox, open_page):
    teacher = open_page(f"{site.address}/sign-in/?next=/courses/1/students/")
    browsing.sign_in(teacher, "instructor")
    follow(teacher, "Send links")
    press(teacher, "Send by mail")
    link = mailbox.link_for(ADDRESS)

    phone = open_page(link, phone=True)
    expect(phone.locator(".work")).to_contain_text("Due in 2 days")
    assert phone.locator(".own-part img").first.evaluate("img => img.decode().then(() => true)")
    follow(phone, "Start")
    expect(phone.locator(".instructions")).to_contain_text("Keep your working.")
    field(phone, "ratio").fill("400")
    browsing.look_away(phone)
    expect(phone.locator("#draft-status")).to_contain_text("Draft saved")

    teacher.goto(f"{site.address}/assignments/1/remind/")
    press(teacher, "Send by mail")
    laptop = open_page(mailbox.link_for(ADDRESS, 2))
    expect(laptop.locator(".work")).to_contain_text("Draft saved, 1 of")
    follow(laptop, "Continue")
    expect(field(laptop, "ratio")).to_have_value("400")
    press(laptop, "Submit")
    expect(laptop.locator(".question")).to_contain_text("Answers left blank")
    follow(laptop, "Fill them in")
    fill_answers(laptop, LAB_ANSWERS)
    press(laptop, "Submit")
    expect(laptop.locator("#result")).to_contain_text("Every answer is right.")
    expect(laptop.locator("#send")).to_be_hidden()
    assert faults_in_both_themes(laptop) == []

    press(phone, "Submit")
    expect(phone.locator(".question")).to_contain_text("You have sent other answers")
    assert faults_in_both_themes(phone) == []

    follow(laptop, "Next part")
    for typed in "12":
        field(laptop, "mobility").fill(typed)
        press(laptop, "Submit")
        expect(laptop.locator(".question")).not_to_contain_text("other answers")
        press(laptop, "Send anyway")
        expect(laptop.locator("#result")).to_contain_text(f"Attempts used: {typed} of 3")
        expect(laptop.locator("[data-marked]")).to_be_visible()

    token = {"X-CSRFToken": teacher.locator("[name=csrfmiddlewaretoken]").first.input_value()}
    release = f"{site.address}/assignments/1/release/"
    assert teacher.request.post(release, form={"released": "yes"}, headers=token).ok
    follow(phone, "All my work")
    expect(phone.locator(".work")).to_contain_text("Finished")
    expect(phone.locator(".own-part").first).to_contain_text("100")
    assert faults_in_both_themes(phone) == []
    follow(phone, "Worked key")
    assert faults_in_both_themes(phone) == []
    press(phone, "Show it, and lock the task")
    expect(phone.locator(".worked").first).to_be_visible()

    teacher.goto(f"{site.address}/courses/1/students/1/")
    press(teacher, "Replace the link")
    expect(teacher.locator(".notice")).to_be_visible()
    press(teacher, "Send by mail")
    assert laptop.reload().status == 404
    phone.goto(mailbox.link_for(ADDRESS, 3))
    expect(phone.locator(".work")).to_contain_text("Finished")


def test_a_phone_with_a_wrong_clock_that_goes_offline(site, processes, open_page):
    ((token,), _) = processes.query("select token from assignments_issuedtask order by part_id")
    link = f"{site.address}/t/{token}/"
    phone = open_page("about:blank", phone=True)
    phone.add_init_script("{ const now = Date.now; Date.now = () => now() + 3600_000; }")
    phone.goto(link)
    ratio, answer = field(phone, "ratio"), phone.locator(".answer", has=field(phone, "ratio"))
    ratio.tap()
    expect(ratio).to_have_attribute("inputmode", "decimal")
    for key in "−(/,":
        answer.get_by_role("button", name=key, exact=True).tap()
    expect(ratio).to_have_value("-(/,")
    press(phone, "abc")
    expect(ratio).to_have_attribute("inputmode", "text")
    expect(ratio).to_be_focused()
    expect(answer.locator(".reading .problem")).to_be_visible()

    phone.context.set_offline(True)
    ratio.fill("7/2")
    field(phone, "speed.H").fill("-500")
    expect(answer.locator(".reading")).to_be_empty()
    browsing.look_away(phone)
    expect(phone.locator("#draft-status")).to_contain_text("on this device only")
    assert token not in phone.evaluate("JSON.stringify(localStorage)")
    phone.goto("about:blank")

    laptop = open_page(link)
    field(laptop, "ratio").fill("400")
    browsing.look_away(laptop)
    expect(laptop.locator("#draft-status")).to_contain_text("Draft saved")
    phone.context.set_offline(False)
    phone.goto(link)
    expect(field(phone, "speed.H")).to_have_value("-500")
    expect(ratio).to_have_value("400")
