"""A gear pair's bench in a browser."""

import pytest
from playwright.sync_api import expect

from exercises.families import get_family
from exercises.families.gear_pair.drawing.mesh import CONTACT_COLOUR
from tests.support.bench_pages import show_bench
from tests.support.cases import load

pytestmark = pytest.mark.browser


def test_the_contact_runs_straight_and_ends_after_the_contact_ratio(open_page):
    family, page = get_family("gear-pair"), open_page("about:blank", phone=True)
    khk = load("gear_pairs")[0]
    show_bench(page, family.bench(family.from_mechanism(khk["mechanism"], 2, None)))
    dot = page.locator(f'#mechanism circle[fill="{CONTACT_COLOUR}"]').first
    start = dot.bounding_box()
    page.get_by_role("button", name="Go to the end of the first contact").click()
    expect(page.get_by_text(str(khk["published"]["contact_ratio"]), exact=True)).to_be_visible()
    page.locator("#crank").press("ArrowDown")
    expect(page.get_by_text("1.077", exact=True)).to_be_visible()  # An eighth of a pitch less.
    page.evaluate("scrollTo(0, 0)")
    end = dot.bounding_box()
    assert end["x"] > start["x"] + 80
    assert abs(end["y"] - start["y"]) < 3
