// The bench's crank, buttons and counters.
import { assemble, valueAt } from "./bench_motion.js";
import { setUpViews } from "./bench_views.js";

const bench = document.querySelector(".bench");
const crank = document.getElementById("crank");
const handle = document.getElementById("handle");
const run = document.getElementById("run");
const step = document.getElementById("step");
const move = assemble(bench);
const counters = [...document.querySelectorAll("[data-table]")].map((element) => ({
  element,
  table: JSON.parse(element.dataset.table),
}));
const format = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 3, useGrouping: false });
const stillness = matchMedia("(prefers-reduced-motion: reduce)");
const COUNTING_MS = 80; // Nobody reads a counter faster, and new text is dear.
let counted = 0;
let turns = 0;
let aim = 0;
let frame = 0;

function show(at) {
  turn(at);
  count();
}

function turn(at) {
  turns = at;
  move(at);
  handle.style.transform = `rotate(${(-360 * at) % 360}deg)`;
}

function count() {
  counted = performance.now();
  for (const { element, table } of counters) {
    element.textContent = format.format(Math.round(valueAt(table, turns) * 1000) / 1000 || 0).replace("-", "−");
  }
  crank.setAttribute("aria-valuenow", turns.toFixed(3));
}

function halt() {
  cancelAnimationFrame(frame);
  count();
  run.setAttribute("aria-pressed", "false");
}

function animate(positionAfter, seconds) {
  const start = performance.now();
  const advance = (now) => {
    const passed = Math.min(Math.max(now - start, 0) / 1000, seconds);
    turn(positionAfter(passed));
    if (passed === seconds || now - counted > COUNTING_MS) count();
    if (seconds === Infinity) aim = turns;
    if (passed < seconds) frame = requestAnimationFrame(advance);
  };
  frame = requestAnimationFrame(advance);
}

function turnTo(target, atOnce = stillness.matches) {
  halt();
  const from = turns;
  const seconds = Math.min(3, 0.2 + Math.sqrt(Math.abs(target - from)));
  aim = target;
  if (atOnce) show(target);
  else animate((passed) => from + ((target - from) * passed) / seconds, seconds);
}

document.addEventListener("click", (event) => {
  const { by, to } = event.target.dataset;
  if (by) turnTo(aim + by * step.value);
  else if (to) turnTo(Number(to), Number(to) === 0 || stillness.matches);
});

function keepTurning() {
  const from = turns;
  halt();
  run.setAttribute("aria-pressed", "true");
  animate((passed) => from + passed * step.value * run.dataset.stepsASecond, Infinity);
}

const isRunning = () => run.getAttribute("aria-pressed") === "true";
run.addEventListener("click", () => (isRunning() ? halt() : keepTurning()));
step.addEventListener("change", () => isRunning() && keepTurning());

crank.addEventListener("keydown", (event) => {
  const one = Number(step.value);
  const by = { ArrowUp: one, ArrowRight: one, ArrowDown: -one, ArrowLeft: -one, PageUp: 1, PageDown: -1, Home: -aim }[event.key];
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

setUpViews(bench, () => move(turns));
show(0);
