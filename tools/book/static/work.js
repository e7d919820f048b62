// The reader's work, kept in the browser. Each answer has a record of its own, so two tabs seldom
// write to the same one. A record has these fields, of which only the first is required:
//   text: the answer as it stands.
//   done: whether the exercise counts as done.
//   others: texts that this one has displaced.
//   passed: for code, the text that last passed its check.
//   first: for a prediction, the first guess.
//   otherFirsts: any different first guesses that came from loaded files.
// A record's key names its page and its exercise, as in "01_customer_behaviour/gap_sales".
// The event "work" on the window says that a record may have changed.
"use strict";

const work = (() => {
  const PREFIX = "twotypes-edu/1/";
  const FOLDER = location.pathname.replace(/[^/]*$/, "");

  // Each of these is by the answer's key.
  const unstored = new Map(); // the records that the browser has refused or lost
  const lastSeen = new Map(); // each stored record, as this tab last saw it
  const displays = new Map(); // how this page shows each answer. `follow` fills it
  let hasUnsavedWork = false; // whether some unstored record is in no file either

  const isText = (value) => typeof value === "string";
  const isListOfTexts = (value) => Array.isArray(value) && value.every(isText);

  function isRecord(value) {
    if (!isText(value?.text)) return false;
    const { passed = "", first = "", others = [], otherFirsts = [] } = value;
    return isText(passed) && isText(first) && isListOfTexts(others) && isListOfTexts(otherFirsts);
  }

  function storedNames() {
    try {
      return Object.keys(localStorage);
    } catch {
      return [];
    }
  }

  // The key of the answer that is stored under `name`, or null if that is no answer.
  function keyOf(name) {
    if (name.startsWith(PREFIX)) return name.slice(PREFIX.length);
    // An older edition of the book stores written answers as bare text, under their page's address.
    const pattern = /^twotypes-edu (?<folder>\S*\/)(?<page>\d\d_\w+)(?:\.html)? (?<box>.+)$/;
    const { folder, page, box } = name.match(pattern)?.groups ?? {};
    return folder === FOLDER ? `${page}/${box}` : null;
  }

  // A damaged record is still shown, as it stands.
  function parseRecord(json) {
    const damaged = { text: json, done: false };
    try {
      const value = JSON.parse(json);
      return isRecord(value) ? value : damaged;
    } catch {
      return damaged;
    }
  }

  // The record in the browser's storage, if there is one.
  function stored(key) {
    try {
      const json = localStorage.getItem(PREFIX + key);
      if (json !== null) return parseRecord(json);
      const olderEditionsName = storedNames().find((name) => keyOf(name) === key);
      if (!olderEditionsName) return undefined;
      const text = localStorage.getItem(olderEditionsName);
      return { text, done: Boolean(text.trim()) };
    } catch {
      return undefined;
    }
  }

  function get(key) {
    return unstored.get(key) ?? stored(key);
  }

  // Every record, by its key.
  function all() {
    const storedKeys = storedNames().map(keyOf).filter(Boolean);
    const keys = [...new Set([...storedKeys, ...unstored.keys()])].sort();
    return Object.fromEntries(keys.map((key) => [key, get(key)]));
  }

  // A record as it is stored: with no empty lists, and with no text twice.
  function tidied({ text, done, passed, first, otherFirsts = [], others = [] }) {
    const record = { text, done: Boolean(done), passed, first };
    const different = [...new Set(others)].filter((other) => other.trim() && other !== text);
    if (different.length) record.others = different;
    if (otherFirsts.length) record.otherFirsts = otherFirsts;
    return record;
  }

  // Store a record, or hold it in memory if the browser refuses.
  // If another tab has stored a text that this tab has not seen, that text joins the `others`.
  function write(key, changed) {
    const others = [...(changed.others ?? [])];
    const inStorage = stored(key);
    const isFromAnotherTab = inStorage && inStorage.text !== lastSeen.get(key)?.text;
    if (isFromAnotherTab) others.push(inStorage.text);

    const record = tidied({ ...changed, others });
    try {
      localStorage.setItem(PREFIX + key, JSON.stringify(record));
      lastSeen.set(key, record);
      unstored.delete(key);
    } catch {
      unstored.set(key, record);
      hasUnsavedWork = true;
    }
    showOtherVersions(key);
  }

  function tellOfChange() {
    dispatchEvent(new Event("work"));
  }

  // Keep what the reader has just typed or chosen. `fields` sets more of the record's fields.
  function keep(key, text, done, fields = {}) {
    write(key, { ...get(key), text, done, ...fields });
    tellOfChange();
  }

  // Put another text in place, and keep the one that was there among the others.
  function replaceText(key, text) {
    const old = get(key) ?? { text: "" };
    const others = [...(old.others ?? []), old.text];
    const done = old.passed !== undefined; // code that has once passed stays done
    keep(key, text, done, { others });
    displays.get(key)?.show(get(key));
  }

  // Join a file's records to this browser's. Both `records` and `questions` are by key.
  // A question has an editor's starter code or a prediction's right option, for `mergeRecords`.
  // Gives the number of answers of which the file and the browser had different texts.
  function merge(records, questions) {
    let differing = 0;
    for (const [key, incoming] of Object.entries(records)) {
      const here = get(key) ?? { text: "" };
      const merged = mergeRecords(here, incoming, questions[key]);
      const texts = [merged.text, ...merged.others];
      const keptBoth = [here.text, incoming.text].every((it) => it.trim() && texts.includes(it));
      if (keptBoth && here.text !== incoming.text) differing += 1;

      // The stored text is merged already, so `write` must not take it for another tab's.
      if (!unstored.has(key)) lastSeen.set(key, here);
      write(key, merged);
      displays.get(key)?.show(get(key));
    }
    tellOfChange();
    return differing;
  }

  // An element that shows a displaced `text`, with buttons to bring it back or to delete it.
  function makeOtherVersion(key, text) {
    const use = () => {
      replaceText(key, text);
      displays.get(key).judge?.();
    };
    const remove = () => {
      const record = get(key);
      const others = record.others.filter((other) => other !== text);
      keep(key, record.text, record.done, { others });
    };
    const title = make("p", { role: "status" }, "Another version of this answer has been kept:");
    const buttons = [makeButton("Use that one", use), " ", makeButton("Delete it", remove)];
    return make("div", {}, title, make("pre", {}, text), ...buttons);
  }

  // List an answer's displaced texts on the page, unless the same ones are listed already.
  function showOtherVersions(key) {
    const display = displays.get(key);
    const others = get(key)?.others ?? [];
    const othersAsJson = JSON.stringify(others);
    if (!display || display.othersAsJson === othersAsJson) return;
    display.othersAsJson = othersAsJson;
    display.place.replaceChildren(...others.map((text) => makeOtherVersion(key, text)));
  }

  // Show an answer on this page. Gives the element that lists its displaced texts.
  //   show: is called with the record, now and whenever something else changes it.
  //   judge: is called when a displaced text has been brought back, to say whether it is done.
  function follow(key, show, judge) {
    const place = make("div", { className: "tt-others" });
    displays.set(key, { show, judge, place });
    refresh(key);
    return place;
  }

  // Catch up with whatever another tab has done to a record.
  function refresh(key) {
    if (unstored.has(key)) return;
    const record = stored(key);
    const seen = lastSeen.get(key);
    if (record) {
      lastSeen.set(key, record);
      if (JSON.stringify(record) !== JSON.stringify(seen)) displays.get(key).show(record);
    } else if (seen?.text) {
      unstored.set(key, seen); // the browser's storage has been cleared while this page was open
      hasUnsavedWork = true;
    }
    showOtherVersions(key);
  }

  function refreshAll() {
    for (const key of displays.keys()) refresh(key);
    tellOfChange();
  }

  // Whether the browser's storage refuses a trial write.
  function isBlocked() {
    try {
      localStorage.setItem("twotypes-edu", "");
      localStorage.removeItem("twotypes-edu");
      return false;
    } catch {
      return true;
    }
  }

  // Whether some record is only in memory, so that leaving the page would lose it.
  function isAtRisk() {
    return unstored.size > 0;
  }

  function noteSavedToFile() {
    hasUnsavedWork = false;
  }

  for (const kind of ["storage", "pageshow", "focus"]) addEventListener(kind, refreshAll);
  addEventListener("beforeunload", (event) => {
    if (isAtRisk() && hasUnsavedWork) event.preventDefault(); // the browser then asks the reader
  });
  return {
    get,
    all,
    keep,
    replaceText,
    merge,
    follow,
    isRecord,
    isBlocked,
    isAtRisk,
    noteSavedToFile,
  };
})();
