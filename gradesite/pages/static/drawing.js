// A board on which points are placed. The answer is always the text in each point's field.
import { followGestures } from "./drawing_gestures.js";
import { offerGuides } from "./drawing_guides.js";
import { paint } from "./drawing_paint.js";
import { View } from "./drawing_view.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOM_KEYS = { "+": 2, "=": 2, "-": 0.5 };
// As the board itself writes a point. Any other text is read by the server.
const PLAIN_POINTS = [/^\((-?\d+(?:\.\d+)?), (-?\d+(?:\.\d+)?)\)$/, /^\((-?\d+(?:,\d+)?); (-?\d+(?:,\d+)?)\)$/];

// A point of the answer. Its place is in millimetres of the grid.
class Point {
  constructor({ name, symbol, joins, at, key }, form, scale) {
    Object.assign(this, { name, symbol, joins, scale });
    this.field = form.elements[name];
    this.answer = this.field.closest(".answer");
    this.key = this.onGrid(key);
    this.readings = new Map([[this.field.defaultValue.trim(), at]]);
  }

  onGrid(values) {
    return values ? values.map((value) => value / this.scale) : null;
  }

  // Undefined until the server has read the text, and null if it is no point.
  get values() {
    const text = this.field.value.trim();
    if (this.readings.has(text)) return this.readings.get(text);
    const found = PLAIN_POINTS.map((pattern) => pattern.exec(text)).find(Boolean);
    return found?.slice(1).map((number) => Number(number.replace(",", ".")));
  }

  get at() {
    return this.onGrid(this.values);
  }

  get verdict() {
    const verdict = this.answer.querySelector(".verdict:not(.stale)");
    if (verdict?.matches(".correct, .follow-through")) return "right";
    return verdict?.matches(".wrong") ? "wrong" : "";
  }

  noteReading() {
    const reading = this.answer.querySelector("[data-read]");
    if (reading) this.readings.set(reading.dataset.read.trim(), JSON.parse(reading.dataset.at));
  }
}

class Board {
  constructor(root, form, number) {
    const data = JSON.parse(root.querySelector("script").textContent);
    const picture = root.querySelector(".board-picture");
    picture.replaceWith(root.querySelector("template").content, ...picture.querySelectorAll("figcaption"));
    Object.assign(this, { root, data, history: [] });
    this.stage = root.querySelector(".stage");
    this.view = new View(this.stage, data.window);
    this.points = data.points.map((point) => new Point(point, form, data.scale));
    this.fixed = data.fixed.map((point) => ({ ...point, at: point.at.map((value) => value / data.scale) }));
    this.chosen = this.points.find((point) => !point.field.value) ?? this.points[0];
    this.guides = offerGuides(this, `gradesite-guides:${form.dataset.task}:${number}`);
    followGestures(this);
    this.listen(form);
    for (const point of this.points) {
      if (point.values === undefined) point.field.dispatchEvent(new Event("reread"));
    }
    new ResizeObserver(() => this.draw()).observe(this.stage);
  }

  listen(form) {
    form.addEventListener("input", () => this.draw());
    form.addEventListener("htmx:afterSettle", () => {
      for (const point of this.points) point.noteReading();
      this.draw();
    });
    this.stage.addEventListener("keydown", (event) => this.press(event));
    this.root.addEventListener("click", ({ target }) => {
      const { point, zoom, undo, erase } = target.closest("button")?.dataset ?? {};
      if (point) this.choose(this.find(point));
      if (zoom) this.zoom(Number(zoom));
      if (undo !== undefined) this.undo();
      if (erase !== undefined) this.move(null);
    });
    for (const point of this.points) {
      const toBoard = point.answer.querySelector("[data-to-board]");
      toBoard.hidden = false;
      toBoard.addEventListener("click", () => {
        this.choose(point);
        this.stage.focus({ preventScroll: true });
        this.stage.scrollIntoView({ block: "center" });
      });
      point.field.addEventListener("focus", () => this.choose(point));
    }
  }

  find(name) {
    return [...this.fixed, ...this.points].find((point) => point.name === name);
  }

  choose(point) {
    this.chosen = point;
    this.draw();
  }

  zoom(factor) {
    const at = this.chosen.at;
    this.view.zoomBy(factor);
    if (at && factor > 1) this.view.centreOn(at);
    this.draw();
  }

  press(event) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) {
      const step = (event.shiftKey ? 10 : 1) * Math.max(0.1, 1 / this.view.zoom);
      const start = this.chosen.at ?? this.guides.origin()?.at ?? this.view.centre;
      this.move(start.map((mm, axis) => mm + step * ARROWS[key][axis]));
      this.view.keepInSight(this.chosen.at);
      this.draw();
    } else if (key in ZOOM_KEYS) this.zoom(ZOOM_KEYS[key]);
    else if (key === "Delete" || key === "Backspace") this.move(null);
    else return;
    event.preventDefault();
  }

  // A length in millimetres of the grid, as a number in the board's unit, to a tenth of one.
  number(mm) {
    const decimals = Math.max(0, Math.ceil(-Math.log10(this.data.scale / 10) - 1e-9));
    const text = (mm * this.data.scale).toFixed(decimals).replace(/^-(?=[0.]*$)/, "");
    return this.inLanguage(text);
  }

  inLanguage(number) {
    return this.data.decimalComma ? String(number).replace(".", ",") : String(number);
  }

  text(at) {
    return at ? `(${at.map((mm) => this.number(mm)).join(this.data.decimalComma ? "; " : ", ")})` : "";
  }

  // A drag is one move: it starts, shows each place on the way, and is kept at its end.
  startMove() {
    this.history.push([this.chosen, this.chosen.field.value]);
  }

  show(at) {
    this.chosen.field.value = this.text(at && this.view.withinGrid(at));
    this.draw();
  }

  keep() {
    this.chosen.field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  move(at) {
    this.startMove();
    this.show(at);
    this.keep();
  }

  undo() {
    if (!this.history.length) return;
    const [point, text] = this.history.pop();
    this.chosen = point;
    point.field.value = text;
    this.keep();
  }

  draw() {
    this.guides.update();
    paint(this);
  }
}

export function offerBoards(form) {
  form.querySelectorAll(".board").forEach((root, number) => new Board(root, form, number));
}
