// Live panels. A panel is a picture with controls, and its core is the Python object behind it
// (`python/host.py`). This script shows the core's state, and sends it the reader's actions.
// A part is one control, or one item of the toolbar. A recipe is a request to run the code that
// makes a panel. A panel's settings are its controls' values as text, by name.
"use strict";

const panels = new Map(); // those that came with the page, by id

// On a small screen the controls stay in view while the picture scrolls. `panel.css` agrees.
const SMALL_SCREEN = matchMedia("screen and (max-width: 700px), screen and (max-height: 500px)");

class Panel {
  #unsent = []; // the actions that Python has not been sent yet
  #sending = null; // a promise of the last reply, while Python is being asked
  #updaters = new Map(); // for each part, by name, the function that shows its state
  #drawing; // the HTML of the picture
  #isPlaying = false;

  // With the recipe, these two bring the panel back after Python has had to start again.
  #fileActions = []; // those that gave a file, or chose its columns
  settings = null; // null until Python has first answered

  // root: the element, with places for the controls and the picture.
  // state: what the controls show at first.
  // origin: how Python makes the panel. It has one of two forms:
  //   { recipe, at }: run the recipe, and take its picture with the index `at`.
  //   { view, market }: make this view of the lecture for the reader's own market.
  constructor(root, state, origin) {
    this.root = root;
    this.origin = origin;
    this.parts = state.parts;
    this.frame = root.querySelector(".tt-frame");
    this.messageArea = make("div", { className: "tt-said", role: "status" });
    this.announcer = makeAnnouncer();

    // A link holds neither a reader's code nor a game's entries.
    this.isLinkable = !root.id.startsWith("own-") && !("entries" in state.parts);
    this.#addControls(state);
    root.append(this.announcer);
    root.classList.toggle("tt-slow", state.slow);
    this.#lockGameBoxUntilLoaded();
    enableDragging(root, (move) => {
      // `act` tells one handle's moves from another's by this name.
      const handleName = Object.keys(move.values).join();
      this.act(handleName, "drag", move);
    });

    // Have Python make the panel as soon as it scrolls into view.
    const observer = new IntersectionObserver((entries) => {
      if (entries.at(-1).isIntersecting && !this.settings) this.#send();
    });
    observer.observe(root);
  }

  // Make an element for each part. The controls go into a grid, and the other parts into a bar.
  // The controls in `state.folded` are hidden until the part "more" is pressed.
  #addControls(state) {
    const grid = make("div", { className: "tt-grid" });
    const bar = make("div", { className: "tt-bar" });
    for (const [name, part] of Object.entries(state.parts)) {
      const makePart = name === "save" ? PARTS.Save : PARTS[part.kind];
      const act = (action, value) => this.act(name, action, value);
      const { element, update } = makePart(part, act, state.slow);
      update?.(part);
      if (name === "more") {
        element.addEventListener("click", () => grid.classList.toggle("tt-unfolded"));
      } else if (update) {
        this.#updaters.set(name, update);
      }

      const isReset = name === "Button"; // `host.py` lists Reset under the name of its class
      if (isReset && this.isLinkable) bar.append(makeButton("Copy link", () => this.#copyLink()));
      element.classList.toggle("tt-more", state.folded.includes(name));
      const place = state.controls.includes(name) ? grid : bar;
      place.append(element);
    }
    this.#arrange(grid, bar);
  }

  // Place the `grid` of controls and the `bar` of buttons, now and when the screen's size changes.
  // On a small screen only the messages and the grid stay in view, so no button is cut off.
  #arrange(grid, bar) {
    const controls = this.root.querySelector(".tt-controls");
    const messages = [...bar.querySelectorAll(".tt-status"), this.messageArea];
    const arrange = () => {
      const focused = document.activeElement; // an element that moves loses the focus
      if (SMALL_SCREEN.matches) {
        controls.prepend(...messages);
        controls.after(bar);
      } else {
        bar.append(...messages);
        controls.append(bar);
      }
      if (this.root.contains(focused)) focused.focus({ preventScroll: true });
    };
    controls.replaceChildren(grid);
    arrange();
    SMALL_SCREEN.addEventListener("change", arrange);
  }

