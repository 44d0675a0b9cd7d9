// Moves the bench by the tables that the server wrote into it: see exercises/bench.py.
const crank = document.getElementById("crank");
const run = document.getElementById("run");
const movers = [...document.querySelectorAll("[data-poses]")].map((element) => {
  const poses = JSON.parse(element.dataset.poses);
  return { element, tables: [0, 1, 2].map((axis) => poses.map((pose) => pose[axis])) };
});
const counters = [...document.querySelectorAll("[data-table]")].map((element) => ({
  element,
  table: JSON.parse(element.dataset.table),
}));
const format = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 3, useGrouping: false });
const stillness = matchMedia("(prefers-reduced-motion: reduce)");
const TURNS_A_SECOND = 0.4;
let turns = 0;
let aim = 0;
let frame = 0;

function valueAt(table, at) {
  const whole = Math.floor(at);
  const place = (at - whole) * (table.length - 1);
  const index = Math.min(Math.floor(place), table.length - 2);
  const within = table[index] + (place - index) * (table[index + 1] - table[index]);
  return within + whole * (table.at(-1) - table[0]);
}

function show(at) {
  turns = at;
  for (const { element, tables } of movers) {
    const [x, y, angle] = tables.map((table) => valueAt(table, at));
    element.setAttribute("transform", `translate(${x} ${-y}) rotate(${-angle % 360})`);
  }
  for (const { element, table } of counters) {
    element.textContent = format.format(Math.round(valueAt(table, at) * 1000) / 1000 || 0).replace("-", "−");
  }
  document.getElementById("handle").setAttribute("transform", `rotate(${(-360 * at) % 360})`);
  crank.setAttribute("aria-valuenow", at.toFixed(3));
}

function halt() {
  cancelAnimationFrame(frame);
  run.setAttribute("aria-pressed", "false");
}

function animate(positionAfter, seconds) {
  const start = performance.now();
  const step = (now) => {
    const passed = Math.min(Math.max(now - start, 0) / 1000, seconds);
    show(positionAfter(passed));
    if (seconds === Infinity) aim = turns;
    if (passed < seconds) frame = requestAnimationFrame(step);
  };
  frame = requestAnimationFrame(step);
}

function turnTo(target, atOnce = stillness.matches) {
  halt();
  const from = turns;
  const seconds = Math.min(5, 0.2 + Math.sqrt(Math.abs(target - from)));
  aim = target;
  if (atOnce) show(target);
  else animate((passed) => from + ((target - from) * passed) / seconds, seconds);
}

document.addEventListener("click", (event) => {
  const { by, to } = event.target.dataset;
  if (by) turnTo(aim + Number(by));
  else if (to) turnTo(Number(to), Number(to) === 0 || stillness.matches);
});

run.addEventListener("click", () => {
  const wasRunning = run.getAttribute("aria-pressed") === "true";
  const from = turns;
  halt();
  if (wasRunning) return;
  run.setAttribute("aria-pressed", "true");
  animate((passed) => from + passed * TURNS_A_SECOND, Infinity);
});

crank.addEventListener("keydown", (event) => {
  const by = { ArrowUp: 1 / 36, ArrowRight: 1 / 36, ArrowDown: -1 / 36, ArrowLeft: -1 / 36, PageUp: 1, PageDown: -1, Home: -aim }[event.key];
  if (by === undefined) return;
  event.preventDefault();
  turnTo(aim + by, true);
});

function pointerTurn(event) {
  const box = crank.getBoundingClientRect();
  return Math.atan2(box.top + box.height / 2 - event.clientY, event.clientX - box.left - box.width / 2) / (2 * Math.PI);
}

let held = 0;
crank.addEventListener("pointerdown", (event) => {
  crank.setPointerCapture(event.pointerId);
  held = pointerTurn(event);
});
crank.addEventListener("pointermove", (event) => {
  if (!crank.hasPointerCapture(event.pointerId)) return;
  const change = pointerTurn(event) - held;
  held += change;
  turnTo(turns + change - Math.round(change), true);
});
