// Greys out the view around it once the kernel's beat has stopped.
const PATIENCE = 6000;
const NOTICE = "The program behind this page does not answer. The results shown no longer count, and nothing that you type is saved. ";

function render({ model, el }) {
  let timer;
  const mark = (lost) => {
    el.closest(".tc-view")?.classList.toggle("tc-lost", lost);
    const remedy = document.body.dataset.voila
      ? "Reload the page; if that fails, start timbercalc again."
      : "Choose Run > Run All Cells.";
    el.textContent = lost ? NOTICE + remedy : "";
  };
  const beat = () => {
    if (el.textContent) mark(false);
    clearTimeout(timer);
    timer = setTimeout(() => mark(true), PATIENCE);
  };
  el.classList.add("tc-pulse");
  el.setAttribute("role", "alert");
  model.on("change:beat", beat);
  beat();
  return () => {
    clearTimeout(timer);
    model.off("change:beat", beat);
  };
}

export default { render };
