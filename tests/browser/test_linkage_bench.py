"""A linkage's bench on a phone."""

import pytest
from playwright.sync_api import expect

from exercises.families import get_family
from exercises.figures.plots import PALETTE
from tests.support.bench_pages import show_bench
from tests.support.linkages import linkage

pytestmark = pytest.mark.browser


def test_the_sliders_arrow_vanishes_at_the_dead_centre_and_the_cursor_keeps_pace(open_page):
    family, page = get_family("linkage"), open_page("about:blank", phone=True)
    engine = linkage({"O": 0, "A": 50j, "B": 120}, "O,OA,AB,B", [(3, 0, 0)], speed=-300)
    show_bench(page, family.bench(family.from_mechanism(engine, 2, None)))
    shaft = page.locator(f'#mechanism [data-stretches] [stroke="{PALETTE[1]}"]').first
    length = "line => line.getBoundingClientRect().width"
    expect(page.get_by_text("1.571", exact=True)).to_be_visible()  # 10π rad/s at 50 mm.
    assert shaft.evaluate(length) > 40
    for _ in range(3):
        page.locator("#crank").press("ArrowDown")
    assert shaft.evaluate(length) < 4
    page.get_by_role("button", name="Plots").click()
    cursor = page.locator('[data-part="cursor"]').first
    assert (
        cursor.evaluate("spot => spot.closest('[data-poses]').transform.baseVal[0].matrix.e") == 85
    )
