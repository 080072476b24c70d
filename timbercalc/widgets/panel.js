// The browser's side of panel.py. A repaint changes only what differs, so that focus, caret and scrolling stay.
const CHUNK = 1 << 20;

function morph(old, fresh) {
  const olds = [...old.childNodes];
  [...fresh.childNodes].forEach((node, i) => {
    const mine = olds[i];
    if (!mine) return old.append(node);
    if (mine.nodeName !== node.nodeName || mine.dataset?.key !== node.dataset?.key) return mine.replaceWith(node);
    if (node.nodeType !== Node.ELEMENT_NODE) return void (mine.nodeValue = node.nodeValue);
    const value = node.value;
    if (!mine.isEqualNode(node)) {
      for (const { name } of [...mine.attributes]) if (name !== "open" && !node.hasAttribute(name)) mine.removeAttribute(name);
      for (const { name, value } of node.attributes) if (mine.getAttribute(name) !== value) mine.setAttribute(name, value);
      morph(mine, node);
    }
    const typing = mine === document.activeElement && document.hasFocus();
    if (mine.matches("input, select, textarea") && !typing && mine.value !== value) mine.value = value;
  });
  for (const gone of olds.slice(fresh.count)) gone.remove();
}

function counted(node) {
  node.count = node.childNodes.length;
  for (const child of node.children) counted(child);
  return node;
}

function download(name, bytes) {
  const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(new Blob([bytes])) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function render({ model, el }) {
  let file = null;
  const focused = new WeakSet();
  const controls = () => [...el.querySelectorAll("[data-key]:not(:disabled)")];
  const find = (key) => controls().find((control) => control.dataset.key === key);

  function paint() {
    const key = el.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
    const place = controls().indexOf(document.activeElement);
    const fresh = document.createElement("template");
    fresh.innerHTML = model.get("html");
    morph(el, counted(fresh.content));
    const wanted = [...el.querySelectorAll("[data-focus]")].findLast((node) => !focused.has(node));
    if (wanted) {
      focused.add(wanted);
      setTimeout(() => {
        if (document.activeElement === document.body || el.contains(document.activeElement)) {
          wanted.focus({ preventScroll: wanted.tabIndex < 0 });
          wanted.select?.();
        }
      });
    } else if (key !== undefined && !el.contains(document.activeElement)) {
      (find(key) ?? controls()[place] ?? controls().at(-1))?.focus();
    }
  }

  function choose({ key, accept }) {
    const chooser = Object.assign(document.createElement("input"), { type: "file", accept });
    chooser.onchange = () => {
      if ((file = chooser.files[0])) model.send({ key, name: file.name, size: file.size });
    };
    chooser.click();
  }

  async function sendChunk(start) {
    try {
      model.send({ start }, undefined, [await file.slice(start, start + CHUNK).arrayBuffer()]);
    } catch {
      model.send({ unreadable: true });
    }
  }

  el.addEventListener("click", (event) => {
    const button = event.target.closest("button[data-key]");
    if (button?.dataset.accept) choose(button.dataset);
    else if (button) model.send({ key: button.dataset.key });
  });
  for (const type of ["input", "change"]) {
    el.addEventListener(type, ({ target }) => {
      if (target.dataset.on === type) model.send({ key: target.dataset.key, value: target.value });
    });
  }
  el.addEventListener("keydown", (event) => {
    const key = { Enter: event.target.dataset.enter, Escape: event.target.dataset.escape }[event.key];
    if (key) {
      event.preventDefault();
      model.send({ key });
    }
  });
  el.dataset.lmSuppressShortcuts = "true";
  const receive = (message, buffers) => {
    if (message.download) download(message.download, buffers[0]);
    else if (file && "more" in message) sendChunk(message.more);
  };
  model.on("msg:custom", receive);
  model.on("change:html", paint);
  paint();
  return () => {
    model.off("msg:custom", receive);
    model.off("change:html", paint);
  };
}

export default { render };
