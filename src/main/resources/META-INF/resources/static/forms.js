// Sends forms without leaving the page, and never loses what was typed. Every form also works without this.
import "./queue-panel.js";
import { describe, formIn } from "./correction.js";
import { below, user } from "./device.js";
import { keepCopy } from "./installing.js";
import * as waiting from "./queue.js";
import { refreshRegions } from "./regions.js";
import { post } from "./sending.js";
import { dropDraft, dropDrafts, leaveFor, mark, restoreDrafts, retype, saveDraft, stateOf, swapForm, takeTyped, typedIn } from "./typing.js";

const LONGEST_WORK_MILLIS = 600_000;
const IMPATIENCE_MILLIS = 60_000;

/** By id, each form as it was before a refusal filled it in. */
const blanks = new Map();
/** The latest entry, until something is typed. */
let latest = null;

const idOf = (form) => form.getAttribute("id");

/** The form as it is now: a refresh may have replaced it while it was being sent. */
const current = (form) => (form.isConnected ? form : document.getElementById(idOf(form)) ?? form);

function forgetNotices() {
  document.querySelectorAll("[data-passing], [data-saved], #form-undo > :is(.banner, .buttons)").forEach((notice) => notice.remove());
  delete document.getElementById("form-undo")?.dataset.dirty;
}

function tell(form, className, role, textContent) {
  // The Undo button is in the notice, and has to be there to be pressed again.
  if (idOf(form) !== "form-undo") forgetNotices();
  form.querySelectorAll(":scope > :is(.problem, .waiting).banner").forEach((old) => old.remove());
  const banner = Object.assign(document.createElement("p"), { className: `${className} banner`, role, textContent });
  // Beside the button, where the user is looking.
  form.append(banner);
  banner.scrollIntoView({ block: "nearest" });
}

/** Posts the values the plain way, which the server carries through the sign-in page. */
function sendThroughSignIn(form, action, values) {
  dropDraft(form);
  const plain = Object.assign(document.createElement("form"), { method: "post", action, hidden: true });
  for (const [name, value] of values) {
    plain.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  }
  HTMLFormElement.prototype.submit.call(document.body.appendChild(plain));
}

function showStored(form, { page, url }) {
  const id = idOf(form);
  const fresh = "inPlace" in form.dataset && page.getElementById(id);
  saveDraft(form);
  if (!fresh) return leaveFor(url);
  forgetNotices();
  blanks.delete(id);
  swapForm(form, fresh.cloneNode(true));
  const path = document.querySelector("[data-page]")?.dataset.page;
  // Live refreshes go by the address, so it keeps which of many units are shown.
  if (path) history.replaceState(null, "", path + (page.querySelector("[data-query]")?.dataset.query ?? ""));
  refreshRegions(page, `:is([data-live], [data-in-place]):not(#${id})`);
  keepCopy();
}

function showUnstored(form, typed, { page, status, said }) {
  const id = idOf(form);
  const fresh = page?.getElementById(id)?.cloneNode(true);
  if (fresh) {
    forgetNotices();
    if (!blanks.has(id)) blanks.set(id, form.cloneNode(true));
    const isTyping = typedIn(form).length > 0;
    swapForm(form, fresh);
    if (!("live" in fresh.dataset)) fresh.dataset.dirty = "";
    // The page may say why outside the form, and only the form is swapped in.
    if (said && !fresh.querySelector(".problem, [role=alert]")) tell(fresh, "problem", "alert", said);
    const invalid = fresh.querySelector("[aria-invalid]");
    if (!isTyping) invalid?.focus();
    // The button that was pressed can be far from the top of its form.
    if (!isTyping && !invalid) fresh.querySelector(".banner")?.scrollIntoView({ block: "nearest" });
    refreshRegions(page, `[data-live]:not(#${id})`);
  } else {
    const silence = "The server cannot be reached. What you typed is still here: send it again, and it is stored only once.";
    tell(form, "problem", "alert", said ?? (status ? `The server answered ${status}. What you typed is still here.` : silence));
  }
  mark(fresh ?? form, typed);
  saveDraft(fresh ?? form);
}

