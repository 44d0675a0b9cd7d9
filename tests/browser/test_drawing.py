"""Drawn answers in a browser. The tests share one site, and each has a student of its own."""

from collections import defaultdict

import pytest
from playwright.sync_api import expect

from exercises.families import get_family
from exercises.families.task_loading import load_task
from exercises.reading.points import read_point
from gradesite.common.fields import unpacked
from tests.support import browsing
from tests.support.board_pages import BoardOnPage, stroke
from tests.support.processes import Processes, wait_for

pytestmark = pytest.mark.browser
STUDENTS = ("Sample Alex", "Sample Bo", "Sample Cam", "Sample Dee")


def set_diagrams(teacher):
    browsing.set_up_account(teacher)
    browsing.create_course(teacher, "\n".join(STUDENTS))
    teacher.get_by_role("link", name="New assignment").click()
    form = teacher.url
    teacher.get_by_text("Choose what to ask").click()
    teacher.get_by_label("Velocity diagram (asked only if ticked)").check()
    expect(teacher.locator("#preview .board-picture")).to_be_visible()
    teacher.get_by_role("button", name="Make the tasks").click()
    teacher.goto(form)
    browsing.choose_exercise(teacher, "linkage")
    teacher.get_by_role("button", name="Make the tasks").click()


@pytest.fixture(scope="module")
def unopened(browser, tmp_path_factory):
    """Exercise → the links that no test has used yet, each with its task."""
    processes = Processes(tmp_path_factory.mktemp("drawing"))
    try:
        site = processes.site("serve")
        with browser.new_context() as context:
            teacher = context.new_page()
            teacher.goto(site.address)
            set_diagrams(teacher)
            query = "select token, content from assignments_issuedtask"
            wait_for(lambda: len(processes.query(query)) == 2 * len(STUDENTS))
        links = defaultdict(list)
        for token, content in processes.query(query):
            task = load_task(unpacked(content))
            links[task.exercise].append((f"{site.address}/t/{token}/", task))
        yield links
    finally:
        processes.stop_all()


def typed_point(page, step):
    return read_point(browsing.field(page, step.id).input_value(), step.unit)


def test_a_linkages_diagram_is_drawn_by_touch_and_its_slip_is_named(unopened, open_page):
    link, task = unopened["linkage"].pop()
    page = open_page(link, phone=True)
    board = BoardOnPage(page, task.boards[0])
    pin, *later = (step for step in task.steps if step.board)
    # With the crank taken to turn the other way, every velocity is reversed.
    for step in (pin, *later):
        board.place(step, [-value for value in step.point])
    board.guide("p", f"square to {task.boards[0].guides[0].name}")
    assert board.is_on(".guide", pin.point)
    page.locator("#send").tap()
    page.get_by_role("button", name="Send anyway").tap()

    lesson = get_family("linkage").mistakes["crank-reversed"]
    expect(page.locator(".verdict.wrong")).to_contain_text(str(lesson))
    expect(page.locator(".verdict.follow-through")).to_have_count(len(later))
    expect(board.stage.locator(".is-wrong")).to_have_attribute("data-name", pin.id)
    expect(board.stage.locator(".is-right")).to_have_count(len(later))
    expect(board.stage.locator(".target")).to_have_count(0)
    page.emulate_media(color_scheme="dark")
    assert browsing.faults_of(page) == []

    board.place(pin, pin.point)
    expect(board.stage.locator(".is-wrong")).to_have_count(0)


def test_a_drag_of_the_grip_starts_no_fling_that_would_swallow_the_next_tap(unopened, open_page):
    link, task = unopened["linkage"].pop()
    page = open_page(link, phone=True)
    page.evaluate("addEventListener('touchmove', (event) => window.kept = event.defaultPrevented)")
    step = next(step for step in task.steps if step.board)
    BoardOnPage(page, task.boards[0]).place(step, step.point)
    assert page.evaluate("window.kept") is True


def test_a_swipe_scrolls_the_page_and_a_pinch_zooms_without_placing_a_point(unopened, open_page):
    link, task = unopened["gear-train"].pop()
    page = open_page(link, phone=True)
    board = BoardOnPage(page, task.boards[0])
    middle, before = board.pixel_of((0, 60)), page.evaluate("scrollY")
    board.touch([middle + 25j * step for step in range(5)])
    page.wait_for_function("before => scrollY < before", arg=before)
    board.at_rest()

    def size():
        return abs(board.shown_at("A") - board.shown_at("O"))

    middle, whole = board.pixel_of((0, 60)), size()
    board.touch(*([middle + side * reach for reach in (30, 50, 70, 90)] for side in (1, -1)))
    assert size() == pytest.approx(3 * whole, rel=0.02)
    origin = board.shown_at("O")
    board.touch(stroke(middle, middle + 40 - 50j))
    assert board.shown_at("O") == pytest.approx(origin + 40 - 50j, abs=1)
    expect(browsing.field(page, task.steps[0].id)).to_have_value("")


def test_the_field_and_the_board_keep_in_step_by_keyboard_and_mouse(unopened, open_page):
    link, task = unopened["gear-train"].pop()
    page, tip = open_page(link), task.steps[0]
    board, field = BoardOnPage(page, task.boards[0]), browsing.field(page, tip.id)
    field.fill("x = -2 cm, y = 4 cm")
    expect(board.root.locator(".readout")).to_contain_text("From O: 44.7 mm, at 116.6°")
    assert board.pixel_of((-20, 40)) == pytest.approx(board.shown_at(tip.id), abs=1)
    for key in ("Shift+ArrowLeft", "+", "ArrowUp", "-"):
        board.stage.press(key)
    expect(field).to_have_value("(-30.0, 40.5)")

    start, end = board.pixel_of((-30, 40.5)), board.pixel_of((50, 10))
    page.mouse.move(start.real, start.imag)
    page.mouse.down()
    page.mouse.move(end.real, end.imag, steps=2)
    page.mouse.up()
    assert typed_point(page, tip) == pytest.approx((50, 10), abs=0.6)
    page.get_by_role("button", name="Undo").click()
    page.reload()
    assert board.pixel_of((-30, 40.5)) == pytest.approx(board.shown_at(tip.id), abs=1)


def test_a_guide_line_runs_where_it_is_told_and_nothing_snaps_to_it(unopened, open_page):
    link, task = unopened["gear-train"].pop()
    page, tip = open_page(link, phone=True), task.steps[0]
    board = BoardOnPage(page, task.boards[0])
    board.guide("O", "at an angle of", "135")
    board.guide("O", "circle of radius", "50")
    line, circle = "path.guide", "circle.guide"
    assert board.is_on(line, (-40, 40)) and not board.is_on(line, (40, 40))
    assert board.is_on(circle, (-30, 40)) and not board.is_on(circle, (-40, 40))
    board.place(tip, (-41, 40))
    assert typed_point(page, tip) == pytest.approx((-41, 40), abs=0.3)


def test_points_are_typed_and_shown_without_scripts(unopened, open_page):
    link, task = unopened["gear-train"].pop()
    page = open_page(link, java_script_enabled=False)
    for step in task.steps:
        browsing.field(page, step.id).fill(step.answer)
    page.locator("#send").click()
    expect(page.locator(".board-picture text", has_text="✓")).to_have_count(2)
