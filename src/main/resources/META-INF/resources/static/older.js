// Stands in for what Safari 15 and Chrome 100 lack, since the tablets at rigs are old. A newer browser runs none of it.
// It is a plain script, so that it runs before all others.
(() => {
  AbortSignal.timeout ??= (millis) => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(), millis);
    return controller.signal;
  };

  if (!Array.prototype.at) {
    Object.defineProperty(Array.prototype, "at", { value(index) { return this[index < 0 ? this.length + index : index]; } });
  }

  for (const [property, attribute] of [["role", "role"], ["ariaLabel", "aria-label"]]) {
    if (property in Element.prototype) continue;
    Object.defineProperty(Element.prototype, property, {
      get() { return this.getAttribute(attribute); },
      set(value) { this.setAttribute(attribute, value); },
    });
  }

  if (!HTMLFormElement.prototype.requestSubmit) {
    HTMLFormElement.prototype.requestSubmit = function () {
      const button = this.appendChild(Object.assign(document.createElement("button"), { hidden: true }));
      button.click();
      button.remove();
    };
    // Before 15.4 Safari does not say which button sent a form, and so Stop could not be told from Start.
    let pressed = null;
    addEventListener("click", ({ target }) => (pressed = target.closest?.("button, [type=submit]")), true);
    addEventListener("submit", (event) => {
      if (!event.submitter && pressed?.form === event.target) Object.defineProperty(event, "submitter", { value: pressed });
    }, true);
  }

  // The styles choose by :has() which fields and buttons show. Each of those becomes a mark, which is kept up to date here.
  if (CSS.supports("selector(:has(*))")) return;
  const HAS = /:has\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)/g;
  const wanted = [];

  function markFor(_, inner) {
    if (!wanted.includes(inner)) wanted.push(inner);
    // The second half matches nothing, and gives the rule the weight that it had.
    return `:is([data-has~="${wanted.indexOf(inner)}"], :is(${inner}):not(*))`;
  }

  function holdersOf(inner) {
    const holders = new Set();
    for (const found of document.querySelectorAll(`:is(${inner})`)) {
      for (let holder = found.parentElement; holder && !holders.has(holder); holder = holder.parentElement) holders.add(holder);
    }
    return holders;
  }

  function mark() {
    const marks = new Map([...document.querySelectorAll("[data-has]")].map((holder) => [holder, ""]));
    wanted.forEach((inner, number) => holdersOf(inner).forEach((holder) => marks.set(holder, `${marks.get(holder) ?? ""} ${number}`)));
    marks.forEach((numbers, holder) => holder.dataset.has === numbers || (holder.dataset.has = numbers));
  }

  let due = null;
  function markSoon() {
    due ??= setTimeout(() => {
      due = null;
      mark();
    });
  }

  async function rewrite({ href, sheet }) {
    const answer = await fetch(href);
    if (!answer.ok || !sheet) return;
    const text = (await answer.text()).replace(/\/\*.*?\*\//gs, "").replaceAll(":focus-visible", ":focus").replace(HAS, markFor);
    sheet.insertRule(`@media all { ${text} }`, 0);
    while (sheet.cssRules.length > 1) sheet.deleteRule(1);
    mark();
  }

  addEventListener("load", () => document.querySelectorAll("link[rel=stylesheet]").forEach(rewrite));
  ["input", "change", "click", "reset", "focusin", "focusout"].forEach((name) => addEventListener(name, markSoon, true));
  new MutationObserver(markSoon).observe(document, { childList: true, subtree: true, attributeFilter: ["class", "hidden", "checked", "open"] });
})();
