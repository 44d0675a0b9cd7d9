// Redraws an exercise's fields and its preview as the instructor types.
const form = document.querySelector("form[data-preview]");
const TYPING_PAUSE_MS = 300;
let request = null;
let timer = null;
// The buttons that were pressed and not yet answered. An outdated request is sent again.
const pressed = [];

function redraw(pause = 0) {
  request?.abort(); // Its reply would undo what was typed since.
  clearTimeout(timer);
  form.setAttribute("aria-busy", "true");
  timer = setTimeout(send, pause);
}

async function send() {
  const { signal } = (request = new AbortController());
  const body = new FormData(form);
  body.set("do", pressed[0]?.do ?? "redraw");
  for (const fold of form.querySelectorAll("[data-fold][open]")) body.append("unfolded", fold.dataset.fold);
  const text = await fetch(form.dataset.preview, { method: "POST", body, signal })
    .then((response) => response.text())
    .catch(() => "");
  if (signal.aborted) return;
  show(new DOMParser().parseFromString(text, "text/html"), pressed.shift());
  if (pressed.length) redraw();
  else form.removeAttribute("aria-busy");
}

function show(reply, button) {
  if (!reply.getElementById("preview")) {
    document.getElementById("no-reply").hidden = false;
    return;
  }
  for (const id of ["part-fields", "preview"]) update(document.getElementById(id), reply.getElementById(id));
  moveFocus(document.getElementById(button?.focus));
  window.dispatchEvent(new Event("resize")); // Wide equations become reachable.
}

// To an element, or into the last of its rows, unless the instructor is in another field by now.
function moveFocus(target) {
  if (!target || document.activeElement.matches("input, select")) return;
  const lastRow = [...target.querySelectorAll(".row")].at(-1);
  (lastRow?.querySelector("input, select") ?? target).focus();
}

// Makes an element like another, in place, so that the focus, the caret and open folds stay.
function update(old, fresh) {
  for (const { name } of [...old.attributes]) {
    if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  // A fold opens when the page first says so, and may then be closed for good.
  const wasOffered = old.offeredOpen ?? old.open;
  old.offeredOpen = fresh.hasAttribute("open");
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value && !(name === "open" && wasOffered)) old.setAttribute(name, value);
  }
  // While there is a fault, the last good figure and key stay, dimmed.
  if (fresh.hasAttribute("data-stale")) return;
  const { value, checked } = fresh;
  updateChildren(old, fresh);
  if (old.matches("input, select") && old.value !== value) old.value = value;
  if (old.matches("input")) old.checked = checked;
}

function updateChildren(old, fresh) {
  const kindOf = (element) => `${element.nodeName}#${element.id}`;
  const spare = [...old.children];
  const children = [...fresh.childNodes].map((child) => {
    const isDrawing = child.nodeName === "svg" || child.nodeName === "math";
    if (!(child instanceof Element) || isDrawing) return child;
    const at = spare.findIndex((one) => kindOf(one) === kindOf(child));
    if (at < 0) return child;
    const [twin] = spare.splice(at, 1);
    update(twin, child);
    return twin;
  });
  for (const child of [...old.childNodes]) if (!children.includes(child)) child.remove();
  children.forEach((child, index) => {
    if (old.childNodes[index] !== child) old.insertBefore(child, old.childNodes[index] ?? null);
  });
}

function press({ dataset }) {
  const button = { ...dataset };
  // A second click on a row's cross would remove the row that moves into its place.
  if (button.do.startsWith("remove") && pressed.some((one) => one.do.startsWith("remove"))) return;
  pressed.push(button);
  redraw();
}

form.addEventListener("input", ({ target }) => {
  if (target.closest("[data-live]")) redraw(target.type === "text" ? TYPING_PAUSE_MS : 0);
});
form.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-do]");
  if (button) press(button);
});
// What a fold holds is made when it is first opened.
form.addEventListener(
  "toggle",
  ({ target }) => target.open && target.dataset.fold && !target.offeredOpen && redraw(),
  true,
);
// Enter in a mechanism's field must not set the assignment.
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("#part-fields input:not([type=file])")) return;
  event.preventDefault();
  if (event.target.dataset.enter) press({ dataset: { do: event.target.dataset.enter } });
});
