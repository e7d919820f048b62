// Python, in a worker. It starts once the page is shown, and answers one request at a time.
"use strict";

const python = (() => {
  const GAME = "twotypes-edu/game"; // the text of the shop game's file
  const watchers = new Set(), files = new Map();
  let course, worker, starting, waiting, unsent, game, queue = Promise.resolve();
  let doing = ["Python is starting…"]; // words, and perhaps a share; or nothing, when it is free

  const note = ([text, share]) => make("span", {}, `${text} `, make("progress", { ariaLabel: text, ...share && { value: share } }));

  function tell(...now) {
    doing = now;
    for (const watcher of watchers) watcher();
  }

  function send(message, printed) {
    return new Promise((resolve, reject) => {
      waiting = reject;
      worker.onerror = () => end("this browser would not run it");
      worker.onmessage = ({ data }) => {
        if ("printed" in data) printed?.(data.printed);
        else if ("fault" in data) end(data.fault);
        else resolve(data.reply);
      };
      worker.postMessage(message);
    });
  }

  function end(reason) {
    worker?.terminate();
    waiting?.(new Error(/call stack|too much recursion/i.test(reason) ? "a function called itself too many times" : reason));
    worker = starting = null;
  }

  async function boot() {
    tell("Python is starting…");
    if (!window.WebAssembly) throw new Error("WebAssembly is turned off in this browser");
    course ??= await unpack(await load("python/course"));
    const total = Object.values(course.parts).flat().length, runtime = {};
    let arrived = 0;
    const fetchPart = (part) => load(part).then((text) => { tell("Python is starting…", ++arrived / total % 1); return text; });
    const fetchFile = async ([name, parts]) => { runtime[name] = (await Promise.all(parts.map(fetchPart))).join(""); };
    const failed = (await Promise.allSettled(Object.entries(course.parts).map(fetchFile))).find(({ reason }) => reason);
    if (failed) throw failed.reason;
    worker = new Worker(`data:text/javascript,${encodeURIComponent(course.worker)}`, { type: "module" });
    unsent = [...files];
    await send(runtime);
  }

  function start() {
    return starting ??= boot().catch(({ message }) => {
      end(message);
      throw new Error(`Python could not start: ${message}.`);
    }).finally(() => tell());
  }

  // The game's file lives in the browser's storage, and in memory if that is blocked.
  function keptGame() {
    try {
      const [round, lines] = JSON.parse(sessionStorage.getItem("twotypes-edu game")) ?? []; // as an earlier book kept it
      const earlier = lines && JSON.stringify({ format: 1, round: +round, students: 40, seed: 1, lines, earlier: {} });
      return game ?? localStorage.getItem(GAME) ?? earlier ?? null;
    } catch { return game ?? null; }
  }

  function keepGame(text) {
    try { localStorage.setItem(GAME, text); game = undefined; } catch { game = text; }
  }

  async function answer(request, printed, signal) {
    await start();
    if (signal?.aborted) return;
    const stop = () => end("stopped"), sent = keptGame();
    signal?.addEventListener("abort", stop);
    if (signal) tell("Your code is running…");
    try {
      const reply = await send({ request: JSON.stringify({ ...request(course), game: sent }), files: unsent.splice(0) }, printed);
      if (reply.game !== sent) keepGame(reply.game);
      return reply;
    } catch ({ message }) {
      throw new Error(`Python stopped working: ${message}.`);
    } finally {
      signal?.removeEventListener("abort", stop);
      if (!worker) start().catch(() => {});
      else if (signal) tell();
    }
  }

  // `request` is a function of the course's data. `progress` is given an element while there is a wait.
  // A reader's own code comes with the `signal` of its Stop button.
  function ask(request, { progress, printed, signal }) {
    const watcher = () => doing.length && progress(note(doing));
    const stopped = new Promise((_, reject) => signal?.addEventListener("abort", reject));
    const reply = queue.then(() => answer(request, printed, signal));
    queue = reply.catch(() => {});
    watchers.add(watcher);
    watcher();
    return Promise.race([stopped, reply]).finally(() => watchers.delete(watcher));
  }

  // A reader's file goes to the worker's own disk, and again to any later worker's.
  function give(name, bytes) {
    files.set(name, bytes);
    unsent?.push([name, bytes]);
  }

  addEventListener("load", () => document.querySelector(".tt-panel") && setTimeout(() => start().catch(() => {})));
  return { ask, give, isKeepingGame: () => game === undefined };
})();
