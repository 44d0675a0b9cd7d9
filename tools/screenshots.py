"""Take the manual's pictures of the site from the sample course: `python -m tools.screenshots`."""

import re
import tempfile
from io import BytesIO
from pathlib import Path
from typing import Any

from PIL import Image
from playwright.sync_api import Browser, Page

from tests.support import browsing
from tests.support.cases import LAB_ANSWERS
from tests.support.processes import Processes
from tools.camera import chromium, save

SLIP = LAB_ANSWERS | {"stage.3.ratio": "-4", "ratio": "-400", "speed.6": "5", "speed.7": "-5/2"}
DESK: Any = {"width": 1200, "height": 680}


def picture(page: Page) -> Image.Image:
    page.evaluate("for (const image of document.images) image.loading = 'eager'")
    page.wait_for_function("() => [...document.images].every(image => image.complete)")
    page.wait_for_timeout(900)
    return Image.open(BytesIO(page.screenshot())).convert("RGB")


def save_row(name: str, *pictures: Image.Image) -> None:
    sheet = Image.new(
        "RGB", (sum(p.width + 16 for p in pictures) - 16, pictures[0].height), "#aab2bb"
    )
    for index, one in enumerate(pictures):
        sheet.paste(one, (index * (one.width + 16), 0))
    save(name, sheet)


def centre(page: Page, step: str) -> None:
    browsing.field(page, step).evaluate("field => field.scrollIntoView({block: 'center'})")


def take_students(browser: Browser, site: Any) -> None:
    link = browsing.demo_link(site)
    phone = browser.new_page(**browsing.PHONE)
    phone.goto(re.findall(r"term: (\S+)", site.greeting)[0])
    views = [picture(phone)]
    phone.goto(link)
    phone.locator("#figures").evaluate("figures => figures.scrollIntoView()")
    views.append(picture(phone))
    browsing.fill_answers(phone, {"ratio.formula": "z2/z1 * z4z5/(z4z5 - z3z4')"})
    phone.get_by_text("Read as").first.wait_for()
    centre(phone, "ratio.formula")
    views.append(picture(phone))
    browsing.fill_answers(phone, SLIP)
    phone.locator("#send").click()
    phone.locator("[data-marked]").wait_for()
    save_row("phone", *views, picture(phone))

    page = browser.new_page(viewport=DESK)
    page.goto(link)
    centre(page, "stage.3.ratio")
    save_row("task", picture(page))


def take_drawing(browser: Browser, site: Any, processes: Processes) -> None:
    ((token,), *_) = processes.query(
        "select task.token from assignments_issuedtask task"
        " join assignments_part part on part.id = task.part_id"
        " join assignments_submission sent on sent.task_id = task.id"
        " where part.exercise = 'linkage' order by sent.id"
    )
    page = browser.new_page(viewport=DESK | {"height": 860})
    page.goto(f"{site.address}/t/{token}/")
    page.locator(".board").evaluate("board => board.scrollIntoView()")
    save_row("drawing", picture(page))


def take_instructors(browser: Browser, site: Any) -> None:
    page = browser.new_page(viewport=DESK, base_url=site.address)
    page.goto(site.entry)
    save_row("course", picture(page))
    page.get_by_role("link", name="Gear ratios").click()
    save_row("assignment", picture(page))
    page.get_by_role("link", name="Mistakes", exact=True).click()
    save_row("report", picture(page))
    page.goto(f"{browsing.demo_link(site)}bench/")
    save_row("bench", picture(page))
    page.goto("/courses/1/roster/")
    page.get_by_label("Paste names").fill(
        "No\tName\tID\n1\tStudent 41\t00041\n2\tStudent One\t00001"
    )
    page.get_by_role("button", name="Continue").click()
    save_row("roster", picture(page))
    page.set_viewport_size(DESK | {"height": 1040})
    page.goto("/courses/1/assignments/new/")
    save_row("new-assignment", picture(page))
    page.get_by_label("Use my own mechanism").check()
    page.get_by_label("Start from").select_option(label="Holding torque and tooth forces")
    page.get_by_label("Torque, N·m").wait_for()
    page.locator("#own").evaluate("own => own.scrollIntoView()")
    save_row("own-mechanism", picture(page))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        processes = Processes(Path(folder))
        try:
            demo = processes.sample_course(40)
            take_students(browser, demo)
            take_drawing(browser, demo, processes)
            take_instructors(browser, demo)
        finally:
            processes.stop_all()
