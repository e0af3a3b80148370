(() => {
  const rows = [...document.querySelectorAll(".answers tr[data-question]")];
  const dialogs = [...document.querySelectorAll("dialog")];
  const buttonsOf = (element) => [...element.querySelectorAll("button[data-panel]")];

  // Panel 0 holds all the programs of a row, and each later one a language's answer.
  function show(index, panel) {
    const dialog = dialogs[index];
    const tabs = buttonsOf(dialog);
    dialog.querySelectorAll("section").forEach((section, at) => (section.hidden = at !== panel));
    tabs.forEach((tab, at) => tab.setAttribute("aria-pressed", at === panel));
    if (!dialog.open) dialog.showModal();
    tabs[panel].focus();
  }

  // Uncovers one language's answer, or with 0 all of them. The note waits for the last.
  function reveal(index, answer) {
    const cells = buttonsOf(rows[index]);
    cells.forEach((cell, at) => (answer === 0 || at === answer) && cell.classList.add("seen"));
    const isSeen = (cell) => cell.classList.contains("seen");
    cells[0].classList.toggle("seen", cells.slice(1).every(isSeen));
    for (const part of dialogs[index].querySelectorAll("[data-answer]")) {
      part.classList.toggle("seen", isSeen(cells[part.dataset.answer]));
    }
    // The button that was pressed is gone, so the focus moves on to the next of its kind.
    const left = [...dialogs[index].querySelectorAll(".reveal")].filter((button) => button.offsetParent);
    (left[1] ?? left[0] ?? dialogs[index].querySelector("[aria-pressed=true]")).focus();
  }

  // Where a button stands: the index of its question, and its panel.
  function place(target) {
    const button = target.closest?.("button[data-panel]");
    if (!button) return null;
    const index = Math.max(rows.indexOf(button.closest("tr")), dialogs.indexOf(button.closest("dialog")));
    return [index, Number(button.dataset.panel)];
  }

  document.addEventListener("click", (event) => {
    const at = place(event.target);
    if (at) show(...at);
    const covered = event.target.closest?.(".reveal")?.closest("[data-answer]");
    if (covered) reveal(dialogs.indexOf(covered.closest("dialog")), Number(covered.dataset.answer));
  });

  const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
  document.addEventListener("keydown", (event) => {
    const [at, move] = [place(event.target), MOVES[event.key]];
    if (!at || !move || event.altKey || event.ctrlKey || event.metaKey) return;
    const [index, panel] = [at[0] + move[0], at[1] + move[1]];
    const next = rows[index] && buttonsOf(rows[index])[panel];
    const isOpen = dialogs[at[0]].open;
    // In a dialog, up and down are left to scroll it.
    if (!next || (isOpen && move[0])) return;
    event.preventDefault();
    if (isOpen) show(index, panel);
    else next.focus();
  });

  // Tab stops once in the table, at the cell last used, so that it does not walk every cell.
  const cells = rows.flatMap(buttonsOf);
  const stopAt = (stop) => cells.forEach((cell) => (cell.tabIndex = cell === stop ? 0 : -1));
  stopAt(cells[0]);
  for (const cell of cells) cell.addEventListener("focus", () => stopAt(cell));

  document.getElementById("quiz")?.addEventListener("change", () => {
    for (const part of document.querySelectorAll(".seen")) part.classList.remove("seen");
  });

  // A link that ends in #NAME opens that question.
  function follow() {
    const index = rows.findIndex((row) => "#" + encodeURI(row.dataset.question) === location.hash);
    if (index < 0) return;
    for (const dialog of dialogs) dialog.close();
    buttonsOf(rows[index])[0].focus();
    show(index, 0);
  }
  addEventListener("hashchange", follow);
  follow();
})();
