// Live panels. Each is a core in Python (`python/host.py`); this shows its state, and sends it actions.
"use strict";

const OWN_MARKET = new URLSearchParams(location.search).get("market")?.trim(); // from the lecture's box, so its links carry it

class Panel {
  actions = []; // those that are not sent yet
  given = []; // the reader's files, and the words that chose their columns
  settings = null; // with `given` and the recipe, these bring the panel back in a new worker

  // `recipe` is a request to run code, whose picture number `at` is this panel.
  constructor(root, state, recipe, at) {
    Object.assign(this, { root, recipe, at, frame: root.querySelector(".tt-frame"), shows: {} });
    const grid = make("div", { className: "tt-grid" }), bar = make("div", { className: "tt-bar" });
    this.said = make("div", { className: "tt-said", role: "status" });
    this.linkable = !root.id.startsWith("own-") && !("entries" in state.parts); // a link holds no code, and plays no game
    for (const [name, part] of Object.entries(state.parts)) {
      const [element, show] = PARTS[name === "save" ? "Save" : part.kind](part, (...what) => this.act(name, ...what), state.slow);
      if (name === "Button" && this.linkable) bar.append(make("button", { onclick: () => this.copyLink() }, "Copy link"));
      if (name === "more") element.addEventListener("click", () => grid.classList.toggle("tt-unfolded"));
      else this.shows[name] = show;
      element.classList.toggle("tt-more", state.folded.includes(name));
      (state.controls.includes(name) ? grid : bar).append(element);
      show(part);
    }
    bar.append(this.said);
    root.querySelector(".tt-controls").replaceChildren(grid, bar);
    this.readers = Object.keys(state.parts).filter((name) => ["Upload", "Words"].includes(state.parts[name].kind));
    root.classList.toggle("tt-slow", state.slow);
    this.keepsGame = root.matches(".tt-game, .tt-cards");
    new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && !this.settings && this.send()).observe(root);
  }

  // Of a drag's moves only the latest matters, so none waits behind another.
  act(part, action, ...value) {
    const [lastPart, lastAction] = this.actions.at(-1) ?? [];
    if (lastPart === part && lastAction === action && ["move_to", "decide"].includes(action)) this.actions.pop();
    this.actions.push([part, action, ...value]);
    return this.send();
  }

  // Gives the last reply, once all the actions are done.
  send() {
    return this.sending ??= this.drain().finally(() => { this.sending = null; });
  }

  async drain() {
    let actions;
    const request = () => {
      const past = this.settings ? [...this.given, ["", "restore", this.settings]] : [];
      actions = this.actions.splice(0);
      const { view } = this.root.parentNode?.dataset ?? {};
      return { panel: this.root.id, recipe: this.recipe, at: this.at, view, market: view && OWN_MARKET, past, actions };
    };
    this.root.ariaBusy = "true";
    try {
      let reply;
      do {
        reply = await python.ask(request, { progress: (note) => this.said.replaceChildren(note) });
        this.given.push(...actions.filter(([part]) => this.readers.includes(part)));
        this.show(reply);
      } while (this.actions.length);
      return reply;
    } catch ({ message }) {
      this.said.textContent = `${message} The picture does not follow the controls. Move one to try again.`;
    } finally {
      this.root.ariaBusy = "false";
    }
  }

  show({ state, settings, problems, files }) {
    if (this.keepsGame && !python.isKeepingGame()) problems.push("A reload would lose this game: the browser's storage is blocked or full.");
    if (problems.length || this.said.firstChild) this.said.textContent = problems.join(" ");
    if (!state) return;
    this.settings = settings;
    if (this.drawing !== state.drawing) this.frame.innerHTML = this.drawing = state.drawing;
    for (const [format, svg] of files) save(format, svg);
    if (this.actions.length) return; // the reader's hand is ahead of this state
    for (const [name, show] of Object.entries(this.shows)) show(state.parts[name]);
  }

  // The address is shown as well, since a frame or a folder may have no right to the clipboard.
  async copyLink() {
    if (!(await this.send())?.state) return;
    const value = `${location.href.split("#")[0]}#${this.root.id}?${new URLSearchParams(this.settings)}`;
    const box = make("input", { value, readOnly: true, ariaLabel: "Link to these settings" });
    const copied = await Promise.resolve().then(() => navigator.clipboard.writeText(value)).then(() => true, () => false);
    this.said.replaceChildren(copied ? "Copied: " : "Copy this: ", box, this.given.length ? " It does not hold your file." : "");
    box.select();
  }
}

async function save(format, svg) {
  if (format === "SVG") return download("figure.svg", new Blob([svg], { type: "image/svg+xml" }));
  const image = make("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = make("canvas", { width: 3 * image.width, height: 3 * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => download("figure.png", blob));
}

// A panel or a figure that an editor's code has made.
function ownPicture({ name, look, state, drawing = state.drawing }, recipe, at) {
  const frame = make("div", { className: "tt-frame", innerHTML: drawing });
  if (!state) return frame;
  const root = make("div", { id: name, className: `tt-panel ${look}` }, make("div", { className: "tt-controls" }), frame);
  new Panel(root, state, recipe, at);
  return root;
}

addEventListener("DOMContentLoaded", () => {
  const panels = new Map(), lecture = document.querySelector(".tt-views");
  if (lecture && OWN_MARKET) {
    document.querySelector("[name=market]").value = OWN_MARKET;
    lecture.querySelector("[data-view=Cards]").remove();
  }
  const views = [...lecture?.children ?? []];
  for (const root of document.querySelectorAll(".tt-panel")) {
    const { state, recipe } = JSON.parse(root.dataset.panel);
    panels.set(root.id, new Panel(root, state, { source: recipe }, 0));
  }

  const buttons = views.map((view) => make("button", { onclick: () => choose(view) }, view.dataset.view));
  const choose = (chosen) => views.forEach((view, i) => {
    view.hidden = view !== chosen;
    buttons[i].ariaPressed = `${!view.hidden}`;
  });
  lecture?.prepend(make("div", { className: "tt-bar tt-chooser", role: "group", ariaLabel: "View" }, ...buttons));
  choose(views.find(({ dataset }) => dataset.view === lecture.dataset.first));

  function followLink() {
    const [, id, query] = location.hash.match(/^#(panel-[^?]*)\?(.*)/) ?? [], panel = panels.get(id);
    if (!id) return;
    if (!panel?.linkable) {
      const alert = make("p", { className: "tt-said", role: "alert" }, "The link names a panel that this page does not have.");
      return document.querySelector("article").prepend(alert);
    }
    choose(panel.root.closest("[data-view]"));
    panel.root.scrollIntoView({ block: "center", behavior: "instant" });
    panel.act("", "restore", Object.fromEntries([...new URLSearchParams(query)].slice(0, 50)));
  }
  addEventListener("hashchange", followLink);
  followLink();
});
