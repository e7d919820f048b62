// An editor for each exercise in Python, and for each other cell that does not call matplotlib.
"use strict";

(() => {
  // Until CodeMirror has come, or if it never does, a plain box does its work.
  function addEditor(place, text, label, changed, run, codeMirror) {
    const box = make("textarea", { value: text, rows: text.split("\n").length, wrap: "off", spellcheck: false, ariaLabel: label, oninput: changed });
    box.setAttribute("autocapitalize", "off");
    const editor = { now: box };
    place.append(box, forPaper("tt-listing", () => editor.now.value));
    codeMirror.then(() => {
      const focused = document.activeElement === box;
      editor.now = makeEditor(box.value, label, changed, run);
      box.replaceWith(editor.now.element);
      if (focused) editor.now.focusAt(box.selectionStart, box.selectionEnd);
    }, () => {});
    return editor;
  }

  // Only code that has passed is handed on, so an endless loop in one exercise cannot block another.
  function request(slot, source, { imports }) {
    const now = ({ kind, name, source }) => {
      const record = work.get(chapter.key(name));
      return (kind === "cell" ? record?.text : record?.passed) ?? source;
    };
    const earlier = chapter.slots.filter(({ at, source }) => at < slot.at && source).slice(1)
      .map((other) => ({ source: now(other), first: other.source }));
    const passed = {};
    for (const [key, record] of Object.entries(work.all())) {
      const page = key.split("/")[0];
      if (record.passed && Object.hasOwn(imports, page)) (passed[page] ??= [imports[page]]).push(record.passed);
    }
    return { source, exercise: slot.name, gives: slot.gives, imports: imports[chapter.name], earlier, passed };
  }

  function addRunner(slot, codeMirror) {
    const cell = document.getElementsByClassName(`tag_cell-${slot.name}`)[0], stored = cell?.querySelector(".cell_output");
    const shown = cell?.querySelector(".cell_input") ?? document.querySelector(`#${slot.name} .tt-starter`);
    const key = chapter.key(slot.name);
    const root = make("div", { className: "tt-code" }), output = make("pre", { className: "tt-output", tabIndex: 0, hidden: true });
    const verdict = make("div", { role: "status" });
    const pictures = make("div");
    let quiet = false, running = null;

    const changed = () => {
      if (quiet) return;
      work.keep(key, editor.now.value, work.get(key)?.passed !== undefined);
      if (verdict.dataset.status === "correct") showStanding();
      stored?.classList.add("tt-stale");
    };

    function showStanding() {
      const { text, passed } = work.get(key) ?? {};
      if (passed === undefined) showVerdict(verdict, "");
      else if (passed === text) showVerdict(verdict, "correct", "This has passed its check.");
      else showVerdict(verdict, "unfinished", "You have changed this since it passed. Until it passes again, the version that did is the one in use.");
    }

    async function run() {
      if (running) return;
      const source = editor.now.value;
      setRunning(new AbortController());
      stored?.remove();
      output.textContent = pictures.textContent = "";
      showVerdict(verdict, "");
      const printed = (text) => { output.append(text); output.hidden = !output.textContent; };
      printed("");
      try {
        let recipe;
        const progress = (note) => verdict.replaceChildren(note);
        const reply = await python.ask((course) => recipe = request(slot, source, course), { progress, printed, signal: running.signal });
        pictures.append(...reply.pictures.map((picture, at) => ownPicture(picture, recipe, at)));
        const stale = source !== editor.now.value;
        showVerdict(verdict, reply.status, reply.message + (stale ? "\nYou have changed the code since." : ""));
        if (reply.notebook) verdict.append(" Use the notebook for that: ", ...document.getElementById("tt-links").cloneNode(true).childNodes, ".");
        if (!reply.status && !output.textContent && !pictures.firstChild) verdict.textContent = "It ran, and printed nothing.";
        if (reply.status === "correct") work.keep(key, editor.now.value, true, { passed: source });
      } catch ({ message }) {
        if (running.signal.aborted) showVerdict(verdict, "stopped", "Your code is as you left it.");
        else showVerdict(verdict, "error", `${message} Your code is safe, so try again.`);
      }
      setRunning(null);
    }

    function setRunning(now) {
      running = now;
      if (!now && document.activeElement === stop) go.focus();
      go.ariaDisabled = `${Boolean(now)}`;
      stop.disabled = !now;
    }

    const button = (text, onclick, more) => make("button", { onclick, ...more }, text);
    const go = button(slot.kind === "code" ? "Check" : "Run", run, { title: "Shift+Enter", className: "tt-go" });
    const stop = button("Stop", () => running.abort(), { disabled: true });
    const indenting = [["⇤", "Indent less"], ["⇥", "Indent more"]].map(([sign, ariaLabel], more) =>
      button(sign, () => editor.now.indent?.(more), { ariaLabel, title: ariaLabel }));
    const again = button("Start again", () => work.replace(key, { text: slot.source, done: work.get(key)?.done }));
    const editor = addEditor(root, slot.source, "Python code. Shift+Enter runs it. Escape and then Tab leaves it.", changed, run, codeMirror);
    const others = work.follow(key, ({ text }) => {
      quiet = true;
      if (editor.now.value !== text) editor.now.value = text;
      quiet = false;
      stored?.classList.toggle("tt-stale", text !== slot.source);
      if (!running) showStanding();
    });
    root.append(make("div", { className: "tt-bar" }, go, stop, ...indenting, again), output, pictures, verdict, others);
    shown.replaceWith(root);
  }

  addEventListener("DOMContentLoaded", () => {
    const slots = chapter.slots.filter(({ runs }) => runs);
    if (!slots.length) return;
    const codeMirror = load("python/editor").then(unpack).then((textContent) => document.head.append(make("script", { textContent })));
    for (const slot of slots) addRunner(slot, codeMirror);
  });
})();
