// The grid of paper answers by keyboard, and a warning before typed answers are left behind.
(() => {
  const form = document.getElementById("papers");
  if (!form) return;
  const boxesIn = (element) => [...element.querySelectorAll(".cell :is(input, select)")];
  let unsaved = "unsaved" in form.dataset;

  function visit(box) {
    box?.focus();
    box?.select?.();
  }

  form.addEventListener("keydown", (event) => {
    const box = event.target;
    if (!box.closest(".cell") || event.isComposing) return;
    if (event.key === "Enter") {
      event.preventDefault();
      if (event.ctrlKey || event.metaKey) return form.querySelector(".primary").click();
      const boxes = boxesIn(form);
      const next = boxes[boxes.indexOf(box) + (event.shiftKey ? -1 : 1)];
      visit(next ?? (event.shiftKey ? box : form.querySelector(".primary")));
    } else if (["ArrowUp", "ArrowDown"].includes(event.key) && box.tagName === "INPUT") {
      event.preventDefault();
      const papers = [...form.querySelectorAll(".paper")];
      const other = papers[papers.indexOf(box.closest(".paper")) + (event.key === "ArrowUp" ? -1 : 1)];
      if (other) visit(boxesIn(other)[0]);
    }
  });

  form.addEventListener("input", () => (unsaved = true));
  form.addEventListener("submit", (event) => {
    // Without a network the browser would put an error page in place of what is typed.
    if (navigator.onLine) unsaved = false;
    else event.preventDefault();
    document.getElementById("offline-notice").hidden = navigator.onLine;
  });
  window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
  visit(form.querySelector(".remarked :is(input, select), [aria-invalid=true]"));
})();
