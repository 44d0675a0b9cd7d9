import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.browsing import PHONE, QUIET

BLOCK_THIRD_PARTY_COOKIES = "--test-third-party-cookie-phaseout"
# Playwright can lose track of a frame that changes process, as a launch's does on each redirect.
ONE_PROCESS_A_PAGE = "--disable-site-isolation-trials"


@pytest.fixture(scope="module")
def browser():
    # The headless shell is the same engine without the browser's own windows, and starts sooner.
    installed = shutil.which("chromium-headless-shell") or shutil.which("chromium")
    program = os.environ.get("GRADESITE_TEST_CHROMIUM") or installed
    if not program:
        pytest.skip("chromium is not installed")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=[*QUIET, BLOCK_THIRD_PARTY_COOKIES, ONE_PROCESS_A_PAGE]
        )


@pytest.fixture
def open_page(browser):
    """Each page has its own cookies. A script error or a blocked resource fails the test."""
    contexts, errors = [], []

    def open_page(url, phone=False, **options):
        contexts.append(browser.new_context(**(PHONE if phone else {}) | options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on(
            "console",
            lambda message: "Content Security" in message.text and errors.append(message.text),
        )
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(url)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture(autouse=True)
def round_scores(equal_weights):
    pass