/** Clears the form for the next entry, as the server's answer would have. */
function showWaiting(form, typed, why) {
  const late = typedIn(form);
  // Another panel would put another button under the finger.
  const panels = [...form.querySelectorAll("[name=panel]:checked")].map(stateOf);
  const blank = blanks.get(idOf(form));
  blanks.delete(idOf(form));
  if (blank) swapForm(form, blank);
  const shown = blank ?? form;
  HTMLFormElement.prototype.reset.call(shown);
  retype(shown, [...panels, ...typed.filter((state) => state.name === "unit" && state.type === "select-one")]);
  takeTyped(shown);
  delete shown.dataset.dirty;
  retype(shown, late);
  saveDraft(shown);
  // For scripts that follow the fields, such as a count of the units selected.
  shown.dispatchEvent(new Event("change", { bubbles: true }));
  if (latest) latest.waited = true;
  tell(shown, "waiting", "status", `${why} The entry is kept on this device, waiting to be sent.`);
}

async function whileBusy(form, answer) {
  form.classList.add("htmx-request");
  try {
    return await answer;
  } finally {
    form.classList.remove("htmx-request");
  }
}

async function sendNow(form, action, values) {
  if (form.matches(".htmx-request")) return;
  const typed = takeTyped(form);
  const answer = await whileBusy(form, post(action, values, { timeout: LONGEST_WORK_MILLIS }));
  if (answer.outcome === "stored") showStored(current(form), answer);
  else if (answer.outcome === "signed-out") sendThroughSignIn(form, action, values);
  else showUnstored(current(form), typed, answer);
}

/** An entry that is on its way still shows in its form. What was typed for it is no part of an entry of another kind. */
function withoutTaken(form, action, values) {
  const isTaken = waiting.entries().some((other) => other.formId === idOf(form) && other.action !== action && waiting.isOnFirstTry(other));
  const taken = isTaken ? [...form.querySelectorAll("input:is([type=text], [type=datetime-local]):not([data-typed])")] : [];
  return values.filter(([name]) => !taken.some((control) => control.name === name));
}

async function sendOrQueue(form, action, values, button) {
  const title = (button?.ariaLabel ?? button?.textContent ?? "Entry").replace(/\s+/g, " ").trim();
  const press = [action, title, button?.value].join();
  const isUnsettled = latest && (latest.waited || waiting.find(latest.id));
  if (isUnsettled && !button?.matches("[data-repeats]") && latest.press === press && performance.now() - latest.at < IMPATIENCE_MILLIS) {
    // The same button with nothing new typed means "try again", and not a second, blank entry, even if a retry has just stored it.
    return waiting.send();
  }
  const onItsTest = below(location.href).startsWith("tests/");
  const where = (onItsTest && document.querySelector("h1")?.textContent.trim()) || "its test";
  const entry = waiting.add(action, withoutTaken(form, action, values), { title, where, details: describe(form), formId: idOf(form) });
  if (!entry) return sendNow(form, action, values);
  latest = { press, id: entry.id, at: performance.now() };
  const typed = takeTyped(form);
  dropDraft(form);
  if (!entry.firstTry) {
    showWaiting(form, typed, "Earlier entries go first.");
    return waiting.send();
  }
  const csrf = new URLSearchParams(values).get("csrf");
  const answer = await whileBusy(form, waiting.sendFirst(entry, csrf));
  settleFirstTry(current(form), entry, typed, answer, csrf);
}

