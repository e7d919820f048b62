// Finding one's way: the theme's two drawers, and the hits of a search.
"use strict";

(() => {
  // The theme opens a drawer with a label, which no key can reach. Put a button inside it.
  function addDrawerButton(label, drawer, name) {
    const checkbox = label.control;
    const button = makeButton(label.firstElementChild, () => openAndFocus(!checkbox.checked), {
      className: "tt-drawer",
      ariaLabel: name,
      ariaExpanded: "false",
    });
    label.append(button);

    function setOpen(isOpen) {
      checkbox.checked = isOpen;
      button.ariaExpanded = `${isOpen}`;
    }

    function openAndFocus(isOpen) {
      setOpen(isOpen);
      const target = isOpen ? drawer.querySelector("a") : button;
      target.focus({ preventScroll: true });
    }

    checkbox.addEventListener("change", () => setOpen(checkbox.checked));
    drawer.addEventListener("keydown", (event) => {
      const isOpenDrawer = checkbox.checked && button.offsetParent; // a wide window has a sidebar
      if (event.key === "Escape" && !event.isComposing && isOpenDrawer) openAndFocus(false);
    });
    drawer.addEventListener("focusout", ({ relatedTarget: next }) => {
      if (next && next !== button && !drawer.contains(next)) setOpen(false);
    });
  }

  function addDrawerButtons(labelSelector, drawerSelector, name) {
    for (const label of document.querySelectorAll(labelSelector)) {
      addDrawerButton(label, document.querySelector(drawerSelector), name);
    }
  }

  // Scroll to a search's first hit, and give whether there are any hits. A closed <details> may
  // hold a hint or an answer, so it stays closed, and its title is marked instead.
  function showSearchHits() {
    const places = [];
    for (const hit of document.querySelectorAll("article span.highlighted")) {
      const title = hit.closest("details:not([open])")?.querySelector("summary");
      title?.classList.add("tt-holds-a-hit");
      places.push(title ?? hit);
    }
    const firstNotHidden = places.find((place) => place.offsetParent);
    if (!location.hash) firstNotHidden?.scrollIntoView({ block: "center" });
    return places.length > 0;
  }

  // Sphinx marks the hits a moment after the page has loaded.
  function waitForSearchHits() {
    const observer = new MutationObserver(() => {
      if (showSearchHits()) observer.disconnect();
    });
    observer.observe(document.querySelector("article"), { childList: true, subtree: true });
    setTimeout(() => observer.disconnect(), 3000);
  }

  whenReady(() => {
    addDrawerButtons(".nav-overlay-icon", ".sidebar-drawer", "Menu");
    addDrawerButtons(".toc-overlay-icon", ".toc-drawer", "On this page");
    waitForSearchHits();

    // Sphinx calls its lists' captions headings, but gives them no level.
    for (const caption of document.querySelectorAll(".caption[role=heading]")) {
      caption.ariaLevel = 2;
    }
  });
})();
