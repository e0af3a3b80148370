(() => {
  // What is remembered about each derivation on the page.
  const states = new WeakMap();
  // For each step of a proof tree, the step of the outline that it copies.
  const originals = new WeakMap();

  function stateOf(derivation) {
    if (!states.has(derivation)) {
      const code = derivation.querySelector(".source code");
      states.set(derivation, {
        code,
        runs: Array.from(code.childNodes, (node) => [node.className, node.textContent]),
        lines: code.textContent.split("\n"),
        environments: JSON.parse(derivation.dataset.environments),
      });
    }
    return states.get(derivation);
  }

  function element(tag, className, ...children) {
    const made = document.createElement(tag);
    made.className = className;
    made.append(...children);
    return made;
  }

  // A place is "line column end-line end-column", with columns in characters.
  function offsets(lines, place) {
    const [line, column, endLine, endColumn] = place.split(" ").map(Number);
    const offset = (line, column) =>
      lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0) +
      Array.from(lines[line - 1] ?? "").slice(0, column - 1).join("").length;
    return [offset(line, column), offset(endLine, endColumn)];
  }

  // Adds the source from `start` to `end` to `parent`, in its colours.
  function colour(parent, runs, start, end) {
    let at = 0;
    for (const [className, text] of runs) {
      const part = text.slice(Math.max(start - at, 0), Math.max(end - at, 0));
      if (part) parent.append(className ? element("span", className, part) : part);
      at += text.length;
    }
    return parent;
  }

  function lightSource({ code, runs, lines }, step) {
    const marks = [["used", step.dataset.at], ["declared", step.dataset.declared]]
      .filter(([, place]) => place)
      .map(([role, place]) => [role, ...offsets(lines, place)])
      .sort((a, b) => a[1] - b[1]);
    let done = 0;
    code.replaceChildren();
    for (const [role, start, end] of marks) {
      colour(code, runs, done, start).append(colour(element("mark", role), runs, Math.max(start, done), end));
      done = Math.max(done, end);
    }
    colour(code, runs, done, Infinity);
    const pane = code.closest(".source");
    const top = code.querySelector(".used").getBoundingClientRect().top - pane.getBoundingClientRect().top;
    if (top < 0 || top > pane.clientHeight - 30) pane.scrollTop += top - pane.clientHeight / 3;
  }

  // Draws each scope as a box inside the one around it. A name that an inner one hides is struck out.
  function showScopes(pane, environments, step) {
    if (!environments[step.dataset.in]) return;
    const foundLine = Number(step.dataset.declared?.split(" ")[0]);
    const seen = new Set();
    let [inner, names] = [[], []];
    for (let at = environments[step.dataset.in]; at; at = environments[at.parent]) {
      const result = at.result ? [{ name: "return", type: at.result }] : [];
      for (const { name, type, line } of [...at.bindings, ...result].reverse()) {
        const isFound = line === foundLine && step.textContent.includes(`(${name})`);
        const entry = element("code", isFound ? "found" : seen.has(name) ? "hidden" : "", `${name} : ${type}`);
        if (line) entry.title = `declared on line ${line}`;
        if (names.length < 200) names.unshift(entry);
        seen.add(name);
      }
      if (at.opens_scope) [inner, names] = [[element("div", "scope", ...(names.length ? names : ["no names"]), ...inner)], []];
    }
    const number = step.dataset.in.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]);
    pane.replaceChildren(inner.length ? `The scopes of Γ${number}, outermost first:` : `Γ${number} is empty.`, ...names, ...inner);
  }

  function light(step) {
    const derivation = step.closest(".derivation");
    const state = stateOf(derivation);
    lightSource(state, step);
    showScopes(derivation.querySelector(".scopes"), state.environments, step);
    const rule = step.querySelector(".rule");
    rule.title = document.getElementById("rule-" + rule.dataset.rule)?.textContent ?? "";
  }

  const premisesOf = (step) =>
    step.matches("summary")
      ? Array.from(step.parentElement.children).slice(1).map((it) => (it.matches("details") ? it.firstElementChild : it))
      : [];

  const conclusionOf = (step) =>
    (step.matches("summary") ? step.parentElement : step).parentElement.closest(".steps details")?.firstElementChild;

  function copy(step) {
    const made = element("div", step.className, ...step.cloneNode(true).childNodes);
    Object.assign(made.dataset, step.dataset);
    made.tabIndex = 0;
    originals.set(made, step);
    return made;
  }

  // Statements, and what lies very deep, stay folded until they are picked.
  function treeOf(step, depth) {
    const [conclusion, premises] = [copy(step), premisesOf(step)];
    if (depth > 0 && premises.length && (step.matches(".statement") || depth > 4)) {
      conclusion.classList.add("folded");
      return conclusion;
    }
    const above = element("div", "above");
    for (const premise of premises) {
      if (!premise.matches("div.condition")) above.append(treeOf(premise, depth + 1));
      else if (above.lastElementChild?.matches(".stack")) above.lastElementChild.append(copy(premise));
      else above.append(element("div", "stack", copy(premise)));
    }
    return element("div", "node", above, element("span", "name", step.querySelector(".rule").textContent), conclusion);
  }

  function mark(step) {
    step.closest(".derivation").querySelector(".steps .marked")?.classList.remove("marked");
    (step.matches("div.condition") ? conclusionOf(step) ?? step : step).classList.add("marked");
  }

  function button(view, text) {
    const made = element("button", "", text);
    made.type = "button";
    made.dataset.view = view;
    return made;
  }

  // Shows the marked step as a "tree", or the step below it ("down") as one, or the "outline".
  function show(derivation, view) {
    const marked = () => derivation.querySelector(".steps .marked") ?? derivation.querySelector(".steps .step");
    if (view === "down") mark(conclusionOf(marked()) ?? marked());
    const isTree = view !== "outline";
    const [tree, views] = [derivation.querySelector(".tree"), derivation.querySelector(".views")];
    derivation.classList.toggle("as-tree", isTree);
    derivation.querySelector(".steps").hidden = isTree;
    tree.hidden = !isTree;
    tree.replaceChildren(...(isTree ? [treeOf(marked(), 0)] : []));
    views.replaceChildren(isTree ? button("outline", "Back to the outline") : button("tree", "Draw the marked step as a proof tree"));
    if (isTree && conclusionOf(marked())) views.append(button("down", "The step that this is a premise of"));
    views.lastElementChild.focus({ preventScroll: true });
    for (let step = conclusionOf(marked()); step; step = conclusionOf(step)) step.parentElement.open = true;
    light(marked());
  }

  function pick(step) {
    if (step.matches(".steps .step")) return mark(step);
    if (!step.matches(".folded")) return;
    mark(originals.get(step));
    show(step.closest(".derivation"), "tree");
  }

  const stepAt = (event) => event.target.closest?.(".derivation .step");
  for (const type of ["mouseover", "focusin"]) {
    document.addEventListener(type, (event) => stepAt(event) && light(stepAt(event)));
  }
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !stepAt(event)?.matches("div")) return;
    event.preventDefault();
    pick(stepAt(event));
  });
  document.addEventListener("click", (event) => {
    const { unfold, view } = event.target.dataset ?? {};
    const derivation = event.target.closest?.(".derivation");
    if (stepAt(event)) pick(stepAt(event));
    if (view && derivation) show(derivation, view);
    if (!unfold) return;
    for (const step of document.querySelectorAll(".derivation .steps details details")) step.open = unfold === "true";
  });

  // A derivation that fails starts at its first fault.
  for (const derivation of document.querySelectorAll(".derivation")) {
    const fault = derivation.querySelector(".fault");
    mark(fault ?? derivation.querySelector(".step"));
    if (fault) light(fault);
  }
})();
