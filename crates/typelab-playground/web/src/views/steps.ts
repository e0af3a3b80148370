// Steps through a run, forwards and back.

import { ask } from "../backend";
import { type Child, fill, make } from "../dom";
import { oneAtATime } from "../pacing";
import { roving } from "../pointing";
import { problemItem } from "../problem";
import type { Link, Program } from "../protocol";
import type { Parts } from "../shell/link";
import { numeral, sentence } from "../words";
import { drawArrows } from "./arrows";
import { Memory } from "./memory";
import type { Picture } from "./protocol";
import { Transport } from "./transport";
import type { Desk, View } from "./view";

/** A run whose last step is known. */
interface Surveyed {
  program: Program;
  stdin: string;
  last: Picture;
}

export class StepsView implements View {
  readonly name = "steps";
  readonly title = "Stepper";
  private readonly transport = new Transport(oneAtATime(() => this.showStep()));
  private readonly says = make("p", { class: "says", role: "status" });
  private readonly memory = new Memory();
  private readonly area = roving(make("div", "scrolls"), "Calls and variables");
  private readonly output = make("pre", {
    tabindex: 0,
    role: "group",
    "aria-label": "Output so far",
  });
  readonly element = make(
    "div",
    "framed",
    this.transport.element,
    this.says,
    this.area,
    make("div", "so-far", make("div", "caption", "Output so far"), this.output),
  );
  private run: Surveyed | null = null;
  /** Counts the times that the view was left. A long search ends when this changes. */
  private leavings = 0;

  constructor(private readonly desk: Desk) {
    new ResizeObserver(() => drawArrows(this.memory.element)).observe(this.memory.element);
  }

  open(link: Link): void {
    this.transport.step = link.step ?? 1;
  }

  parts(): Parts {
    return [["step", this.transport.step]];
  }

  leave(): void {
    this.leavings++;
    this.run = null;
    this.transport.pause();
  }

  async draw(): Promise<void> {
    const [program, stdin] = [this.desk.program(), this.desk.stdin];
    const last = await this.seek(program, stdin, this.desk.shell.catalogue.limits.steps);
    if (!last) return;
    this.run = { program, stdin, last };
    this.memory.forget();
    await this.showStep();
  }

  private async seek(program: Program, stdin: string, step: number): Promise<Picture | null> {
    for (const leavings = this.leavings; ;) {
      const picture = await ask("seek", { program, stdin, step });
      if (leavings !== this.leavings) return null;
      if (picture) return picture;
    }
  }

  private async showStep(): Promise<void> {
    if (!this.run) return;
    const { program, stdin, last } = this.run;
    this.transport.limit(last.step, !last.ending);
    const picture = await this.seek(program, stdin, this.transport.step);
    if (!picture) return;
    const problem = picture.ending?.problem;
    this.memory.show(picture.calls);
    fill(this.says, this.describe(picture));
    fill(
      this.area,
      problem && make("ul", {}, problemItem(problem, this.desk)),
      this.memory.element,
    );
    drawArrows(this.memory.element);
    this.showNewestCall(Boolean(problem));
    fill(this.output, picture.isOutputCut && "…", picture.output);
    this.output.scrollTop = this.output.scrollHeight;
    const callers = picture.calls.flatMap(({ place }) => (place ? [place] : [])).slice(-1);
    this.desk.editor.standAt(picture.place && { place: picture.place, others: callers });
    this.desk.shell.changed();
  }

  private showNewestCall(hasProblem: boolean): void {
    this.area.scrollTop = hasProblem ? 0 : this.area.scrollHeight;
  }

  private describe({ ending, line, step }: Picture): Child {
    if (ending?.problem)
      return `The program has stopped with an error on line ${ending.problem.line}.`;
    if (ending) return sentence(ending.reason ?? "the program has ended");
    const isLast = step === this.desk.shell.catalogue.limits.steps;
    const limit = isLast ? ` Stepping ends here, at its limit of ${numeral(step)} steps.` : "";
    return `Line ${line ?? 1} is about to run.${limit}`;
  }
}
