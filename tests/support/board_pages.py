"""Drawing on a board in a browser, as a student does: by looking at where the points are shown."""

from playwright.sync_api import expect

_UNTIL_STILL = """async () => {
  const pause = () => new Promise((resume) => setTimeout(resume, 150));
  for (let before; before !== scrollY; await pause()) before = scrollY;
}"""
_CENTRE = """(shape) => {
  const { x, y, width, height } = shape.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}"""
_IS_IN_STROKE = """(shape, x, y) =>
  shape.isPointInStroke(new DOMPoint(x, y).matrixTransform(shape.getScreenCTM().inverse()))"""


class BoardOnPage:
    def __init__(self, page, board, number=0):
        self.page, self.board = page, board
        self.root = page.locator(".board").nth(number)
        self.stage = self.root.locator(".stage")
        self._touch = page.context.new_cdp_session(page)
        expect(self.stage.locator(".given").first).to_be_visible()

    def in_sight(self):
        self.stage.evaluate("stage => stage.scrollIntoView({ block: 'center' })")

    def _measure(self, selector, script, *arguments):
        """Found and measured in one go, since each repaint replaces the board's shapes."""
        return self.stage.evaluate(
            f"(stage, [selector, rest]) => ({script})(stage.querySelector(selector), ...rest)",
            [selector, list(arguments)],
        )

    def _centre(self, selector):
        return complex(*self._measure(selector, _CENTRE))

    def shown_at(self, name):
        """The pixel at which a point is drawn."""
        return self._centre(f'[data-name="{name}"] circle')

    @property
    def grip(self):
        return self._centre(".grip")

    def pixel_of(self, point):
        """Where a point is on the whole grid, measured on the rulings."""
        self.in_sight()
        box = self._measure(
            ".coarse",
            "rulings => [rulings.getBBox(), rulings.ownerSVGElement.getBoundingClientRect()]"
            ".map(({ x, y, width }) => [x, y, width])",
        )
        (x, y, width), (page_x, page_y, _) = box
        left, _, right, top = self.board.window
        across, up = (float(value / self.board.scale) for value in point)
        return complex(x + page_x, y + page_y) + complex(across - left, top - up) * width / (
            right - left
        )

    def touch(self, *fingers):
        """Put fingers down, move each through its pixels, and lift them."""
        for moment, pixels in enumerate(zip(*fingers, strict=True)):
            points = [{"x": at.real, "y": at.imag, "id": n} for n, at in enumerate(pixels)]
            kind = "touchMove" if moment else "touchStart"
            self._touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        self._touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def choose(self, step):
        self.root.locator(f'[data-point="{step.id}"]').tap()

    def place(self, step, point):
        """Tap well beside the place, as a finger does, and then drag the grip."""
        self.choose(step)
        wanted = self.pixel_of(point)
        self.touch([wanted + 9 - 7j])
        self.touch(stroke(self.grip, self.grip + wanted - self.shown_at(step.id)))

    def at_rest(self):
        """Wait until the page has stopped gliding."""
        self.page.evaluate(_UNTIL_STILL)

    def is_on(self, selector, point):
        at = self.pixel_of(point)
        return self._measure(selector, _IS_IN_STROKE, at.real, at.imag)

    def guide(self, through, line, size=None):
        self.root.get_by_label("From point").select_option(label=through)
        self.root.get_by_label("Kind of line").select_option(label=line)
        if size:
            self.root.locator("[data-size]").fill(size)
        self.root.get_by_role("button", name="Draw", exact=True).tap()


def stroke(start, end):
    """A finger wanders a little before it settles."""
    return [start, start + (end - start) / 2 + 20j, start + (end - start) * 0.9, end]
