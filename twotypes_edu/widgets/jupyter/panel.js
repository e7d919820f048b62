// What ipywidgets leaves undone for the keyboard, for screen readers and for dragging.
// This runs after drag.js, whenever a panel appears on the page. `this` is the panel's style element.

const PAUSE = 400; // milliseconds without a change before a new sentence is read out
const root = this.closest(".tt-lecture") ?? this.closest(".tt-panel");

// Setting even the same value would wake the MutationObserver below, which would call this again.
function setIfChanged(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

// Give each slider's name, value and range to a screen reader.
// A handle knows only its position. The placeholder of its box has the numbers: "2 (0.1 to 8)".
function describeSliders() {
  for (const handle of root.querySelectorAll(".tt-control .noUi-handle")) {
    const control = handle.closest(".tt-control");
    const box = control.querySelector("input");
    const numbers = box?.placeholder.match(/^(.+) \((.+) to (.+)\)$/);
    if (!numbers) continue;
    const [, value, least, greatest] = numbers;
    const label = control.querySelector("label").textContent;
    setIfChanged(handle, "aria-valuetext", value);
    setIfChanged(handle, "aria-valuenow", value);
    setIfChanged(handle, "aria-valuemin", least);
    setIfChanged(handle, "aria-valuemax", greatest);
    setIfChanged(handle, "aria-label", label);
    setIfChanged(box, "aria-label", label);
  }
}

// The button counts the files that its widget holds, but a panel keeps none.
function dropFileCount() {
  for (const button of root.querySelectorAll(".widget-upload")) {
    for (const part of button.childNodes) {
      if (part.nodeValue?.endsWith(" (0)")) part.nodeValue = part.nodeValue.replace(" (0)", "");
    }
  }
}

// Gives a function that has a screen reader speak the picture's caption, if that has changed.
// Each picture replaces the one before, so its caption is copied to an element that stays.
function makeSpeaker() {
  const speaker = document.createElement("div");
  speaker.className = "tt-spoken";
  speaker.setAttribute("aria-live", "polite");
  speaker.setAttribute("aria-atomic", "true");
  root.append(speaker);

  let latest, timer;
  return function speakIfNew() {
    const sentence = root.querySelector("figcaption")?.textContent;
    if (sentence === undefined || sentence === latest) return;
    const isFirst = latest === undefined; // Run All must not read out every panel
    latest = sentence;
    if (isFirst) return;
    clearTimeout(timer);
    timer = setTimeout(() => { speaker.textContent = sentence; }, PAUSE);
  };
}

// A text box calls `stopPropagation` on every key. Disable that for Ctrl+S or Cmd+S, so that
// Jupyter gets the key and saves the notebook.
function letSaveThrough(event) {
  const isS = event.keyCode === 83; // as Jupyter reads it, on any keyboard layout
  if (isS && (event.ctrlKey || event.metaKey)) event.stopPropagation = () => {};
}

// A drag reaches the kernel through a hidden text box. `dragging.py` describes the text.
function connectHandles(panel) {
  const moves = {};
  enableDragging(panel, ({ values, held }) => {
    const seconds = Date.now() / 1000;
    for (const [name, value] of Object.entries(values)) {
      moves[name] = [value, seconds];
    }
    const box = panel.querySelector(".tt-drags input");
    box.value = JSON.stringify({ held, moves });
    box.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

const panel = this.closest(".tt-panel:not([data-draggable])");
if (panel) connectHandles(panel);

if (root && !root.querySelector(":scope > .tt-spoken")) {
  const speakIfNew = makeSpeaker();
  const update = () => {
    describeSliders();
    dropFileCount();
    speakIfNew();
  };
  const changes = { subtree: true, childList: true, attributeFilter: ["aria-valuetext", "placeholder"] };
  new MutationObserver(update).observe(root, changes);
  root.addEventListener("keydown", letSaveThrough, { capture: true });
  update();
}
