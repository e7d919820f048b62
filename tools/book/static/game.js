// The game's board. Python reads and ranks the entries. Each round's are kept until the tab closes.
"use strict";

addEventListener("DOMContentLoaded", () => {
  const root = document.querySelector(".tt-game");
  if (!root) return;
  const { entries, round, team, reveal } = root.querySelector("form").elements;
  const status = root.querySelector(".tt-status"), figure = root.querySelector("figure");
  const KEY = "twotypes-edu game";
  let kept = {}, asking = false, behind = false;

  function turn() {
    entries.value = kept[Object.keys(kept).findLast((count) => count <= round.value)] ?? entries.value;
    reveal.value = 0; // or the new round's answer would be on the screen
  }

  function moneyTable(money) {
    const most = Math.max(...money.map(([, amount]) => Math.abs(amount))) || 1;
    const rows = money.map(([name, amount, text]) => {
      const bar = make("i", { className: amount < 0 ? "tt-out" : "" });
      bar.style.width = `${50 * Math.abs(amount) / most}%`;
      return make("tr", {}, make("th", {}, name), make("td", {}, bar), make("td", {}, text));
    });
    return make("table", { className: "tt-money" }, make("caption", {}, "Where the money goes, each week"), ...rows);
  }

  function show({ html, sentence, problems, names, money }) {
    status.textContent = problems.join("\n");
    figure.innerHTML = html; // in which Python has escaped the names
    figure.append(money.length ? moneyTable(money) : "", make("figcaption", {}, sentence));
    const chosen = team.value;
    team.replaceChildren(team.options[0], ...names.map((name) => new Option(name, name)));
    team.value = names.includes(chosen) ? chosen : "";
  }

  async function update() {
    behind = true;
    if (asking) return;
    for (asking = true; behind;) {
      const request = () => {
        behind = false;
        return { game: { entries: entries.value, round: +round.value, team: team.value, reveal: +reveal.value } };
      };
      const progress = (text, share) => text === "Running…" || status.replaceChildren(progressBar(text, share));
      await python.ask(request, progress).then(show, ({ message }) => {
        behind = false;
        status.textContent = `Python stopped working (${message}), so the board is behind. Change anything to try again.`;
      });
    }
    asking = false;
  }

  root.addEventListener("input", ({ target }) => {
    if (target === round) turn();
    if (target === entries) kept[round.value] = entries.value;
    try { sessionStorage.setItem(KEY, JSON.stringify([round.value, kept])); } catch { /* only a reload loses them */ }
    update();
  });
  try { [round.value, kept] = JSON.parse(sessionStorage.getItem(KEY)); } catch { /* a new game */ }
  turn();
  entries.addEventListener("focus", update, { once: true });
  new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && entries.value && update()).observe(root);
});
