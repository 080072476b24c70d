// Keeps the page's place in the address, so that a reload and the Back button return to it.
function render({ model }) {
  const live = Boolean(document.body.dataset.voila);
  const search = () => `?${model.get("query")}`;
  const moved = () => {
    if (!live) return;
    if (location.search !== search()) history.pushState(null, "", search());
    scrollTo(0, 0);
  };
  const back = () => model.send({ query: location.search.slice(1) });
  const returned = () => model.send({ returned: true });
  if (live) {
    history.replaceState(null, "", search());
    addEventListener("popstate", back);
  }
  addEventListener("focus", returned);
  model.on("change:query", moved);
  return () => {
    removeEventListener("popstate", back);
    removeEventListener("focus", returned);
    model.off("change:query", moved);
  };
}

export default { render };
