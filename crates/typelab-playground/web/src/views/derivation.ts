// The derivation as an outline. The step in focus is also drawn as a proof tree, with its scopes.

import { ask } from "../backend";
import { fill, make } from "../dom";
import { oneAtATime } from "../pacing";
import { roving } from "../pointing";
import { ruleButton } from "../problem";
import type { Program } from "../protocol";
import { prose, sentence } from "../words";
import { Outline } from "./outline";
import { drawProof } from "./proof";
import type { Step } from "./protocol";
import { scopeBoxes } from "./scopes";
import type { Desk, View } from "./view";

/** The step that is in focus at first has at most this many steps above it. */
const SMALL = 12;

export class DerivationView implements View {
  readonly name = "derivation";
  readonly title = "Derivation";
  private readonly card = make("section", { class: "focus", "aria-label": "The step in focus" });
  private readonly outline = new Outline(
    (step, from) => ask("derivation", { program: this.program, step: step.id, from }),
    (step) => this.bringUp(step),
  );
  readonly element = make("div", "derivation", this.outline.element, this.card);
  private program: Program = { lang: "", code: "" };
  private root: Step | undefined;
  private focus: Step | undefined;

  constructor(private readonly desk: Desk) {}

  async draw(): Promise<void> {
    const program = this.desk.program();
    const root = await ask("derivation", { program, step: 0 });
    if (program.code !== this.desk.editor.code) return;
    [this.program, this.root] = [program, root];
    this.outline.show(root);
    const cursor = this.desk.editor.view.state.selection.main.head;
    const first = root.holds ? (statementAt(root, cursor) ?? richest(root)) : failing(root);
    this.outline.select(first);
    await this.drawCard();
  }

  follow(at: number): void {
    const step = this.root && statementAt(this.root, at);
    if (step && step !== this.focus) this.outline.select(step);
  }

  private bringUp(step: Step): void {
    this.focus = step;
    this.redrawCard();
  }

  private readonly redrawCard = oneAtATime(() => this.drawCard());

  private async drawCard(): Promise<void> {
    const { focus, program } = this;
    if (!focus) return;
    const step = await ask("derivation", { program, step: focus.id });
    const scopes = await ask("scopes", { program, environment: step.environment });
    if (focus !== this.focus) return;
    const fault = [step, ...step.premises].find(({ reason }) => reason);
    const tree = roving(make("div", "proof-area"), "Proof tree");
    fill(
      this.card,
      tree,
      fault?.reason &&
        make("p", "bad", prose(sentence(fault.reason)), " ", ruleButton(fault.rule, this.desk)),
      scopeBoxes(scopes),
    );
    drawProof(tree, step, {
      explain: (rule) => this.desk.explain(rule),
      open: (part) => {
        this.outline.select(part);
        this.outline.element.focus();
      },
    });
  }
}

function all(step: Step): Step[] {
  return [step, ...step.premises.flatMap(all)];
}

/** The innermost statement around `at`, short of the whole program. */
function statementAt(root: Step, at: number): Step | undefined {
  const holdsCursor = ({ isStatement, place }: Step): boolean =>
    isStatement && at > 0 && place[0] <= at && at <= place[1];
  return all(root).slice(1).findLast(holdsCursor);
}

/** The largest simple statement that is still taken in at a glance. */
function richest(root: Step): Step {
  const simple = all(root).filter(
    (step) => step.isStatement && !step.premises.some((premise) => premise.isStatement),
  );
  const size = (step: Step): number => all(step).length;
  return simple.filter((step) => size(step) <= SMALL).sort((a, b) => size(b) - size(a))[0] ?? root;
}

/** The innermost judgement on the way to the first premise that fails. */
function failing(step: Step): Step {
  const next = step.premises.find((premise) => !premise.holds);
  return next && !next.isCondition ? failing(next) : step;
}
