"""Take the manual's pictures from the sample course: `python -m tools.screenshots`."""

import os
import re
import shutil
import tempfile
from io import BytesIO
from pathlib import Path
from typing import Any

from PIL import Image
from playwright.sync_api import Browser, Page, sync_playwright

from exercises.families import get_family
from exercises.families.gear_pair.design_steps import CONTOUR
from exercises.figures.fonts import font_path
from exercises.figures.svg import svg
from exercises.generation import new_task
from tests.support import browsing
from tests.support.cases import LAB_ANSWERS
from tests.support.processes import ROOT, Processes

SLIP = LAB_ANSWERS | {"stage.3.ratio": "-4", "ratio": "-400", "speed.6": "5", "speed.7": "-5/2"}
DESK: Any = {"width": 1200, "height": 680}


def picture(page: Page) -> Image.Image:
    page.wait_for_timeout(900)
    return Image.open(BytesIO(page.screenshot())).convert("RGB")


def save(name: str, *pictures: Image.Image) -> None:
    sheet = Image.new(
        "RGB", (sum(p.width + 16 for p in pictures) - 16, pictures[0].height), "#aab2bb"
    )
    for index, one in enumerate(pictures):
        sheet.paste(one, (index * (one.width + 16), 0))
    sheet.quantize(256).save(ROOT / "docs" / "images" / f"{name}.png", optimize=True)


def take_students(browser: Browser, site: Any) -> None:
    link = browsing.demo_link(site)
    phone = browser.new_page(**browsing.PHONE)
    phone.goto(re.findall(r"term: (\S+)", site.greeting)[0])
    views = [picture(phone)]
    phone.goto(link)
    phone.locator("#figures").evaluate("figures => figures.scrollIntoView()")
    views.append(picture(phone))
    browsing.fill_answers(phone, {"ratio.formula": "z2/z1 * z4z5/(z4z5 - z3z4')"})
    views.append(picture(phone))
    browsing.fill_answers(phone, SLIP)
    phone.locator("#send").click()
    phone.locator("[data-marked]").wait_for()
    save("phone", *views, picture(phone))

    page = browser.new_page(viewport=DESK)
    page.goto(link)
    browsing.field(page, "stage.3.ratio").evaluate(
        "field => field.scrollIntoView({block: 'center'})"
    )
    save("task", picture(page))


def take_instructors(browser: Browser, site: Any) -> None:
    page = browser.new_page(viewport=DESK, base_url=site.address)
    page.goto(site.entry)
    save("course", picture(page))
    page.get_by_role("link", name="Gear ratios").click()
    save("assignment", picture(page))
    page.get_by_role("link", name="Mistakes", exact=True).click()
    save("report", picture(page))
    page.goto(f"{browsing.demo_link(site)}bench/")
    save("bench", picture(page))
    page.goto("/courses/1/roster/")
    page.get_by_label("Paste names").fill(
        "No\tName\tID\n1\tStudent 41\t00041\n2\tStudent One\t00001"
    )
    page.get_by_role("button", name="Continue").click()
    save("roster", picture(page))
    page.set_viewport_size(DESK | {"height": 1040})
    page.goto("/courses/1/assignments/new/")
    save("new-assignment", picture(page))
    page.get_by_label("Use my own mechanism").check()
    page.get_by_label("Start from").select_option(label="Holding torque and tooth forces")
    page.get_by_label("Torque, N·m").wait_for()
    page.locator("#own").evaluate("own => own.scrollIntoView()")
    save("own-mechanism", picture(page))


def take_gear_pair(browser: Browser) -> None:
    family = get_family("gear-pair")
    sample = {"kind": "gear-pair", "module": 5, "teeth": [12, 30], "centre_distance": 109}
    task = family.from_mechanism(sample, 3, None)
    figures = family.key_figures(task)[0], family.named_figure(task, CONTOUR)
    page = browser.new_page(viewport={"width": 1200, "height": 490})
    page.set_content(
        "&emsp;".join(map(svg, figures)) + "<style>svg { vertical-align: middle }</style>"
    )
    save("gear-pair", picture(page))


def take_linkage(browser: Browser) -> None:
    family, task = get_family("linkage"), new_task("linkage", 3, "solve3/0")
    diagrams = (family.named_figure(task, name) for name in ("velocities.1", "accelerations.2"))
    page = browser.new_page(viewport={"width": 1200, "height": 460})
    page.set_content(
        "".join(map(svg, [*family.figures(task), *diagrams]))
        + "<style>body { display: flex; align-items: center } svg { min-width: 0 }</style>"
    )
    save("linkage", picture(page))


def with_roboto(folder: Path) -> dict[str, Any]:
    """An environment in which the browser has the pages' font, whatever the system has."""
    settings = folder / "fonts.conf"
    settings.write_text(
        '<fontconfig><include ignore_missing="yes">/etc/fonts/fonts.conf</include>'
        f"<dir>{font_path('regular').parent}</dir></fontconfig>"
    )
    return {**os.environ, "FONTCONFIG_FILE": str(settings)}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        processes = Processes(Path(folder))
        try:
            demo = processes.sample_course(40)
            chromium = playwright.chromium.launch(
                executable_path=shutil.which("chromium"),
                args=browsing.QUIET,
                env=with_roboto(Path(folder)),
            )
            take_students(chromium, demo)
            take_instructors(chromium, demo)
            take_gear_pair(chromium)
            take_linkage(chromium)
        finally:
            processes.stop_all()
