// Knows which fields the user has typed in, and carries those over a swap of the form or a reload of the page.
import { shelf, user } from "./device.js";

const drafts = shelf("sessionStorage", "draft");
const leaving = shelf("sessionStorage", "leaving");

export const isTick = (control) => control.type === "checkbox" || control.type === "radio";
export const controlsOf = (form) => [...form.elements].filter((one) => one.name && one.matches("input, select, textarea"));

export function stateOf(control) {
  const { name, type, value, checked } = control;
  return { name, type, value, checked, chosen: control.multiple ? [...control.selectedOptions ?? []].map((one) => one.value) : null };
}

const twinIn = (form, state) =>
  controlsOf(form).find((one) => one.name === state.name && one.type === state.type && (!isTick(one) || one.value === state.value));

/** The state of each field that was typed in. */
export const typedIn = (form) =>
  controlsOf(form).filter((one) => "typed" in one.dataset && one.type !== "file" && (one.type !== "radio" || one.checked)).map(stateOf);

export function mark(form, states) {
  for (const state of states) {
    const control = twinIn(form, state);
    if (control) control.dataset.typed = form.dataset.dirty = "";
  }
}

/** Gives what was typed, and from now on counts only what is typed next. */
export function takeTyped(form) {
  const states = typedIn(form);
  controlsOf(form).forEach((control) => delete control.dataset.typed);
  return states;
}

export function retype(form, states) {
  for (const state of states) {
    const control = twinIn(form, state);
    if (!control) continue;
    if (isTick(control)) control.checked = state.checked;
    else if (state.chosen) [...control.options].forEach((one) => (one.selected = state.chosen.includes(one.value)));
    // A choice that has gone leaves the list empty, and not on some other unit.
    else control.value = state.value;
    for (let fold = control.closest("details"); fold; fold = fold.parentElement?.closest("details")) fold.open = true;
    for (const type of ["input", "change"]) control.dispatchEvent(new CustomEvent(type, { bubbles: true, detail: "restored" }));
  }
}

/** Puts a new copy of a form in its place, with what was typed since it was sent, and the caret. */
export function swapForm(old, fresh) {
  const late = typedIn(old);
  const focused = document.activeElement;
  const caret = controlsOf(old).includes(focused) ? [focused.selectionStart, focused.selectionEnd] : null;
  old.replaceWith(fresh);
  htmx.process(fresh);
  retype(fresh, late);
  const twin = caret ? twinIn(fresh, stateOf(focused)) : old.contains(focused) && sameButton(fresh, focused);
  if (twin) twin.focus({ preventScroll: true });
  if (twin && typeof caret?.[0] === "number") twin.setSelectionRange(...caret);
  document.dispatchEvent(new Event("acceptline:swapped"));
}

const sameButton = (form, button) =>
  [...form.querySelectorAll("button")].find((one) => one.value === button.value && one.textContent === button.textContent);

const hasDraft = (form) => user && form.getAttribute("method") === "post" && !form.closest("#queue");
const draftKey = (form) => [location.pathname, form.getAttribute("id"), form.getAttribute("action")?.split("?")[0]].join(" ");

export function saveDraft(form) {
  if (!hasDraft(form)) return;
  const typed = typedIn(form).filter((state) => state.type !== "password" && !/password|secret/i.test(state.name));
  if (!typed.length) return dropDraft(form);
  // With its old key, revision and values, a restored form is still stored once, and still notices another's change.
  const kept = ["once", "revision", "seen", "upTo", ...typed.map((state) => `was.${state.name}`)];
  const hidden = controlsOf(form).filter((one) => one.type === "hidden" && kept.includes(one.name));
  drafts.put(draftKey(form), { typed, hidden: hidden.map(stateOf) });
}

export const dropDraft = (form) => drafts.remove(draftKey(form));
export const dropDrafts = () => drafts.keys().forEach(drafts.remove);

/** Goes to a page that the user did not ask for, and so takes their typing along. */
export function leaveFor(address) {
  leaving.put("now", true);
  location.assign(address);
}

/** Whoever follows a link to a form expects it to be new. */
export function restoreDrafts() {
  const returning = leaving.get("now") || performance.getEntriesByType("navigation")[0]?.type !== "navigate";
  leaving.remove("now");
  for (const form of [...document.forms].filter(hasDraft)) {
    const draft = drafts.get(draftKey(form));
    if (!draft) continue;
    if (!returning) {
      dropDraft(form);
      continue;
    }
    for (const state of draft.hidden) Object.assign(twinIn(form, state) ?? {}, { value: state.value });
    retype(form, draft.typed);
  }
}

document.addEventListener("input", ({ target }) => {
  if (!target.form) return;
  target.dataset.typed = target.form.dataset.dirty = "";
  saveDraft(target.form);
});

// On a slow network, typing can begin before this script has loaded.
for (const control of document.querySelectorAll("form :is([type=text], textarea)")) {
  if (control.value !== control.defaultValue) control.dataset.typed = control.form.dataset.dirty = "";
}
