// Steps through the checker, whose symbol table grows and shrinks.

import { ask } from "../backend";
import { classes, fill, make } from "../dom";
import { oneAtATime } from "../pacing";
import { lights, roving } from "../pointing";
import type { Link, Program } from "../protocol";
import type { Parts } from "../shell/link";
import { leftOut, prose } from "../words";
import type { OpenScope } from "./protocol";
import { Transport } from "./transport";
import type { Desk, View } from "./view";

const NEAR = 12;

export class CheckerView implements View {
  readonly name = "checker";
  readonly title = "Checker";
  private readonly transport = new Transport(oneAtATime(() => this.showStep()));
  private readonly says = make("p", { role: "status" });
  private readonly area = roving(
    make("div", "symbols scrolls"),
    "Open scopes, the outermost first",
  );
  readonly element = make("div", "framed", this.transport.element, this.says, this.area);
  private program: Program | null = null;

  constructor(private readonly desk: Desk) {}

  open(link: Link): void {
    this.transport.step = link.step ?? 1;
  }

  parts(): Parts {
    return [["step", this.transport.step]];
  }

  leave(): void {
    this.program = null;
    this.transport.pause();
  }

  async draw(): Promise<void> {
    this.program = this.desk.program();
    await this.showStep();
  }

  private async showStep(): Promise<void> {
    const program = this.program;
    if (!program) return;
    const now = await ask("checker", { program, step: this.transport.step });
    if (program !== this.program) return;
    this.transport.limit(now.count);
    this.says.className = classes("says", { bad: now.fails });
    fill(this.says, prose(now.says));
    // Of very many scopes, those far out that have no names are left out.
    const shown = now.scopes.filter(
      (it, at, all) => it.symbols.length > 0 || all.length - at <= NEAR,
    );
    const nested = shown.reduceRight<HTMLElement | null>((inner, it) => box(it, inner), null);
    fill(this.area, nested);
    const subject = this.area.querySelector<HTMLElement>(".subject")?.getBoundingClientRect();
    const { top, height } = this.area.getBoundingClientRect();
    this.area.scrollBy(0, subject ? subject.top - top - height / 2 : this.area.scrollHeight);
    this.desk.editor.standAt({
      place: now.place,
      others: now.declaration ? [now.declaration] : [],
    });
    this.desk.shell.changed();
  }
}

function box(scope: OpenScope, inner: HTMLElement | null): HTMLElement {
  const rows = scope.symbols.map(({ name, kind, type, place, isHidden, isSubject }) => {
    const cells = [
      make("code", {}, name),
      make("code", "is-type", type),
      kind,
      isHidden && "hidden",
    ];
    const traits = classes("", { shadowed: isHidden, subject: isSubject });
    return lights(make("tr", traits, ...cells.map((cell) => make("td", {}, cell))), place);
  });
  return make(
    "section",
    classes("scope", { active: !inner }),
    lights(make("div", "title", scope.title), scope.place),
    leftOut(scope.leftOut, "name"),
    rows.length > 0 ? make("table", {}, ...rows) : make("p", "aside", "no names yet"),
    inner,
  );
}
