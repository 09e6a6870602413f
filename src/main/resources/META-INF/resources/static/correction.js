// The fields with which a refused entry is corrected. They are cut from the form that the server sent back, so they
// carry its messages and its questions, whatever the form is.
import { element, parse } from "./regions.js";
import { controlsOf, isTick } from "./typing.js";

const PARTS = ".field, fieldset, label, .problem, input:not([type=hidden]), select, textarea";

/** The form in an answer that stands for the one that was sent. */
export const formIn = (page, { values }) => page.getElementById(`form-${new URLSearchParams(values).get("form")}`);

/** As HTML, which can be kept. Empty if the form did not come back. */
export function correctionIn(page, entry) {
  const form = formIn(page, entry);
  if (!form) return "";
  const isOutermost = (part) => !form.contains(part.parentElement.closest(PARTS));
  const parts = [...form.querySelectorAll(PARTS)].filter(isOutermost).filter(concerns(form, entry));
  return [...parts, ...unitPicker(page, form, entry)].map((part) => part.outerHTML).join("");
}

/** The Rig tab's bar has a panel for each button. The others matter only where something is wrong in them. */
function concerns(form, { action }) {
  const last = (address) => address.split("?")[0].split("/").pop();
  const pressed = [...form.querySelectorAll("[data-panel] > button")]
    .filter((button) => last(button.getAttribute("formaction") ?? form.getAttribute("action")) === last(action))
    .map((button) => button.parentElement.dataset.panel);
  return (part) => {
    const panel = part.closest("[data-panel]")?.dataset.panel;
    return !part.querySelector("[name=panel]") && (!panel || pressed.includes(panel) || part.querySelector(".problem"));
  };
}

/** The tiles stand outside their form, so the entry gets boxes of its own. "Start all" and the like need none. */
function unitPicker(page, form, { values }) {
  const tiles = [...page.querySelectorAll(`[type=checkbox][name=unit][aria-label][form="${form.getAttribute("id")}"]`)];
  if (!tiles.length || values.some(([, value]) => value === "all")) return [];
  const boxes = tiles.map((tile) => element("label", { className: "check" },
    element("input", { type: "checkbox", name: "unit", value: tile.value }), tile.getAttribute("aria-label")));
  return [element("fieldset", { className: "units wide" }, element("legend", {}, "Units"), element("div", {}, ...boxes))];
}

/** Fills a form with the entry's fields and values. */
export function showCorrection(form, entry) {
  const { body } = parse(entry.refusal.fields ?? "");
  body.querySelectorAll("button, [type=hidden]").forEach((one) => one.remove());
  // The page may have the same form, with the same ids.
  for (const name of ["id", "for", "aria-describedby", "aria-labelledby"]) {
    for (const one of body.querySelectorAll(`[${name}]`)) {
      one.setAttribute(name, one.getAttribute(name).replace(/\S+/g, `queued-${entry.id}-$&`));
    }
  }
  form.append(...body.children);
  const values = new URLSearchParams(entry.values);
  for (const control of controlsOf(form)) {
    const given = values.getAll(control.name);
    if (isTick(control)) {
      control.checked = given.includes(control.value);
    } else if (control.options && given.length) {
      const gone = given.filter((value) => ![...control.options].some((option) => option.value === value));
      control.append(...gone.map((value) => new Option("As it was entered", value)));
      [...control.options].forEach((option) => (option.selected = given.includes(option.value)));
    } else if (given.length) {
      control.value = given[0];
    }
  }
}

/** The entry's values with the form's over them. What the form has no field for, such as the button pressed, stays. */
export function correctedValues(form, entry) {
  const controls = controlsOf(form).filter((control) => !control.disabled);
  const hasField = ([name, value]) => controls.some((one) => one.name === name && (one.type !== "checkbox" || one.value === value));
  return [...entry.values.filter((pair) => !hasField(pair)), ...new FormData(form)];
}

/** What a form says, in its own words: "Hours run: 8". */
export function describe(form) {
  return controlsOf(form).flatMap((control) => {
    const label = (control.getAttribute("aria-label") ?? control.labels?.[0]?.textContent ?? "").replace(/\s+/g, " ").replace(/ optional ?$/, "").trim();
    if (!label || !control.value || control.disabled) return [];
    if (isTick(control)) return control.checked ? [label] : [];
    if (!control.getClientRects().length) return [];
    const shown = control.selectedOptions?.[0]?.textContent.trim() ?? control.value;
    return [`${label}: ${control.type === "datetime-local" ? shown.replace("T", " ") : shown}`];
  });
}
