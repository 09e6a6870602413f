// Shows the entries that wait on this device, and leads to those that were sent and now wait on the server.
import { agesOf, ago } from "./ages.js";
import { below, user } from "./device.js";
import { askToKeep, isPromised } from "./keeping.js";
import { entries, isOnFirstTry, obstacle, queue, remove, send, turnedAway } from "./queue.js";
import { markTiles } from "./queue-tiles.js";
import { element } from "./regions.js";

const STORED_SHOWN_MILLIS = 6000;
const AT_RISK_MILLIS = 86_400_000;

const count = (number) => `${number} ${number === 1 ? "entry" : "entries"}`;
const headline = element("span", { role: "status" });
const advice = element("p");
const risk = element("p", { hidden: true }, "This browser may clear them: Safari does after seven days without a visit. Send them soon.");
const list = element("ol");
const toSettle = element("ul");
const panel = element("details", { id: "queue", hidden: true }, element("summary", {}, headline), toSettle, advice, risk, list);
let stored = 0;
let forgetStored = null;

// Fetched now, while there is a network.
document.head.append(element("link", { rel: "stylesheet", href: new URL("queue.css", import.meta.url) }));

function say(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

function button(className, words, onclick) {
  return element("button", { type: "button", className, onclick }, words);
}

function discard(entry) {
  if (!confirm(`Discard "${entry.title}" for good? If it reached the server before the connection dropped, it stays there.`)) return;
  remove(entry);
  send();
}

function sendAgain(entry) {
  turnedAway.delete(entry.id);
  send();
}

function item(entry) {
  return element("li", {},
    element("p", {}, element("strong", {}, entry.title), " · ", element("a", { href: `tests/${entry.test}` }, entry.where)),
    element("p", { className: "typed-in" }, entry.details.join(" · ")),
    element("p", { className: "hint state" }),
    element("div", {}, button("", "Send now", () => sendAgain(entry)), button("danger", "Discard", () => discard(entry))));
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
  const unsettled = toSettle.children.length;
  if ((shown.length || stored || unsettled) && !panel.isConnected) document.querySelector("main").before(panel);
  panel.hidden = !shown.length && !stored && !unsettled;
  panel.className = unsettled || shown.some((entry) => turnedAway.has(entry.id)) ? "refused" : shown.length ? "" : "stored";
  if (!shown.length && !unsettled) panel.open = false;
  if (shown.length) askToKeep(render);
  risk.hidden = !shown.length || isPromised;
  const atRisk = !isPromised && shown.some((entry) => agesOf(entry.made)[0] > AT_RISK_MILLIS);
  say(headline, [
    shown.length && `${count(shown.length)} waiting${obstacle === "signed-out" ? " for you to sign in" : ""}`,
    atRisk && "at risk on this device",
    !shown.length && stored && `${count(stored)} stored`,
    unsettled && `${count(unsettled)} to settle`,
  ].filter(Boolean).join(", "));
  advise(shown.length > 0);
  [...list.children].filter((one) => !shown.some((entry) => entry.id === one.dataset.id)).forEach((one) => one.remove());
  shown.forEach((entry, index) => {
    const one = [...list.children].find((child) => child.dataset.id === entry.id) ?? list.insertBefore(item(entry), list.children[index] ?? null);
    one.dataset.id = entry.id;
    say(one.querySelector(".state"), `Made ${ago(agesOf(entry.made)[0])}. ${turnedAway.get(entry.id) ?? ""}`);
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
queue.addEventListener("stored", ({ detail: { entry, answer } }) => {
  if (/\/waiting\/\d+$/.test(below(answer.url))) {
    toSettle.append(element("li", {}, element("a", { href: answer.url }, entry.title), ` · ${entry.where}`));
  } else {
    stored++;
  }
  clearTimeout(forgetStored);
  forgetStored = setTimeout(() => {
    stored = 0;
    render();
  }, STORED_SHOWN_MILLIS);
  render();
});
render();
