// Keeps the Rig tab's selection while its tiles are refreshed, and selects sets without asking the server.
import { shelf } from "./device.js";
import { controlsOf, saveDraft } from "./typing.js";

const rig = document.getElementById("units");
const kept = shelf("sessionStorage", "selection");
const key = location.pathname;
const allBoxes = () => [...rig.querySelectorAll("#unit-tiles [type=checkbox]")];
const boxes = () => allBoxes().filter((box) => !box.disabled);
const ticked = () => boxes().filter((box) => box.checked);

// Whoever follows a link here starts from what the link selects.
const returning = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
let selected = (returning && kept.get(key)) || ticked().map((box) => box.value);

// The bar stays on the part that was chosen. If it went back to Timer, a slow second tap would land on Stop.
let panel = null;
rig.addEventListener("change", ({ target }) => {
  if (target.name === "panel") panel = target.value;
});

function show() {
  for (const choice of panel ? rig.querySelectorAll("[name=panel]") : []) {
    choice.checked = choice.defaultChecked = choice.value === panel;
  }
  // A form that is cleared for the next entry goes back to its defaults.
  for (const box of boxes()) box.checked = box.defaultChecked = selected.includes(box.value);
  const count = ticked().reduce((sum, box) => sum + Number(box.dataset.units ?? 1), 0);
  const counter = document.getElementById("selected-count");
  // On a phone the bar can cover the tiles, so it names the one unit that it acts on.
  const what = (count === 1 && ticked()[0].getAttribute("aria-label")) || count.toLocaleString("en");
  const words = count ? `${what} selected` : "";
  if (counter.textContent !== words) counter.textContent = words;
  rig.dataset.selected = count;
  kept.put(key, selected);
}

/** Start and end has a list of its own, which follows the tiles until it is chosen from. */
function offerSelection() {
  const list = document.querySelector("#form-run select[name=unit]:not([data-typed])");
  const wanted = selected.length === 1 ? selected[0] : selected.length === boxes().length ? "all" : null;
  if (![...(list?.options ?? [])].some((option) => option.value === wanted)) return;
  list.value = wanted;
  list.dispatchEvent(new CustomEvent("acceptline:chosen", { bubbles: true }));
}

function select(wanted) {
  for (const box of boxes()) box.checked = wanted(box);
  // To the other scripts this is a change of the form, as a tap on a tile is.
  boxes()[0]?.dispatchEvent(new Event("input", { bubbles: true }));
}

// On the window, to come after typing.js: a tick is kept here, and must not hold up the form's live updates.
addEventListener("input", ({ target }) => {
  if (!target.matches("#unit-tiles [type=checkbox]")) return;
  selected = ticked().map((box) => box.value);
  show();
  offerSelection();
  delete target.dataset.typed;
  if (!controlsOf(target.form).some((control) => "typed" in control.dataset)) delete target.form.dataset.dirty;
  saveDraft(target.form);
});

const SETS = {
  all: () => true,
  none: () => false,
  running: (box) => box.parentElement.matches("[data-state=running], [data-state=silent]"),
};

rig.addEventListener("click", (event) => {
  const set = event.target.closest("[data-select]")?.dataset.select;
  // Only the server knows the units of other pages.
  if (!set || ("paged" in rig.dataset && set !== "none")) return;
  event.preventDefault();
  select(SETS[set]);
});

/** The serials that an item stands for. What is no plain range comes back as it is. */
function spelledOut(item, most) {
  const [, prefix, first, suffix, last] = item.match(/^(.*?)(\d+)(\D*?)\s*\.\.\s*(?:\1)?(\d+)\3$/) ?? [];
  const length = last - first + 1;
  if (!(length >= 1 && length <= most)) return [item];
  return Array.from({ length }, (_, step) => prefix + String(Number(first) + step).padStart(first.length, "0") + suffix);
}

document.getElementById("form-range").addEventListener("submit", (event) => {
  const serialOf = (box) => box.getAttribute("aria-label")?.toLowerCase();
  const shown = allBoxes().map(serialOf);
  const items = event.target.elements.select.value.toLowerCase().split(",").map((item) => item.trim()).filter(Boolean);
  const named = items.flatMap((item) => spelledOut(item, shown.length));
  // The server finds the others, or says what is wrong.
  if (!named.every((serial) => shown.includes(serial))) return;
  event.preventDefault();
  event.target.querySelector(".problem")?.remove();
  event.target.elements.select.removeAttribute("aria-invalid");
  select((box) => named.includes(serialOf(box)));
});

// The bar is one form with several buttons, so Enter presses the one beside the field, or else that of the chosen part.
// The browser's own choice would be the first. Start, Stop, Pass and Fail are never pressed: either could be meant.
rig.addEventListener("keydown", (event) => {
  const { target } = event;
  if (event.key !== "Enter" || event.isComposing || !target.matches("input") || !target.form?.matches(".rig-bar")) return;
  event.preventDefault();
  if (!target.matches("[type=text], [type=datetime-local]")) return;
  const part = target.closest("[data-panel]")?.dataset.panel ?? target.form.elements.panel.value;
  if (part !== "timer" && part !== "trial") target.form.querySelector(`[data-panel=${part}] > button`).click();
});

document.addEventListener("acceptline:swapped", show);
show();
