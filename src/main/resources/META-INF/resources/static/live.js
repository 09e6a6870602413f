// Keeps a page that names an event stream up to date, and ticks the clocks of running units.
import { copyAge, keepCopySoon } from "./installing.js";
import { parse, refreshRegions, version } from "./regions.js";

const source = document.querySelector("[data-events]")?.dataset;
const RETRY_MILLIS = 1000;
let stream = null;
let fetching = false;
let stale = false;
let overdue = null;

function report(message) {
  const banner = document.getElementById("offline");
  banner.textContent = message;
  banner.hidden = !message;
}

async function refresh() {
  stale = true;
  if (fetching) return;
  fetching = true;
  try {
    while (stale) {
      stale = false;
      const answer = await fetch(source.page + location.search, { headers: { "HX-Request": "true", "X-Seen-Version": version() } });
      if (answer.status === 401) {
        report("Your sign-in has expired, so this page no longer updates. Reload it, or send a form, to sign in again.");
        return;
      }
      if (!answer.ok) throw new Error(answer.statusText);
      if (answer.status === 200) {
        const page = parse(await answer.text());
        if (version(page) !== version()) keepCopySoon();
        // A form's answer may have brought this version meanwhile, with a notice that should stay.
        // Then only what moves with the clock is new.
        refreshRegions(page, version() && version(page) === version() ? "[data-clock]" : "[data-live]");
      }
      if (stream?.readyState === EventSource.OPEN) report("");
      // A busy rig must not keep the browser fetching without pause.
      await new Promise((resume) => setTimeout(resume, Number(source.pause ?? 150)));
    }
  } catch {
    report("The server cannot be reached, so this page may be out of date. Trying again…");
    setTimeout(refresh, 2 * RETRY_MILLIS);
  } finally {
    fetching = false;
  }
}

// Browsers allow six connections to a server, so a hidden tab gives its stream up.
function connect() {
  stream?.close();
  clearTimeout(overdue);
  if (document.hidden) return;
  stream = new EventSource(source.events);
  // A heartbeat counts too: it moves running hours on, and covers the case that a server died between storing a change and announcing it.
  stream.onmessage = refresh;
  stream.onerror = () => {
    stream.close();
    refresh();
    overdue = setTimeout(connect, RETRY_MILLIS);
  };
}

const started = new WeakMap();

// The clocks of a kept copy have run on since it was made.
for (const clock of document.querySelectorAll("[data-ticking]")) {
  started.set(clock, Date.now() - Number(clock.dataset.ticking) - (copyAge ?? 0));
}

function tick() {
  for (const clock of document.querySelectorAll("[data-ticking]")) {
    if (!started.has(clock)) started.set(clock, Date.now() - Number(clock.dataset.ticking));
    const seconds = Math.floor((Date.now() - started.get(clock)) / 1000);
    const pad = (value) => String(Math.floor(value) % 60).padStart(2, "0");
    clock.textContent = `${Math.floor(seconds / 3600)}:${pad(seconds / 60)}:${pad(seconds)}`;
  }
}

if (source) {
  connect();
  document.addEventListener("visibilitychange", connect);
  setInterval(tick, 250);
}
