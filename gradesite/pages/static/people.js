// A link or token gets a button that copies it, where the browser allows that.
for (const button of navigator.clipboard ? document.querySelectorAll(".secret button") : []) {
  button.hidden = false;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(button.previousElementSibling.textContent);
    button.textContent = button.dataset.done;
  });
}
