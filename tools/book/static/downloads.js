// Giving the reader a file. A learning platform's frame may forbid downloads, and the page is not
// told. So the page never says that a file came, and always offers another way to get it.
"use strict";

const IS_IN_A_FRAME = window.self !== window.top;

function download(name, blob) {
  const href = URL.createObjectURL(blob);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// What to tell the reader after a download. `otherWay` lists what they see if no file came.
function reportDownload(name, otherWay) {
  const title = make("summary", {}, "If no file came");
  const fold = make("details", { open: IS_IN_A_FRAME }, title, ...otherWay);
  let words = `Your browser was asked to download ${name}.`;
  if (IS_IN_A_FRAME) words += " The site that shows this book may forbid downloads.";
  return make("div", { className: "tt-download" }, words, fold);
}

// Download some text as a file, and give an element that reports it.
function offerText(name, text) {
  download(name, new Blob([text], { type: "application/octet-stream" }));
  const box = make("textarea", { value: text, readOnly: true, ariaLabel: `The text of ${name}` });
  box.addEventListener("focus", () => box.select());
  const advice = `Copy this text into a plain text editor, and save it as ${name}.`;
  return reportDownload(name, [advice, box]);
}

// Download an SVG picture as a PNG file, and give an element that reports it.
async function offerPng(name, svg) {
  const SCALE = 3;
  const image = make("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = make("canvas", { width: SCALE * image.width, height: SCALE * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  download(name, await new Promise((finish) => canvas.toBlob(finish)));

  const copy = make("img", { src: canvas.toDataURL(), alt: "The figure" });
  const advice = "Right-click this picture, or press and hold it, and copy it.";
  return reportDownload(name, [advice, copy]);
}

// In a frame, a link to a notebook goes through `offerText`, so that its text can be copied too.
addEventListener("click", async (event) => {
  const link = event.target.closest("a[download][href^='notebooks/']");
  if (!link || !IS_IN_A_FRAME) return;
  event.preventDefault();
  const path = link.getAttribute("href");
  const notebook = await loadData(path.replace(".ipynb", ""));
  const paragraph = link.closest("p, div");
  if (paragraph.nextElementSibling?.matches(".tt-download")) paragraph.nextElementSibling.remove();
  paragraph.after(offerText(path.split("/")[1], JSON.stringify(notebook, null, 1)));
});
