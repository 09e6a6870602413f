// Sends forms without leaving the page, and never loses what was typed. Every form also works without this.
import { parse, refreshRegions } from "./regions.js";

function complain(form, message) {
  form.querySelector(".problem.banner")?.remove();
  const banner = Object.assign(document.createElement("p"), { className: "problem banner", role: "alert", textContent: message });
  form.prepend(banner);
}

/** Posts the form the plain way, which the server carries through the sign-in page. */
function sendThroughSignIn(form, values) {
  const plain = Object.assign(document.createElement("form"), { method: "post", action: form.getAttribute("action"), hidden: true });
  for (const [name, value] of values) {
    plain.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  }
  document.body.appendChild(plain).submit();
}

function postingForm(event) {
  const sender = event.detail.requestConfig?.elt;
  return sender?.matches("form[hx-post]") ? sender : null;
}

document.addEventListener("htmx:beforeSwap", (event) => {
  const form = postingForm(event);
  if (!form) return;
  const { xhr, requestConfig } = event.detail;
  const page = parse(xhr.response);
  const comesBack = page.getElementById(form.id) !== null;
  const stored = xhr.status < 300;
  event.detail.isError = false;
  event.detail.shouldSwap = comesBack && (!stored || "inPlace" in form.dataset);
  if (event.detail.shouldSwap) {
    // Straight after the swap, so that no live refresh comes between them.
    queueMicrotask(() => settle(form.id, page, stored));
  } else if (xhr.status === 401) {
    sendThroughSignIn(form, requestConfig.formData);
  } else if (stored) {
    location.assign(xhr.responseURL);
  } else {
    const said = page.querySelector("#trouble, .problem")?.textContent;
    complain(form, said ?? `The server answered ${xhr.status}. What you typed is still here.`);
  }
});

function settle(formId, page, stored) {
  const form = document.getElementById(formId);
  if (stored) {
    document.querySelectorAll("[data-passing]").forEach((notice) => notice.remove());
    const path = document.querySelector("[data-page]")?.dataset.page;
    // Live refreshes go by the address, so it keeps which of many units are shown.
    if (path) history.replaceState(null, "", path + (page.querySelector("[data-query]")?.dataset.query ?? ""));
    refreshRegions(page, `:is([data-live], [data-in-place]):not(#${formId})`);
  } else {
    if (!("live" in form.dataset)) form.dataset.dirty = "";
    form.querySelector("[aria-invalid]")?.focus();
    refreshRegions(page, `[data-live]:not(#${formId})`);
  }
}

for (const failure of ["htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(failure, (event) => {
    const form = postingForm(event);
    if (form) complain(form, "The server cannot be reached. What you typed is still here: send it again, and it is stored only once.");
  });
}

document.addEventListener("input", ({ target }) => {
  if (!target.form) return;
  target.form.dataset.dirty = "";
  target.dataset.typed = "";
  // Another unit resumes at another time.
  const unit = target.selectedOptions?.[0]?.dataset;
  if (unit?.resumes !== undefined) {
    const { start, withHours } = target.form.elements;
    if (start && !("typed" in start.dataset)) start.value = unit.resumes;
    if (withHours && unit.running === "true") withHours.checked = false;
  }
});

document.addEventListener("click", (event) => {
  const question = event.target.dataset?.confirm;
  if (question && !confirm(question)) event.preventDefault();
}, true);

// A new test starts in the browser's own time zone.
const zone = document.querySelector("#form-new-test:not(:has(.problem)) [name=timeZone]");
if (zone) zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone ?? zone.value;

// A filter applies as soon as one of its lists is changed.
document.querySelector("[data-filter]")?.addEventListener("change", ({ target }) => {
  if (target.matches("select, [type=checkbox]")) target.form.requestSubmit();
});
