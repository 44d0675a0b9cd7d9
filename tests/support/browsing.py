"""What people do in a browser, step by step."""

import re

from axe_playwright_python.sync_playwright import Axe

PHONE = {"viewport": {"width": 390, "height": 780}, "has_touch": True, "is_mobile": True}
# Chromium otherwise keeps calling its maker's hosts.
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
PASSWORD = "a long password"


def set_up_account(page, name="instructor"):
    page.get_by_label("Username").fill(name)
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password confirmation").fill(PASSWORD)
    page.get_by_role("button", name="Create account").click()


def create_course(page, names):
    page.get_by_label("Title").fill("Machines")
    page.get_by_role("button", name="Create course").click()
    page.get_by_label("Paste names").fill(names)
    page.get_by_role("button", name="Continue").click()
    page.get_by_role("button", name="Save the students").click()


def sign_in(page, name, password=PASSWORD):
    page.get_by_label("Username").fill(name)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()


def demo_password(site):
    return re.search(r"password: (\S+)", site.greeting)[1]


def demo_link(site):
    return re.search(r"student: (\S+)", site.greeting)[1]


def field(page, name):
    return page.locator(f'[name="{name}"]')


def fill_answers(page, answers):
    choices = page.locator("select").evaluate_all("all => all.map(one => one.name)")
    for name, typed in answers.items():
        if name in choices:
            field(page, name).select_option(typed)
        else:
            field(page, name).fill(typed)


def look_away(page):
    """As when another tab is chosen, which sends the draft at once."""
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("link", name=name).click()
    return download.value.path().read_bytes()


def scrolls_sideways(page):
    return page.evaluate("document.documentElement.scrollWidth") > page.viewport_size["width"]


def faults_of(page):
    """What axe finds serious on the page, and whether it is wider than the screen."""
    found = [
        (page.url, violation["id"], violation["nodes"][0]["html"][:80])
        for violation in Axe().run(page).response["violations"]
        if violation["impact"] in ("serious", "critical")
    ]
    return found + ([(page.url, "scrolls sideways")] if scrolls_sideways(page) else [])


def choose_exercise(page, name):
    page.locator(f'[name="exercise"][value="{name}"]').check()
