// The top bar, the theme, and the change from "Starting" to the page.
(() => {
  const address = new URL(location.href);
  if (address.searchParams.has("token")) {
    // The cookie has taken over. The other parameters belong to the workbench, and keep their spelling.
    const rest = address.search.slice(1).split("&").filter((part) => !part.startsWith("token="));
    address.search = rest.join("&");
    history.replaceState(history.state, "", address);
  }

  for (const link of document.querySelectorAll("#tc-bar a")) {
    if (link.pathname === location.pathname) link.setAttribute("aria-current", "page");
  }
  if (document.body.matches(".tc-article") && location.pathname.includes("/voila/render/")) {
    document.getElementById("tc-lab").href = location.pathname.replace("/voila/render/", "/lab/tree/");
  }

  const KEY = "timbercalc-theme";
  const system = matchMedia("(prefers-color-scheme: dark)");
  const toggle = document.getElementById("tc-theme");
  const isDark = () => (localStorage.getItem(KEY) ?? (system.matches ? "dark" : "light")) === "dark";
  function paint() {
    const dark = isDark();
    document.getElementById("tc-dark").media = dark ? "all" : "not all";
    document.documentElement.style.colorScheme = dark ? "dark" : "light";
    document.body.dataset.jpThemeLight = String(!dark);
    document.body.dataset.jpThemeName = dark ? "JupyterLab Dark" : "JupyterLab Light";
    toggle.setAttribute("aria-checked", String(dark));
  }
  toggle.addEventListener("click", () => {
    localStorage.setItem(KEY, isDark() ? "light" : "dark");
    paint();
  });
  system.addEventListener("change", paint);
  addEventListener("storage", paint);
  paint();

  // Voilà calls these two.
  window.voila_heartbeat = window.voila_finish = () => {};

  addEventListener("DOMContentLoaded", () => {
    const cells = document.getElementById("rendered_cells");
    if (!cells) return;
    cells.hidden = false;
    // Outputs arrive one by one and push the anchor down, so it is followed until the reader takes over.
    let follow = true;
    for (const event of ["wheel", "keydown", "pointerdown"]) {
      addEventListener(event, () => (follow = false), { once: true, capture: true });
    }
    new ResizeObserver(() => {
      if (cells.offsetHeight) document.getElementById("tc-starting")?.remove();
      if (follow && location.hash) document.getElementById(decodeURIComponent(location.hash.slice(1)))?.scrollIntoView();
    }).observe(cells);
  });
})();
