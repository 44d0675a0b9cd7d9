// Draws a board in pixels, so that lines and letters keep their size at any zoom.
import { nameOf } from "./drawing_guides.js";

const GRIP_PIXELS = 58;
const CORNERS = [[1, -1], [-1, -1], [1, 1], [-1, 1]];
const SIGNS = { right: " ✓", wrong: " ✗" };

function shape(tag, className, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries({ class: className, ...attributes })) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const line = (className, from, to) => shape("path", className, { d: `M${from}L${to}` });
const circle = (className, [cx, cy], r) => shape("circle", className, { cx, cy, r });

function multiples(step, low, high) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.max(0, Math.floor(high / step) - first + 1) }, (_, n) => (first + n) * step);
}

function rulings(board) {
  const { view, data } = board;
  const [width, height] = view.size;
  const [left, bottom] = view.withinGrid(view.toGrid([0, height]));
  const [right, top] = view.withinGrid(view.toGrid([width, 0]));
  const upright = (x) => `M${view.toPixels([x, bottom])}L${view.toPixels([x, top])}`;
  const level = (y) => `M${view.toPixels([left, y])}L${view.toPixels([right, y])}`;
  const ruling = (className, step) =>
    shape("path", className, { d: [...multiples(step, left, right).map(upright), ...multiples(step, bottom, top).map(level)].join("") });
  const fine = view.pixelsPerMm >= 6 ? 1 : 5;
  const numbered = [1, 2, 5, 10, 20, 40].find((step) => step * view.pixelsPerMm >= 38) ?? 40;
  const number = (mm) => board.inLanguage(Number((mm * data.scale).toPrecision(6))).replace("-", "−");
  const across = multiples(numbered, left, right).map((mm) => [mm, view.toPixels([mm, 0])[0]]);
  const up = multiples(numbered, bottom, top).map((mm) => [mm, view.toPixels([0, mm])[1]]);
  return [
    ruling("fine", fine),
    ruling("coarse", 10),
    ruling("axes", 1e6),
    ...across.filter(([, x]) => x > 36 && x < width - 16).map(([mm, x]) => shape("text", "across", { x, y: height - 4 }, number(mm))),
    ...up.filter(([, y]) => y > 10 && y < height - 22).map(([mm, y]) => shape("text", "up", { x: 3, y: y + 4 }, number(mm))),
  ];
}

function guide(view, { at, radius, angle }) {
  if (radius) return circle("guide", view.toPixels(at), radius * view.pixelsPerMm);
  const far = Math.hypot(...view.whole) + Math.hypot(...at);
  const end = (side) => view.toPixels([at[0] + side * far * Math.cos(angle), at[1] + side * far * Math.sin(angle)]);
  return line("guide", end(-1), end(1));
}

// The corner of a point that is in sight, and furthest from the lines and points around it.
function freeCorner(view, [x, y], others) {
  const [width, height] = view.size;
  const room = ([across, down]) => {
    const isInSight = (across > 0 ? x < width - 44 : x > 44) && (down > 0 ? y < height - 24 : y > 24);
    const towards = others.map(([ox, oy]) => (across * (ox - x) + down * (oy - y)) / (Math.hypot(ox - x, oy - y) || 1));
    return (isInSight ? 10 : 0) - Math.max(0, ...towards);
  };
  return CORNERS.reduce((best, corner) => (room(corner) > room(best) ? corner : best));
}

function marker(view, point, className, joins) {
  const [x, y] = view.toPixels(point.at);
  const joined = joins.filter((pair) => pair.includes(point)).flat();
  const [across, down] = freeCorner(view, [x, y], joined.map((other) => view.toPixels(other.at)));
  const [base, sub, sup] = point.symbol.map((part) => part.replaceAll("'", "′"));
  const place = { x: x + 8 * across, y: y + 6 + 14 * down, "text-anchor": across > 0 ? "start" : "end" };
  const lowered = shape("tspan", "sub", { "baseline-shift": "sub" }, sub);
  const label = shape("text", "", place, base + sup, lowered, SIGNS[point.verdict] ?? "");
  return shape("g", className, { "data-name": point.name }, circle("", [x, y], 3.2), label);
}

// The grip hangs below its point, or stands above one that is near the lower edge.
function placeGrip({ root, view, chosen }) {
  const grip = root.querySelector(".grip");
  const [width, height] = view.size;
  const [x, y] = chosen.at ? view.toPixels(chosen.at) : [-1, -1];
  grip.hidden = !(x >= 0 && x <= width && y >= 0 && y <= height);
  if (grip.hidden) return [];
  const held = [Math.min(Math.max(x, 24), width - 24), y + (y + GRIP_PIXELS + 24 > height ? -GRIP_PIXELS : GRIP_PIXELS)];
  grip.style.translate = `${held[0]}px ${held[1]}px`;
  return [line("stem", [x, y], held), circle("sight", [x, y], 9)];
}

function readout(board, words) {
  const { chosen, view, data } = board;
  if (!chosen.at) return words.empty.replace("{point}", nameOf(chosen));
  const origin = board.guides.origin();
  const place = `${nameOf(chosen)} ${board.text(chosen.at)} ${data.unit}.`.replaceAll("-", "−");
  if (!view.holds(chosen.at)) return `${place} ${words.outside}`;
  if (!origin?.at || origin === chosen) return place;
  const [x, y] = chosen.at.map((mm, axis) => mm - origin.at[axis]);
  const angle = ((Math.atan2(y, x) * 180) / Math.PI + 360) % 360;
  const from = words.from
    .replace("{point}", nameOf(origin))
    .replace("{length}", `${board.number(Math.hypot(x, y))} ${data.unit}`)
    .replace("{angle}", `${board.inLanguage(angle.toFixed(1))}°`);
  return `${place} ${from}`;
}

function paintControls(board) {
  const { root, view, chosen } = board;
  for (const button of root.querySelectorAll("[data-point]")) {
    const point = board.find(button.dataset.point);
    button.setAttribute("aria-pressed", point === chosen);
    button.dataset.state = point.verdict || (point.at ? "placed" : "");
  }
  const said = root.querySelector(".readout");
  const words = readout(board, said.dataset);
  if (said.textContent !== words) said.textContent = words;
  board.stage.classList.toggle("zoomed", view.zoom > 1);
}

export function paint(board) {
  const { root, view, data } = board;
  if (!view.size[0]) return;
  const isShown = (point) => point?.at && view.holds(point.at);
  const placed = board.points.filter(isShown);
  const joins = placed.flatMap((point) => point.joins.map((name) => [point, board.find(name)])).filter((pair) => isShown(pair[1]));
  const keyed = board.points.filter((point) => point.key);
  root.querySelector(".rulings").replaceChildren(...rulings(board));
  root.querySelector(".drawn").replaceChildren(
    ...board.guides.shapes().map((one) => guide(view, one)),
    ...keyed.map(({ key }) => circle("target", view.toPixels(key), (data.reach / data.scale) * view.pixelsPerMm)),
    ...joins.map((pair) => line("join", ...pair.map((point) => view.toPixels(point.at)))),
    ...placeGrip(board),
    ...board.fixed.map((point) => marker(view, point, "given", joins)),
    ...placed.map((point) => marker(view, point, `own is-${point.verdict || "placed"}`, joins)),
  );
  const [left, top] = view.toGrid([0, 0]);
  const box = [left, -top, ...view.size.map((pixels) => pixels / view.pixelsPerMm)];
  board.stage.querySelector("[role=img]")?.setAttribute("viewBox", box.map((mm) => mm * data.perMm).join(" "));
  paintControls(board);
}
