// The reader's work as files: all of it, to load elsewhere, or one chapter's as its notebook.
"use strict";

(() => {
  const FORMAT = "twotypes-edu work", VERSION = 1, LARGEST = 5e6;

  const asFile = (value) => new Blob([JSON.stringify(value, null, 1)], { type: "application/octet-stream" });

  function save() {
    const answers = work.all();
    download("my-pricing-course.json", asFile({ format: FORMAT, version: VERSION, answers }));
    work.saved();
    return `The file has ${count(Object.keys(answers).length)}.`;
  }

  const count = (answers) => `${answers} answer${answers === 1 ? "" : "s"}`;

  async function read(file) {
    if (file.size > LARGEST) throw new Error("It is over 5 MB, so it is no file of work.");
    const bytes = new Uint8Array(await file.arrayBuffer());
    const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2)] ?? "utf-8";
    let saved;
    try {
      saved = JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
    } catch {
      throw new Error("It is damaged, or is not a file that “Save my work” wrote.");
    }
    if (saved?.cells) throw new Error("It is a notebook, which opens in JupyterLab.");
    if (saved?.format !== FORMAT) throw new Error("It is not a file that “Save my work” wrote.");
    if (saved.version !== VERSION) throw new Error(`It has format ${saved.version}, and this book reads format ${VERSION}. Use a newer book.`);
    const answers = Object.entries(saved.answers ?? { "": null });
    if (answers.length > 2000 || !answers.every(([, record]) => work.isRecord(record))) throw new Error("It is damaged.");
    return answers;
  }

  async function open(file) {
    const answers = await read(file).catch(({ message }) => { throw new Error(`Nothing was loaded from ${file.name}. ${message}`); });
    const differed = answers.filter(([key, record]) => work.replace(key, record)).length;
    return `Loaded ${count(answers.length)}.${differed ? ` This browser had ${count(differed)} that differed. You will find each kept beneath the loaded one.` : ""}`;
  }

  // The latest version of an exercise that the reader got right, or else the latest that they tried.
  function latest({ name }) {
    const tried = Object.entries(work.all()).filter(([key, { text }]) => key.split("#")[0] === chapter.key(name) && text.trim());
    const [key, record] = tried.findLast(([, { done }]) => done) ?? tried.at(-1) ?? [];
    return record && { text: record.text, turns: +(key.split("#")[1] ?? 0) };
  }

  function asCode({ kind, name, holder, gives, steps }, { text, turns }) {
    if (kind === "cell") return text;
    if (kind === "code") return `${text.trimEnd()}\n\n\n${holder}.check(${gives})`;
    const question = holder || "question", lines = entriesIn(text).map((line) => JSON.stringify(line));
    const given = steps.length ? steps.map((step, i) => `${step}=${lines[i] ?? '""'}`).join(", ") : lines[0];
    const asking = holder ? "" : `${question} = exercise("${name}")\n`;
    return `${asking}${turns ? `${question}.new_numbers(${turns})\n` : ""}${question}.check(${given})`;
  }

  async function notebook() {
    const book = await unpack(await load(`notebooks/${chapter.name}`));
    for (const slot of chapter.slots.reverse()) {
      const answer = latest(slot), cell = book.cells[slot.at];
      if (!answer) continue;
      const id = slot.kind === "choice" && !slot.holder ? `${cell.id}-answer` : cell.id;
      // A raw cell shows words just as they were written.
      const filled = slot.kind === "words" ? { cell_type: "raw", source: answer.text }
        : { cell_type: "code", source: asCode(slot, answer), outputs: [], execution_count: null };
      book.cells.splice(slot.at + (id !== cell.id), +(id === cell.id), { id, metadata: {}, ...filled });
    }
    download(`${chapter.name}.ipynb`, asFile(book));
    return "Keep the notebook's name, since later chapters look for your functions there.";
  }

  function addButtons(place, withNotebook) {
    const told = make("p", { role: "status" });
    const doing = (action) => async () => {
      told.textContent = await Promise.resolve().then(action).catch(({ message }) => message);
    };
    const picker = make("input", { type: "file", hidden: true });
    picker.onchange = doing(() => open(picker.files[0]).finally(() => { picker.value = ""; }));
    const buttons = [make("button", { onclick: doing(save) }, "Save my work"), make("button", { onclick: () => picker.click() }, "Load my work")];
    if (withNotebook) buttons.push(make("button", { onclick: doing(notebook) }, "Download the notebook with my answers"));
    place.append(make("div", { className: "tt-bar" }, ...buttons, picker), told);
  }

  addEventListener("DOMContentLoaded", () => {
    const place = document.querySelector(".tt-work");
    if (!place) return;
    place.append(make("p", {}, "Your answers are kept in this browser, and nowhere else. To move them, or to be safe, save them to a file."));
    addButtons(place, chapter.name);

    const asked = chapter.slots.map(({ name }) => chapter.key(name));
    for (const [key, { text }] of Object.entries(work.all())) {
      if (!key.startsWith(chapter.key("")) || asked.includes(key.split("#")[0]) || !text.trim()) continue;
      place.append(make("div", { className: "tt-others" }, `Your answer to ${key}, which this chapter no longer has:`, make("pre", {}, text)));
    }

    if (location.protocol === "file:" && navigator.userAgent.includes("Firefox/")) {
      (place.closest("details") ?? place).before(make("div", { className: "tt-others" }, make("div", {},
        "Opened from a folder, Firefox keeps each page's work apart. Use Save my work and Load my work to take yours along.")));
    }

    const warning = make("div", { className: "tt-warning", role: "alert" }, make("p", {},
      "This browser is not keeping your work: its storage is blocked, full or has been cleared. Before you leave this page, save your work to a file."));
    addButtons(warning, false);
    const blocked = work.isBlocked(), warn = () => { warning.hidden = !blocked && !work.isAtRisk(); };
    document.querySelector("article").append(warning);
    addEventListener("work", warn);
    warn();
  });
})();
