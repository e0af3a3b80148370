// A derivation that the student builds. The proof checker marks each step as it is filled in.

import { type Child, button, classes, fill, make, option } from "../dom";
import { figure, inference } from "../figure";
import { lights } from "../pointing";
import { openDialog } from "../shell/dialog";
import { fitted, stacked } from "../views/proof";
import { scopeBoxes } from "../views/scopes";
import { prose, sentence } from "../words";
import { type Bind, type Form, SIGNS } from "./form";
import type { Exercise, Proof, ProofStep } from "./protocol";

interface Row {
  element: HTMLElement;
  figure: HTMLSelectElement;
  type: HTMLSelectElement | null;
  says: HTMLElement;
}

const WORDS = { right: "Right.", wrong: "Wrong.", open: "Still open." };

export class ProvingForm implements Form {
  readonly element = make("div", "proving");
  private readonly tree = make("div", {
    class: "proof-area",
    tabindex: 0,
    role: "group",
    "aria-label": "Your proof",
  });
  private readonly rows = new Map<number, Row>();

  constructor(
    private readonly proof: Proof,
    private readonly bind: Bind,
  ) {
    this.addRows(0);
    const rows = [...this.rows.values()].map(({ element }) => element);
    const overview = make("div", "overview", this.tree, scopeBoxes(proof.scopes));
    const sheet = button(
      "Look at the figures",
      { class: "link", "aria-haspopup": "dialog" },
      () => {
        openDialog(
          "Figures",
          make("div", "gallery", ...proof.figures.map((it) => figure(it, null))),
        );
      },
    );
    fill(this.element, overview, make("p", "crib", sheet), make("ol", {}, ...rows));
  }

  mark({ proof = this.proof }: Exercise): boolean {
    proof.steps.forEach((step, index) => {
      const row = this.rows.get(index);
      if (!row) return;
      row.element.dataset.mark = step.mark;
      fill(row.says, ...this.comment(step, row));
    });
    fill(this.tree, this.subtree(proof, 0));
    fitted(this.tree);
    return proof.steps.every(({ mark }) => mark === "right");
  }

  key(): string[] {
    return this.proof.steps.flatMap(({ keyFigure, keyType }) => [keyFigure ?? "", keyType ?? ""]);
  }

  /** Premises come before their conclusion, as a checker takes them. */
  private addRows(index: number): void {
    const step = this.proof.steps[index];
    if (!step) return;
    for (const premise of step.premises) this.addRows(premise);
    const menu = (what: string, slot: number, choices: string[]): HTMLSelectElement => {
      const label = `The ${what} of step ${this.rows.size + 1}`;
      const options = [option("", `${what}…`), ...choices.map((it) => option(it))];
      return this.bind(make("select", { "aria-label": label }, ...options), slot);
    };
    const figure = menu(
      "figure",
      2 * index,
      this.proof.figures.map(({ name }) => name),
    );
    const type = step.keyType === null ? null : menu("type", 2 * index + 1, this.proof.types);
    const says = make("div", { class: "comment", role: "status" });
    const claim = make(
      "div",
      "claim-line",
      make("code", {}, step.lead),
      type,
      make("span", "actions", "by ", figure),
    );
    const element = lights(make("li", "marked-row", claim, says), step.place);
    this.rows.set(index, { element, figure, type, says });
  }

  private comment({ mark, flaw }: ProofStep, row: Row): Child[] {
    const chosen = this.proof.figures.find(({ name }) => name === row.figure.value);
    if (!chosen) return [];
    const premise = flaw?.premise ?? null;
    const where = premise === null ? "" : `Premise ${premise + 1}: `;
    const lacking = row.type?.value === "" ? "Choose its type." : "A premise has no type yet.";
    const why = flaw ? sentence(where + flaw.reason) : mark === "open" ? lacking : "";
    const verdict = make("p", {}, make("b", {}, `${SIGNS[mark]} ${WORDS[mark]} `), prose(why));
    return [verdict, mark !== "right" && figure(chosen, premise)];
  }

  private subtree(proof: Proof, index: number): HTMLElement | null {
    const [step, row] = [proof.steps[index], this.rows.get(index)];
    if (!step || !row) return null;
    const conditions = step.conditions.map(({ text, truth }) =>
      make(
        "code",
        classes("claim condition", { fails: truth === false }),
        truth === false && "✗ ",
        text,
      ),
    );
    const premises = step.premises.map((premise) => this.subtree(proof, premise));
    const type = row.type && (row.type.value || "?");
    const claim = lights(make("code", `claim ${step.mark}`, step.lead, type), step.place);
    const name = make("span", step.mark, `${SIGNS[step.mark]} ${row.figure.value || "?"}`);
    return inference([...premises, ...stacked(conditions)], name, claim);
  }
}
