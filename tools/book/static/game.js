// The text of the shop game's file. It is kept in the browser's storage, or else in memory.
"use strict";

const gameFile = (() => {
  const KEY = "twotypes-edu/game";
  let unkept = null; // the text, while the browser refuses to store it

  // The game that an older edition of the book has stored, in the present format, or null.
  // That edition stores only the round's number and the lines of the teams' entries.
  function fromOlderEdition() {
    const kept = JSON.parse(sessionStorage.getItem("twotypes-edu game"));
    if (!kept) return null;
    const [round, lines] = kept;
    const game = { format: 1, round: Number(round), students: 40, seed: 1, lines, earlier: {} };
    return JSON.stringify(game);
  }

  // Gives null if there is no game.
  function read() {
    try {
      return unkept ?? localStorage.getItem(KEY) ?? fromOlderEdition();
    } catch {
      return null;
    }
  }

  function write(text) {
    try {
      localStorage.setItem(KEY, text);
      unkept = null;
    } catch {
      unkept = text;
    }
  }

  return { read, write, isAtRisk: () => unkept !== null };
})();
