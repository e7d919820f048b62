// The lecture's page, which shows one view at a time, and takes the reader's own market.
// A view is one topic's panel. A market is given as text, such as "Market(w1=…)".
"use strict";

const lecture = (() => {
  const LAST_VIEW = "twotypes-edu/view";
  const ownMarket = new URLSearchParams(location.search).get("market")?.trim();
  const buttons = new Map(); // each view's button, by the view's element

  // The name of the view that this tab last chose, or else that any tab last chose, or null.
  function lastView() {
    try {
      return sessionStorage.getItem(LAST_VIEW) ?? localStorage.getItem(LAST_VIEW);
    } catch {
      return null;
    }
  }

  function rememberView(name) {
    try {
      sessionStorage.setItem(LAST_VIEW, name);
      localStorage.setItem(LAST_VIEW, name);
    } catch {
      // The next visit then starts on the usual view.
    }
  }

  function display(chosen) {
    for (const [view, button] of buttons) {
      view.hidden = view !== chosen;
      button.ariaPressed = `${view === chosen}`;
    }
  }

  // Show the view that holds an element, if any does, and come back to it after a reload.
  function showViewOf(element) {
    const view = element.closest("[data-view]");
    if (!view) return;
    display(view);
    rememberView(view.dataset.view);
  }

  // While this button is on, `panel.css` shows the research track's views instead of the core's.
  function makeResearchButton() {
    const toggle = () => {
      button.ariaExpanded = `${button.ariaExpanded === "false"}`;
    };
    const button = makeButton("Research views", toggle, { ariaExpanded: "false" });
    return button;
  }

  // Add a button for each view in `root`, and show the last view chosen, or else the usual one.
  function addChooser(root) {
    const views = [...root.children];
    for (const view of views) {
      const choose = () => {
        showViewOf(view);
        // Drop the link that opened the page, or a reload would go back to its view.
        if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
      };
      const label = view.querySelector("h2").textContent;
      buttons.set(view, makeButton(label, choose, { className: `tt-${view.dataset.track}` }));
    }
    const properties = { className: "tt-bar tt-chooser", role: "group", ariaLabel: "View" };
    root.prepend(make("div", properties, ...buttons.values(), makeResearchButton()));

    const viewNamed = (name) => views.find((view) => view.dataset.view === name);
    display(viewNamed(lastView()) ?? viewNamed(root.dataset.first));
  }

  // Make the panels show the reader's own market.
  function useOwnMarket(root) {
    // The game's printed cards fit only the course's own market, so their view is removed.
    const cards = root.querySelector("[data-view=Cards]");
    panels.delete(cards.querySelector(".tt-panel").id);
    cards.remove();
    for (const panel of panels.values()) {
      panel.origin = { view: panel.root.parentNode.dataset.view, market: ownMarket };
      panel.root.classList.add("tt-awaits-market"); // its first picture is of another market
    }
  }

  // Load the page again with this market, or with the usual one if `market` is "".
  // The market goes into the address, so that links carry it. The settings of a link that opened
  // the page belong to the earlier market, and are left behind.
  function openWith(market) {
    const address = new URL(location);
    address.hash = "";
    address.search = market ? new URLSearchParams({ market }) : "";
    location.assign(address);
  }

  // A sandboxed frame may forbid forms, so the form is never submitted.
  function addMarketBox(form) {
    const box = form.querySelector("input");
    box.value = ownMarket ?? "";
    form.querySelector("button").addEventListener("click", (event) => {
      event.preventDefault();
      openWith(box.value.trim());
    });
  }

  function sayThatTheMarketIsUnused() {
    const href = `lecture.html?${new URLSearchParams({ market: ownMarket })}`;
    const link = make("a", { href }, "Show it in the lecture");
    showNotice("This page does not use the market in its address. ", link, ".");
  }

  whenReady(() => {
    const root = document.querySelector(".tt-views");
    if (root) {
      if (ownMarket) useOwnMarket(root);
      addChooser(root);
      addMarketBox(document.querySelector("article form"));
    } else if (ownMarket) {
      sayThatTheMarketIsUnused();
    }
  });
  return { showViewOf };
})();
