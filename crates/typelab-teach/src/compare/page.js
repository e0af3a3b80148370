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
    buttonsOf(rows[index]).forEach((cell, at) => {
      if (panel === 0 || at === panel) cell.classList.add("seen");
    });
    if (!dialog.open) dialog.showModal();
    tabs[panel].focus();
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
    for (const cell of cells) cell.classList.remove("seen");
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
