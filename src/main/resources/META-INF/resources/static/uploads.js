// Lets a file be dropped on the page, and shows how far a long piece of work has got.

const dropForm = () => document.querySelector("[data-drop]");
const carriesFiles = (event) => dropForm() && event.dataTransfer.types.includes("Files");

document.addEventListener("dragover", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
document.addEventListener("drop", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  dropForm().elements.file.files = event.dataTransfer.files;
  dropForm().requestSubmit();
});
document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-drop] [type=file]") && target.files.length) target.form.requestSubmit();
});

let polling = null;

document.addEventListener("submit", ({ target }) => {
  if (!("progress" in target.dataset) || polling) return;
  const panel = Object.assign(document.createElement("label"), { className: "working", role: "status" });
  const words = panel.appendChild(document.createElement("span"));
  const bar = panel.appendChild(document.createElement("progress"));
  polling = setInterval(async () => {
    document.body.append(panel);
    const { step, done, total } = await fetch("progress").then((answer) => answer.json()).catch(() => ({ step: "Working" }));
    words.textContent = step + (done ? `: ${done.toLocaleString("en")}` : "…") + (done && total ? ` of ${total.toLocaleString("en")}` : "");
    if (total) Object.assign(bar, { max: total, value: done });
    else bar.removeAttribute("value");
  }, 600);
});

addEventListener("pagehide", () => {
  clearInterval(polling);
  polling = null;
  document.querySelector(".working")?.remove();
});

// A file may have been chosen before this script had loaded. One that Back has restored is not sent again.
if (dropForm()?.elements.file.files.length && performance.getEntriesByType("navigation")[0]?.type === "navigate") {
  dropForm().requestSubmit();
}
