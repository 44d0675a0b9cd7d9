"""Take the manual's pictures from the sample course: `python -m tools.screenshots`."""

import json
import shutil
import sqlite3
import tempfile
from io import BytesIO
from pathlib import Path
from random import Random
from typing import Any

import httpx
from PIL import Image
from playwright.sync_api import Browser, Page, sync_playwright

from exercises.tasks.task_file import task_from_json
from exercises.testing import students
from tests.support import browsing
from tests.support.cases import LAB_ANSWERS
from tests.support.processes import ROOT, Processes

SLIP = LAB_ANSWERS | {"stage.3.ratio": "-4", "ratio": "-400", "speed.6": "5", "speed.7": "-5/2"}


def picture(page: Page) -> Image.Image:
    page.wait_for_timeout(900)
    return Image.open(BytesIO(page.screenshot())).convert("RGB")


def save(name: str, *pictures: Image.Image) -> None:
    sheet = Image.new(
        "RGB", (sum(p.width + 16 for p in pictures) - 16, pictures[0].height), "#aab2bb"
    )
    for index, one in enumerate(pictures):
        sheet.paste(one, (index * (one.width + 16), 0))
    sheet.quantize(128).save(ROOT / "docs" / "images" / f"{name}.png", optimize=True)


def answer_for_the_class(address: str, database: Path) -> None:
    rng, query = Random(1), "select token, content from assignments_issuedtask where part_id = 2"
    for token, content in sqlite3.connect(database).execute(query).fetchall():
        task = task_from_json(json.loads(content))
        answers = students.works_through(task, *rng.choice(students.first_chances(task)), figures=4)
        httpx.post(
            f"{address}/t/{token}/", data={k: v for k, v in answers.items() if rng.random() < 0.9}
        )


def take(browser: Browser, site: Any) -> None:
    link = browsing.demo_link(site)
    phone = browser.new_page(**browsing.PHONE)
    phone.goto(link)
    views = [picture(phone)]
    browsing.fill_answers(phone, {"ratio.formula": "z2/z1 * z4z5/(z4z5 - z3z4')"})
    views.append(picture(phone))
    browsing.fill_answers(phone, SLIP)
    phone.locator("#send").click()
    save("phone", *views, picture(phone))

    page = browser.new_page(viewport={"width": 1200, "height": 680})
    page.goto(link)
    browsing.field(page, "stage.3.ratio").evaluate(
        "field => field.scrollIntoView({block: 'center'})"
    )
    save("task", picture(page))
    page.goto(site.address)
    browsing.sign_in(page, "demo", browsing.demo_password(site))
    page.goto(f"{site.address}/courses/1/roster/")
    page.get_by_label("Paste names").fill(
        "No\tName\tID\n1\tStudent Nine\t00009\n2\tStudent One\t00001"
    )
    page.get_by_role("button", name="Continue").click()
    save("roster", picture(page))
    for name, url in (
        ("bench", f"{link}bench/"),
        ("new-assignment", f"{site.address}/courses/1/assignments/new/"),
        ("report", f"{site.address}/assignments/2/report/"),
    ):
        page.goto(url)
        save(name, picture(page))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        processes = Processes(Path(folder))
        try:
            demo = processes.site("demo")
            answer_for_the_class(demo.address, Path(folder) / "data" / "gradesite.sqlite3")
            take(
                playwright.chromium.launch(
                    executable_path=shutil.which("chromium"), args=browsing.QUIET
                ),
                demo,
            )
        finally:
            processes.stop_all()
