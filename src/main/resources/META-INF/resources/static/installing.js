// Installs the service worker, and tells it what this page needs to open without a network. Browsers allow one only
// over HTTPS and on localhost.
import { ago } from "./ages.js";
import { root, user } from "./device.js";

const LIVE_COPY_MILLIS = 30_000;
const workers = navigator.serviceWorker;
let due = null;

async function ask(pages) {
  if (!workers || !user) return;
  const files = [
    ...performance.getEntriesByType("resource").map((file) => file.name),
    ...[...document.querySelectorAll("link[href], script[src]")].map((file) => file.href ?? file.src),
  ];
  (await workers.ready).active.postMessage({ pages, files });
}

/** Renews the copy of this page, which has changed since it was loaded. */
export const keepCopy = () => ask([location.href]);

export function keepCopySoon() {
  due ??= setTimeout(() => {
    due = null;
    keepCopy();
  }, LIVE_COPY_MILLIS);
}

/** How old this page is, if it is the device's copy. */
export const copyAge = document.body.dataset.kept ? Math.max(0, Date.now() - Number(document.body.dataset.kept)) : null;

if (copyAge !== null) {
  const banner = document.getElementById("offline");
  banner.textContent = `The server did not answer. This is a copy of the page, kept ${ago(copyAge)}.`;
  banner.hidden = false;
}

if (workers && user) {
  // Without one, as with a certificate that the device does not trust, all else still works.
  workers.register("static/service-worker.js", { scope: root }).catch(() => {});
  // The worker has kept a page that came through it, unless that had a notice of what was saved.
  const isKept = workers.controller && !new URLSearchParams(location.search).has("done");
  const linked = [...document.querySelectorAll("a[data-offline], nav a[href$='/rig']")].map((link) => link.href);
  const pages = new Set([...(isKept ? [] : [location.href]), ...linked.filter((page) => page !== location.href)]);
  addEventListener("load", () => copyAge === null && ask([...pages]));
}
