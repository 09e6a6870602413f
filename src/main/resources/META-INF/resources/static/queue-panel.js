// Shows the entries that wait, and lets their user correct or discard them.
import { agesOf, ago, stampAged } from "./ages.js";
import { correctedValues, describe, showCorrection } from "./correction.js";
import { below, user } from "./device.js";
import { ahead, entries, isOnFirstTry, obstacle, queue, remove, send, update } from "./queue.js";
import { markTiles } from "./queue-tiles.js";
import { element } from "./regions.js";

const STORED_SHOWN_MILLIS = 6000;

const count = (number) => `${number} ${number === 1 ? "entry" : "entries"}`;
const headline = element("span", { role: "status" });
const advice = element("p");
const list = element("ol");
const panel = element("details", { id: "queue", hidden: true }, element("summary", {}, headline), advice, list);
let stored = 0;
let forgetStored = null;

// Fetched now, while there is a network.
document.head.append(element("link", { rel: "stylesheet", href: "static/queue.css" }));

function say(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

function ageChoices(entry) {
  return agesOf(entry.made).map((age, index) =>
    element("label", { className: "check" }, element("input", { type: "radio", name: "age", value: index, required: true }), ago(age)));
}

function correctionForm(entry) {
  const form = element("form", { method: "post", className: "fields" });
  const { said, asksAge } = entry.refusal;
  showCorrection(form, entry);
  if (!form.textContent.includes(said)) form.prepend(element("p", { className: "problem banner", role: "alert" }, said));
  if (asksAge) form.append(...ageChoices(entry));
  if (form.querySelector("[type=datetime-local]")) {
    form.append(element("p", { className: "hint wide" }, "Here, now means when you made the entry."));
  }
  form.append(element("div", { className: "buttons" }, element("button", { className: "primary" }, "Send again"), discardButton(entry)));
  form.addEventListener("input", () => asksAge || update(entry, { values: correctedValues(form, entry) }));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (asksAge) {
      // It keeps its key, since its first try may have been stored.
      const ages = agesOf(entry.made);
      update(entry, { refusal: null, made: stampAged(ages[new FormData(form).get("age")] ?? ages[0]) });
    } else {
      const details = describe(form);
      update(entry, { refusal: null, values: correctedValues(form, entry), details: details.length ? details : entry.details });
    }
    send();
  });
  return form;
}

function discardButton(entry) {
  const button = element("button", { type: "button", className: "danger" }, "Discard");
  button.addEventListener("click", () => {
    const doubt = entry.refusal ? "" : " If it reached the server before the connection dropped, it stays in the log.";
    if (!confirm(`Discard "${entry.title}" for good?${doubt}`)) return;
    remove(entry);
    send();
  });
  return button;
}

function item(entry) {
  return element("li", {},
    element("p", {}, element("strong", {}, entry.title), " · ", element("a", { href: `tests/${entry.test}` }, entry.where)),
    element("p", { className: "typed-in" }, entry.details.join(" · ")),
    element("p", { className: "hint state" }),
    entry.refusal ? correctionForm(entry) : discardButton(entry));
}

function stateOf(entry) {
  const state = entry.refusal ? "Not stored" : ahead(entry).some((one) => one.refusal) ? "Waiting for the entry above" : "Waiting";
  return entry.refusal?.asksAge ? state : `${state}. Made ${ago(agesOf(entry.made)[0])}`;
}

function advise(waiting) {
  if (advice.dataset.about === `${waiting} ${obstacle}`) return;
  advice.dataset.about = `${waiting} ${obstacle}`;
  if (!waiting) {
    advice.replaceChildren();
  } else if (obstacle === "signed-out") {
    const href = `sign-in?next=${encodeURIComponent(below(location.href))}`;
    advice.replaceChildren(element("a", { href }, `Sign in as ${user}`), " to send them.");
  } else {
    const words = obstacle === "unreachable" ? "The server cannot be reached." : obstacle;
    advice.replaceChildren(`${words} Entries are kept on this device, and sent in order.`);
  }
}

function render() {
  const shown = entries().filter((entry) => !isOnFirstTry(entry));
  const refused = shown.filter((entry) => entry.refusal).length;
  const waiting = shown.length - refused;
  if (shown.length && !panel.isConnected) document.querySelector("main").before(panel);
  panel.hidden = !shown.length && !stored;
  panel.className = refused ? "refused" : waiting ? "" : "stored";
  if (!shown.length) panel.open = false;
  say(headline, [
    refused && `${count(refused)} to correct`,
    waiting && `${count(waiting)} waiting${obstacle === "signed-out" ? " for you to sign in" : ""}`,
    !shown.length && `${count(stored)} stored`,
  ].filter(Boolean).join(", "));
  advise(waiting > 0);
  // An item stays as it is while its state does, since its user may be typing in it.
  const keyOf = (entry) => `${entry.id} ${entry.refusal?.said ?? ""}`;
  [...list.children].filter((one) => !shown.some((entry) => keyOf(entry) === one.dataset.key)).forEach((one) => one.remove());
  shown.forEach((entry, index) => {
    let one = [...list.children].find((child) => child.dataset.key === keyOf(entry));
    if (!one) {
      one = list.insertBefore(item(entry), list.children[index] ?? null);
      one.dataset.key = keyOf(entry);
      if (entry.refusal) panel.open = true;
    }
    say(one.querySelector(".state"), stateOf(entry));
  });
  offerOpposites(shown);
  markTiles(shown);
}

/** The page cannot hear that a unit has started, so beside a Start that waits it gets a Stop, and the other way round. */
function offerOpposites(shown) {
  const wanted = new Set();
  for (const button of document.querySelectorAll("main button:is([name=start], [name=stop]):not([data-stand-in])")) {
    const presses = (entry) => below(entry.action) === below(button.form?.getAttribute("action") ?? "")
      && entry.values.some(([name, value]) => name === button.name && [button.value, "all"].includes(value));
    const opposite = button.name === "start" ? "stop" : "start";
    if (button.value === "decision" || !shown.some(presses)) continue;
    const there = [...button.form.elements].find((one) => one.name === opposite && one.value === button.value);
    wanted.add(there ?? standIn(button, opposite));
  }
  document.querySelectorAll("[data-stand-in]").forEach((one) => wanted.has(one) || one.remove());
}

function standIn(button, name) {
  const reword = (text) => text.replace(/Start|Stop/, name === "stop" ? "Stop" : "Start").trim();
  const made = element("button", { name, value: button.value, className: button.className }, reword(button.textContent));
  if (button.ariaLabel) made.ariaLabel = reword(button.ariaLabel);
  made.dataset.standIn = "";
  button.after(made);
  return made;
}

queue.addEventListener("change", render);
document.addEventListener("acceptline:swapped", render);
queue.addEventListener("stored", () => {
  stored++;
  clearTimeout(forgetStored);
  forgetStored = setTimeout(() => {
    stored = 0;
    render();
  }, STORED_SHOWN_MILLIS);
  render();
});
render();
