// The chapter's notebook, with each of the reader's answers in its cell.
// A slot is a cell in which the reader works. `slots.py` describes it in full:
//   at: the cell's index.
//   kind: "words" for a written answer, "choice" for a prediction, "form" for a number or a
//     derivation, "code" for an exercise in Python, and "cell" for any other code.
//   holder: the notebook's variable for the exercise, such as q1. It is "" if there is none.
//   gives: the name that an answer in Python must define.
"use strict";

const notebookWithAnswers = (() => {
  // The latest version of an exercise that the reader got right, or else the latest they tried.
  function bestAnswer(slot) {
    const tried = [];
    for (const [key, { text, done }] of Object.entries(work.all())) {
      const { exerciseKey, version } = splitKey(key);
      if (exerciseKey === chapter.key(slot.name) && text.trim())
        tried.push({ text, done, version });
    }
    return tried.findLast((answer) => answer.done) ?? tried.at(-1);
  }

  // The arguments of an exercise's `check`, as Python code. A prediction or a number has one, such
  // as `"12"`. A derivation has one for each of its named steps, such as `a="2*x", b="x/3"`.
  function checkArguments(slot, text) {
    const entries = entriesIn(text);
    if (!slot.steps.length) return JSON.stringify(entries[0]);
    const named = slot.steps.map((step, at) => `${step}=${JSON.stringify(entries[at] ?? "")}`);
    return named.join(", ");
  }

  // An answer as the source of a code cell. For an exercise, it ends with a call of `check`.
  function asCode(slot, { text, version }) {
    if (slot.kind === "cell") return text;
    if (slot.kind === "code") return `${text.trimEnd()}\n\n\n${slot.holder}.check(${slot.gives})`;

    const question = slot.holder || "question";
    const lines = [];
    if (!slot.holder) lines.push(`${question} = exercise("${slot.name}")`);
    if (version) lines.push(`${question}.new_numbers(${version})`);
    lines.push(`${question}.check(${checkArguments(slot, text)})`);
    return lines.join("\n");
  }

  // A raw cell shows words just as they were written.
  function makeCell(id, slot, answer) {
    if (slot.kind === "words") return { id, metadata: {}, cell_type: "raw", source: answer.text };
    const source = asCode(slot, answer);
    return { id, metadata: {}, cell_type: "code", source, outputs: [], execution_count: null };
  }

  // Gives the notebook as an object, in the format of an .ipynb file.
  return async () => {
    const notebook = await loadData(`notebooks/${chapter.name}`);
    // Go from the last cell to the first, so that a new cell moves none that is still to come.
    for (const slot of chapter.slots.reverse()) {
      const answer = bestAnswer(slot);
      if (!answer) continue;
      const { id } = notebook.cells[slot.at];
      // A prediction with no variable has only the cell that asks it. The answer goes after that.
      const hasNoAnswerCell = slot.kind === "choice" && !slot.holder;
      if (hasNoAnswerCell) {
        notebook.cells.splice(slot.at + 1, 0, makeCell(`${id}-answer`, slot, answer));
      } else {
        notebook.cells[slot.at] = makeCell(id, slot, answer);
      }
    }
    return notebook;
  };
})();
