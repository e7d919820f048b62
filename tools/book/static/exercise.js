// Exercises that are answered without code. What a student types is only ever shown as text.
// An exercise may have several versions, which ask the same with other numbers. A prediction is a
// question of multiple choice. A record is a stored answer, which `work.js` describes.
"use strict";

const SIGNS = {
  correct: "✓",
  "right for other numbers": "↔",
  "not yet": "✗",
  unfinished: "→",
  "not attempted": "○",
  "cannot check": "?",
  error: "!",
  stopped: "■",
};

// Show a verdict in the element `place`. An empty `status` clears it.
function showVerdict(place, status, message) {
  place.dataset.status = status;
  place.replaceChildren();
  if (!status) return;
  const title = status[0].toUpperCase() + status.slice(1);
  place.append(make("b", {}, `${SIGNS[status]} ${title}.`), ` ${message}`);
}

// A form's boxes are kept as the lines of one text. This gives what each holds, without the
// quotation marks that a notebook would need.
function entriesIn(text) {
  return text.split("\n").map((entry) => entry.replace(/^\s*["“](.+)["”]\s*$/, "$1"));
}

(() => {
  // One version of an exercise, as the functions below take it:
  //   name: the exercise's name.
  //   number: the version's number, from 0. The HTML and Python's request call it `turns`.
  //   key: the key of its record.
  //   element: holds its question, its form, its hints and its solution.
  //   form, verdict: the elements for the answer and for the reply.
  //   shown(): the numbers of the versions that the reader has seen, in rising order.
  //   varies: whether there are other versions.

  // Sentences that recall the first guesses in a prediction's record, or "" if none is needed.
  // `isAnOption` says whether the record's `text` is on one of the buttons.
  function describeFirstGuess({ text, first = text, otherFirsts = [] }, isAnOption) {
    const sentences = [];
    const pressedButtonSaysAll = isAnOption && first === text && !otherFirsts.length;
    if (first && !pressedButtonSaysAll) sentences.push(`Your first guess was “${first}”.`);
    for (const guess of otherFirsts)
      sentences.push(`In a file that you loaded, it was “${guess}”.`);
    return sentences.join(" ");
  }

  // Make a prediction's buttons work.
  // The first guess stays in view, since the student learns from the surprise.
  function addPrediction(version) {
    const { key, form, verdict } = version;
    const buttons = [...form.querySelectorAll("button")];
    const firstGuess = make("p", { className: "tt-first" });

    // Gives { status, message }, or undefined for a text that is none of the options.
    // A button carries one verdict for each version that may be the furthest the reader has seen.
    function verdictOn(text) {
      const button = buttons.find((it) => it.value === text);
      return button && JSON.parse(button.dataset.verdicts)[version.shown().at(-1)];
    }
    const isRight = (text) => verdictOn(text)?.status === "correct";

    function show(record) {
      const judged = verdictOn(record.text);
      for (const button of buttons) button.ariaPressed = `${button.value === record.text}`;
      showVerdict(verdict, judged?.status ?? "", judged?.message);
      firstGuess.textContent = describeFirstGuess(record, Boolean(judged));

      // An older edition counts any guess as done. Correct that just after `show` has ended.
      const done = isRight(record.text);
      if (judged && record.done !== done) queueMicrotask(() => work.keep(key, record.text, done));
    }

    function choose(option) {
      const record = work.get(key);
      const first = record?.first ?? (record?.text || option);
      work.keep(key, option, isRight(option), { first });
      show(work.get(key));
    }

    for (const button of buttons) button.addEventListener("click", () => choose(button.value));
    verdict.after(firstGuess, work.follow(key, show));
  }

  // Gives Python's verdict on the typed `text`, as { status, message }.
  // `onWait` is given an element that says why there is a wait.
  async function askPython(version, text, onWait) {
    const request = {
      exercise: version.name,
      turns: version.number,
      shown: version.shown(),
      entries: entriesIn(text),
    };
    try {
      return await python.ask(() => request, { onWait });
    } catch (error) {
      return { status: "error", message: `${error.message} Your answer is safe, so try again.` };
    }
  }

  // Make the boxes for a number or a derivation work. Python judges what is typed there.
  function addBoxes(version) {
    const { key, form, verdict } = version;
    const boxes = [...form.querySelectorAll("input")];
    const typed = () => boxes.map((box) => box.value).join("\n");

    async function check() {
      const text = typed();
      const hasOnlyDotsAndSpaces = /^[.\s]*$/.test(text);
      if (hasOnlyDotsAndSpaces) {
        showVerdict(verdict, "not attempted", "Type your answer first.");
        return;
      }
      showVerdict(verdict, "");
      const { status, message } = await askPython(version, text, (note) => {
        if (text === typed()) verdict.replaceChildren(note);
      });
      if (text !== typed()) return; // the student has gone on typing
      showVerdict(verdict, status, message);
      if (status !== "error") work.keep(key, text, status === "correct");
    }

    function show({ text, done }) {
      const lines = text.split("\n");
      boxes.forEach((box, at) => (box.value = lines[at] ?? ""));
      const numbers = version.varies ? `, for version ${version.number}` : "";
      showVerdict(verdict, done ? "correct" : "", `This has passed its check${numbers}.`);
    }

    form.querySelector("button").addEventListener("click", check);
    for (const box of boxes) {
      onEnter(box, check);
      box.addEventListener("input", () => {
        showVerdict(verdict, "");
        work.keep(key, typed(), false);
      });
    }
    verdict.after(work.follow(key, show, check));
  }

  // A list of the versions in an `exercise` element, each with the fields that are listed above.
  function versionsOf(exercise) {
    const versions = [...exercise.children].map((element) => {
      const number = Number(element.dataset.turns);
      const form = element.querySelector(".tt-answer");
      const verdict = form.querySelector("[role=status]");
      const key = chapter.key(exercise.id, number);
      const varies = exercise.children.length > 1;
      return { name: exercise.id, number, key, element, form, verdict, shown, varies };
    });

    // The numbers of the versions that the reader has seen: all up to the last that has a record.
    function shown() {
      const furthest = versions.findLastIndex((version) => work.get(version.key));
      return versions.slice(0, Math.max(furthest, 0) + 1).map((version) => version.number);
    }
    return versions;
  }

  function showOnly(chosen, versions) {
    for (const version of versions) version.element.hidden = version !== chosen;
  }

  // Add the button "New numbers", which shows the next version, and the first after the last.
  function addNewNumbers(exercise, versions) {
    const announcer = makeAnnouncer();
    function showNext() {
      const at = versions.findIndex((version) => !version.element.hidden);
      const next = versions[(at + 1) % versions.length];
      // An empty record notes that this version has been seen. Version 0 always has been.
      if (next.number && !work.get(next.key)) work.keep(next.key, "", false);
      showOnly(next, versions);
      announcer.textContent = next.element.querySelector("p").textContent;
    }
    exercise.append(makeButton("New numbers", showNext), announcer);
  }

  function addExercise(exercise) {
    const versions = versionsOf(exercise);
    for (const version of versions) {
      if (version.form.querySelector("input")) addBoxes(version);
      else addPrediction(version);
      version.form.querySelector("fieldset").disabled = false;
    }
    const lastAnswered = versions.findLast((version) => work.get(version.key)?.text.trim());
    showOnly(lastAnswered ?? versions[0], versions);
    if (versions.length > 1) addNewNumbers(exercise, versions);
  }

  // A written answer, which counts as done once it has any text.
  function addWrittenAnswer(box) {
    const key = chapter.key(box.name);
    const keep = () => work.keep(key, box.value, Boolean(box.value.trim()));
    const show = (record) => (box.value = record.text);
    box.addEventListener("input", keep);
    box.parentNode.after(work.follow(key, show, keep));
  }

  whenReady(() => {
    document.querySelectorAll(".tt-exercise:has(.tt-answer)").forEach(addExercise);
    document.querySelectorAll(".tt-words textarea").forEach(addWrittenAnswer);
  });
})();
