// The user's logging entries that the server has yet to store. Each is written down before it is first sent, under a key
// of its own, so tabs never overwrite each other's. Two tabs may send the same one: its "once" field has it stored once,
// and neither goes on to the next until it has an answer. One that the server cannot log waits there, and not here.
import { agesOf, noteServerTime, stamp } from "./ages.js";
import { below, randomKey, shelf, user } from "./device.js";
import { askSender, post } from "./sending.js";

/** The last part of the actions that may wait. A form with data-queue may too. */
const LOGGING = ["hours", "runs", "shifts", "failures", "meter-readings", "timers", "outages", "counters", "trials"];
const NEVER = /\/(settings|record|imports)(\/|$)/;
const FIRST_TRY_MILLIS = 8000;
const LATER_TRY_MILLIS = 30_000;
const RETRY_MILLIS = 3000;
const TURNED_AWAY_MILLIS = 60_000;

const kept = shelf("localStorage", "queue");
const testOf = (action) => below(action).match(/^tests\/(\d+)\//)?.[1];

/** Announces "change", and "stored" with the entry and its answer. */
export const queue = new EventTarget();

/** Why nothing is being sent: "unreachable", "signed-out", the server's own words, or empty. */
export let obstacle = "";

/** By id, why the server would not even keep an entry, as when its user may no longer log. Later ones pass it. */
export const turnedAway = new Map();

export function mayWait(form, action) {
  if (!user || !testOf(action) || NEVER.test(below(action)) || form.querySelector("[type=password], [type=file]")) return false;
  return "queue" in form.dataset || LOGGING.includes(below(action).split("/").pop());
}

export const entries = () => kept.keys().map(kept.get).filter(Boolean).sort((a, b) => a.place - b.place || a.id.localeCompare(b.id));

export const find = (id) => kept.get(id);

/** Whether the form that made it is still waiting for its first answer. */
export const isOnFirstTry = (entry) => entry.firstTry && Math.abs(Date.now() - entry.made.wall) < FIRST_TRY_MILLIS + 1000;

export const hasFollowers = (entry) => entries().some((other) => other.test === entry.test && other.place > entry.place);

const changed = () => queue.dispatchEvent(new Event("change"));

/** Null if the device has no room. A kept page is used for many entries, so its own "once" will not do. */
export function add(action, values, about) {
  const others = entries();
  const test = testOf(action);
  const entry = {
    ...about,
    id: randomKey(),
    once: randomKey(),
    place: (others.at(-1)?.place ?? 0) + 1,
    test,
    action,
    values: values.filter(([name]) => name !== "csrf" && name !== "once"),
    made: stamp(),
    firstTry: !others.some((other) => other.test === test),
  };
  if (!kept.put(entry.id, entry)) return null;
  changed();
  return entry;
}

/** Does nothing if another tab has meanwhile sent or discarded the entry. */
export function update(entry, changes) {
  const current = find(entry.id);
  if (current) kept.put(entry.id, { ...current, ...changes });
  changed();
}

export function remove(entry) {
  kept.remove(entry.id);
  changed();
}

export const valuesOf = (entry, csrf) => [["csrf", csrf], ["once", entry.once], ...entry.values];

export async function sendFirst(entry, csrf) {
  // If the page goes before the answer comes, the next one must show the entry as waiting.
  const handOver = () => update(entry, { firstTry: false });
  addEventListener("pagehide", handOver);
  const answer = await post(entry.action, valuesOf(entry, csrf), { timeout: FIRST_TRY_MILLIS, user });
  removeEventListener("pagehide", handOver);
  return answer;
}

/** For an entry that its form cannot take back. Sent again from the queue, it waits on the server. */
export const hold = (entry) => update(entry, { firstTry: false });

/** Each test's entries go in the order in which they were made. */
function next() {
  const due = entries().filter((entry) => !turnedAway.has(entry.id));
  return due.find((entry) => !isOnFirstTry(entry) && due.find((first) => first.test === entry.test) === entry);
}

/** The sign-in as it is now, which may be newer than the page's. */
export async function greet() {
  const sender = await askSender();
  if (sender?.user === user) noteServerTime(sender.now);
  return sender;
}

/** Gives the obstacle, if there is one. */
async function sendWaiting() {
  while (next()) {
    const sender = await greet();
    if (!sender) return "unreachable";
    if (sender.user !== user) return "signed-out";
    const entry = next();
    if (!entry) break;
    const answer = await post(entry.action, valuesOf(entry, sender.csrf), { timeout: LATER_TRY_MILLIS, user, ages: agesOf(entry.made) });
    if (answer.outcome === "signed-out") return "signed-out";
    if (answer.outcome === "unknown") return answer.said ?? "unreachable";
    if (answer.outcome === "stored") {
      remove(entry);
      queue.dispatchEvent(new CustomEvent("stored", { detail: { entry, answer } }));
      continue;
    }
    if (answer.status === 403) {
      // No fault of the entry's, if the sign-in changed just then.
      const since = await greet();
      if (since?.user !== user || since.csrf !== sender.csrf) return "signed-out";
    }
    turnedAway.set(entry.id, answer.said ?? `The server answered ${answer.status}.`);
    setTimeout(() => turnedAway.delete(entry.id), TURNED_AWAY_MILLIS);
  }
  return "";
}

let sending = false;
let retry = null;

export async function send() {
  if (sending) return;
  sending = true;
  try {
    obstacle = await sendWaiting();
  } finally {
    sending = false;
    sendLater();
    changed();
  }
}

export function sendLater() {
  clearTimeout(retry);
  if (entries().length) retry = setTimeout(send, RETRY_MILLIS);
}

addEventListener("online", send);
document.addEventListener("visibilitychange", () => document.hidden || send());
addEventListener("storage", () => {
  changed();
  sendLater();
});
