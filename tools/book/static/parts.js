// How each kind of a panel's parts looks. `act(action, value)` tells Python what the reader did.
// Each function gives the part's element, and a function that shows its latest state there.
"use strict";

const PARTS = {
  Slider(_, act, slow) {
    const handle = make("input", { type: "range", min: 0 }), label = make("span");
    const box = make("input", { autocomplete: "off", spellcheck: false });
    let now, before, typing = false;
    handle.addEventListener(slow ? "change" : "input", () => act("move_to", handle.valueAsNumber));
    // A finger that lands on a track moves it, even if it then turns out to be scrolling the page.
    handle.addEventListener("pointerdown", () => { before = now.value; });
    handle.addEventListener("pointercancel", () => act("decide", before));
    const enter = () => {
      if (typing) act("type", box.value);
      typing = false;
    };
    box.addEventListener("input", () => { typing = true; });
    box.addEventListener("keydown", ({ key }) => key === "Enter" && enter());
    box.addEventListener("blur", enter);
    return [make("div", { className: "tt-control" }, label, handle, box), (state) => {
      if (now?.hint !== state.hint) { // a preset may bring another story
        Object.assign(handle, { ariaLabel: state.name, title: state.hint });
        box.ariaLabel = `Type the ${state.hint}`;
        label.innerHTML = state.label;
      }
      now = state;
      Object.assign(handle, { max: state.last, ariaValueText: state.text });
      if (!(slow && handle.matches(":active"))) handle.value = state.position;
      if (!typing) box.value = state.text;
    }];
  },

  Choice({ name, label, hint }, act) {
    const menu = make("select", { ariaLabel: name || hint, title: hint, onchange: () => act("choose", menu.value) });
    const element = name ? make("label", { className: "tt-control" }, make("span", { innerHTML: label }), menu) : menu;
    return [element, ({ options, value }) => {
      if (`${options}` !== `${[...menu.options].map((option) => option.value)}`)
        menu.replaceChildren(...options.map((text) => new Option(text, text)));
      menu.value = value;
    }];
  },

  Save(_, act) {
    const menu = make("select", { ariaLabel: "Save as" }, ...["Save as…", "PNG", "SVG"].map((kind) => new Option(kind, kind)));
    menu.addEventListener("change", () => {
      act("save", menu.value);
      menu.selectedIndex = 0;
    });
    return [menu, () => {}];
  },

  TextBox({ name }, act) {
    const box = make("textarea", { rows: 3, wrap: "off", spellcheck: false, oninput: () => act("decide", box.value) });
    return [make("label", { className: "tt-control tt-text" }, name, box), ({ value, hint }) => {
      box.placeholder = hint;
      if (box.value !== value) box.value = value;
    }];
  },

  Words({ hint }, act) {
    const box = make("input", { ariaLabel: hint, placeholder: hint, onchange: () => act("decide", box.value) });
    return [box, ({ value }) => {
      if (box.dataset.shown !== value) box.value = value;
      box.dataset.shown = value;
    }];
  },

  Switch({ name, hint }, act) {
    const press = (down) => { button.ariaPressed = `${down}`; return down; };
    const button = make("button", { title: hint, onclick: () => act("decide", press(button.ariaPressed !== "true")) }, name);
    return [button, ({ value }) => press(value)];
  },

  Button({ name, hint }, act) {
    return [make("button", { title: hint, onclick: () => act("press") }, name), () => {}];
  },

  Upload({ name, hint }, act) {
    const LONGEST = 100e6 + 1; // enough for the survey's reader to say that it is too much
    const picker = make("input", { type: "file", hidden: true, async onchange() {
      const [file] = picker.files;
      const name = file.name.normalize(); // a Mac writes é as two characters, and a keyboard as one
      python.give(name, new Uint8Array(await file.slice(0, LONGEST).arrayBuffer()));
      picker.value = "";
      act("upload", name);
    } });
    return [make("span", {}, make("button", { title: hint, onclick: () => picker.click() }, name), picker), () => {}];
  },

  Note({ look }) {
    const element = make("div", { className: look });
    return [element, ({ value }) => {
      if (element.shown !== value) element.innerHTML = element.shown = value; // Python has escaped it
    }];
  },

  Player(_, act) {
    let playing, timer;
    const play = make("button", { onclick: () => act("play", !playing) });
    const stop = make("button", { onclick() { act("play", false); act("decide", 0); } }, "■ Stop");
    return [make("span", {}, play, " ", stop), (state) => {
      // WebKit drops a click on words that are rewritten under it.
      if (playing !== state.playing) play.textContent = state.playing ? "❚❚ Pause" : "▶ Play";
      ({ playing } = state);
      clearTimeout(timer);
      if (playing) timer = setTimeout(() => play.offsetParent ? act("tick") : act("play", false), state.interval);
    }];
  },
};
