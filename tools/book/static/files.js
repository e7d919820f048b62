// The section "Your work": saving all the answers to a file, and loading them from one.
"use strict";

(() => {
  const FORMAT = "twotypes-edu work";
  const VERSION = 1;
  const MOST_BYTES = 5e6;
  const MOST_ANSWERS = 2000;

  const INTRODUCTION =
    "Your answers are kept in this browser, and nowhere else. " +
    "To move them, or to be safe, save them to a file. " +
    "Safari, and any browser on an iPhone or iPad, " +
    "can delete them after seven days without a visit.";
  const FIREFOX_IN_A_FOLDER =
    "Opened from a folder, Firefox keeps each page's work apart. " +
    "Use Save my work and Load my work to take yours along.";
  const NOT_KEEPING =
    "This browser is not keeping your work: its storage is blocked, full or has been cleared. " +
    "Before you leave this page, save your work to a file.";

  const asJson = (value) => JSON.stringify(value, null, 1);
  const answersCounted = (count) => (count === 1 ? "1 answer" : `${count} answers`);

  // Gives words such as "3 answers".
  // A version of an exercise that was shown but not answered has a record with no text.
  function countAnswers(records) {
    const written = Object.values(records).filter((record) => record.text.trim());
    return answersCounted(written.length);
  }

  // Download all the answers as one file. Gives a list of words and elements that report it.
  function saveWork() {
    const answers = work.all();
    const text = asJson({ format: FORMAT, version: VERSION, answers });
    const report = offerText("my-pricing-course.json", text);
    if (!IS_IN_A_FRAME) work.noteSavedToFile(); // a frame may silently block the download
    return [`Your work has ${countAnswers(answers)}.`, report];
  }

  // Gives a list of words and elements that report the download.
  async function downloadNotebook() {
    const report = offerText(`${chapter.name}.ipynb`, asJson(await notebookWithAnswers()));
    return [
      "Keep the notebook's name, since later chapters look for your functions there.",
      report,
    ];
  }

  // Merge a file's answers into this browser's. Gives a list of sentences that report it.
  async function loadWork(file) {
    let records;
    try {
      records = await readRecords(file);
    } catch (error) {
      return [`Nothing was loaded from ${file.name}. ${error.message}`];
    }
    // These give each editor's starter code and each prediction's right option, if they load.
    const questions = await loadData("questions").catch(() => ({}));
    const differing = work.merge(records, questions);
    const report = [`Loaded ${countAnswers(records)}.`];
    if (differing) {
      report.push(` This browser had ${answersCounted(differing)} that differed.`);
      report.push(" Both versions are kept at the exercise, one beneath the other.");
    }
    return report;
  }

  // An editor on Windows may have saved the file again, as UTF-16.
  // Such a file begins with a byte order mark.
  function encodingOf(bytes) {
    if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
    if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
    return "utf-8";
  }

  async function readJson(file) {
    if (file.size > MOST_BYTES) throw new Error("It is over 5 MB, so it is no file of work.");
    const bytes = new Uint8Array(await file.arrayBuffer());
    try {
      const decoder = new TextDecoder(encodingOf(bytes), { fatal: true });
      return JSON.parse(decoder.decode(bytes));
    } catch {
      throw new Error("It is damaged, or is not a file that “Save my work” wrote.");
    }
  }

  // A file's records, by key. If anything is wrong with it, the error says what.
  async function readRecords(file) {
    const saved = await readJson(file);
    if (saved?.cells) throw new Error("It is a notebook, which opens in JupyterLab.");
    if (saved?.format !== FORMAT) throw new Error("It is not a file that “Save my work” wrote.");
    if (saved.version !== VERSION) {
      const formats = `It has format ${saved.version}, and this book reads format ${VERSION}.`;
      throw new Error(`${formats} Use a newer book.`);
    }
    const records = Object.values(saved.answers ?? {});
    const isWhole = saved.answers && records.length <= MOST_ANSWERS && records.every(work.isRecord);
    if (!isWhole) throw new Error("It is damaged.");
    return saved.answers;
  }

  function addButtons(place, { withNotebook }) {
    const status = make("div", { role: "status" });
    async function perform(action) {
      try {
        status.replaceChildren(...(await action()));
      } catch (error) {
        status.textContent = error.message;
      }
    }

    const picker = make("input", { type: "file", hidden: true });
    picker.addEventListener("change", async () => {
      await perform(() => loadWork(picker.files[0]));
      picker.value = ""; // so that the same file can be chosen again
    });
    const bar = make("div", { className: "tt-bar" }, picker);
    bar.append(makeButton("Save my work", () => perform(saveWork)));
    bar.append(makeButton("Load my work", () => picker.click()));
    if (withNotebook) {
      const label = "Download the notebook with my answers";
      bar.append(makeButton(label, () => perform(downloadNotebook)));
    }
    place.append(bar, status);
  }

  // List the answers that have no place on the page, because their exercise has left the chapter.
  function addHomelessAnswers(place) {
    const list = make("div");
    place.append(list);
    const asked = chapter.slots.map((slot) => chapter.key(slot.name));
    const chapterPrefix = chapter.key("");
    function show() {
      list.replaceChildren();
      for (const [key, record] of Object.entries(work.all())) {
        if (!key.startsWith(chapterPrefix) || asked.includes(splitKey(key).exerciseKey)) continue;
        const texts = new Set([record.text, record.passed ?? "", ...(record.others ?? [])]);
        const shown = [...texts].filter((text) => text.trim()).map((text) => make("pre", {}, text));
        const title = `Your answer to ${key}, which this chapter no longer has:`;
        if (shown.length) list.append(make("div", { className: "tt-others" }, title, ...shown));
      }
    }
    show();
    place.closest("details")?.addEventListener("toggle", show);
  }

  function addFirefoxNote(place) {
    if (location.protocol !== "file:" || !navigator.userAgent.includes("Firefox/")) return;
    const note = make("div", { className: "tt-others" }, make("div", {}, FIREFOX_IN_A_FOLDER));
    (place.closest("details") ?? place).before(note);
  }

  function addStorageWarning() {
    const warning = make("div", { className: "tt-warning", role: "alert" });
    warning.append(make("p", {}, NOT_KEEPING));
    addButtons(warning, { withNotebook: false });
    document.querySelector("article").append(warning);

    const isBlocked = work.isBlocked();
    const update = () => {
      warning.hidden = !isBlocked && !work.isAtRisk();
    };
    addEventListener("work", update);
    update();
  }

  whenReady(() => {
    const place = document.querySelector(".tt-work");
    if (!place) return;
    place.append(make("p", {}, INTRODUCTION));
    addButtons(place, { withNotebook: Boolean(chapter.name) });
    addHomelessAnswers(place);
    addFirefoxNote(place);
    addStorageWarning();
  });
})();
