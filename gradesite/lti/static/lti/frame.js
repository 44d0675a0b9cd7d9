// What a launch needs inside a platform's frame, where cookies may be blocked.

// LTI Platform Storage. Resolves to the platform's reply, or to nothing if it gives none.
function askPlatform({ target, origin, key }, subject, value) {
  return new Promise((resolve) => {
    let frame = window.parent;
    try {
      if (target !== "_parent") frame = window.parent.frames[target] ?? frame;
    } catch {
      // There is no frame of that name, so the parent itself is asked.
    }
    const id = `${key}-${subject}`;
    window.addEventListener("message", ({ origin: from, data }) => {
      if (from === origin && data?.subject === `${subject}.response` && data.message_id === id) {
        resolve(data.error ? undefined : data);
      }
    });
    frame.postMessage({ subject, message_id: id, key, value }, origin);
    setTimeout(resolve, 3000);
  });
}

async function begin(form) {
  const { onward, proof, target } = form.dataset;
  const kept = document.cookie.includes(proof) || (target && (await askPlatform(form.dataset, "lti.put_data", proof)));
  if (kept) location.replace(onward);
  else form.hidden = false;
}

async function prove(form) {
  form.elements.proof.value = (await askPlatform(form.dataset, "lti.get_data"))?.value ?? "";
  form.submit();
}

const steps = {
  begin,
  prove,
  return: (form) => form.submit(),
  registered: (button) =>
    button.addEventListener("click", () => (window.opener ?? window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*")),
};
for (const element of document.querySelectorAll("[data-step]")) steps[element.dataset.step](element);
