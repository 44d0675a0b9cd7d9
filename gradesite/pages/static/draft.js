// Keeps what is typed: on this device at once, and on the server soon, or when the page is left.
const LONGEST_UNSENT_MS = 20_000;
const LONGEST_SENT = 1000;

export function keepDraft(form, fields) {
  // Named for the task and not for its link, which must not be left behind on a shared computer.
  const storageKey = `gradesite-edits:${form.dataset.task}`;
  const status = document.getElementById("draft-status");
  const unsent = {};
  // Edits are stamped by the server's clock, which all of a student's devices share.
  const arrivedAt = Date.now() - performance.now() + (performance.getEntriesByType("navigation")[0]?.responseStart ?? 0);
  const clockOffset = form.dataset.now * 1000 - arrivedAt;
  let latest = 0;
  let timer, submitted;

  // The offset is only as exact as the network is quick, so a stamp also follows all that came before.
  function stamp() {
    latest = Math.ceil(Math.max(Date.now() + clockOffset, latest + 1));
    return latest;
  }

  // Storage may be blocked or full. The form and the server then still hold the answers.
  function stored(key = storageKey) {
    try {
      return JSON.parse(localStorage.getItem(key)) ?? {};
    } catch {
      return {};
    }
  }

  function store(edits, key = storageKey) {
    try {
      if (Object.keys(edits).length) localStorage.setItem(key, JSON.stringify(edits));
      else localStorage.removeItem(key);
      return true;
    } catch {
      return false;
    }
  }

  // The device keeps its copy until a page arrives that has it: one that is loading now may not.
  function markAsSent(sent, quietly = false) {
    for (const [name, { at }] of Object.entries(sent)) {
      if (unsent[name]?.at <= at) delete unsent[name];
    }
    if (!quietly && !Object.keys(unsent).length) status.textContent = status.dataset.saved;
  }

  async function send({ quietly = false } = {}) {
    clearTimeout(timer);
    timer = null;
    const sent = { ...unsent };
    const body = new URLSearchParams();
    for (const [name, { text, at }] of Object.entries(sent)) {
      body.set(name, text.slice(0, LONGEST_SENT));
      body.set(`at:${name}`, at);
    }
    if (!Object.keys(sent).length) return;
    const request = { method: "POST", body, keepalive: true };
    const response = await fetch(`${form.dataset.link}draft/`, request).catch(() => null);
    if (response?.status === 204) markAsSent(sent, quietly);
    else if (!quietly && store({ ...stored(), ...unsent })) status.textContent = status.dataset.onDevice;
    if (!response || response.status >= 500) sendSoon();
  }

  function sendSoon() {
    timer ??= setTimeout(send, LONGEST_UNSENT_MS);
  }

  function note(field) {
    unsent[field.name] = { text: field.value, at: stamp() };
    store({ ...stored(), [field.name]: unsent[field.name] });
    status.textContent = "";
    sendSoon();
  }

  // The device's edit is shown only if the server has nothing newer.
  function restore(times) {
    const kept = stored();
    const undatedKey = `gradesite-draft:${form.dataset.link}`; // As the first release kept it.
    const undated = stored(undatedKey);
    store({}, undatedKey);
    latest = Math.max(0, ...Object.values(times), ...Object.values(kept).map((edit) => edit.at));
    for (const field of fields) {
      const time = times[field.name];
      let edit = kept[field.name];
      if (!edit && undated[field.name] && time === undefined) edit = { text: undated[field.name], at: stamp() };
      if (!edit || edit.at <= time) continue;
      field.value = edit.text;
      unsent[field.name] = edit;
    }
    store(unsent);
    send();
  }

  // A submission outdates the edits before it. What was typed while it was on its way is newer.
  function followSubmission() {
    if (!submitted) return;
    const sentAt = form.querySelector("[data-sent-at]")?.dataset.sentAt * 1000;
    if (sentAt) {
      latest = Math.max(latest, sentAt);
      markAsSent(Object.fromEntries(fields.map((field) => [field.name, { at: sentAt }])), true);
      fields.filter((field) => field.value !== submitted.get(field)).forEach(note);
    }
    submitted = null;
    send({ quietly: true });
  }

  for (const field of fields) field.addEventListener("input", () => note(field));
  form.addEventListener("htmx:beforeRequest", ({ target }) => {
    if (target === form) submitted = new Map(fields.map((field) => [field, field.value]));
  });
  document.getElementById("result").addEventListener("htmx:afterSettle", followSubmission);
  window.addEventListener("online", send);
  window.addEventListener("pagehide", send);
  document.addEventListener("visibilitychange", send);
  const times = document.getElementById("answer-times");
  if (times) restore(JSON.parse(times.textContent));
}
