// Swallows the second tap of a double tap. By then the form may have reset, Start may have become Stop, or another page
// may have loaded, so a tap is known by its place on the screen as well as by its button.
// It is a plain script and no module, so that it runs before the page has any button or field.
(() => {
  const REPEAT_MILLIS = 1000;
  const KEY = "acceptline:tap";
  let last = null;
  let tapped = null;
  try {
    last = JSON.parse(sessionStorage.getItem(KEY));
  } catch {
    // With no storage, a tap is remembered only within its page.
  }

  function remember(tap) {
    last = tap;
    try {
      sessionStorage.setItem(KEY, JSON.stringify(tap));
    } catch {
      // As above.
    }
  }

  const identity = (button) =>
    [button.form?.getAttribute("id"), button.form?.getAttribute("action"), button.name, button.value, button.textContent].join();

  function repeats(event, button) {
    // When the finger came down, which on a busy phone is well before now.
    const at = Date.now() - (performance.now() - event.timeStamp);
    if (!last || Math.abs(at - last.at) > REPEAT_MILLIS) return false;
    const { left, right, top, bottom } = last.place ?? {};
    const samePlace = event.detail > 0 && event.x >= left && event.x <= right && event.y >= top && event.y <= bottom;
    return samePlace || identity(button) === last.button;
  }

  addEventListener("click", (event) => {
    const button = event.target.closest?.("button, [type=submit]");
    if (!button) return;
    if (repeats(event, button)) {
      event.preventDefault();
      event.stopImmediatePropagation();
      remember({ ...last, at: Date.now() });
      return;
    }
    tapped = { button: identity(button), place: event.detail > 0 ? button.getBoundingClientRect().toJSON() : null };
    if (button.dataset.confirm && !confirm(button.dataset.confirm)) event.preventDefault();
  }, true);

  addEventListener("submit", ({ target }) => {
    if (tapped && target.getAttribute("method") === "post") remember({ ...tapped, at: Date.now() });
    tapped = null;
  }, true);

  // Whoever has changed a field means the next tap.
  addEventListener("input", ({ detail }) => {
    if (last && detail !== "restored") remember(null);
  }, true);
})();
