// For DoubleTapsIT: counts a page's posts and lets none of them out, and brings any button under the finger.
window.taps = (() => {
  const seen = { posts: 0, sentAt: 0 };

  // A refusal leaves the form filled in and ready, so only the guard against taps stands in the way of a second post.
  // Other requests get no answer, which keeps live updates from moving the buttons.
  window.fetch = (address, options) => {
    if (options?.method !== "POST") return new Promise(() => {});
    seen.posts++;
    const body = "<p class=problem>Refused</p>";
    return Promise.resolve({ status: 422, headers: new Headers({ "X-User": "admin" }), text: async () => body });
  };
  window.confirm = () => true;
  addEventListener("submit", (event) => {
    seen.sentAt = Date.now();
    if (!event.defaultPrevented) seen.posts++;
    event.preventDefault();
  });

  const attribute = (button, name) => button.getAttribute(`form${name}`) ?? button.form.getAttribute(name);
  const path = (address) => new URL(address, document.baseURI).pathname;
  const nameOf = (button) => `${path(attribute(button, "action"))} ${button.form.getAttribute("id")} ${button.textContent.trim()}`;
  const all = () => [...document.querySelectorAll("button, [type=submit]")]
    .filter((button) => button.type === "submit" && button.form && !button.disabled && attribute(button, "method") === "post");

  function reveal(element) {
    if (element.parentElement) reveal(element.parentElement);
    if (element.matches("details")) element.open = true;
    const { display, position } = getComputedStyle(element);
    if (display === "none") element.style.display = "block";
    if (position === "sticky") element.style.position = "static";
  }

  return {
    /** Each as its action, its form and its words. */
    buttons() {
      // A refusal would clear the notices away, and their Undo with them.
      for (const notice of document.querySelectorAll(".notice")) ["saved", "passing"].forEach((mark) => delete notice.dataset[mark]);
      return all().map(nameOf);
    },
    links: () => [...document.links].filter((link) => link.origin === origin).map((link) => link.pathname),
    /** As a change of a field does, this makes the next tap a first one. */
    startAfresh: () => document.body.dispatchEvent(new Event("input", { bubbles: true })),
    /** Where the button is now, and what has been posted. */
    aim(name) {
      const button = all().find((one) => nameOf(one) === name);
      document.getElementById("account-menu")?.removeAttribute("open");
      button.form.noValidate = true;
      reveal(button);
      button.scrollIntoView({ block: "center" });
      const { x, y, width, height } = button.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2, ...seen };
    },
  };
})();
