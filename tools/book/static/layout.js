// Fitting a page to a narrow window, and to paper.
"use strict";

// A box cuts off its text on paper. This copy is shown there instead, and `getText` fills it.
function copyForPaper(className, getText) {
  const copy = make("div", { className: `tt-paper ${className}` });
  const fill = () => {
    copy.textContent = getText();
  };
  addEventListener("beforeprint", fill);
  matchMedia("print").addEventListener("change", fill);
  return copy;
}

(() => {
  const FORMULAS = ".tt-display, .tt-formula";
  const SMALLEST_SCALE = 0.55; // a formula that needs less than this scrolls instead

  const overflows = (element) => element.scrollWidth > element.clientWidth;

  // A formula cannot break across lines, and with its end hidden it reads as a wrong formula.
  function shrinkToFit(formula) {
    let scale = 1;
    formula.style.removeProperty("--tt-scale");
    while (overflows(formula) && scale > SMALLEST_SCALE) {
      // Shrink by at least 1%, so that the loop soon ends.
      scale *= Math.min(formula.clientWidth / formula.scrollWidth, 0.99);
      scale = Math.max(scale, SMALLEST_SCALE);
      formula.style.setProperty("--tt-scale", scale);
    }
  }

  function fit(element) {
    if (element.matches(FORMULAS)) shrinkToFit(element);
    // A keyboard must be able to reach whatever scrolls.
    if (overflows(element)) element.tabIndex = 0;
    else element.removeAttribute("tabindex");
  }

  function keepWideElementsFitted() {
    const selector = `article :is(${FORMULAS}, pre, .table-wrapper, .text_html)`;
    const elements = [...document.querySelectorAll(selector)];
    const fitAll = () => elements.forEach(fit);
    document.fonts.load('1em "Book Math"').then(fitAll, fitAll);

    // An element also changes its size when its fold opens. Fitting changes its size again, which
    // an observer's callback may not do, so that waits for the next frame.
    const observer = new ResizeObserver((entries) => {
      requestAnimationFrame(() => entries.forEach(({ target }) => fit(target)));
    });
    for (const element of elements) observer.observe(element);
    addEventListener("resize", fitAll);
  }

  function useLightThemeForPrinting() {
    const { dataset } = document.body;
    const theme = dataset.theme;
    if (theme === "light") return;
    dataset.theme = "light";
    addEventListener("afterprint", () => (dataset.theme = theme), { once: true });
  }

  addEventListener("beforeprint", useLightThemeForPrinting);
  whenReady(() => {
    for (const box of document.querySelectorAll(".tt-words textarea, .tt-answer input")) {
      box.after(copyForPaper("tt-written", () => box.value));
    }
    keepWideElementsFitted();
  });
})();
