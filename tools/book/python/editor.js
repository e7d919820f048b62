// CodeMirror, set up for a few lines of Python. `bundle.py` packs it with all that it requires.
const { EditorView, keymap, lineNumbers } = require("@codemirror/view");
const commands = require("@codemirror/commands");
const language = require("@codemirror/language");
const { classHighlighter } = require("@lezer/highlight");
const { python } = require("@codemirror/legacy-modes");

const INDENT = "    ";

// Tablets and documents bring curly quotation marks, unusual spaces and tabs.
// Python cannot read those, so they are replaced.
function asPlainText(text) {
  return text
    .replace(/[“”]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/[\u00a0\u202f]/g, " ")
    .replace(/^[ \t]+/gm, (indent) => indent.replace(/ {4}| {0,3}\t/g, INDENT));
}

// Replace the range `from`..`to` with the plain form of the typed `text`, and give true.
// Gives false if the text is plain already. CodeMirror then inserts it as usual.
function typePlainly(view, from, to, text) {
  const insert = asPlainText(text);
  if (insert === text) return false;
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } });
  return true;
}

// Tab indents once the reader has clicked or typed in the editor. If they have only arrived by
// Tab, or have pressed Escape, it moves on to the next control.
function tabKey() {
  let isEditing = false;
  const observers = EditorView.domEventObservers({
    pointerdown() {
      isEditing = true;
    },
    keydown({ key }) {
      if (key !== "Tab" && key !== "Shift") isEditing = key !== "Escape";
    },
    blur() {
      isEditing = false;
    },
  });
  const binding = {
    key: "Tab",
    run: (view) => isEditing && commands.indentMore(view),
    shift: (view) => isEditing && commands.indentLess(view),
  };
  return [observers, keymap.of([binding])];
}

function runKeys(onRun) {
  function run() {
    onRun();
    return true; // the key does nothing else
  }
  return keymap.of([
    { key: "Shift-Enter", run },
    { key: "Mod-Enter", run },
  ]);
}

// Make an editor.
//   text: the code that it starts with.
//   label: its name for a screen reader.
//   onChange: is called after each change of the text.
//   onRun: is called when the reader presses Shift+Enter.
function makeEditor({ text, label, onChange, onRun }) {
  const view = new EditorView({
    doc: text,
    extensions: [
      runKeys(onRun),
      tabKey(),
      keymap.of([...commands.defaultKeymap, ...commands.historyKeymap]),
      commands.history(),
      EditorView.updateListener.of((update) => update.docChanged && onChange()),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.clipboardInputFilter.of(asPlainText),
      EditorView.inputHandler.of(typePlainly),
      EditorView.lineWrapping,
      lineNumbers(),
      language.bracketMatching(),
      language.indentUnit.of(INDENT),
      language.StreamLanguage.define(python),
      language.syntaxHighlighting(classHighlighter),
    ],
  });

  return {
    element: view.dom,
    get value() {
      return view.state.doc.toString();
    },
    set value(insert) {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
    },
    focusAt(anchor, head) {
      view.dispatch({ selection: { anchor, head } });
      view.focus();
    },
    indentMore() {
      commands.indentMore(view);
      view.focus();
    },
    indentLess() {
      commands.indentLess(view);
      view.focus();
    },
  };
}

loaded["python/editor"] = makeEditor; // for `load`, in `static/page.js`
