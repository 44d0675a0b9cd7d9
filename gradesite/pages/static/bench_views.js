// Which of the bench's views is shown, and which part is lit in them and in the scheme.
const REACH = 22; // How far from a line a finger may land, in pixels.

export function setUpViews(bench, redraw) {
  const views = [...bench.querySelectorAll("#mechanism .view")];
  const tabs = [...bench.querySelectorAll("[data-view]")];
  const buttons = [...bench.querySelectorAll("[data-lights]")];
  const names = new Set(buttons.map((button) => button.dataset.lights));
  const shapes = [...bench.querySelectorAll("[data-part]")].filter((shape) => names.has(shape.dataset.part));
  let chosen;

  function showView(wanted) {
    views.forEach((view, index) => {
      view.hidden = wanted !== "all" && wanted !== String(index);
    });
    for (const tab of tabs) tab.setAttribute("aria-pressed", tab.dataset.view === wanted);
    const pressed = tabs.find((tab) => tab.dataset.view === wanted);
    const row = pressed.parentElement;
    row.scrollLeft = pressed.offsetLeft - (row.clientWidth - pressed.offsetWidth) / 2;
    bench.querySelector(".views").classList.toggle("all", wanted === "all");
    redraw();
  }

  function light(part) {
    for (const shape of shapes) shape.classList.toggle("lit", shape.dataset.part === part);
  }

  function choose(part) {
    chosen = part === chosen ? undefined : part;
    light(chosen);
    for (const button of buttons) button.setAttribute("aria-pressed", button.dataset.lights === chosen);
    const holding = views.filter((view) => view.querySelector(".lit"));
    if (holding.length && holding.every((view) => view.hidden)) showView(String(views.indexOf(holding[0])));
  }

  function partAt(x, y) {
    const part = document.elementFromPoint(x, y)?.dataset.part;
    return names.has(part) ? part : undefined;
  }

  function partNear({ clientX, clientY }) {
    for (let reach = 0; reach <= REACH; reach += 2) {
      for (let eighth = 0; eighth < 8; eighth += 1) {
        const angle = (eighth * Math.PI) / 4;
        const part = partAt(clientX + reach * Math.cos(angle), clientY + reach * Math.sin(angle));
        if (part) return part;
      }
    }
    return undefined;
  }

  for (const tab of tabs) tab.addEventListener("click", () => showView(tab.dataset.view));
  for (const button of buttons) button.addEventListener("click", () => choose(button.dataset.lights));
  for (const drawing of names.size ? bench.querySelectorAll("#mechanism .view, #scheme svg") : []) {
    drawing.addEventListener("click", (event) => choose(partNear(event)));
    drawing.addEventListener("pointermove", (event) => {
      if (event.pointerType === "mouse") light(partAt(event.clientX, event.clientY) ?? chosen);
    });
    drawing.addEventListener("pointerleave", () => light(chosen));
  }
  if (tabs.length) showView(matchMedia("(min-width: 900px)").matches ? "all" : "0");
}
