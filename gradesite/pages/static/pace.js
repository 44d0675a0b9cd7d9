// A field is read when the typing pauses. For a slow typist a pause must be longer, or every key is one.
const USUAL_PAUSE_MS = 300; // The delay in each field's hx-trigger.

export function followPace(form) {
  const longestPause = Number(form.dataset.longestPause);
  const timers = new Map();
  let lastKey = {};
  let gap = 0;

  form.addEventListener("input", ({ target, inputType }) => {
    clearTimeout(timers.get(target));
    if (!inputType) return; // A button or the board wrote it.
    const since = performance.now() - lastKey.at;
    if (target === lastKey.target && since < longestPause) gap = Math.max(since, 0.8 * gap);
    lastKey = { target, at: performance.now() };
  });

  form.addEventListener("htmx:confirm", (event) => {
    const more = Math.min(1.5 * gap, longestPause) - USUAL_PAUSE_MS;
    if (more <= 0 || !event.detail.triggeringEvent?.inputType) return;
    event.preventDefault();
    const field = event.target;
    timers.set(field, setTimeout(() => field.dispatchEvent(new Event("reread")), more));
  });
}
