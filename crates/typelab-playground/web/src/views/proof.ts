// A step of a derivation as a proof tree.

import { button, classes, fill, make } from "../dom";
import { inference } from "../figure";
import { lights } from "../pointing";
import type { Step } from "./protocol";

/** The tree shows at most this many levels, and premises of a step. Dots stand for the rest. */
const LEVELS = 5;
const PREMISES = 8;

/** Text shrinks to this share of its size before levels are left out, or the tree scrolls. */
const SMALLEST = 0.82;

/** What the buttons in a tree do. */
interface Actions {
  explain(rule: string): void;
  open(step: Step): void;
}

/** Draws as many levels above `step` as fit into `area`. */
export function drawProof(area: HTMLElement, step: Step, actions: Actions): void {
  for (let levels = LEVELS; levels > 0; levels--) {
    fill(area, tree(step, levels, actions));
    if (fitted(area)) return;
  }
}

function tree(step: Step, levels: number, actions: Actions): HTMLElement {
  const premise = (part: Step): HTMLElement => {
    if (part.isCondition) return claim(part);
    const isShown = part.count === 0 || (levels > 1 && !part.isStatement);
    if (isShown) return tree(part, levels - 1, actions);
    const traits = { class: "link", title: "Show its premises", "aria-label": "Show its premises" };
    return make(
      "div",
      "elided",
      button("⋮", traits, () => actions.open(part)),
      claim(part),
    );
  };
  const listed = step.premises.slice(0, PREMISES);
  const above = stacked(listed.map(premise));
  if (listed.length < step.count) above.push(make("span", {}, "…"));
  const explains = { class: "link", title: `Explain the rule ${step.rule}` };
  const name = button(step.figure ?? step.rule, explains, () => actions.explain(step.rule));
  return inference(above, name, claim(step));
}

function claim(step: Step): HTMLElement {
  const traits = classes("claim", { fails: !step.holds, condition: step.isCondition });
  const cross = !step.holds && step.count === 0 && "✗ ";
  const made = make(
    "code",
    traits,
    cross,
    step.judgement,
    step.converts && make("i", {}, " widens"),
  );
  return lights(made, step.place, ...(step.declaration ? [step.declaration] : []));
}

/** Side conditions that follow one another share a column, which keeps the tree narrow. */
export function stacked(premises: HTMLElement[]): HTMLElement[] {
  const columns: HTMLElement[] = [];
  for (const premise of premises) {
    const last = columns.at(-1);
    if (!premise.classList.contains("condition")) columns.push(premise);
    else if (last?.className === "stack") last.append(premise);
    else columns.push(make("div", "stack", premise));
  }
  return columns;
}

/** Shrinks the tree in `area` toward the width that there is, and tells whether it then fits. */
export function fitted(area: HTMLElement): boolean {
  area.style.fontSize = "";
  const width = area.firstElementChild?.getBoundingClientRect().width ?? 0;
  const room = area.clientWidth - 2 * parseFloat(getComputedStyle(area).paddingLeft);
  const share = Math.min(room / width, 1);
  area.style.fontSize = `${Math.max(share, SMALLEST)}em`;
  area.scrollTo((area.scrollWidth - area.clientWidth) / 2, area.scrollHeight);
  return share >= SMALLEST;
}
