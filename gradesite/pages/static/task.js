// Comforts for the answer form, which also works without them.
import { keepDraft } from "./draft.js";
import { echoPlainNumbers } from "./echo.js";
import { offerKeypad } from "./keypad.js";
import { followPace } from "./pace.js";
import { withOtherSign } from "./sign.js";

const form = document.getElementById("answers");
const fields = [...form.querySelectorAll(".answer :is(input, select)")];
const offline = document.getElementById("offline");
const result = document.getElementById("result");
const seen = form.elements._seen;

// A verdict speaks of the answer as it was sent.
function flagStaleVerdicts() {
  for (const field of fields) {
    const verdict = field.closest(".answer").querySelector(".verdict");
    verdict?.classList.toggle("stale", verdict.dataset.typed.trim() !== field.value.trim());
    field.setAttribute("aria-invalid", Boolean(verdict?.matches(".unreadable:not(.stale)")));
  }
}

// Each named mistake gets a copy of the figure with its parts lit, and the figure itself has them all.
function lightMistakes() {
  const figure = document.querySelector("#figures svg");
  const light = (svg, parts) => {
    for (const shape of svg.querySelectorAll("[data-part], [data-link]")) {
      shape.classList.toggle("lit", parts.includes(shape.dataset.part) || parts.includes(`link:${shape.dataset.link}`));
    }
    return svg;
  };
  if (!figure) return;
  const pointers = [...form.querySelectorAll("[data-parts]")];
  for (const pointer of pointers) pointer.replaceChildren(light(figure.cloneNode(true), JSON.parse(pointer.dataset.parts)));
  light(figure, pointers.flatMap((pointer) => JSON.parse(pointer.dataset.parts)));
}

form.addEventListener("input", () => {
  flagStaleVerdicts();
  result.querySelector(".question")?.remove();
  // After full marks, the button comes back only for someone who goes on typing.
  const send = document.getElementById("send");
  send.hidden = send.matches("[data-closed]");
});

// Keeps the focus, and so a phone's keyboard, in the field.
form.addEventListener("mousedown", (event) => {
  if (event.target.closest(".key")) event.preventDefault();
});

form.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  const back = event.target.closest("[data-go-back]");
  if (back) {
    event.preventDefault();
    back.closest(".question").remove();
    document.querySelector(back.hash).focus();
  } else if (button?.matches("[data-peek]")) {
    const statement = document.querySelector(".statement");
    // The card keeps its height while its figure is pinned, so the form does not jump.
    statement.style.minHeight = statement.matches(".pinned") ? "" : `${statement.offsetHeight}px`;
    button.setAttribute("aria-expanded", statement.classList.toggle("pinned"));
  } else if (button?.matches("[data-sign], [data-insert]")) {
    const field = button.closest(".answer").querySelector("input");
    if (button.matches("[data-sign]")) field.value = withOtherSign(field.value);
    else field.setRangeText(button.dataset.insert, field.selectionStart, field.selectionEnd, "end");
    field.focus();
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
});

// Enter goes on to the next field. Sending by accident would cost an attempt.
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault();
  (fields[fields.indexOf(event.target) + 1] ?? document.getElementById("send")).focus();
});

form.addEventListener("htmx:afterRequest", (event) => {
  if (event.target === form) offline.hidden = Boolean(event.detail.successful);
});

// A reading speaks of the text that it was made for. If no new one comes, the old one goes.
const unread = new Set();
for (const failure of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) {
  form.addEventListener(failure, ({ detail }) => {
    if (!detail.elt.matches("input")) return;
    detail.elt.closest(".answer").querySelector(".reading").replaceChildren();
    unread.add(detail.elt);
  });
}

window.addEventListener("online", () => {
  for (const field of unread) field.dispatchEvent(new Event("reread"));
  unread.clear();
});

// The first poll for marks is quick, and must not be repeated at that pace while it fails.
let lastPoll = { elt: null, at: 0 };
result.addEventListener("htmx:beforeRequest", (event) => {
  if (event.target === lastPoll.elt && performance.now() < lastPoll.at + 1000) event.preventDefault();
  else lastPoll = { elt: event.target, at: performance.now() };
});

result.addEventListener("htmx:afterSettle", () => {
  seen.value = Math.max(seen.value, result.querySelector("[data-submission]")?.dataset.submission ?? 0);
  if (!result.querySelector("[data-refused], .question")) document.getElementById("draft-status").replaceChildren();
  flagStaleVerdicts();
  lightMistakes();
  const unreadable = form.querySelector("[aria-invalid=true]");
  const question = result.querySelector(".question");
  if (unreadable) unreadable.focus();
  else if (question) question.focus();
  else if (form.querySelector("[data-marked]")) {
    form.querySelector(".wrong, .wrong-sign")?.closest(".answer").scrollIntoView({ block: "center" });
  }
});

for (const control of form.querySelectorAll(".key, .keys, .peek")) control.hidden = false;
offerKeypad(form);
echoPlainNumbers(form); // First, since an echo need not wait for a slow typist.
followPace(form);
if ("keepsDrafts" in form.dataset) keepDraft(form, fields);
flagStaleVerdicts();
if (form.querySelector(".board")) import("./drawing.js").then(({ offerBoards }) => offerBoards(form));
