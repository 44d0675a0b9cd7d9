// Fingers and the mouse on a board. A tap places the chosen point, and a drag of its grip moves it.
// Any other drag moves a zoomed grid, and on a whole grid it is left to scroll the page.
const TAP_PIXELS = 8;

const apart = (first, second) => Math.hypot(first[0] - second[0], first[1] - second[1]);

export function followGestures(board) {
  const { stage, view } = board;
  const pointers = new Map();
  let gesture = null;

  function pixelOf(event) {
    const box = stage.getBoundingClientRect();
    return [event.clientX - box.left - stage.clientLeft, event.clientY - box.top - stage.clientTop];
  }

  // The point keeps its distance from the finger, which therefore never hides it.
  function dragPoint(start) {
    const from = view.toPixels(board.chosen.at);
    let hasMoved = false;
    return {
      move(pixel) {
        if (!hasMoved) board.startMove();
        hasMoved = true;
        board.show(view.toGrid(from.map((value, axis) => value + pixel[axis] - start[axis])));
      },
      end() {
        if (!hasMoved) return;
        view.keepInSight(board.chosen.at);
        board.keep();
      },
    };
  }

  function tapOrPan(start, mayTap) {
    const held = view.toGrid(start);
    return {
      move(pixel) {
        mayTap &&= apart(pixel, start) < TAP_PIXELS;
        if (mayTap) return;
        view.pin(held, pixel);
        board.draw();
      },
      end(isLifted) {
        if (mayTap && isLifted) board.move(held);
      },
    };
  }

  function pinch() {
    const fingers = () => [...pointers.values()];
    const middle = () => [0, 1].map((axis) => (fingers()[0][axis] + fingers()[1][axis]) / 2);
    const held = view.toGrid(middle());
    const zoomPerPixel = view.zoom / Math.max(1, apart(...fingers()));
    return {
      move() {
        view.zoomBy((zoomPerPixel * apart(...fingers())) / view.zoom);
        view.pin(held, middle());
        board.draw();
      },
      end() {},
    };
  }

  stage.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    const pixel = pixelOf(event);
    const isUnder = (point) => point.at && apart(view.toPixels(point.at), pixel) < TAP_PIXELS;
    const isUnplaced = !board.chosen.at;
    const grabbed = event.pointerType === "mouse" && !isUnplaced && [board.chosen, ...board.points].find(isUnder);
    gesture?.end(false);
    pointers.set(event.pointerId, pixel);
    stage.setPointerCapture(event.pointerId);
    if (grabbed) board.choose(grabbed);
    if (pointers.size > 1) gesture = pinch();
    else gesture = grabbed || event.target.matches(".grip") ? dragPoint(pixel) : tapOrPan(pixel, true);
  });

  stage.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    pointers.set(event.pointerId, pixelOf(event));
    gesture.move(pixelOf(event));
  });

  for (const ending of ["pointerup", "pointercancel"]) {
    stage.addEventListener(ending, (event) => {
      if (!pointers.delete(event.pointerId)) return;
      gesture.end(ending === "pointerup");
      const [other] = pointers.values();
      gesture = pointers.size > 1 ? pinch() : other && tapOrPan(other, false);
    });
  }

  // Two fingers that move up together would otherwise scroll the page and end the pinch. And after a
  // quick drag Chromium would start an unseen fling, and take the next tap as stopping it.
  function keepFromBrowser(event) {
    const isOurs = event.touches.length > 1 || event.target.closest(".grip, .zoomed");
    if (isOurs && event.cancelable) event.preventDefault();
  }
  stage.addEventListener("touchmove", keepFromBrowser, { passive: false });

  // A plain wheel scrolls the page. A trackpad's pinch arrives as a wheel with Ctrl.
  function zoomAtPointer(event) {
    if (!event.ctrlKey) return;
    event.preventDefault();
    const held = view.toGrid(pixelOf(event));
    view.zoomBy(2 ** Math.max(-0.5, Math.min(0.5, -event.deltaY / 60)));
    view.pin(held, pixelOf(event));
    board.draw();
  }
  stage.addEventListener("wheel", zoomAtPointer, { passive: false });
}
