// The reader's work, kept in the browser: a record for each answer, so that two tabs seldom meet.
// A record has its `text`, whether it is `done`, and any `others`: texts that it has displaced.
// Code also has the text that last `passed` its check, and a prediction the `first` guess.
"use strict";

const work = (() => {
  const PREFIX = "twotypes-edu/1/", FOLDER = location.pathname.replace(/[^/]*$/, "");
  const unkept = new Map(); // what the browser has refused
  const known = new Map(); // each stored text, as this tab last saw it
  const followers = new Map();
  let inNoFile = false;

  const isRecord = (value) => typeof value?.text === "string" && [value.passed, value.first].every((text) => ["string", "undefined"].includes(typeof text))
    && (value.others === undefined || Array.isArray(value.others) && value.others.every((text) => typeof text === "string"));

  // An unnumbered format kept only written answers, as bare text under their page's address.
  function keyOf(name) {
    if (name.startsWith(PREFIX)) return name.slice(PREFIX.length);
    const [, folder, page, box] = name.match(/^twotypes-edu (\S*\/)(\d\d_\w+)(?:\.html)? (.+)$/) ?? [];
    return folder === FOLDER ? `${page}/${box}` : null;
  }

  function names() {
    try { return Object.keys(localStorage); } catch { return []; }
  }

  function stored(key) {
    try {
      const text = localStorage.getItem(PREFIX + key);
      if (text !== null) return recordIn(text);
      const old = localStorage.getItem(names().find((name) => keyOf(name) === key) ?? PREFIX);
      return old === null ? undefined : { text: old, done: Boolean(old.trim()) };
    } catch { return undefined; }
  }

  function recordIn(text) {
    try { if (isRecord(JSON.parse(text))) return JSON.parse(text); } catch { /* see below */ }
    return { text, done: false }; // a damaged record is still shown, as it stands
  }

  const get = (key) => unkept.get(key) ?? stored(key);

  function all() {
    const keys = new Set([...names().map(keyOf).filter(Boolean), ...unkept.keys()]);
    return Object.fromEntries([...keys].sort().map((key) => [key, get(key)]));
  }

  function write(key, { text, done, passed, first, others = [] }) {
    const there = stored(key);
    if (there && there.text !== known.get(key)) others = [...others, there.text]; // from another tab
    others = [...new Set(others)].filter((other) => other.trim() && other !== text);
    const record = { text, done: Boolean(done), passed, first, ...others.length && { others } };
    try {
      localStorage.setItem(PREFIX + key, JSON.stringify(record));
      known.set(key, text);
      unkept.delete(key);
    } catch {
      unkept.set(key, record);
      inNoFile = true;
    }
    followers.get(key)?.showOthers();
    dispatchEvent(new Event("work"));
  }

  const keep = (key, text, done, more) => write(key, { ...get(key), text, done, ...more });

  // Put another text in place, and keep the one that was there among the others.
  function replace(key, record) {
    const old = get(key) ?? { text: "" };
    if (!known.has(key)) known.set(key, stored(key)?.text);
    const done = record.done || old.done && old.text === record.text;
    write(key, { passed: old.passed, first: old.first, ...record, done, others: [...old.others ?? [], ...record.others ?? [], old.text] });
    followers.get(key)?.show(get(key));
    return Boolean(old.text.trim()) && old.text !== record.text;
  }

  // Call `show` with the record, now and when it changes elsewhere. Gives a place for its others.
  function follow(key, show) {
    const place = make("div", { className: "tt-others" });
    const showOthers = () => {
      const { others = [] } = get(key) ?? {};
      if (place.listed === (place.listed = JSON.stringify(others))) return;
      const drop = (text) => write(key, { ...get(key), others: others.filter((other) => other !== text) });
      place.replaceChildren(...others.map((text) => make("div", {},
        make("p", { role: "status" }, "Another version of this answer has been kept:"), make("pre", {}, text),
        make("button", { onclick: () => replace(key, { text }) }, "Use that one"), " ",
        make("button", { onclick: () => drop(text) }, "Delete it"))));
    };
    followers.set(key, { show, showOthers });
    refresh(key);
    return place;
  }

  function refresh(key) {
    const record = stored(key), follower = followers.get(key);
    if (unkept.has(key)) return;
    if (!record && known.get(key)) { // the browser's storage has been cleared under us
      unkept.set(key, { text: known.get(key), done: false });
      inNoFile = true;
    }
    if (record && record.text !== known.get(key)) follower?.show(record);
    if (record) known.set(key, record.text);
    follower?.showOthers();
  }

  function refreshAll() {
    for (const key of followers.keys()) refresh(key);
    dispatchEvent(new Event("work"));
  }

  function isBlocked() {
    try {
      localStorage.setItem("twotypes-edu", "");
      localStorage.removeItem("twotypes-edu");
      return false;
    } catch { return true; }
  }

  for (const kind of ["storage", "pageshow", "focus"]) addEventListener(kind, refreshAll);
  addEventListener("beforeunload", (event) => { if (unkept.size && inNoFile) event.preventDefault(); });
  return { get, all, keep, replace, follow, isRecord, isBlocked, isAtRisk: () => unkept.size > 0, saved() { inNoFile = false; } };
})();

// This page, if it is a chapter. `slots.py` describes its slots.
const chapter = {
  get name() { return document.getElementById("tt-chapter")?.dataset.name; },
  get slots() { return JSON.parse(document.getElementById("tt-chapter")?.dataset.slots ?? "[]"); },
  key(name, turns = 0) { return `${this.name}/${name}${turns ? `#${turns}` : ""}`; }, // turns of New numbers
};

function showProgress() {
  const done = new Set(Object.entries(work.all()).filter(([, { done }]) => done).map(([key]) => key.split("#")[0]));
  for (const row of document.querySelectorAll(".tt-contents li")) {
    const asked = JSON.parse(row.dataset.asked), max = asked.length;
    const value = asked.filter((name) => done.has(`${row.dataset.chapter}/${name}`)).length;
    row.querySelector("small")?.remove();
    row.append(make("small", {}, make("progress", { value, max, ariaHidden: "true" }), ` ${value} of ${max} done${value === max ? " ✓" : ""}`));
  }
}

addEventListener("work", () => document.querySelector(".tt-contents") && showProgress());
