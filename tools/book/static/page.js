// What every page needs: loading data, and help for keyboards, searches and printers.
"use strict";

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function download(name, blob) {
  const href = URL.createObjectURL(blob);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).json();
}

// A file of data is a script, which leaves its text in `loaded`. One that failed is tried again.
const loaded = {};
async function load(name) {
  const src = `${name}.js?v=${VERSIONS[name]}`;
  if (!loaded[name]) await new Promise((end) => document.head.append(make("script", { src, onload: end, onerror: end })));
  if (!loaded[name]) throw new Error(`${name}.js could not be loaded`);
  return loaded[name];
}

// The theme opens its two drawers with labels, which no key reaches.
function addDrawerKeys(label, drawer, name) {
  if (!label) return;
  const toggle = label.control, button = make("button", { className: "tt-drawer", ariaLabel: name }, label.firstElementChild);
  const set = (open) => {
    toggle.checked = open;
    button.ariaExpanded = `${open}`;
    (open ? drawer.querySelector("a") : button).focus({ preventScroll: true });
  };
  label.append(button);
  button.ariaExpanded = "false";
  button.addEventListener("click", () => set(!toggle.checked));
  toggle.addEventListener("change", () => { button.ariaExpanded = `${toggle.checked}`; });
  drawer.addEventListener("keydown", ({ key }) => key === "Escape" && toggle.checked && button.offsetParent && set(false));
  drawer.addEventListener("focusout", ({ relatedTarget: next }) => {
    if (next && next !== button && !drawer.contains(next)) { toggle.checked = false; button.ariaExpanded = "false"; }
  });
}

// Sphinx marks a search's hits a moment after the page has loaded.
function showSearchHits() {
  const hits = [...document.querySelectorAll("article span.highlighted")];
  for (const hit of hits) {
    for (let fold = hit.closest("details"); fold; fold = fold.parentNode.closest("details")) fold.open = true;
  }
  if (!location.hash) hits.find((hit) => hit.offsetParent)?.scrollIntoView({ block: "center" });
  return hits.length;
}

// On paper the theme is light, and a box has grown to hold its text.
addEventListener("beforeprint", () => {
  const { dataset } = document.body, { theme } = dataset;
  dataset.theme = "light";
  if (theme !== "light") addEventListener("afterprint", () => { dataset.theme = theme; }, { once: true });
});

function forPaper(className, text) {
  const copy = make("div", { className: `tt-paper ${className}` });
  const fill = () => { copy.textContent = text(); };
  addEventListener("beforeprint", fill);
  matchMedia("print").addEventListener("change", fill);
  return copy;
}

addEventListener("DOMContentLoaded", () => {
  const find = (selector) => document.querySelector(selector);
  addDrawerKeys(find(".nav-overlay-icon"), find(".sidebar-drawer"), "Menu");
  for (const label of document.querySelectorAll(".toc-overlay-icon")) addDrawerKeys(label, find(".toc-drawer"), "On this page");

  const marking = new MutationObserver(() => showSearchHits() && marking.disconnect());
  marking.observe(find("article"), { childList: true, subtree: true });
  setTimeout(() => marking.disconnect(), 3000);

  for (const box of document.querySelectorAll("article :is(.tt-words textarea, .tt-answer input)"))
    box.after(forPaper("tt-written", () => box.value));

  // Sphinx calls its lists' captions headings, but gives them no level.
  document.querySelectorAll(".caption[role=heading]").forEach((caption) => { caption.ariaLevel = 2; });

  const wide = document.querySelectorAll("article :is(pre, .tt-display, .tt-formula, .table-wrapper, .text_html)");
  const markScrolling = (element) => {
    if (element.scrollWidth > element.clientWidth) element.tabIndex = 0;
    else element.removeAttribute("tabindex");
  };
  const sizes = new ResizeObserver((entries) => entries.forEach(({ target }) => markScrolling(target)));
  wide.forEach((element) => sizes.observe(element));
  document.fonts.load('1em "Book Math"').then(() => wide.forEach(markScrolling));
});
