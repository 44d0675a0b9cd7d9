"""The bench's scripts: the teeth that they draw, the parts that they light, and counting turns."""

from fractions import Fraction

import pytest
from playwright.sync_api import expect

from exercises.families import get_family
from exercises.families.gear_train.report import solved
from exercises.marking.marker import mark
from exercises.marking.policy import Policy
from tests.support import browsing
from tests.support.bench_pages import show_bench
from tests.support.bench_wheels import faults, from_page, toothed_meshes
from tests.support.cases import GEAR_TRAINS, LAB
from tests.support.tasks import sample, task_on

pytestmark = pytest.mark.browser
FAMILY = get_family("gear-train")


def test_known_trains_mesh_and_turn_at_their_known_speeds(open_page):
    page, turns = open_page("about:blank"), 0.0731
    wanted = ("Closed differential I", "Differential with two inputs", "Bevel pair, then a two")
    for case in [next(c for c in GEAR_TRAINS if c["name"].startswith(name)) for name in wanted]:
        train, speeds = solved(case["mechanism"]).train, case["expected"]["speeds"]
        show_bench(page, FAMILY.lab_bench(task_on(case["mechanism"])))
        views = from_page(page, (0, turns, 41.37))
        assert faults(views, toothed_meshes(train)) == []
        for wheel in (outline for view in views for outline in view if outline.teeth):
            link = train.gears[wheel.part].link
            known = turns * Fraction(speeds[link]) / Fraction(speeds[train.input])
            missed = (wheel.angle(1) - wheel.angle(0) - known + 0.5) % 1 - 0.5
            assert missed == pytest.approx(0, abs=1e-4)


def lit(page, where):
    return set(page.locator(f"{where} .lit").evaluate_all("all => all.map(s => s.dataset.part)"))


def test_a_part_is_lit_in_both_by_mouse_and_keyboard(open_page):
    page = open_page("about:blank")
    show_bench(page, FAMILY.bench(task_on(LAB)))
    page.locator('#mechanism [data-teeth][data-part="2"]').hover(force=True)
    assert lit(page, "#scheme") == lit(page, "#mechanism") == {"2"}
    page.mouse.move(0, 0)
    assert lit(page, "body") == set()
    page.get_by_role("button", name="H", exact=True).press("Enter")
    assert lit(page, "#scheme") == lit(page, "#mechanism") == {"H"}


def test_a_phone_shows_one_large_view_and_a_touch_beside_a_line_brings_up_its_wheel(open_page):
    page = open_page("about:blank", phone=True)
    show_bench(page, FAMILY.bench(sample("gear-train", 2, 12)[0]))
    shown = page.locator("#mechanism svg:visible")
    assert shown.count() == 1
    assert min(shown.bounding_box()[side] for side in ("width", "height")) > 330
    last = page.locator("#mechanism .view").last.locator("path").last.get_attribute("data-part")
    name = page.locator(f'#scheme text[data-part="{last}"]').first
    name.evaluate("label => label.scrollIntoView({block: 'end'}) ?? scrollBy(0, 40)")
    box = name.bounding_box()
    page.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] - 3)
    expect(shown.locator(f'path.lit[data-part="{last}"]').first).to_be_visible()
    assert browsing.faults_of(page) == []


def test_turns_counted_by_the_pointer_to_two_pixels_are_marked_right(open_page):
    page, task = open_page("about:blank", phone=True), task_on(LAB)
    show_bench(page, FAMILY.lab_bench(task))
    rise = """() => {
      const pointer = document.querySelector("#dial [data-poses] polyline");
      const [tip, hub] = [pointer.points[0], {x: 0, y: 0}].map(({x, y}) =>
        new DOMPoint(x, y).matrixTransform(pointer.getScreenCTM()));
      return hub.y - tip.y;
    }"""
    # This student stops as soon as the tip is within two pixels of the quarter mark.
    for step, pixels_left in ("10 turns", 15), ("1 turn", 2):
        page.get_by_label("Step of the crank").select_option(label=step)
        while page.evaluate(rise) > pixels_left:
            page.locator("#crank").press("ArrowUp")
    counted = page.locator("[data-table]").inner_text()
    assert mark(task, {"turns": counted}, Policy(is_lab=True)).steps["turns"].verdict == "correct"
