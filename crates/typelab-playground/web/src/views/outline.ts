// A derivation as a tree of lines that fold. Premises are fetched and drawn when they are unfolded.

import { classes, fill, make } from "../dom";
import { lights, roving } from "../pointing";
import { count } from "../words";
import type { Step } from "./protocol";

/** Gets a step with its premises, from the one numbered `from`. */
type Fetch = (step: Step, from?: number) => Promise<Step>;

interface Line {
  step: Step;
  row: HTMLElement;
  group: HTMLElement;
}

export class Outline {
  readonly element = make("div", { class: "outline", role: "tree" });
  private readonly lines = new Map<number, Line>();

  constructor(
    private readonly fetch: Fetch,
    private readonly selected: (step: Step) => void,
  ) {
    this.element.addEventListener("keydown", (event) => this.foldWith(event));
    roving(this.element, "Steps of the derivation");
  }

  show(root: Step): void {
    this.lines.clear();
    fill(this.element, this.branch(root, 1, root.holds));
  }

  /** Marks the line of `step`, and brings it into sight. */
  select(step: Step): void {
    const row = this.lines.get(step.id)?.row;
    this.element.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    this.selected(step);
    if (!row) return;
    row.ariaSelected = "true";
    const top = row.offsetTop - this.element.scrollTop;
    if (top < 0 || top + row.offsetHeight > this.element.clientHeight) {
      this.element.scrollTop = row.offsetTop - this.element.clientHeight / 2;
    }
  }

  /** In a valid program the statements show. In another, the way to what fails does. */
  private branch(step: Step, level: number, isValid: boolean): HTMLElement {
    const isFault = !step.holds && step.count === 0;
    const row = make(
      "div",
      {
        class: classes("step", { fails: !step.holds, fault: isFault, condition: step.isCondition }),
        role: "treeitem",
        tabindex: -1,
        "aria-level": level,
        "aria-expanded": step.count > 0 ? false : undefined,
        "data-step": step.id,
      },
      make("span", { class: "twist", "aria-hidden": true }),
      make("code", {}, !step.holds && "✗ ", step.judgement),
      make("span", "label", step.figure ?? step.rule),
    );
    const line = { step, row, group: make("div", { role: "group" }) };
    this.lines.set(step.id, line);
    lights(row, step.place, ...(step.declaration ? [step.declaration] : []));
    row.addEventListener("focus", () => this.select(step));
    row.addEventListener("click", ({ target, detail }) => {
      if (target === row.firstChild || detail === 2) void this.toggle(line);
    });
    const hasStatements = step.premises.some((premise) => premise.isStatement);
    const isOpen = level === 1 || (isValid ? hasStatements : !step.holds);
    if (isOpen && step.premises.length > 0) this.unfold(line, step, isValid);
    return make("div", { role: "none" }, row, line.group);
  }

  private unfold(line: Line, step: Step, isValid = false): void {
    const level = Number(line.row.ariaLevel) + 1;
    const later = step.count - step.from - step.premises.length;
    const turn = (words: string, from: number): HTMLElement => {
      const row = make("div", { class: "step more", role: "treeitem", tabindex: -1 }, words);
      row.addEventListener("click", () => void this.load(line, from));
      return lights(row, step.place);
    };
    line.row.ariaExpanded = "true";
    fill(
      line.group,
      step.from > 0 && turn(`${count(step.from, "earlier premise")}…`, step.from - step.pageSize),
      ...step.premises.map((premise) => this.branch(premise, level, isValid)),
      later > 0 && turn(`${count(later, "more premise")}…`, step.from + step.pageSize),
    );
  }

  private async load(line: Line, from?: number): Promise<void> {
    this.unfold(line, await this.fetch(line.step, from));
    line.row.focus();
  }

  private async toggle(line: Line): Promise<void> {
    if (line.row.ariaExpanded === "true") {
      line.row.ariaExpanded = "false";
      fill(line.group);
    } else if (line.step.premises.length > 0) {
      this.unfold(line, line.step);
    } else if (line.step.count > 0) {
      await this.load(line);
    }
  }

  private foldWith(event: KeyboardEvent): void {
    if (!(event.target instanceof HTMLElement)) return;
    const line = this.lines.get(Number(event.target.dataset.step));
    const opposite = { ArrowRight: "false", ArrowLeft: "true" }[event.key];
    if (event.key !== "Enter" && line?.row.ariaExpanded !== (opposite ?? "")) return;
    event.preventDefault();
    if (line) void this.toggle(line);
    else event.target.click();
  }
}
