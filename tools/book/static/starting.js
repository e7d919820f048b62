// Getting a web worker that can run Python, in whatever place the page is shown.
// Several functions take these two:
//   code: the text of the worker's script, `python/worker.js`. It looks for Pyodide's modules in
//     an object called `imported`, which this file defines in front of it.
//   runtime: the packed text of each file of Pyodide and of the packages, by the file's name.
"use strict";

const starting = (() => {
  const MODULES = ["pyodide.mjs", "pyodide.asm.mjs"];
  const TOO_OLD = "this browser is too old. The book needs Chrome 109, Firefox 121 or Safari 16.4";
  const POLICY = "this site's content security policy";

  let policyForbadeAWorker = false;
  addEventListener("securitypolicyviolation", (event) => {
    const isEnforced = event.disposition === "enforce";
    if (isEnforced && event.effectiveDirective === "worker-src") policyForbadeAWorker = true;
  });

  // Load the files of Pyodide and of the packages. Gives each file's packed text, by its name.
  //   parts: for each file's name, a list of the scripts that the file is split into.
  //   onProgress: is given the share of the scripts that has arrived, from 0 to 1.
  async function loadRuntime(parts, onProgress) {
    const names = Object.values(parts).flat();
    let arrived = 0;
    const loads = names.map(async (name) => {
      await load(name);
      arrived += 1;
      onProgress(arrived / names.length);
    });
    await Promise.allSettled(loads); // so that no progress is reported after a failure
    await Promise.all(loads);

    const runtime = {};
    for (const [file, pieces] of Object.entries(parts)) {
      runtime[file] = pieces.map((name) => loaded[name]).join("");
    }
    return runtime;
  }

  const blobAddress = (code) => URL.createObjectURL(new Blob([code], { type: "text/javascript" }));

  // A blob: address for a worker that imports Pyodide in its first lines. A content security
  // policy counts such imports as part of the worker, so it need not allow them as scripts.
  async function makeBlobAddress(code, runtime) {
    const lines = ["const imported = {};"];
    for (const [at, name] of MODULES.entries()) {
      const address = blobAddress(await decompress(runtime[name]));
      lines.push(`import * as module${at} from "${address}"; imported["${name}"] = module${at};`);
    }
    return blobAddress([...lines, code].join("\n"));
  }

  // A data: address for a worker. Pyodide would make it too long, so the worker imports that later.
  function makeDataAddress(code) {
    return `data:text/javascript,${encodeURIComponent(`const imported = {};\n${code}`)}`;
  }

  // Gives the worker once it has said that it is running, or null if it is refused.
  function tryWorker(address) {
    return new Promise((finish) => {
      const worker = new Worker(address, { type: "module" });
      worker.onmessage = () => finish(worker);
      worker.onerror = () => finish(null);
    }).catch(() => null);
  }

  let addressThatWorked;

  // Gives a running worker, or throws an error that says why there is none.
  // Many sites allow workers only from blob: addresses. But in Chromium, a page in a folder or in
  // a sandboxed frame can use only data: addresses. So try the likelier first, and then the other.
  async function makeWorker(code, runtime) {
    const ways = [makeBlobAddress, makeDataAddress];
    if (window.origin === "null" || location.protocol === "file:") ways.reverse();
    for (const makeAddress of ways) {
      const address = addressThatWorked ?? (await makeAddress(code, runtime));
      const worker = await tryWorker(address);
      addressThatWorked = worker ? address : null;
      if (worker) return worker;
    }
    await new Promise((finish) => setTimeout(finish, 100)); // a policy's report may come later
    if (!policyForbadeAWorker) throw new Error("this browser would not run it");
    const needed = window.origin === "null" ? "data:" : "blob:";
    throw new Error(`${POLICY} forbids it. Ask the site's owner to allow worker-src ${needed}`);
  }

  // docs/book.md lists all that the book needs. A browser that has these three has the rest.
  function isRecentEnough() {
    const hasSelector = CSS.supports("selector(:has(a))");
    return Boolean(window.DecompressionStream && window.MathMLElement && hasSelector);
  }

  whenReady(() => {
    if (!isRecentEnough()) showNotice(`Parts of this book will not work, because ${TOO_OLD}.`);
  });

  function requireFeatures() {
    if (!window.WebAssembly) throw new Error("WebAssembly is turned off in this browser");
    if (!window.DecompressionStream) throw new Error(TOO_OLD);
  }

  // A browser's own words for a fault in the worker, made plainer if the cause is known.
  function explain(fault) {
    if (/call stack|too much recursion/i.test(fault)) {
      return "a function called itself too many times";
    }
    if (/content security policy|CSP/i.test(fault)) {
      return `${POLICY} forbids it. Ask the site's owner to allow script-src 'wasm-unsafe-eval'`;
    }
    if (fault.startsWith("CompileError")) return TOO_OLD;
    return fault;
  }

  return { requireFeatures, loadRuntime, makeWorker, explain };
})();
