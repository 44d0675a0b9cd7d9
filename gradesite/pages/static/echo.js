// Shows how a plain number is read, exactly as the server would. Anything else is sent to it.
const MATHML = "http://www.w3.org/1998/Math/MathML";

function mathElement(tag, attributes, ...children) {
  const element = document.createElementNS(MATHML, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function typeset(typed, unit) {
  const size = typed.replace("-", "");
  const row = mathElement(
    "mrow",
    {},
    mathElement("mn", {}, /[.,]/.test(size) ? size.replace(/[.,]?0*$/, "") : size),
    mathElement("mtext", {}, unit.replaceAll(" ", "\u00a0")),
  );
  if (size !== typed) row.prepend(mathElement("mo", { form: "prefix", lspace: 0, rspace: 0 }, "−"));
  return mathElement("math", { displaystyle: true }, row);
}

export function echoPlainNumbers(form) {
  if (!form.dataset.plainNumber) return; // A page from before an upgrade.
  const plainNumber = new RegExp(form.dataset.plainNumber);

  form.addEventListener("htmx:confirm", (event) => {
    const field = event.target;
    if (!("echoedUnit" in field.dataset && plainNumber.test(field.value))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    htmx.trigger(field, "htmx:abort"); // A reading that is on its way is of older text.
    const hint = Object.assign(document.createElement("span"), { className: "hint", textContent: form.dataset.readAs });
    const reading = field.closest(".answer").querySelector(".reading");
    reading.replaceChildren(hint, " ", typeset(field.value, field.dataset.echoedUnit));
  });
}
