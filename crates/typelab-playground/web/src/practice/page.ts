// The exercises, one at a time. A language, a kind and a number make the same one anywhere.

import { Refusal, ask, orRefusal } from "../backend";
import { button, byId, fill, make, option } from "../dom";
import { Editor } from "../editor/editor";
import { programHeading } from "../heading";
import { oneAtATime } from "../pacing";
import { watchPointing } from "../pointing";
import type { Link } from "../protocol";
import type { Parts } from "../shell/link";
import type { Page, Shell } from "../shell/shell";
import { prose, sentence } from "../words";
import { BlanksForm } from "./blanks";
import type { Bind, Field, Form } from "./form";
import type { Choice, Exercise } from "./protocol";
import { ProvingForm } from "./proving";

const LAST_SEED = 2 ** 32 - 1;

export class PracticePage implements Page {
  readonly name = "practice";
  readonly title = "Practice";
  private readonly kind = make("select", { "aria-label": "Kind of exercise" });
  private readonly lang = make("select", { "aria-label": "Language of the exercise" });
  private readonly seed = make("input", { type: "number", min: 0, max: LAST_SEED });
  private readonly body = make("div");
  private readonly praise = make("p", { class: "praise", role: "status" });
  private readonly fields = new Map<number, Field>();
  private editors: Editor[] = [];
  private form: Form | undefined;
  /** Settles when the exercise that was last chosen is in the page. */
  private coming = Promise.resolve();

  constructor(private readonly shell: Shell) {
    const { languages, exercises } = shell.catalogue;
    fill(this.kind, ...exercises.map(({ name, title }) => option(name, title)));
    fill(this.lang, ...languages.map(({ name, title }) => option(name, title)));
    for (const control of [this.kind, this.lang, this.seed]) {
      control.addEventListener("change", () => {
        this.coming = this.show([]);
      });
    }
    const another = button("Next exercise", "primary", () => {
      this.seed.value = `${(this.choice().seed + 1) % (LAST_SEED + 1)}`;
      this.coming = this.show([]);
    });
    const solve = button("Show the solution", {}, () => this.enter((form) => form.key()));
    const actions = make(
      "span",
      "actions",
      button("Clear", {}, () => this.enter(() => [])),
      solve,
      another,
    );
    const toolbar = make(
      "div",
      "toolbar",
      this.kind,
      this.lang,
      make("label", {}, "No. ", this.seed),
      actions,
    );
    fill(byId(this.name, HTMLElement), toolbar, this.body);
    watchPointing(this.body, (light) => this.editors[0]?.light(light));
  }

  async open(link: Link): Promise<void> {
    const kinds = this.shell.catalogue.exercises.map(({ name }) => name);
    const kind = kinds.find((name) => name === link.kind);
    if (link.kind !== null && !kind) link.faults.push("there is no such kind of exercise");
    this.kind.value = kind ?? kinds[0] ?? "";
    this.lang.value = this.shell.language(link.lang).name;
    this.seed.value = `${link.seed ?? 1}`;
    this.coming = this.show(link.answers);
    await this.coming;
  }

  parts(): Parts {
    const answers = this.answers();
    const given = answers.slice(0, answers.findLastIndex(Boolean) + 1);
    return [...Object.entries(this.choice()), ...given.map((it): Parts[0] => ["answer", it])];
  }

  private choice(): Choice {
    const seed = Math.min(Math.max(Math.trunc(this.seed.valueAsNumber) || 0, 0), LAST_SEED);
    return { lang: this.lang.value, kind: this.kind.value, seed };
  }

  private answers(): string[] {
    const length = Math.max(-1, ...this.fields.keys()) + 1;
    return Array.from({ length }, (_, slot) => this.fields.get(slot)?.value ?? "");
  }

  private async show(answers: string[]): Promise<void> {
    this.form = undefined;
    const exercise = await orRefusal(ask("exercise", { exercise: this.choice(), answers }));
    const kind = this.shell.catalogue.exercises.find(({ name }) => name === this.kind.value);
    this.lang.hidden = !kind?.hasLanguage;
    for (const editor of this.editors) editor.view.destroy();
    this.fields.clear();
    this.editors = [];
    this.shell.changed();
    if (exercise instanceof Refusal) {
      fill(this.body, make("p", "empty", prose(sentence(exercise.message))));
      return;
    }
    const bind: Bind = (field, slot) => {
      field.value = answers[slot] ?? "";
      // A menu that lacks the answer would show no entry at all.
      field.value ||= "";
      field.addEventListener("input", () => this.shell.changed());
      field.addEventListener("change", this.mark);
      this.fields.set(slot, field);
      return field;
    };
    const { proof, blanks = [] } = exercise;
    this.form = proof ? new ProvingForm(proof, bind) : new BlanksForm(blanks, bind);
    const sides = [this.programs(exercise), make("div", "work", this.form.element, this.praise)];
    const layout = exercise.programs.length > 1 ? "exercise across" : "exercise";
    fill(
      this.body,
      make("h2", {}, kind?.title),
      make("p", "task", prose(exercise.task)),
      make("div", layout, ...sides),
    );
    this.showMarks(exercise);
  }

  private programs({ programs, stdin }: Exercise): HTMLElement {
    const columns = programs.map(({ lang, code, colours }) => {
      const [title, holder] = [this.shell.language(lang).title, make("div", "program")];
      const editor = Editor.numbered(holder, { label: `${title} program of the exercise` });
      editor.load(code.trimEnd());
      editor.colour(colours);
      this.editors.push(editor);
      const heading = programHeading(title, () => this.shell.edit(lang, code, stdin));
      const input =
        stdin && make("div", "answer", make("div", "caption", "Input"), make("pre", {}, stdin));
      return make("section", "column", heading, holder, input);
    });
    return make("div", "columns", ...columns);
  }

  private async enter(answersFor: (form: Form) => string[]): Promise<void> {
    await this.coming;
    if (!this.form) return;
    const answers = answersFor(this.form);
    for (const [slot, field] of this.fields) field.value = answers[slot] ?? "";
    this.mark();
  }

  private readonly mark = oneAtATime(async () => {
    const form = this.form;
    if (!form) return;
    const exercise = await ask("exercise", { exercise: this.choice(), answers: this.answers() });
    if (form === this.form) this.showMarks(exercise);
    this.shell.changed();
  });

  private showMarks(exercise: Exercise): void {
    fill(this.praise, this.form?.mark(exercise) && "✓ All of it is right.");
  }
}
