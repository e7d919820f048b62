// An editor for each exercise in Python, and for each other cell that does not call matplotlib.
// A slot is a notebook's cell in which the reader works (`slots.py`), and `at` is its index. Its
// `kind` is "code" for an exercise, and "cell" for ordinary code. Its `source` is the book's code.
// `course.slots` has each chapter's slots, by the name of its page.
"use strict";

(() => {
  const LABEL = "Python code. Shift+Enter runs it. Escape and then Tab leaves it.";
  const CHANGED_SINCE_IT_PASSED =
    "You have changed this since it passed. " +
    "Until it passes again, the version that did is the one in use.";
  const MOST_SPOKEN = 1000; // characters of output that a screen reader is told

  // The request to run some `source` in a slot of a chapter's `page`. `runner.py` describes it.
  // It carries the code of the earlier cells too. The reader's answer to an earlier exercise is
  // used only if it has passed, so an endless loop in one exercise blocks no other.
  function requestFor(course, page, slot, source) {
    const [imports, ...cells] = course.slots[page].filter((it) => it.at < slot.at && it.source);
    const earlier = cells.map((cell) => {
      const record = work.get(`${page}/${cell.name}`);
      const readersCode = cell.kind === "cell" ? record?.text : record?.passed;
      const passed = Boolean(record?.passed);
      return { source: readersCode ?? cell.source, first: cell.source, passed };
    });
    return { source, exercise: slot.name, gives: slot.gives, imports: imports.source, earlier };
  }

  // The request for each answer that has passed its check, in any chapter, by the exercise's name.
  function passedAnswers(course) {
    const requests = {};
    for (const [page, slots] of Object.entries(course.slots)) {
      for (const slot of slots.filter((it) => it.kind === "code")) {
        const passed = work.get(`${page}/${slot.name}`)?.passed;
        if (passed) requests[slot.name] = requestFor(course, page, slot, passed);
      }
    }
    return requests;
  }

  // One editor, with its buttons, its output and its verdict.
  class CodeCell {
    #editor; // a plain box until CodeMirror has loaded. Either has a `value`
    #stopper = null; // while the code runs, the AbortController that the Stop button uses
    #isBeingFilled = false; // whether the text is changing without the reader's typing

    #output = make("pre", { className: "tt-output", tabIndex: 0, hidden: true });
    #pictures = make("div");
    #verdict = make("div", { role: "status" });
    #announcer = makeAnnouncer();
    #runButton;
    #stopButton;

    // slot: the place in the chapter, which `slots.py` describes.
    // codeMirror: a promise of the function in `python/editor.js` that makes an editor.
    constructor(slot, codeMirror) {
      this.slot = slot;
      this.key = chapter.key(slot.name);
      const cell = document.getElementsByClassName(`tag_cell-${slot.name}`)[0];
      this.storedOutput = cell?.querySelector(".cell_output"); // what the notebook came with

      const root = make("div", { className: "tt-code" });
      this.#addEditor(root, codeMirror);
      root.append(this.#makeButtons(), this.#output, this.#pictures, this.#verdict);
      root.append(work.follow(this.key, (record) => this.#fill(record.text)));
      root.append(this.#announcer);

      // The editor replaces the page's fixed copy of the code: a cell's, or else an exercise's.
      const listing = cell?.querySelector(".cell_input");
      const starter = document.querySelector(`[id="${slot.name}"] .tt-starter`);
      (listing ?? starter).replaceWith(root);
    }

    // Add a plain text box at once, and replace it with a CodeMirror editor if that loads.
    #addEditor(root, codeMirror) {
      const { source } = this.slot;
      const onChange = () => this.#keepWhatIsTyped();
      const box = make("textarea", {
        value: source,
        rows: source.split("\n").length,
        wrap: "off",
        spellcheck: false,
        ariaLabel: LABEL,
        oninput: onChange,
      });
      box.setAttribute("autocapitalize", "off");
      this.#editor = box;
      const paperCopy = copyForPaper("tt-listing", () => this.#editor.value);
      root.append(box, paperCopy);

      const replaceBox = (makeEditor) => {
        const hadFocus = document.activeElement === box;
        const onRun = () => this.#run();
        this.#editor = makeEditor({ text: box.value, label: LABEL, onChange, onRun });
        box.replaceWith(this.#editor.element);
        if (hadFocus) this.#editor.focusAt(box.selectionStart, box.selectionEnd);
      };
      const keepBox = () => {};
      codeMirror.then(replaceBox, keepBox);
    }

    #makeButtons() {
      const name = this.slot.kind === "code" ? "Check" : "Run";
      const look = { title: "Shift+Enter", className: "tt-go" };
      this.#runButton = makeButton(name, () => this.#run(), look);
      this.#stopButton = makeButton("Stop", () => this.#stopper.abort(), { disabled: true });

      const named = (words) => ({ ariaLabel: words, title: words });
      return make(
        "div",
        { className: "tt-bar" },
        this.#runButton,
        this.#stopButton,
        makeButton("⇤", () => this.#editor.indentLess?.(), named("Indent less")),
        makeButton("⇥", () => this.#editor.indentMore?.(), named("Indent more")),
        makeButton("Start again", () => work.replaceText(this.key, this.slot.source)),
      );
    }

    #keepWhatIsTyped() {
      if (this.#isBeingFilled) return;
      const hasPassed = work.get(this.key)?.passed !== undefined;
      work.keep(this.key, this.#editor.value, hasPassed);
      if (this.#verdict.dataset.status === "correct") this.#showWhetherItHasPassed();
      this.storedOutput?.classList.add("tt-stale");
    }

    // Show a text that was kept earlier, or that comes from a file or from another tab.
    #fill(text) {
      this.#isBeingFilled = true;
      if (this.#editor.value !== text) this.#editor.value = text;
      this.#isBeingFilled = false;
      this.storedOutput?.classList.toggle("tt-stale", text !== this.slot.source);
      if (!this.#stopper) this.#showWhetherItHasPassed();
    }

    #showWhetherItHasPassed() {
      const { text, passed } = work.get(this.key) ?? {};
      if (passed === undefined) showVerdict(this.#verdict, "");
      else if (passed === text) showVerdict(this.#verdict, "correct", "This has passed its check.");
      else showVerdict(this.#verdict, "unfinished", CHANGED_SINCE_IT_PASSED);
    }

    async #run() {
      if (this.#stopper) return; // the code is running already
      const stopper = new AbortController();
      this.#setStopper(stopper);
      this.#clearResults();
      try {
        await this.#runAndShow(this.#editor.value, stopper.signal);
      } catch (error) {
        if (stopper.signal.aborted) {
          showVerdict(this.#verdict, "stopped", "Your code is as you left it.");
        } else {
          showVerdict(this.#verdict, "error", `${error.message} Your code is safe, so try again.`);
        }
      }
      this.#setStopper(null);
    }

    // Set the buttons for a run that `stopper` can abort, or for no run if it is null.
    #setStopper(stopper) {
      this.#stopper = stopper;
      const isRunning = stopper !== null;
      // A disabled button cannot keep the focus.
      if (!isRunning && document.activeElement === this.#stopButton) this.#runButton.focus();
      this.#runButton.ariaDisabled = `${isRunning}`;
      this.#stopButton.disabled = !isRunning;
    }

    #clearResults() {
      this.storedOutput?.remove();
      for (const place of [this.#output, this.#pictures, this.#announcer]) place.replaceChildren();
      this.#output.hidden = true;
      showVerdict(this.#verdict, "");
    }

    async #runAndShow(source, stopSignal) {
      let request;
      const makeRequest = (course) => {
        request = requestFor(course, chapter.name, this.slot, source);
        request.passed = passedAnswers(course);
        return request;
      };
      const onWait = (note) => this.#verdict.replaceChildren(note);
      const onPrint = (text) => {
        this.#output.append(text);
        this.#output.hidden = !this.#output.textContent;
      };
      const reply = await python.ask(makeRequest, { onWait, onPrint, stopSignal });

      for (const [at, picture] of reply.pictures.entries()) {
        this.#pictures.append(makeOwnPicture(picture, request, at));
      }
      if (reply.status) this.#showVerdict(reply, source);
      else this.#showThatItRan();
      if (reply.status === "correct") {
        work.keep(this.key, this.#editor.value, true, { passed: source });
      }
    }

    #showVerdict({ status, message, notebook: needsTheNotebook }, source) {
      if (source !== this.#editor.value) message += "\nYou have changed the code since.";
      showVerdict(this.#verdict, status, message);
      if (needsTheNotebook) {
        const links = document.getElementById("tt-links").cloneNode(true).childNodes;
        this.#verdict.append(" Use the notebook for that: ", ...links, ".");
      }
    }

    // An ordinary cell gets no verdict. A screen reader is told its output instead.
    #showThatItRan() {
      showVerdict(this.#verdict, "");
      const printed = this.#output.textContent;
      const captions = [...this.#pictures.querySelectorAll("figcaption")];
      if (!printed && !captions.length) this.#verdict.textContent = "It ran, and printed nothing.";
      const sentences = captions.map((caption) => caption.textContent);
      this.#announcer.textContent = [printed.slice(-MOST_SPOKEN), ...sentences].join(" ");
    }
  }

  whenReady(() => {
    const slots = chapter.slots.filter((slot) => slot.runs);
    if (!slots.length) return;
    const codeMirror = load("python/editor");
    for (const slot of slots) new CodeCell(slot, codeMirror);
  });
})();
