"""Plain numbers are echoed by the page itself, and drafts are sent seldom."""

import random

import pytest
from playwright.sync_api import expect

from tests.support import browsing
from tests.support.browsing import field
from tests.support.cases import LAB_ANSWERS

pytestmark = pytest.mark.browser

BOTH_READINGS = """async (field, texts) => {
  const reading = field.closest(".answer").querySelector(".reading");
  field.addEventListener("htmx:beforeRequest", (event) => event.preventDefault());
  const found = {};
  for (const text of texts) {
    reading.replaceChildren();
    field.value = text;
    field.dispatchEvent(new Event("reread"));
    if (!reading.innerHTML) continue;
    const body = new URLSearchParams(new FormData(field.form));
    const reply = await fetch(field.getAttribute("hx-post"), { method: "POST", body });
    const servers = document.createElement("div");
    servers.innerHTML = await reply.text();
    found[text] = [reading.innerHTML, servers.innerHTML];
  }
  return found;
}"""
PLAIN = ["0", "100", "-7", "999999", "10.0", "0.000001", "-0.50", "0.125", "-999999.999999"]
NOT_PLAIN = ["", "-", "-0", "-0.0", "007", "5.", ".5", "1234567", "1/2", "1e3", "5 %", "1 000", "٣"]


def numbers(seed):
    rng = random.Random(seed)
    for _ in range(20):
        decimals = "".join(rng.choices("0001234567899", k=rng.randrange(8)))
        whole = rng.choice(["", "-"]) + str(rng.randrange(10 ** rng.randrange(8)))
        yield f"{whole}.{decimals}" if decimals else whole


@pytest.fixture
def page(processes, open_page):
    return open_page(browsing.demo_link(processes.site("demo")))


def test_the_pages_echo_is_the_servers_reading(page):
    link = page.url
    for language, mark, other_mark in ("en", ".", ","), ("ru", ",", "."), ("uk", ",", "."):
        page.goto(f"{link}?language={language}")
        plain = {text.replace(".", mark) for text in PLAIN}
        others = {text.replace(".", mark) for text in NOT_PLAIN} | {"1,234", f"2{other_mark}5"}
        for name in ("ratio", "speed.H"):
            seeded = [text.replace(".", mark) for text in numbers(language + name)]
            found = field(page, name).evaluate(BOTH_READINGS, [*plain, *others, *seeded])
            assert plain <= found.keys() and not others & found.keys()
            for text, (own, servers) in found.items():
                assert own == servers, (language, text)


def test_a_late_reading_spares_a_newer_echo_and_drafts_go_every_twenty_seconds(page):
    page.clock.install(time=0)
    page.reload()
    page.clock.pause_at(3600)
    held, drafts = [], []
    page.route("**/reading/*/", lambda route: held.append(route))
    page.on("request", lambda one: one.url.endswith("/draft/") and drafts.append(one.post_data))
    ratio = field(page, "ratio")
    ratio.evaluate("field => field.removeAttribute('hx-request')")  # So that it never times out.
    with page.expect_request("**/reading/*/"):
        ratio.fill("1/2")
        page.clock.run_for(300)
    with page.expect_event("requestfailed"):
        ratio.fill("41")
        page.clock.run_for(300)
    expect(page.locator(".answer", has=ratio).locator(".reading")).to_have_text("Read as 41")

    for typed in ("42", "43", "44"):
        ratio.fill(typed)
        page.clock.run_for(7000)
    expect(page.locator("#draft-status")).to_contain_text("Draft saved")
    assert len(held) == 1 and [body.split("&")[0] for body in drafts] == ["ratio=44"]

    page.route("**/draft/", lambda route: route.abort(), times=1)
    ratio.fill("45")
    page.clock.run_for(20_000)
    expect(page.locator("#draft-status")).to_contain_text("on this device only")
    page.clock.run_for(20_000)
    expect(page.locator("#draft-status")).to_contain_text("Draft saved")


def test_a_draft_follows_answers_that_are_refused_but_not_those_that_are_taken(page):
    drafts = []
    page.on("request", lambda one: one.url.endswith("/draft/") and drafts.append(one.post_data))
    field(page, "ratio").fill("4 +")
    with page.expect_response("**/draft/"):
        page.locator("#send").click()
    expect(page.locator("[data-refused]")).to_be_visible()

    browsing.fill_answers(page, LAB_ANSWERS)
    browsing.look_away(page)
    expect(page.locator("#draft-status")).to_contain_text("Draft saved")
    before = len(drafts)
    field(page, "ratio").fill("41")
    page.wait_for_timeout(100)  # The page's clock follows the server's only roughly.
    page.locator("#send").click()
    expect(page.locator("[data-marked]")).to_be_visible()
    browsing.look_away(page)
    page.reload()
    expect(field(page, "ratio")).to_have_value("41")
    assert len(drafts) == before
