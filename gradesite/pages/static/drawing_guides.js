// The ruler, set square and compasses of a board. Guides follow their points, and are never sent.
export const nameOf = (point) => point.symbol.join("").replaceAll("'", "′");

// Storage may be blocked. The guides then last until the page is left.
function stored(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key)) ?? [];
  } catch {
    return [];
  }
}

function store(key, guides) {
  try {
    sessionStorage.setItem(key, JSON.stringify(guides));
  } catch {
    // As above.
  }
}

export function offerGuides(board, storageKey) {
  const maker = board.root.querySelector(".guide-maker");
  const [through, way, size, add] = ["through", "way", "size", "add"].map((name) => maker.querySelector(`[data-${name}]`));
  const list = maker.querySelector(".guides");
  const points = [...board.fixed, ...board.points];
  const towards = (point) => new Option(way.dataset.towards.replace("{point}", nameOf(point)), `towards ${point.name}`);
  const aims = points.map(towards);
  let guides = stored(storageKey);

  through.append(...points.map((point) => new Option(nameOf(point), point.name)));
  way.querySelector("[data-unit]").before(...aims);

  function change(changed) {
    guides = changed;
    store(storageKey, guides);
    list.replaceChildren(...guides.map(chip));
  }

  function chip(guide) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: guide.words });
    button.setAttribute("aria-label", `${list.dataset.remove}: ${guide.words}`);
    button.addEventListener("click", () => {
      change(guides.filter((other) => other !== guide));
      add.focus({ preventScroll: true });
      board.draw();
    });
    return button;
  }

  function addGuide() {
    const option = way.selectedOptions[0];
    const [kind, ...rest] = way.value.split(" ");
    const typed = size.value.replace(",", ".").replace("−", "-").replace("°", "").trim();
    const isSized = "unit" in option.dataset;
    const isNumber = typed !== "" && Number.isFinite(Number(typed)) && (kind === "angle" || Number(typed) > 0);
    if (isSized && !isNumber) {
      size.setCustomValidity(size.dataset.refusal);
      size.reportValidity();
      return;
    }
    const sizeInWords = isSized ? ` ${board.inLanguage(Number(typed))}${option.dataset.unit}` : "";
    const words = `${through.selectedOptions[0].text}: ${option.text}${sizeInWords}`;
    const guide = { through: through.value, kind, value: isSized ? typed : rest.join(" "), words };
    change([...guides.filter((other) => other.words !== words), guide]);
    board.draw();
  }

  // A guide as a circle or a line through a place, or null while a point that it needs is missing.
  function shapeOf({ through: name, kind, value }) {
    const at = board.find(name)?.at;
    if (!at) return null;
    if (kind === "circle") return { at, radius: value / board.data.scale };
    if (kind !== "towards") return { at, angle: ((Number(value) + (kind === "square" ? 90 : 0)) * Math.PI) / 180 };
    const other = board.find(value)?.at;
    return other && { at, angle: Math.atan2(other[1] - at[1], other[0] - at[0]) };
  }

  function update() {
    points.forEach((point, index) => {
      through.options[index].disabled = !point.at;
      aims[index].disabled = !point.at || point.name === through.value;
    });
    const option = way.selectedOptions[0];
    add.disabled = option.disabled || !board.find(through.value)?.at;
    size.parentElement.hidden = !("unit" in option.dataset);
    size.previousElementSibling.textContent = option.dataset.unit ?? "";
    size.setAttribute("aria-label", `${option.text} (${option.dataset.unit?.trim()})`);
  }

  // These controls are no part of the answer: the form must not see them change, nor wait for them.
  maker.addEventListener("input", (event) => {
    event.stopPropagation();
    size.setCustomValidity("");
    board.draw();
  });
  size.addEventListener("blur", () => size.setCustomValidity(""));
  size.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    event.stopPropagation();
    addGuide();
  });
  add.addEventListener("click", addGuide);
  change(guides);
  return { update, origin: () => board.find(through.value), shapes: () => guides.map(shapeOf).filter(Boolean) };
}
