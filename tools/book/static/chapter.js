// What a chapter's page knows about itself, and how the front page counts each chapter's progress.
"use strict";

const chapter = {
  // The page's name, or undefined if this page is no chapter.
  get name() {
    return document.getElementById("tt-chapter")?.dataset.name;
  },

  // The places where a reader works, which `slots.py` describes.
  get slots() {
    return JSON.parse(document.getElementById("tt-chapter")?.dataset.slots ?? "[]");
  },

  // The key under which an answer is kept, such as "01_customer_behaviour/longest_gap#2".
  // A `version` of an exercise asks the same with other numbers, and has its own key.
  key(name, version = 0) {
    const key = `${this.name}/${name}`;
    return version ? `${key}#${version}` : key;
  },
};

// An answer's key, taken apart into that of its exercise and the number of its version.
function splitKey(key) {
  const [exerciseKey, version = 0] = key.split("#");
  return { exerciseKey, version: Number(version) };
}

(() => {
  // Add a progress bar to a chapter's `row` in the table of contents.
  // `doneKeys` is a set with the key of each exercise that is done.
  function showProgress(row, doneKeys) {
    const asked = JSON.parse(row.dataset.asked);
    const done = asked.filter((name) => doneKeys.has(`${row.dataset.chapter}/${name}`));
    const bar = make("progress", { value: done.length, max: asked.length, ariaHidden: "true" });
    const tick = done.length === asked.length ? " ✓" : "";
    row.querySelector("small")?.remove();
    row.append(make("small", {}, bar, ` ${done.length} of ${asked.length} done${tick}`));
  }

  addEventListener("work", () => {
    const rows = document.querySelectorAll(".tt-contents li");
    if (!rows.length) return;
    const doneKeys = new Set();
    for (const [key, record] of Object.entries(work.all())) {
      if (record.done) doneKeys.add(splitKey(key).exerciseKey);
    }
    for (const row of rows) showProgress(row, doneKeys);
  });
})();
