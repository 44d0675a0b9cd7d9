// A number pad for number fields. It is asked for here and not in the page, since some phones' pads
// have no minus sign or fraction bar, and only a script can supply them.
export function offerKeypad(form) {
  const keypad = document.getElementById("keypad");
  const letters = keypad.querySelector("[data-letters]");
  const fields = [...form.querySelectorAll("input[data-number]")];

  for (const field of fields) {
    field.inputMode = "decimal";
    field.addEventListener("focus", () => {
      const entry = field.closest(".entry");
      if (entry.nextElementSibling !== keypad) entry.after(keypad);
      keypad.hidden = false;
    });
  }

  letters.addEventListener("click", () => {
    const wantsLetters = letters.getAttribute("aria-pressed") !== "true";
    letters.setAttribute("aria-pressed", wantsLetters);
    for (const field of fields) field.inputMode = wantsLetters ? "text" : "decimal";
    // A phone changes its keyboard only when a field takes the focus.
    const field = letters.closest(".answer").querySelector("input");
    field.blur();
    field.focus();
  });
}
