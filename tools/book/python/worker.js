// The web worker. Its first message brings Pyodide and the packages, and each later one a request.
const HOME = "pyodide:/";
let python, serve;

function unpacked(text) {
  const letters = atob(text), bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "Content-Type": "application/wasm" } });
}

async function start(runtime) {
  const text = (name) => unpacked(runtime[name]).text();
  const module = async (name) => import(`data:text/javascript,${encodeURIComponent(await text(name))}`);
  // Pyodide asks for its files by address. It gets them from memory, and nothing else from anywhere.
  self.fetch = async (address) => unpacked(runtime[`${address}`.slice(HOME.length)]);
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(
    ["pyodide.mjs", "pyodide.asm.mjs"].map(module));
  const lockFileContents = await text("pyodide-lock.json");
  python = await loadPyodide({ indexURL: HOME, packageBaseUrl: HOME, lockFileContents, createPyodideModule });
  python.unpackArchive(await unpacked(runtime["packages.zip"]).arrayBuffer(), "zip", { extractDir: "/course" });
  serve = python.runPython("import sys; sys.path.append('/course'); from page.service import start; start()");
}

// A request comes with any files that the reader has given since the last.
function answer({ request, files }) {
  for (const [name, bytes] of files) python.FS.writeFile(name, bytes);
  return JSON.parse(serve(request, (text) => postMessage({ printed: text })));
}

onmessage = async ({ data }) => {
  try {
    postMessage({ reply: serve ? answer(data) : await start(data) });
  } catch (error) {
    postMessage({ fault: `${error}`.trim().split("\n").at(-1).slice(0, 300) });
  }
};
