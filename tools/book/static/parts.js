// How each kind of a panel's parts looks. `act(action, value)` tells Python what the reader did.
// Each function gives the part's element, and a function that shows its latest state there.
"use strict";

const PARTS = {
  Slider({ name, label, hint }, act, slow) {
    const handle = make("input", { type: "range", min: 0, ariaLabel: name, title: hint });
    const box = make("input", { ariaLabel: `Type the ${hint}`, autocomplete: "off", spellcheck: false });
    let now, before, typing = false;
    handle.addEventListener(slow ? "change" : "input", () => act("move", handle.valueAsNumber));
    // A finger that lands on a track moves it, even if it then turns out to be scrolling the page.
    handle.addEventListener("pointerdown", () => { before = now.value; });
    handle.addEventListener("pointercancel", () => act("set", before));
    const enter = () => {
      if (typing) act("type", box.value);
      typing = false;
    };
    box.addEventListener("input", () => { typing = true; });
    box.addEventListener("keydown", ({ key }) => key === "Enter" && enter());
    box.addEventListener("blur", enter);
    return [make("div", { className: "tt-control" }, make("span", { innerHTML: label }), handle, box), (state) => {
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

  TextBox({ name, hint }, act) {
    const box = make("textarea", { rows: 3, wrap: "off", spellcheck: false, placeholder: hint, oninput: () => act("set", box.value) });
    return [make("label", { className: "tt-control tt-text" }, name, box), ({ value }) => {
      if (box.value !== value) box.value = value;
    }];
  },

  Words({ hint }, act) {
    const box = make("input", { ariaLabel: hint, placeholder: hint, onchange: () => act("set", box.value) });
    return [box, ({ value }) => {
      if (box.dataset.shown !== value) box.value = value;
      box.dataset.shown = value;
    }];
  },

  Switch({ name, hint }, act) {
    const press = (down) => { button.ariaPressed = `${down}`; return down; };
    const button = make("button", { title: hint, onclick: () => act("set", press(button.ariaPressed !== "true")) }, name);
    return [button, ({ value }) => press(value)];
  },

  Button({ name, hint }, act) {
    return [make("button", { title: hint, onclick: () => act("press") }, name), () => {}];
  },

  Upload({ name, hint }, act) {
    const LONGEST = 100e6 + 1; // enough for the survey's reader to say that it is too much
    const picker = make("input", { type: "file", hidden: true, async onchange() {
      const [file] = picker.files;
      python.give(file.name, new Uint8Array(await file.slice(0, LONGEST).arrayBuffer()));
      picker.value = "";
      act("upload", file.name);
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
    let playing = false, timer;
    const play = make("button", { onclick: () => act("play", !playing) });
    const stop = make("button", { onclick() { act("play", false); act("set", 0); } }, "■ Stop");
    return [make("span", {}, play, " ", stop), (state) => {
      ({ playing } = state);
      play.textContent = playing ? "❚❚ Pause" : "▶ Play";
      clearTimeout(timer);
      if (playing) timer = setTimeout(() => play.offsetParent ? act("tick") : act("play", false), state.interval);
    }];
  },
};
