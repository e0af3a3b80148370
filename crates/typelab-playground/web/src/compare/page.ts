// One question, put to every language side by side.

import { Refusal, ask, orRefusal } from "../backend";
import { button, byId, fill, grouped, make, option } from "../dom";
import type { Link, Question } from "../protocol";
import { type Parts, writeLink } from "../shell/link";
import type { Page, Shell } from "../shell/shell";
import { keep } from "../shell/storage";
import { prose, sentence } from "../words";
import { Column } from "./column";

export class ComparePage implements Page {
  readonly name = "compare";
  readonly title = "Compare";
  private readonly element = byId(this.name, HTMLElement);
  private readonly menu = make("select", { "aria-label": "Question" });
  private readonly reveal = button("", "primary", () => this.showAll(!this.isAllShown()));
  private readonly note = make("p", "note");
  private readonly body = make("div");
  private questions: Question[] = [];
  private question: Question | undefined;
  private columns: Column[] = [];

  constructor(private readonly shell: Shell) {
    this.menu.addEventListener("change", () => void this.turnTo(this.menu.selectedIndex));
  }

  async open(link: Link): Promise<void> {
    const questions = await orRefusal(ask("questions", {}));
    if (questions instanceof Refusal) {
      fill(this.element, make("p", "empty", prose(sentence(questions.message))));
      return;
    }
    this.questions = questions;
    const label = ({ text }: Question): string => text.replaceAll("`", "");
    fill(
      this.menu,
      ...grouped(questions.map((it) => [it.topic ?? "", option(it.name, label(it))])),
    );
    fill(this.element, this.toolbar(), this.body);
    const named = questions.find(({ name }) => name === link.question);
    if (link.question !== null && !named) link.faults.push("there is no such question");
    this.show(named ?? questions[0], link.programs, link.shown);
  }

  parts(): Parts {
    const shown = this.columns.filter((column) => column.isShown);
    return [
      ["question", this.question?.name ?? null],
      ...shown.map(({ lang }): Parts[0] => ["shown", lang]),
      ...this.edits(),
    ];
  }

  private edits(): Parts {
    return this.columns.map((column) => [`code.${column.lang}`, column.editedCode()]);
  }

  private toolbar(): HTMLElement {
    const turn = (label: string, sign: string, by: number): HTMLElement =>
      button(sign, { "aria-label": label, title: label }, () =>
        this.turnTo((this.menu.selectedIndex + by) % this.questions.length),
      );
    const reset = button("Reset", { title: "Bring back the programs as they were written" }, () => {
      for (const column of this.columns) column.reset();
    });
    return make(
      "div",
      "toolbar",
      turn("Previous question", "‹", -1),
      this.menu,
      turn("Next question", "›", 1),
      make("span", "actions", reset, this.reveal),
    );
  }

  private async turnTo(index: number): Promise<void> {
    const question = this.questions.at(index);
    const { programs } = await this.shell.stored(`question/${question?.name ?? ""}`);
    this.show(question, programs, []);
  }

  private show(question: Question | undefined, edits: Link["programs"], shown: string[]): void {
    if (!question) return;
    [this.question, this.menu.value] = [question, question.name];
    for (const column of this.columns) column.close();
    const listener = {
      toggled: () => this.update(),
      edited: () => {
        keep(`question/${question.name}`, writeLink(this.edits()));
        this.shell.changed();
      },
    };
    this.columns = question.versions.map(
      (it) => new Column(this.shell, it, question.stdin, listener),
    );
    fill(this.note, question.note && prose(question.note));
    fill(
      this.body,
      make("h2", {}, prose(question.text)),
      question.stdin &&
        make("p", "aside", "The input is ", make("code", {}, question.stdin.trim())),
      make("div", "columns", ...this.columns.map((column) => column.element)),
      this.note,
    );
    for (const column of this.columns) column.open(edits[column.lang], shown.includes(column.lang));
    this.update();
  }

  private isAllShown(): boolean {
    return this.columns.every((column) => column.isShown);
  }

  private showAll(isShown: boolean): void {
    for (const column of this.columns) column.setShown(isShown);
    this.update();
  }

  /** The note gives the answers away, so it waits for the last of them. */
  private update(): void {
    this.note.hidden = !this.isAllShown() || !this.question?.note;
    this.reveal.textContent = this.isAllShown() ? "Hide the answers" : "Show all answers";
    this.shell.changed();
  }
}
