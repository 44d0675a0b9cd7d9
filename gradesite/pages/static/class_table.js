// Keeps a class table's selection, address and scrolling while its rows are replaced.
(() => {
  const table = document.getElementById("class-table");
  const actions = document.getElementById("class-selection");
  const byId = (id) => document.getElementById(id);
  const boxes = () => [...table.querySelectorAll("tbody .tick input")];
  const matching = () => byId("class-rows").dataset.matching.split(",").filter(Boolean);
  const selected = new Set(boxes().filter((box) => box.checked).map((box) => box.value));
  let scrolled = 0;

  function showSelection() {
    if (!actions) return;
    const shown = new Set(boxes().map((box) => box.value));
    for (const box of boxes()) box.checked = selected.has(box.value);
    byId("selected-elsewhere").value = [...selected].filter((id) => !shown.has(id)).join(",");
    byId("selected-count").textContent = selected.size;
    actions.classList.toggle("has-some", selected.size > 0);
    actions.elements.next.value = byId("class-rows").dataset.address;
    const all = byId("select-all");
    if (!all) return;
    all.hidden = false;
    all.checked = matching().every((id) => selected.has(id));
    all.indeterminate = !all.checked && matching().some((id) => selected.has(id));
  }

  table.addEventListener("change", ({ target }) => {
    if (!target.matches(".tick input")) return;
    for (const id of target.id === "select-all" ? matching() : [target.value]) {
      if (target.checked) selected.add(id);
      else selected.delete(id);
    }
    showSelection();
  });
  actions?.addEventListener("reset", (event) => {
    event.preventDefault();
    selected.clear();
    showSelection();
  });

  // htmx gives the focus back by an element's id, but cannot focus one that is hidden.
  let focused = "";
  table.addEventListener("htmx:beforeSwap", ({ detail }) => {
    // Once the session has ended the answer is the sign-in page, which must not empty the table.
    if (!detail.serverResponse.includes('id="class-rows"')) detail.shouldSwap = false;
    scrolled = byId("class-scroll")?.scrollLeft ?? 0;
    focused = table.contains(document.activeElement) ? document.activeElement.id : "";
  });
  table.addEventListener("htmx:afterSwap", () => {
    showSelection();
    if (byId("class-scroll")) byId("class-scroll").scrollLeft = scrolled;
    if (focused) (byId(focused) ?? byId("class-scroll"))?.focus({ preventScroll: true });
    const address = byId("class-rows").dataset.address;
    if (address !== location.pathname + location.search) history.replaceState(null, "", address);
  });
  showSelection();
})();
