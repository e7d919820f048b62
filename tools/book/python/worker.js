// The web worker. Its first message brings Pyodide and the packages, and each later one a request.
// `static/starting.js` puts a line in front of this file that defines `imported`.
const HOME = "pyodide:/";
const START = "import sys; sys.path.append('/course'); from page.service import start; start()";
let python;
let serve; // the Python function that answers a request

// Undo the gzip and base64 of `packing.py`. Gives a Response, as `fetch` would.
function unpacked(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
  // WebAssembly is compiled only from a response of this type. The other files ignore the type.
  return new Response(stream, { headers: { "Content-Type": "application/wasm" } });
}

// Pyodide only logs a failure to compile its WebAssembly, and then waits for ever.
function reportCompileErrors() {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (source, imports) => {
    try {
      return await instantiate(source, imports);
    } catch (error) {
      report(error);
      throw error;
    }
  };
}

// `runtime` has the packed text of each file, by its name.
async function start(runtime) {
  const readText = (name) => unpacked(runtime[name]).text();
  async function importModule(name) {
    if (imported[name]) return imported[name];
    return import(`data:text/javascript,${encodeURIComponent(await readText(name))}`);
  }

  // Pyodide asks for its files by address. It gets them from memory, and nothing from elsewhere.
  self.fetch = async (address) => unpacked(runtime[`${address}`.slice(HOME.length)]);
  reportCompileErrors();
  const loader = await importModule("pyodide.mjs");
  const interpreter = await importModule("pyodide.asm.mjs");
  python = await loader.loadPyodide({
    indexURL: HOME,
    packageBaseUrl: HOME,
    lockFileContents: await readText("pyodide-lock.json"),
    createPyodideModule: interpreter.default,
  });

  const packages = await unpacked(runtime["packages.zip"]).arrayBuffer();
  python.unpackArchive(packages, "zip", { extractDir: "/course" });
  serve = python.runPython(START);
}

// A request comes with any files that the reader has given since the last one.
function answer({ request, files }) {
  for (const [name, bytes] of files) python.FS.writeFile(name, bytes);
  const sendPrinted = (text) => postMessage({ printed: text });
  return JSON.parse(serve(request, sendPrinted));
}

function report(error) {
  const lastLine = `${error}`.trim().split("\n").at(-1);
  postMessage({ fault: lastLine.slice(0, 300) });
}

onmessage = async ({ data }) => {
  try {
    const reply = serve ? answer(data) : await start(data);
    postMessage({ reply });
  } catch (error) {
    report(error);
  }
};

postMessage("running");
