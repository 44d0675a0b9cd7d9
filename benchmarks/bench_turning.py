"""How smoothly the largest generated train turns in Chromium, with its processor slowed."""

from collections.abc import Iterator
from statistics import median

from playwright.sync_api import Browser, Page

from benchmarks.browser import benches, chromium, show
from benchmarks.measuring import Result
from exercises.figures.bench import Bench
from tests.support.bench_wheels import from_markup
from tests.support.browsing import PHONE

_SLOWING, _ROUNDS, _SECONDS, _LEAST_FRAMES_A_SECOND = 4, 7, 2, 50
_SCREENS = {"a desk, all views": {"viewport": {"width": 1280, "height": 900}}, "a phone": PHONE}
# A frame counts only if a wheel in sight, or else the crank, stands anew in it.
_FRAMES_A_SECOND = """([seconds, selector]) => new Promise((resolve) => {
  const watched = document.querySelector(selector);
  const [positions, start] = [new Set(), performance.now()];
  const look = () => {
    positions.add(watched.getAttribute("transform") ?? watched.style.transform);
    const passed = (performance.now() - start) / 1000;
    if (passed < seconds) requestAnimationFrame(look);
    else resolve(positions.size / passed);
  };
  requestAnimationFrame(look);
})"""
_HIDE_VIEWS = "hidden => document.querySelector('.views').style.display = hidden ? 'none' : ''"


def _points_in_views(bench: Bench) -> list[int]:
    return [sum(len(one.points) for one in view) for view in from_markup(bench, (0,))]


def _rate(page: Page, with_wheels: bool) -> float:
    page.evaluate(_HIDE_VIEWS, not with_wheels)
    watched = ".view:not([hidden]) [data-poses]" if with_wheels else "#handle"
    return float(page.evaluate(_FRAMES_A_SECOND, [_SECONDS, watched]))


def _turning(browser: Browser, screen: str, bench: Bench) -> Result:
    context = browser.new_context(**_SCREENS[screen])
    page = context.new_page()
    show(page, bench)
    if screen == "a phone":
        points = _points_in_views(bench)
        page.locator(f'[data-view="{points.index(max(points))}"]').click()
    page.locator("#run").press("Enter")
    context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": _SLOWING})
    rounds = [(_rate(page, True), _rate(page, False)) for _ in range(_ROUNDS)]
    context.close()
    train, crank = zip(*rounds, strict=True)
    spread = f"{min(train):.0f} to {max(train):.0f}; the crank alone: {median(crank):.0f}"
    name = f"the largest train on {screen}, slowed {_SLOWING} times ({spread})"
    least = _LEAST_FRAMES_A_SECOND
    return Result(name, median(train), "the least", least, "times the rate", 1, "frames a second")


def run() -> Iterator[Result]:
    trains = (bench for _, bench in benches("gear-train"))
    largest = max(trains, key=lambda bench: sum(_points_in_views(bench)))
    with chromium() as browser:
        for screen in _SCREENS:
            yield _turning(browser, screen, largest)
