// Reads forms for the entries that are made from them.
import { controlsOf, isTick } from "./typing.js";

/** The form in an answer that stands for the one that was sent. */
export const formIn = (page, { values }) => page.getElementById(`form-${new URLSearchParams(values).get("form")}`);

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
