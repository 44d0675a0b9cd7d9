"""Launches inside another site's frame, with third-party cookies blocked."""

import httpx
import pytest
from playwright.sync_api import expect

from tests.support import browsing
from tests.support.platform import CORE, INSTRUCTOR, Platform
from tests.support.processes import wait_for

pytestmark = pytest.mark.browser

TEACHER = {"sub": "teacher", "roles": [INSTRUCTOR]}
HIDE_COOKIES = 'Object.defineProperty(document, "cookie", {get: () => ""})'
BROKEN_WORDS = """() => {
  const broken = [], texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    for (const word of texts.currentNode.data.matchAll(/[а-яё]+/gi)) {
      const range = new Range();
      range.setStart(texts.currentNode, word.index);
      range.setEnd(texts.currentNode, word.index + word[0].length);
      if (new Set([...range.getClientRects()].map((box) => box.top)).size > 1) broken.push(word[0]);
    }
  }
  return broken;
}"""


@pytest.fixture
def site(processes):
    processes.environment["GRADESITE_LTI_ALLOW_LOCAL_HTTP"] = "1"
    return processes.site("serve")


@pytest.fixture
def platform(site, open_page):
    """Registered by its one address, and approved."""
    platform = Platform()
    platform.tool_keys = lambda: httpx.get(f"{site.address}/lti/jwks.json").json()
    admin = open_page(site.address)
    browsing.set_up_account(admin)
    admin.goto(f"{site.address}/platforms/")
    query = {"openid_configuration": f"{platform.url}/configuration", "registration_token": "once"}
    httpx.get(admin.locator("#registration-url").inner_text(), params=query).raise_for_status()
    admin.reload()
    admin.get_by_role("link", name="not approved").click()
    admin.get_by_label("Approved").check()
    admin.get_by_role("button", name="Save").click()
    expect(admin.locator("#registration-url")).to_be_visible()
    yield platform
    platform.close()


def new_window(page):
    with page.expect_popup() as opened:
        page.frame_locator("iframe").get_by_role("button", name="Open in a new window").click()
    return opened.value


def test_with_platform_storage_all_of_it_works_in_the_frame(site, platform, open_page):
    page = open_page(platform.course_page(site.address, True, platform.picking(), **TEACHER))
    picker = page.frame_locator("iframe")
    expect(picker.locator("#preview")).to_be_visible()
    page.frames[1].wait_for_load_state()
    browsing.choose_exercise(picker, "disc-cam")
    expect(picker.locator("#preview")).to_contain_text("Phase angles")
    picker.get_by_label("2", exact=True).check()
    expect(picker.locator("#level-2")).to_contain_text("An offset slider")
    picker.get_by_role("button", name="Add to the course").click()
    expect(picker.locator("body")).to_have_text("Added")
    assert platform.picked[0]["custom"]["level"] == "2"

    page = open_page(platform.course_page(site.address, storage=True))
    task = page.frame_locator("iframe")
    task.locator('[name="mobility"]').fill("1")
    task.get_by_role("button", name="Submit").click()
    task.get_by_role("button", name="Send anyway").click()
    expect(task.locator(".verdict.correct")).to_have_count(1)
    assert page.context.cookies() == []
    # The platform fetches our keys while our request for a token waits.
    assert 0 < wait_for(lambda: platform.grades.get("5")) < 0.1

    teacher = new_window(open_page(platform.course_page(site.address, True, **TEACHER)))
    teacher.get_by_role("link", name="Machines").click()
    teacher.get_by_role("link", name="Platform").click()
    expect(teacher.locator("main")).to_contain_text("sent: 1")


def test_without_it_deep_linking_and_the_task_work_in_the_frame(site, platform, open_page):
    page = open_page(platform.course_page(site.address, False, platform.picking(), **TEACHER))
    picker = page.frame_locator("iframe")
    picker.get_by_role("button", name="Add to the course").click()
    expect(picker.locator("body")).to_have_text("Added")
    page.goto(platform.course_page(site.address, False, platform.activity(platform.picked[0])))
    expect(page.frame_locator("iframe").locator("#figures svg")).to_be_visible()


def test_a_new_window_opens_on_a_second_click_too(site, platform, open_page):
    staff = open_page(platform.course_page(site.address, **TEACHER))
    student = open_page("about:blank")
    student.add_init_script(HIDE_COOKIES)  # A browser that keeps none in a frame.
    student.goto(platform.course_page(site.address))
    for page, content in [(staff, "#class-table"), (student, "#figures svg")] * 2:
        window = new_window(page)
        expect(window.locator(content)).to_be_visible()
        window.close()


def test_no_russian_word_is_broken_in_a_frame_of_any_width(site, platform, open_page):
    russian = {f"{CORE}launch_presentation": {"locale": "ru"}}
    broken = {}
    for name, changes, who in (("picker", platform.picking(), TEACHER), ("task", {}, {})):
        page = open_page(platform.course_page(site.address, True, russian | changes, **who))
        frame = page.frame_locator("iframe")
        expect(frame.locator("html[lang=ru] #figures svg")).to_be_visible()
        for width in range(320, 1240, 40):
            page.locator("iframe").evaluate("(frame, width) => frame.width = width", width)
            for word in frame.locator("body").evaluate(BROKEN_WORDS):
                broken[name, word] = width
    assert broken == {}


def test_the_apis_reference_needs_no_other_host(site, open_page):
    page, hosts = open_page("about:blank"), set()
    page.on("request", lambda request: hosts.add(httpx.URL(request.url).host))
    page.goto(f"{site.address}/api/v1/")
    expect(page.get_by_text("/api/v1/grades").first).to_be_visible()
    assert hosts - {""} == {"127.0.0.1"}


def test_a_launched_course_takes_its_teachers_time_zone(site, platform, processes, open_page):
    course_page = platform.course_page(site.address, True, **TEACHER)
    new_window(open_page(course_page, timezone_id="Europe/Kiev"))
    wait_for(lambda: processes.query("select time_zone from courses_course") == [("Europe/Kyiv",)])
