// The choice of light or dark, kept on this device. Not a module, so that it applies before the page is first painted.
(() => {
  const KEY = "acceptline-theme";
  const apply = (theme) => (document.documentElement.dataset.theme = theme);
  try {
    apply(localStorage.getItem(KEY) ?? "system");
  } catch {
    // A browser that refuses storage follows the system.
    apply("system");
  }

  document.addEventListener("DOMContentLoaded", () => {
    const themes = document.getElementById("themes");
    if (!themes) return;
    themes.hidden = false;
    for (const choice of themes.elements) choice.checked = choice.value === document.documentElement.dataset.theme;
    themes.addEventListener("change", ({ target }) => {
      apply(target.value);
      localStorage.setItem(KEY, target.value);
    });
  });
})();
