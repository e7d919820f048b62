// Exercises that check themselves. What a student typed is only ever shown as text.
"use strict";

const SIGNS = { "correct": "✓", "not yet": "✗", "unfinished": "→", "not attempted": "○", "cannot check": "?", "error": "!", "stopped": "■" };

function showVerdict(place, status, message) {
  const sign = `${SIGNS[status]} ${status[0]?.toUpperCase()}${status.slice(1)}.`;
  place.dataset.status = status;
  place.replaceChildren(...status ? [make("b", {}, sign), ` ${message}`] : []);
}

// A prediction. The first guess stays in view, since a surprise is its lesson.
function addChoices(form, key, verdict) {
  const buttons = [...form.querySelectorAll("button")], guess = make("p", { className: "tt-first" });
  const isRight = (text) => buttons.some(({ value, dataset }) => value === text && dataset.verdict === "correct");
  const show = ({ text, done, first = text }) => {
    const chosen = buttons.find(({ value }) => value === text);
    for (const button of buttons) button.ariaPressed = `${button === chosen}`;
    showVerdict(verdict, chosen?.dataset.verdict ?? "", chosen?.dataset.message);
    guess.textContent = first && (first !== text || !chosen) ? `Your first guess was “${first}”.` : "";
    if (chosen && done !== isRight(text)) queueMicrotask(() => work.keep(key, text, isRight(text)));
  };
  for (const button of buttons) {
    button.addEventListener("click", () => {
      const { text, first = text || button.value } = work.get(key) ?? {};
      work.keep(key, button.value, isRight(button.value), { first });
      show(work.get(key));
    });
  }
  verdict.after(guess, work.follow(key, show));
}

// What a form's boxes hold, without the quotation marks that a notebook would need.
const entriesIn = (text) => text.split("\n").map((entry) => entry.replace(/^\s*["“](.+)["”]\s*$/, "$1"));

// A number or a derivation, which Python judges. Its boxes are kept as lines of one text.
function addBoxes(form, key, verdict, question) {
  const boxes = [...form.querySelectorAll("input")], typed = () => boxes.map((box) => box.value).join("\n");
  async function check() {
    const text = typed(), entries = entriesIn(text);
    if (!/[^.\s]/.test(text)) return showVerdict(verdict, "not attempted", "Type your answer first.");
    showVerdict(verdict, "");
    const progress = (note) => text === typed() && verdict.replaceChildren(note);
    const { status, message } = await python.ask(() => ({ ...question, entries }), { progress })
      .catch(({ message }) => ({ status: "error", message: `${message} Your answer is safe, so try again.` }));
    if (text !== typed()) return;
    showVerdict(verdict, status, message);
    work.keep(key, text, status === "correct");
  }
  form.querySelector("button").addEventListener("click", check);
  for (const box of boxes) {
    box.addEventListener("keydown", (event) => event.key === "Enter" && check());
    box.addEventListener("input", () => { showVerdict(verdict, ""); work.keep(key, typed(), false); });
  }
  verdict.after(work.follow(key, ({ text, done }) => {
    boxes.forEach((box, i) => { box.value = text.split("\n")[i] ?? ""; });
    showVerdict(verdict, done ? "correct" : "", "This has passed its check.");
  }));
}

addEventListener("DOMContentLoaded", () => {
  for (const exercise of document.querySelectorAll(".tt-exercise:has(.tt-answer)")) {
    const versions = [...exercise.children];
    const keys = versions.map(({ dataset }) => chapter.key(exercise.id, +dataset.turns));
    const show = (at) => versions.forEach((version, i) => { version.hidden = i !== at; });
    versions.forEach((version, i) => {
      const form = version.querySelector(".tt-answer"), add = form.querySelector("input") ? addBoxes : addChoices;
      add(form, keys[i], form.querySelector("[role=status]"), { exercise: exercise.id, turns: +version.dataset.turns });
      form.querySelector("fieldset").disabled = false;
    });
    show(Math.max(keys.findLastIndex((key) => work.get(key)?.text.trim()), 0));
    const onclick = () => show((versions.findIndex((version) => !version.hidden) + 1) % versions.length);
    if (versions.length > 1) exercise.append(make("button", { onclick }, "New numbers"));
  }

  for (const box of document.querySelectorAll(".tt-words textarea")) {
    const key = chapter.key(box.name);
    box.addEventListener("input", () => work.keep(key, box.value, Boolean(box.value.trim())));
    box.parentNode.after(work.follow(key, ({ text }) => { box.value = text; }));
  }
});
