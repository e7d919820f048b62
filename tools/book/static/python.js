// Python, in a worker. It starts once the page is shown, and answers one request at a time.
"use strict";

const python = (() => {
  const STARTING = "Python is starting…";
  const RUNNING = "Your code is running…";
  const STILL_RUNNING =
    "Your code is running, and is taking a long time. " +
    "If it may be in an endless loop, press Stop under its editor.";
  const PATIENCE = 5000; // milliseconds before Stop is suggested

  let course; // what `bundle.py` has written about the course
  let worker = null;
  let started = null; // a promise that the worker is ready
  let rejectReply; // makes the request that the worker is answering fail
  let queue = Promise.resolve(); // settles once all the requests so far are answered

  const files = new Map(); // the reader's files, by name
  let unsentFiles = []; // those that this worker does not have yet

  let activity = { words: STARTING }; // why a request must wait, or null if Python is free
  const watchers = new Set(); // functions to call when that changes

  // Tell the waiting requests what Python is doing. `words` is null if it is free.
  // `share` is how much of the wait is over, from 0 to 1, if that is known.
  function setActivity(words, share) {
    activity = words ? { words, share } : null;
    for (const watcher of watchers) watcher();
  }

  // An element with the activity's words and a progress bar.
  function describeActivity() {
    const bar = make("progress", { ariaLabel: activity.words });
    if (activity.share < 1) bar.value = activity.share; // or else the bar shows no amount
    return make("span", {}, `${activity.words} `, bar);
  }

  // Send the worker a message, and give its reply. `onPrint` is given any text that it prints.
  function send(message, onPrint) {
    return new Promise((resolve, reject) => {
      rejectReply = reject;
      worker.onerror = () => endWorker("this browser would not run it");
      worker.onmessage = ({ data }) => {
        if ("printed" in data) onPrint?.(data.printed);
        else if ("fault" in data) endWorker(starting.explain(data.fault));
        else resolve(data.reply);
      };
      worker.postMessage(message);
    });
  }

  function endWorker(reason) {
    worker?.terminate();
    worker = null;
    started = null;
    rejectReply?.(new Error(reason));
  }

  async function startWorker() {
    setActivity(STARTING);
    starting.requireFeatures();
    course ??= await loadData("python/course");
    const showProgress = (share) => setActivity(STARTING, share);
    const runtime = await starting.loadRuntime(course.parts, showProgress);
    worker = await starting.makeWorker(course.worker, runtime);
    unsentFiles = [...files];
    await send(runtime); // the worker replies once it has started Python from these files
  }

  // Start Python, unless it is running. After a failure, the next call tries again.
  function start() {
    started ??= startWorker()
      .catch((error) => {
        endWorker(error.message);
        throw new Error(`Python could not start: ${error.message}.`);
      })
      .finally(() => setActivity(null));
    return started;
  }

  // Nothing waits for this start, so a failure is left for the next request to report.
  function startEarly() {
    start().catch(() => {});
  }

  // Send the worker one request, and give its reply.
  // The game's file travels with each request and each reply, since the worker has no storage.
  async function exchange(request, onPrint) {
    const game = gameFile.read();
    const message = { request: JSON.stringify({ ...request, game }), files: unsentFiles };
    unsentFiles = [];
    try {
      const reply = await send(message, onPrint);
      if (reply.game !== game) gameFile.write(reply.game);
      return reply;
    } catch (error) {
      throw new Error(`Python stopped working: ${error.message}.`);
    } finally {
      if (!worker) startEarly(); // Stop or a fault has ended the worker
    }
  }

  // An exchange that runs the reader's own code, which may never end.
  async function exchangeUntilStopped(request, onPrint, stopSignal) {
    const stop = () => endWorker("stopped");
    stopSignal.addEventListener("abort", stop);
    setActivity(RUNNING);
    const timer = setTimeout(() => setActivity(STILL_RUNNING), PATIENCE);
    try {
      return await exchange(request, onPrint);
    } finally {
      clearTimeout(timer);
      stopSignal.removeEventListener("abort", stop);
      if (worker) setActivity(null);
    }
  }

  // Ask Python something, and give its reply. `python/service.py` lists the kinds of request.
  //   makeRequest: is called with the course's data when this request's turn comes.
  //   onWait: is given an element that says why there is a wait, whenever that changes.
  //   onPrint: is given any text that the code prints.
  //   stopSignal: the signal of a Stop button, if the request runs the reader's own code.
  function ask(makeRequest, { onWait, onPrint, stopSignal }) {
    const reply = queue.then(async () => {
      await start();
      if (!stopSignal) return exchange(makeRequest(course), onPrint);
      if (stopSignal.aborted) return; // Stop was pressed during the wait
      return exchangeUntilStopped(makeRequest(course), onPrint, stopSignal);
    });
    queue = reply.catch(() => {}); // the next request runs even if this one fails

    const watcher = () => {
      if (activity) onWait(describeActivity());
    };
    watchers.add(watcher);
    watcher();
    // Stop ends the caller's wait at once, even if the request is still in the queue.
    const stopped = new Promise((_, reject) => stopSignal?.addEventListener("abort", reject));
    return Promise.race([stopped, reply]).finally(() => watchers.delete(watcher));
  }

  // Put a reader's file on the worker's own disk, and again on that of any later worker.
  function giveFile(name, bytes) {
    files.set(name, bytes);
    unsentFiles.push([name, bytes]);
  }

  addEventListener("load", () => {
    if (document.querySelector(".tt-panel")) setTimeout(startEarly);
  });
  return { ask, giveFile };
})();
