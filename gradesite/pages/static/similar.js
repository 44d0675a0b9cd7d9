// A worked example: keeping the reader's place, and the figure in sight on a phone.
const statement = document.querySelector(".statement");
const peek = document.querySelector(".peek");

if (peek) {
  peek.hidden = false;
  peek.addEventListener("click", () => {
    // The card keeps its height while its figure is pinned, so the steps do not jump.
    statement.style.minHeight = statement.matches(".pinned") ? "" : `${statement.offsetHeight}px`;
    peek.setAttribute("aria-expanded", statement.classList.toggle("pinned"));
  });
}

document.addEventListener("htmx:afterSwap", () => {
  history.replaceState(null, "", `?steps=${document.querySelectorAll(".example .step").length}`);
});
