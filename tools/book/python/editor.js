// CodeMirror, set up for a few lines of Python. `bundle.py` packs it with all that it requires.
const { EditorView, keymap, lineNumbers } = require("@codemirror/view");
const { defaultKeymap, history, historyKeymap, indentLess, indentMore } = require("@codemirror/commands");
const { StreamLanguage, bracketMatching, indentUnit, syntaxHighlighting } = require("@codemirror/language");
const { classHighlighter } = require("@lezer/highlight");
const { python } = require("@codemirror/legacy-modes");

// Tablets and documents bring curled quotation marks, odd spaces and tabs, which Python cannot read.
const plain = (text) => text.replace(/[“”]/g, '"').replace(/[‘’]/g, "'").replace(/[\u00a0\u202f]/g, " ")
  .replace(/^[ \t]+/gm, (indent) => indent.replace(/ {4}| {0,3}\t/g, "    "));

window.makeEditor = (doc, label, changed, run) => {
  // Tab indents once the reader is at work here. One who only tabs through, or presses Esc, moves on.
  let working = false;
  const ifWorking = (command) => (view) => working && command(view);
  const view = new EditorView({
    doc,
    extensions: [
      EditorView.domEventObservers({
        pointerdown() { working = true; },
        keydown({ key }) { if (key !== "Tab" && key !== "Shift") working = key !== "Escape"; },
        blur() { working = false; },
      }),
      keymap.of([
        ...["Shift-Enter", "Mod-Enter"].map((key) => ({ key, run() { run(); return true; } })),
        { key: "Tab", run: ifWorking(indentMore), shift: ifWorking(indentLess) },
        ...defaultKeymap, ...historyKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged }) => docChanged && changed()),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.clipboardInputFilter.of(plain),
      EditorView.inputHandler.of((view, from, to, text) => {
        const insert = plain(text);
        if (insert !== text) view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } });
        return insert !== text;
      }),
      lineNumbers(), EditorView.lineWrapping, history(), bracketMatching(), indentUnit.of("    "),
      StreamLanguage.define(python), syntaxHighlighting(classHighlighter),
    ],
  });
  return {
    element: view.dom,
    get value() { return view.state.doc.toString(); },
    set value(insert) { view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } }); },
    focusAt(anchor, head) { view.dispatch({ selection: { anchor, head } }); view.focus(); },
    indent(more) { (more ? indentMore : indentLess)(view); view.focus(); },
  };
};
