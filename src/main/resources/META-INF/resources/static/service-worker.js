// Keeps a copy of the dashboard and of each test's pages, for when the server does not answer. For a page the network always
// comes first. Copies are of one user at a time. Forms pass it by: queue.js sees to those.

const ROOT = new URL(registration.scope).pathname;
const FILES = `acceptline:${ROOT}:files`;
const PAGES = `acceptline:${ROOT}:pages:`;
const KEPT_PAGE = /^(tests\/\d+(\/(?!imports|settings).*)?)?$/;
const FILE = /^(static|webjars)\//;
const STAMP = /(\/static)\/v-\w+/;
const NOT_OURS = /^(api\/|q\/|sso|sign-in\/)/;
const MOST_PAGES = 200;
const PATIENCE_MILLIS = 5000;

/** Counts the times that copies were forgotten, so that an answer from before is not kept after. */
let era = 0;
let copyShownAt = 0;

function below(address) {
  const url = new URL(address);
  return url.origin === location.origin && url.pathname.startsWith(ROOT) ? url.pathname.slice(ROOT.length) : null;
}

const isFile = (address) => FILE.test(below(address) ?? "");
const isKept = (address) => below(address) !== null && KEPT_PAGE.test(below(address));

/** Without the part that asks for a notice of what was saved. */
function plain(address) {
  const url = new URL(address);
  url.hash = "";
  ["done", "since", "write"].forEach((name) => url.searchParams.delete(name));
  return url.href;
}

const pageCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PAGES));

async function forgetPages(except) {
  const others = (await pageCaches()).filter((name) => name !== except);
  await Promise.all(others.map((name) => caches.delete(name)));
}

function signedOut() {
  era++;
  return forgetPages();
}

async function keepPage(address, answer, askedIn) {
  const user = answer.headers.get("X-User");
  if (!user || askedIn !== era) return;
  await forgetPages(PAGES + user);
  const isPage = answer.status === 200 && !answer.redirected && answer.headers.get("Content-Type")?.startsWith("text/html");
  if (!isPage || !isKept(address) || new URL(address).searchParams.has("done")) return;
  const html = (await answer.text()).replace("<body", `<body data-kept="${Date.now()}"`);
  const headers = new Headers(answer.headers);
  ["Content-Encoding", "Content-Length"].forEach((name) => headers.delete(name));
  const cache = await caches.open(PAGES + user);
  await cache.put(plain(address), new Response(html, { headers }));
  await Promise.all((await cache.keys()).slice(0, -MOST_PAGES).map((oldest) => cache.delete(oldest)));
  if (askedIn !== era) await caches.delete(PAGES + user);
}

async function copyOf(address) {
  const [cacheName] = await pageCaches();
  return cacheName && caches.match(plain(address), { cacheName });
}

/** The server's answer, or the copy if that fails or is slow. */
async function orCopy(asking, copy) {
  if (!copy) return asking;
  const slow = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLIS, null));
  const answer = await Promise.race([asking, slow]).catch(() => null);
  if (answer && answer.status < 502) return answer;
  copyShownAt = Date.now();
  return copy;
}

async function page(event) {
  const { url } = event.request;
  if (below(url) === "sign-in") await signedOut();
  const askedIn = era;
  const asking = fetch(event.request).then((answer) => {
    // A download is not copied, which would hold it all in memory.
    const isHtml = answer.headers.get("Content-Type")?.startsWith("text/html");
    if (isHtml) event.waitUntil(keepPage(url, answer.clone(), askedIn));
    return answer;
  });
  return orCopy(asking, await copyOf(url).catch(() => null)).catch(() =>
    apology("This page is not kept on this device. Entries that are waiting are safe, and are sent when the server is back."));
}

/** One copy is kept of each file, whichever release it is from. */
const unstamped = (address) => address.replace(STAMP, "$1");
const copyOfFile = (address) => caches.match(unstamped(address), { cacheName: FILES, ignoreVary: true }).catch(() => null);

async function fetchFile(request) {
  const answer = await fetch(request);
  // A full device must not keep the page from loading.
  if (answer.status === 200) await caches.open(FILES).then((cache) => cache.put(unstamped(answer.url), answer.clone())).catch(() => {});
  return answer;
}

async function file(request) {
  const copy = await copyOfFile(request.url);
  if (copy?.url === request.url && copy.headers.get("Cache-Control")?.includes("immutable")) return copy;
  // A page that has already waited for the server does not wait again for each of its files.
  return copy && Date.now() - copyShownAt < PATIENCE_MILLIS ? copy : orCopy(fetchFile(request), copy);
}

async function signOut(request) {
  await signedOut();
  return fetch(request).catch(() =>
    apology("You are still signed in, but the copies of your pages are gone from this device. Sign out again when the server is back."));
}

function apology(words) {
  const html = `<!DOCTYPE html><html lang="en"><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1"><title>No connection · Acceptline</title>
    <link rel="stylesheet" href="${ROOT}static/site.css">
    <main><section class="card narrow"><h1>The server cannot be reached</h1><p>${words}</p>
    <p><a href="${ROOT}">Go to the tests</a></p></section></main></html>`;
  return new Response(html, { status: 503, headers: { "Content-Type": "text/html;charset=UTF-8", "Content-Security-Policy": "default-src 'self'" } });
}

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));

addEventListener("fetch", (event) => {
  const { request } = event;
  const path = below(request.url);
  if (path === null || NOT_OURS.test(path)) return;
  if (request.method !== "GET") {
    if (path === "sign-out") event.respondWith(signOut(request));
    // A form that carries through the sign-in page gets here with no GET of it.
    if (path === "sign-in") event.waitUntil(signedOut());
  } else if (isFile(request.url)) {
    event.respondWith(file(request));
  } else if (request.mode === "navigate") {
    event.respondWith(page(event));
  }
});

/** The files come first, so that a page that is kept can always be opened. The installed app starts at the dashboard. */
async function keep({ pages, files }) {
  const askedIn = era;
  const isMissing = async (address) => (await copyOfFile(address))?.url !== address;
  await Promise.allSettled([...new Set(files)].filter(isFile).map(async (address) => (await isMissing(address)) && fetchFile(address)));
  const wanted = new Set([...pages.filter(isKept).map(plain), ...((await copyOf(registration.scope)) ? [] : [registration.scope])]);
  for (const address of wanted) await keepPage(address, await fetch(address), askedIn);
}

addEventListener("message", (event) => event.waitUntil(keep(event.data).catch(() => {})));
