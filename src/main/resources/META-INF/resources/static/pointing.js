// Names the mark of a chart that is pointed at or tapped, and closes the account menu on a press elsewhere.
const MARGIN = 8;
const tip = Object.assign(document.createElement("p"), { className: "tip", role: "tooltip", hidden: true });
document.body.append(tip);

function name({ target }) {
  const mark = target.closest?.(".named");
  tip.hidden = !mark;
  if (!mark) return;
  // The title serves pages without scripts. Left in place, it would show a second time.
  const title = mark.querySelector("title");
  if (title) mark.dataset.name = title.textContent;
  title?.remove();
  tip.textContent = mark.dataset.name;

  const box = mark.getBoundingClientRect();
  const centred = box.left + (box.width - tip.offsetWidth) / 2;
  const furthest = document.documentElement.clientWidth - tip.offsetWidth - MARGIN;
  const above = box.top - tip.offsetHeight - MARGIN;
  tip.style.left = `${scrollX + Math.max(MARGIN, Math.min(furthest, centred))}px`;
  tip.style.top = `${scrollY + (above < 0 ? box.bottom + MARGIN : above)}px`;
}

document.addEventListener("pointerover", name);

const menu = document.getElementById("account-menu");

document.addEventListener("click", ({ target }) => {
  if (menu && !menu.contains(target)) menu.open = false;
});

document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  tip.hidden = true;
  if (menu?.open) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});