  // The game's box of entries is empty until Python first answers. If a game is stored, typing
  // there would replace its entries.
  #lockGameBoxUntilLoaded() {
    const box = this.root.querySelector(".tt-text textarea");
    const hasPythonAnswered = Boolean(this.settings);
    if (box) box.readOnly = !hasPythonAnswered && gameFile.read() !== null;
  }

  // Tell Python what the reader did to the part with the name `part`.
  act(part, action, value) {
    const last = this.#unsent.at(-1);
    const repeats = last?.part === part && last.action === action;
    const onlyLatestMatters = ["move_to", "decide", "drag"].includes(action); // each sets a value
    if (repeats && onlyLatestMatters) this.#unsent.pop();
    this.#unsent.push({ part, action, value });
    this.#send();
  }

  // Go to the `settings` of a link.
  restore(settings) {
    this.act("", "restore", settings);
  }

  // Gives the last reply, once all the actions are done.
  #send() {
    this.#sending ??= this.#sendAll().finally(() => (this.#sending = null));
    return this.#sending;
  }

  async #sendAll() {
    this.root.ariaBusy = "true";
    try {
      const oldCaption = this.#caption();
      let reply;
      do {
        reply = await this.#sendUnsent();
      } while (this.#unsent.length);
      this.#announce(reply, oldCaption);
      return reply;
    } catch (error) {
      const advice = "The picture does not follow the controls. Move one to try again.";
      this.messageArea.textContent = `${error.message} ${advice}`;
    } finally {
      this.root.ariaBusy = "false";
    }
  }

  // Send the waiting actions in one request, show the reply, and give it.
  async #sendUnsent() {
    let actions;
    // This runs when the request's turn comes, so it also takes any actions made during the wait.
    const makeRequest = () => {
      actions = this.#unsent.splice(0);
      // Python repeats the `past` actions only if it has to make the panel again.
      const past = [...this.#fileActions];
      if (this.settings) past.push({ action: "restore", value: this.settings });
      return { panel: this.root.id, ...this.origin, past, actions };
    };
    const onWait = (note) => this.messageArea.replaceChildren(note);
    const reply = await python.ask(makeRequest, { onWait });

    const concernsAFile = ({ part }) => ["Upload", "Words"].includes(this.parts[part]?.kind);
    this.#fileActions.push(...actions.filter(concernsAFile));
    this.#showProblems(reply.problems);
    if (reply.state) {
      this.#showState(reply.state, reply.settings);
      for (const file of reply.files) await this.#save(file);
    }
    return reply;
  }

  #showProblems(problems) {
    if (this.root.matches(".tt-game, .tt-cards") && gameFile.isAtRisk()) {
      problems.push("A reload would lose this game: the browser's storage is blocked or full.");
    }
    const hasOldMessage = this.messageArea.hasChildNodes();
    if (problems.length || hasOldMessage) this.messageArea.textContent = problems.join(" ");
  }

  #showState(state, settings) {
    this.settings = settings;
    this.root.classList.remove("tt-awaits-market");
    this.#lockGameBoxUntilLoaded();
    if (this.#drawing !== state.drawing) {
      this.#drawing = state.drawing;
      this.frame.innerHTML = state.drawing;
    }
    if (this.#unsent.length) return; // the reader has already moved a control further
    for (const [name, update] of this.#updaters) update(state.parts[name]);
  }

  #caption() {
    return this.frame.querySelector("figcaption").textContent;
  }

  // Tell a screen reader the caption, if it has changed. During Play, wait for the last one.
  #announce(reply, oldCaption) {
    const wasPlaying = this.#isPlaying;
    this.#isPlaying = reply.state?.parts.play?.playing;
    if (this.#isPlaying) return;
    if (wasPlaying || this.#caption() !== oldCaption) this.announcer.textContent = this.#caption();
  }

  async #save({ format, svg }) {
    try {
      if (format === "SVG") this.messageArea.replaceChildren(offerText("figure.svg", svg));
      else this.messageArea.replaceChildren(await offerPng("figure.png", svg));
    } catch {
      this.messageArea.textContent =
        "This site does not allow a PNG to be made here. Save it as SVG.";
    }
  }

  // Copy a link to this panel with its settings.
  // The address is shown as well, since a frame or a folder may not allow copying.
  async #copyLink() {
    const reply = await this.#send(); // this brings `settings` up to date
    if (!reply?.state) return;
    const address = new URL(location);
    address.hash = `${this.root.id}?${new URLSearchParams(this.settings)}`;
    if (!this.origin.market) address.searchParams.delete("market");

    let opening = "Copied: ";
    try {
      await navigator.clipboard.writeText(address.href);
    } catch {
      opening = "Copy this: ";
    }
    const box = make("input", { value: address, readOnly: true });
    box.ariaLabel = "Link to these settings";
    const remark = this.#fileActions.length ? " It does not hold your file." : "";
    this.messageArea.replaceChildren(opening, box, remark);
    box.select();
  }
}

// The element for a panel or a figure that an editor's code has made.
// `picture` is Python's description of it, and `at` is its index among the recipe's pictures.
function makeOwnPicture(picture, recipe, at) {
  const { name, look, state } = picture;
  const drawing = state ? state.drawing : picture.drawing; // a plain figure has no state
  const frame = make("div", { className: "tt-frame", innerHTML: drawing });
  if (!state) return frame;
  const controls = make("div", { className: "tt-controls" });
  const root = make("div", { id: name, className: `tt-panel ${look}` }, controls, frame);
  new Panel(root, state, { recipe, at });
  return root;
}

whenReady(() => {
  for (const root of document.querySelectorAll(".tt-panel")) {
    const { state, recipe } = JSON.parse(root.dataset.panel);
    panels.set(root.id, new Panel(root, state, { recipe: { source: recipe }, at: 0 }));
  }
});
