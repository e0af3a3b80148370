(() => {
  // A place is "line column end-line end-column", with columns in characters.
  function offsets(lines, place) {
    const [line, column, endLine, endColumn] = place.split(" ").map(Number);
    const offset = (line, column) =>
      lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0) +
      Array.from(lines[line - 1] ?? "").slice(0, column - 1).join("").length;
    return [offset(line, column), offset(endLine, endColumn)];
  }

  function light(step) {
    const pane = step.closest(".derivation").querySelector(".source");
    const code = pane.querySelector("code");
    const text = code.textContent;
    const lines = text.split("\n");
    const marks = [["used", step.dataset.at], ["declared", step.dataset.declared]]
      .filter(([, place]) => place)
      .map(([role, place]) => [role, ...offsets(lines, place)])
      .sort((a, b) => a[1] - b[1]);
    const rule = step.querySelector(".rule");
    rule.title = document.getElementById("rule-" + rule.textContent)?.textContent ?? "";
    let done = 0;
    code.replaceChildren();
    for (const [role, start, end] of marks) {
      const mark = document.createElement("mark");
      mark.className = role;
      mark.textContent = text.slice(Math.max(start, done), end);
      code.append(text.slice(done, start), mark);
      done = Math.max(done, end);
    }
    code.append(text.slice(done));
    const top = code.querySelector(".used").getBoundingClientRect().top - pane.getBoundingClientRect().top;
    if (top < 0 || top > pane.clientHeight - 30) pane.scrollTop += top - pane.clientHeight / 3;
  }

  for (const type of ["mouseover", "focusin"]) {
    document.addEventListener(type, (event) => {
      const step = event.target.closest?.(".derivation .step");
      if (step) light(step);
    });
  }

  // A derivation that fails starts with the source of its first fault lit.
  for (const derivation of document.querySelectorAll(".derivation")) {
    const fault = derivation.querySelector(".fault");
    if (fault) light(fault);
  }

  document.addEventListener("click", (event) => {
    const unfold = event.target.dataset?.unfold;
    if (!unfold) return;
    for (const step of document.querySelectorAll(".derivation details details")) step.open = unfold === "true";
  });
})();
