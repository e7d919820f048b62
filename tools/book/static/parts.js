// How each kind of a panel's parts looks. A panel is a picture with controls, and a part is one
// control or one item of its toolbar. `widgets/parts.py` has the kinds.
//
// Each function below takes:
//   part: the part's first state, which `python/host.py` describes.
//   act(action, value): tells Python what the reader did.
//     The action "decide" sets the part's value.
//   isSlow: whether the panel takes long to draw.
// It gives the part's `element`, and perhaps an `update` function that shows a later state there.
"use strict";

const PARTS = {
  // A handle on a track, and a box in which to type the number. In a state, `position` is the
  // handle's place from 0 to `last`, and `text` is the value as it is shown.
  Slider(part, act, isSlow) {
    const label = make("span");
    const handle = make("input", { type: "range", min: 0 });
    const box = make("input", { autocomplete: "off", spellcheck: false });
    const element = make("div", { className: "tt-control" }, label, handle, box);
    let shown; // the latest state
    let longestText = 0;
    let valueBeforeTouch;
    let isTyping = false;

    // A slow panel waits until the handle is released.
    const moved = isSlow ? "change" : "input";
    handle.addEventListener(moved, () => act("move_to", handle.valueAsNumber));
    // A finger that lands on a track moves it, even if it then turns out to be scrolling the page.
    handle.addEventListener("pointerdown", () => (valueBeforeTouch = shown.value));
    handle.addEventListener("pointercancel", () => act("decide", valueBeforeTouch));

    function finishTyping() {
      if (isTyping) act("type", box.value);
      isTyping = false;
    }
    box.addEventListener("input", () => (isTyping = true));
    box.addEventListener("blur", finishTyping);
    onEnter(box, finishTyping);

    function update(state) {
      // The words may change when the reader loads another market.
      if (shown?.hint !== state.hint) {
        label.innerHTML = state.label;
        handle.ariaLabel = state.name;
        handle.title = state.hint;
        box.ariaLabel = `Type the ${state.hint}`;
      }
      shown = state;
      handle.max = state.last;
      handle.ariaValueText = state.text;
      const isHeld = isSlow && handle.matches(":active");
      if (!isHeld) handle.value = state.position;
      if (!isTyping) box.value = state.text;

      // The box widens for a long number. It never narrows, or a drag would make its track jump.
      longestText = Math.max(longestText, state.text.length);
      element.style.setProperty("--tt-characters", longestText);
    }
    return { element, update };
  },

  Choice(part, act) {
    const menu = make("select", { ariaLabel: part.name || part.hint, title: part.hint });
    menu.addEventListener("change", () => act("choose", menu.value));

    function update({ options, value }) {
      const listed = [...menu.options].map((option) => option.value);
      if (JSON.stringify(options) !== JSON.stringify(listed)) {
        menu.replaceChildren(...options.map((text) => new Option(text, text)));
      }
      menu.value = value;
    }
    if (!part.name) return { element: menu, update };
    const label = make("span", { innerHTML: part.label });
    return { element: make("label", { className: "tt-control" }, label, menu), update };
  },

  // A menu for saving the picture. It replaces the notebook's menu, which needs matplotlib.
  Save(part, act) {
    const options = ["Save as…", "PNG", "SVG"].map((text) => new Option(text, text));
    const menu = make("select", { ariaLabel: "Save as" }, ...options);
    menu.addEventListener("change", () => {
      act("save", menu.value);
      menu.selectedIndex = 0;
    });
    return { element: menu };
  },

  TextBox(part, act) {
    const box = make("textarea", { rows: 3, wrap: "off", spellcheck: false });
    box.addEventListener("input", () => act("decide", box.value));

    function update({ value, hint }) {
      box.placeholder = hint;
      if (box.value !== value) box.value = value;
    }
    return { element: make("label", { className: "tt-control tt-text" }, part.name, box), update };
  },

  // A box for one line of text.
  Words(part, act) {
    const box = make("input", { ariaLabel: part.hint, placeholder: part.hint });
    box.addEventListener("change", () => act("decide", box.value));
    let shown;

    // An unchanged value must not replace what the reader is typing.
    function update({ value }) {
      if (value !== shown) box.value = value;
      shown = value;
    }
    return { element: box, update };
  },

  Switch(part, act) {
    const button = makeButton(part.name, toggle, { title: part.hint });

    function toggle() {
      const value = button.ariaPressed !== "true";
      update({ value });
      act("decide", value);
    }

    function update({ value }) {
      button.ariaPressed = `${value}`;
    }
    return { element: button, update };
  },

  Button(part, act) {
    return { element: makeButton(part.name, () => act("press"), { title: part.hint }) };
  },

  Upload(part, act) {
    // One byte over the limit of `survey/files.py`, so that Python can tell a file is too large.
    const MOST_BYTES = 100e6 + 1;
    const picker = make("input", { type: "file", hidden: true });
    picker.addEventListener("change", async () => {
      const [file] = picker.files;
      // A Mac writes the é in a file's name as two characters, and a keyboard as one.
      const name = file.name.normalize();
      const contents = await file.slice(0, MOST_BYTES).arrayBuffer();
      python.giveFile(name, new Uint8Array(contents));
      picker.value = ""; // so that the same file can be chosen again
      act("upload", name);
    });
    const button = makeButton(part.name, () => picker.click(), { title: part.hint });
    return { element: make("span", {}, button, picker) };
  },

  Note(part) {
    const element = make("div", { className: part.look });
    let shown;

    function update({ value }) {
      if (value !== shown) element.innerHTML = value; // Python has escaped any reader's text
      shown = value;
    }
    return { element, update };
  },

  // Play and Stop buttons for an animation. The part's value is the number of the frame.
  Player(part, act) {
    let isPlaying;
    let timer;
    const play = makeButton("", () => act("play", !isPlaying));
    const stop = makeButton("■ Stop", () => {
      act("play", false);
      act("decide", 0); // frame 0 puts the sliders back
    });

    // Playing ends when the lecture goes to another view.
    function nextFrame() {
      const isVisible = Boolean(play.offsetParent);
      if (isVisible) act("tick");
      else act("play", false);
    }

    function update({ playing, interval }) {
      // WebKit drops a click on words that are rewritten under it, so rewrite them only if needed.
      if (playing !== isPlaying) play.textContent = playing ? "❚❚ Pause" : "▶ Play";
      isPlaying = playing;
      clearTimeout(timer);
      if (playing) timer = setTimeout(nextFrame, interval);
    }
    return { element: make("span", {}, play, " ", stop), update };
  },
};