function settleFirstTry(form, entry, typed, answer, csrf) {
  const { outcome, page, status, said } = answer;
  // The form can take an entry back only while no later one counts on its place.
  const isLast = !waiting.hasFollowers(entry);
  const asksElsewhere = () => !page.getElementById(idOf(form)) && formIn(page, entry)?.querySelector("[aria-invalid]");
  if (outcome === "stored") {
    waiting.remove(entry);
    showStored(form, answer);
  } else if (outcome === "signed-out" && isLast) {
    waiting.remove(entry);
    return sendThroughSignIn(form, entry.action, waiting.valuesOf(entry, csrf));
  } else if (outcome !== "refused" || status === 403) {
    // A 403 may be for the page's old CSRF token, which the queue renews.
    waiting.update(entry, { firstTry: false });
    showWaiting(form, typed, outcome === "unknown" ? said ?? "The server cannot be reached." : "Not stored yet.");
    if (outcome === "unknown") return waiting.sendLater();
  } else if (isLast && !asksElsewhere()) {
    waiting.remove(entry);
    showUnstored(form, typed, answer);
  } else {
    waiting.hold(entry, answer);
    showWaiting(form, typed, "Not stored yet.");
  }
  waiting.send();
}

waiting.queue.addEventListener("stored", ({ detail: { entry, answer } }) => {
  const form = document.getElementById(entry.formId);
  const more = waiting.entries().some((other) => other.formId === entry.formId && other.test === entry.test);
  const answersThisPage = below(answer.url) === below(location.href) && answer.page.getElementById(entry.formId);
  // A form that is in use again is left to its user.
  if (form && answersThisPage && !more && form.matches("[data-in-place]:not([data-dirty], .htmx-request)")) {
    showStored(form, answer);
  } else if (!more) {
    keepCopy();
  }
});

waiting.queue.addEventListener("change", () => {
  const formIds = waiting.entries().map((entry) => entry.formId);
  for (const banner of document.querySelectorAll("form > .waiting.banner")) {
    if (!formIds.includes(idOf(banner.parentElement))) banner.remove();
  }
});

function maySignOut() {
  const left = waiting.entries().length;
  return !left || confirm(`Entries not yet stored: ${left}. They stay on this device until ${user} signs in here again. Sign out?`);
}

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  const method = submitter?.getAttribute("formmethod") ?? form.getAttribute("method");
  if (event.defaultPrevented || method !== "post") return;
  // Two forms that save one thing: the result of either would be taken for that of both.
  const unsaved = document.querySelector("[data-unsaved] [data-typed]")?.closest("[data-unsaved]");
  if (unsaved && !form.contains(unsaved) && !confirm(unsaved.dataset.unsaved)) return event.preventDefault();
  const action = submitter?.getAttribute("formaction") ?? form.getAttribute("action");
  const mayWait = waiting.mayWait(form, action);
  if (mayWait || "byScript" in form.dataset) {
    event.preventDefault();
    const values = [...new FormData(form)];
    if (submitter?.name) values.push([submitter.name, submitter.value]);
    (mayWait ? sendOrQueue : sendNow)(form, action, values, submitter);
  } else if (below(action) !== "sign-out") {
    dropDraft(form);
  } else if (maySignOut()) {
    dropDrafts();
  } else {
    event.preventDefault();
  }
});

document.addEventListener("input", ({ target, detail }) => {
  if (!target.form) return;
  if (detail !== "restored") latest = null;
});

// Another unit resumes at another time.
for (const type of ["input", "acceptline:chosen"]) {
  document.addEventListener(type, ({ target }) => {
    const resumes = target.selectedOptions?.[0]?.dataset.resumes;
    const start = target.form?.elements.start;
    if (resumes !== undefined && start && !("typed" in start.dataset)) start.value = resumes;
  });
}

// Choosing units by a button is as good as typing.
document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-select]")) latest = null;
});

// A new test starts in the browser's own time zone.
const zone = document.querySelector(":is(#form-new-test, #form-new-criteria) [name=timeZone]");
if (zone && !zone.form.querySelector(".problem")) zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone ?? zone.value;

// A filter applies as soon as one of its lists is changed.
document.querySelector("[data-filter]")?.addEventListener("change", ({ target }) => {
  if (target.matches("select, [type=checkbox]")) target.form.requestSubmit();
});

restoreDrafts();
if (waiting.entries().length) waiting.send();
// To learn how wrong the device's clock is, before the network goes.
else if ([...document.forms].some((form) => waiting.mayWait(form, form.getAttribute("action") ?? ""))) waiting.greet();
