// Who is using this page, and the place on the device where their things are kept.

export const root = new URL(document.querySelector("base").href).pathname;

/** The user's name; empty on a page that needs no sign-in. */
export const user = document.body.dataset.user ?? document.querySelector(".who")?.firstChild?.textContent.trim() ?? "";

/** An address as a path below the root, with no query. */
export const below = (address) => new URL(address, document.baseURI).pathname.slice(root.length);

/** crypto.randomUUID needs HTTPS. */
export const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** JSON values under one name, apart from those of other users and other installations. A browser may forbid all storage. */
export function shelf(storage, name) {
  const prefix = `acceptline:${root}:${encodeURIComponent(user)}:${name}:`;
  const attempt = (work, otherwise) => {
    try {
      return work(window[storage]);
    } catch {
      return otherwise;
    }
  };
  return {
    get: (key) => attempt((store) => JSON.parse(store.getItem(prefix + key)), null),
    /** False if there was no room. */
    put: (key, value) => attempt((store) => store.setItem(prefix + key, JSON.stringify(value)) ?? true, false),
    remove: (key) => attempt((store) => store.removeItem(prefix + key)),
    keys: () => attempt(Object.keys, []).filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length)),
  };
}
