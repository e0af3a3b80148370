// One diagnostic, as an item of a list.

import { button, make } from "./dom";
import { lights } from "./pointing";
import type { Edit, Label, Place, Problem } from "./protocol";
import { prose } from "./words";

/** What a diagnostic's buttons do. */
export interface Remedies {
  explain(rule: string): void;
  goTo(place: Place): void;
  apply(edits: Edit[]): void;
}

export function problemItem(problem: Problem, remedies: Remedies): HTMLElement {
  const { tag, fix, help, label } = problem;
  const line = ({ place, line }: Label): HTMLElement =>
    button(`line ${line}`, "link", () => remedies.goTo(place));
  const further = (other: Label): HTMLElement =>
    make("p", "detail", other.place[1] > 0 && line(other), " ", prose(other.message));
  const item = make(
    "li",
    `problem ${problem.severity}`,
    make(
      "p",
      "headline",
      make("span", "unseen", `${problem.severity}: `),
      line(problem),
      " ",
      prose(problem.message),
      " ",
      problem.isExplained ? ruleButton(tag, remedies) : make("span", "tag", tag),
    ),
    !problem.message.includes(label) && make("p", "detail", prose(label)),
    ...problem.related.map(further),
    problem.calls.length > 0 && make("p", "detail", "Active calls, the latest first:"),
    ...problem.calls.map(further),
    help && make("p", "detail", make("b", {}, "Help: "), prose(help)),
    fix && button(prose(`Fix: ${fix.title}`), "small fix", () => remedies.apply(fix.edits)),
  );
  return lights(item, problem.place, ...problem.related.map((other) => other.place));
}

export function ruleButton(rule: string, remedies: Pick<Remedies, "explain">): HTMLElement {
  const traits = { class: "tag", title: "Explain this rule", "aria-haspopup": "dialog" };
  return button(rule, traits, () => remedies.explain(rule));
}
