// Inference rules, drawn as in a book.

import { type Child, classes, make } from "./dom";
import type { Figure, Runs } from "./protocol";

/** Premises over a line, with the conclusion under it and a name beside it. */
export function inference(above: Child[], name: Child, below: Child): HTMLElement {
  return make(
    "div",
    "inference",
    make("div", "above", ...above),
    make("div", "below", below),
    make("div", "name", name),
  );
}

/** A figure of the language. The premise numbered `marked`, or each of that rule, stands out. */
export function figure(shown: Figure, marked: number | string | null): HTMLElement {
  const premises = shown.premises.map(({ runs, rule }, index) => {
    const isMarked = marked !== null && (marked === index || marked === rule);
    return make("div", classes("premise", { marked: isMarked }), ...typeset(runs));
  });
  const conclusion = make("span", {}, ...typeset(shown.conclusion));
  return make("div", "figure", inference(premises, shown.name, conclusion));
}

function typeset(runs: Runs): HTMLElement[] {
  return runs.map(([font, text]) =>
    make(font === "subscript" ? "sub" : "span", `${font}-font`, text),
  );
}
