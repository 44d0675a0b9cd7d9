// Asks before a form that is hard to undo is sent.
document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
});

// A new course starts in the browser's own time zone.
const ownZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
for (const select of document.querySelectorAll("select[data-guess-zone]")) {
  const name = JSON.parse(select.dataset.guessZone)[ownZone] ?? ownZone;
  if ([...select.options].some((option) => option.value === name)) select.value = name;
}
for (const input of document.querySelectorAll("input[data-own-zone]")) input.value = ownZone;

// A course that an LMS made has had no such form. Its times are shown again in the new zone.
for (const form of document.querySelectorAll("form[data-send-zone]")) {
  const body = new FormData(form);
  body.set("time_zone", ownZone);
  fetch(form.action, { method: "POST", body })
    .then((response) => response.json())
    .then((answer) => answer.changed && location.reload())
    .catch(() => {}); // The next page asks again.
}

// An equation too wide for the screen scrolls, so the keyboard must be able to reach it.
function reachWideEquations() {
  for (const equation of document.querySelectorAll(".conventions, .equation")) {
    if (equation.scrollWidth > equation.clientWidth) equation.tabIndex = 0;
    else equation.removeAttribute("tabindex");
  }
}
document.fonts.addEventListener("loadingdone", reachWideEquations);
for (const name of ["DOMContentLoaded", "resize", "htmx:afterSettle"]) window.addEventListener(name, reachWideEquations);

// A menu closes on a click elsewhere, and on Escape.
function closeMenus(except) {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(except)) menu.open = false;
  }
}
document.addEventListener("click", (event) => closeMenus(event.target));
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  event.target.closest("details.menu[open]")?.querySelector("summary").focus();
  closeMenus(null);
});
