// Replaces parts of the page with those of a newer copy, without disturbing what the user is doing.

export const parse = (html) => new DOMParser().parseFromString(html, "text/html");

export const version = (page = document) => page.querySelector("[data-version]")?.dataset.version ?? "";

/** Swaps in each element that matches, unless it holds typing or a refusal that the user has yet to deal with. */
export function refreshRegions(page, selector) {
  if (Date.parse(version(page)) < Date.parse(version())) return;
  // Signing and reopening change which forms there are.
  const record = (copy) => copy.querySelector("[data-record]")?.dataset.record;
  if (record(page) !== record(document) && !document.querySelector("[data-dirty]")) location.reload();
  for (const fresh of page.querySelectorAll(selector)) {
    const old = document.getElementById(fresh.id);
    if (old && !old.matches("[data-dirty], .htmx-request") && !old.querySelector("[data-dirty], .htmx-request")) {
      replace(old, fresh.cloneNode(true));
    }
  }
  // The logging forms list the units, so they follow a change in those.
  const logging = page.getElementById("logging");
  const shown = document.getElementById("logging");
  if (logging && shown && logging.dataset.units !== shown.dataset.units && !shown.querySelector("[data-dirty]")) {
    replace(shown, logging.cloneNode(true));
  }
  // The title leads with the verdict, so a screen reader hears of its word and not of every passing minute.
  const spoken = document.getElementById("spoken");
  if (spoken && document.title !== page.title) spoken.textContent = page.title;
  document.title = page.title;
}

function replace(old, fresh) {
  const focused = old.contains(document.activeElement) ? document.activeElement : null;
  for (const details of old.querySelectorAll("details[id][open]")) {
    fresh.querySelector(`#${details.id}`)?.setAttribute("open", "");
  }
  old.replaceWith(fresh);
  htmx.process(fresh);
  document.dispatchEvent(new Event("acceptline:swapped"));
  if (focused) {
    const twin = (one) => one.id === focused.id && one.textContent === focused.textContent;
    [...fresh.querySelectorAll(focused.tagName)].find(twin)?.focus({ preventScroll: true });
  }
}

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}
