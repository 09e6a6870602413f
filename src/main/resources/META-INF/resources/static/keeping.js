// Whether the browser has promised to keep this site's storage. Without that it may clear it when the device is short of
// room, and Safari does after seven days of use without a visit.

export let isPromised = false;

let asking = null;

/** Asked only once an entry waits, since Firefox puts the question to its user. Plain HTTP has no such call. */
export function askToKeep(whenAnswered) {
  asking ??= navigator.storage?.persist?.().then((promised) => {
    isPromised = promised;
    whenAnswered();
  }, () => {});
}
