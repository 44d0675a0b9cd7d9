// Comforts for the answer form, which also works without them.
const form = document.getElementById("answers");
const fields = [...form.querySelectorAll(".answer :is(input, select)")];
const offline = document.getElementById("offline");
const draftKey = `gradesite-draft:${form.dataset.draft}`;

function saveDraft() {
  try {
    localStorage.setItem(draftKey, JSON.stringify(Object.fromEntries(fields.map((f) => [f.name, f.value]))));
  } catch {
    // Storage may be blocked or full. The form still holds the answers.
  }
}

function restoreDraft() {
  try {
    const draft = JSON.parse(localStorage.getItem(draftKey)) ?? {};
    for (const field of fields) {
      if (draft[field.name]) field.value = draft[field.name];
    }
  } catch {
    // As above.
  }
}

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

const MATHS_WORD = /^(pi|π|sqrt|abs|(arc|a)?(sin|cos|tan|tg|cot|ctg))(?![a-z])/i;
const LEADING_WORDS = /^(\p{L}[^:]*:\s*)?(\p{L}{2,}\.?\s+)*/u;

function negated(value) {
  const [, sign, rest] = value.match(/^([-+−–—]?)\s*(.*)$/s);
  const isMinus = sign && sign !== "+";
  let outside = rest;
  while (/\([^()]*\)/.test(outside)) outside = outside.replace(/\([^()]*\)/g, "0");
  const isSum = /([\d}\]π°'′%²³]|pi)\s*[-+−–—]|\p{L}\s*[-+−–—]\s|\p{L}[-+−–—](?![12](?!\d)|[mм])/u;
  if (isSum.test(outside.replace(/\d[eе][-+−]\d/gi, "0"))) return `-(${value})`;
  return isMinus ? rest : `-${rest}`;
}

// The sign goes on the value and on each side that is equal to it, never on a label or a word.
function withOtherSign(text) {
  const pieces = text.trim().split(/(\s*(?:[=≈~]|\\approx)+\s*)/);
  const turned = pieces.map((piece, index) => {
    const isLast = index === pieces.length - 1;
    if (index % 2 || (!piece && !isLast)) return piece;
    const startsWithName = /^[-−–|[\\]?\p{L}/u.test(piece) && !MATHS_WORD.test(piece.replace(/^[-−–\\]/, ""));
    const isName = index === 0 || /^\\?\p{L}[\p{L}\p{N}_'′{}]*$/u.test(piece);
    if (!isLast && startsWithName && isName && !piece.startsWith("\\frac")) return piece;
    const words = isLast && startsWithName ? piece.match(LEADING_WORDS)[0] : "";
    return words + negated(piece.slice(words.length));
  });
  return turned.join("");
}

form.addEventListener("input", () => {
  saveDraft();
  flagStaleVerdicts();
});

// Keeps the focus, and so a phone's keyboard, in the field.
form.addEventListener("mousedown", (event) => {
  if (event.target.closest(".key")) event.preventDefault();
});

form.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (button?.matches("[data-peek]")) {
    const statement = document.querySelector(".statement");
    // The card keeps its height while its figure is pinned, so the form does not jump.
    statement.style.minHeight = statement.matches(".pinned") ? "" : `${statement.offsetHeight}px`;
    button.setAttribute("aria-expanded", statement.classList.toggle("pinned"));
  } else if (button?.matches(".key")) {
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

document.getElementById("result").addEventListener("htmx:afterSettle", () => {
  flagStaleVerdicts();
  lightMistakes();
  const unreadable = form.querySelector("[aria-invalid=true]");
  if (unreadable) unreadable.focus();
  else if (form.querySelector("[data-marked]")) {
    form.querySelector(".wrong, .wrong-sign")?.closest(".answer").scrollIntoView({ block: "center" });
  }
});

for (const control of form.querySelectorAll(".key, .keys, .peek")) control.hidden = false;
restoreDraft();
flagStaleVerdicts();
