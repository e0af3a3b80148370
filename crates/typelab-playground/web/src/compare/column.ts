// One language's program for a question, with its answer.

import { Refusal, ask, orRefusal } from "../backend";
import { type Child, button, fill, make } from "../dom";
import { completions } from "../editor/assist";
import { Editor } from "../editor/editor";
import { programHeading } from "../heading";
import { afterPause, oneAtATime } from "../pacing";
import { watchPointing } from "../pointing";
import { problemItem } from "../problem";
import type { Answer, Edit, Place, Program, Version } from "../protocol";
import { explain } from "../shell/explanation";
import type { Shell } from "../shell/shell";
import { prose, sentence } from "../words";

/** A program is checked at each keystroke, and run when the typing pauses. */
const PAUSE_MILLISECONDS = 200;

interface Listener {
  edited(): void;
  toggled(): void;
}

export class Column {
  readonly element: HTMLElement;
  readonly lang: string;
  isShown = false;
  private readonly editor: Editor;
  private readonly answer = make("div", { class: "answer", "aria-live": "polite", tabindex: -1 });
  private readonly title: string;
  /** The text that the answer in sight is about. */
  private answered = "";

  constructor(
    private readonly shell: Shell,
    private readonly version: Version,
    private readonly stdin: string,
    private readonly listener: Listener,
  ) {
    [this.lang, this.title] = [version.lang, shell.language(version.lang).title];
    const holder = make("div", "program");
    this.editor = new Editor(holder, {
      label: `${this.title} program`,
      extensions: completions(this),
      edited: () => {
        this.check();
        this.runSoon();
        listener.edited();
      },
    });
    const heading = programHeading(this.title, () =>
      shell.edit(this.lang, this.editor.code, stdin),
    );
    this.element = make(
      "section",
      { class: "column", "data-lang": this.lang },
      heading,
      holder,
      this.answer,
    );
    watchPointing(this.answer, (light) => this.editor.light(light));
  }

  open(code: string | undefined, isShown: boolean): void {
    this.editor.load(code ?? this.version.code ?? "");
    this.setShown(isShown);
  }

  close(): void {
    this.editor.view.destroy();
  }

  /** The program, if it is no longer the one that was written. */
  editedCode(): string | null {
    return this.editor.code === (this.version.code ?? "") ? null : this.editor.code;
  }

  reset(): void {
    if (this.editedCode() === null) return;
    this.editor.apply([{ place: [0, this.editor.code.length], text: this.version.code ?? "" }]);
  }

  setShown(isShown: boolean): void {
    this.isShown = isShown;
    this.check();
    this.run();
  }

  program(): Program {
    return { lang: this.lang, code: this.editor.code };
  }

  explain(rule: string): void {
    void explain(this.shell, this.lang, rule);
  }

  goTo(place: Place): void {
    this.editor.goTo(place);
  }

  apply(edits: Edit[]): void {
    if (this.answered === this.editor.code) this.editor.apply(edits);
  }

  /** An underline would give the answer away, so a hidden one leaves only the colours. */
  private readonly check = oneAtATime(async () => {
    const program = this.program();
    const checked = await orRefusal(ask("check", { program }));
    if (checked instanceof Refusal || program.code !== this.editor.code) return;
    this.editor.colour(checked.colours);
    this.editor.underline(this.isShown && program.code ? checked.problems : [], this);
  });

  private readonly runSoon = afterPause(PAUSE_MILLISECONDS, () => this.run());

  private readonly run = oneAtATime(async () => {
    const program = this.program();
    if (program.code === "" && this.version.code === null) {
      this.show("quiet", ...this.lack());
      return;
    }
    if (!this.isShown) {
      this.show(undefined, this.revealButton());
      return;
    }
    const answer = await orRefusal(ask("answer", { program, stdin: this.stdin }));
    this.answered = program.code;
    if (answer instanceof Refusal) this.show("caution", prose(sentence(answer.message)));
    else this.show(answer.tone, ...this.told(answer));
  });

  private show(tone: string | undefined, ...parts: Child[]): void {
    if (tone) this.answer.dataset.tone = tone;
    else delete this.answer.dataset.tone;
    fill(this.answer, ...parts);
  }

  private revealButton(): HTMLElement {
    return button("Show the answer", { "aria-label": `Show the answer of ${this.title}` }, () => {
      this.setShown(true);
      this.answer.focus();
      this.listener.toggled();
    });
  }

  private lack(): Child[] {
    const { lack } = this.version;
    if (!this.isShown)
      return [make("p", "aside", "No program. Can you write one?"), this.revealButton()];
    const headline = make("p", "outcome", lack === null ? "– not asked" : "– not expressible");
    return [headline, lack && make("p", {}, prose(sentence(lack)))];
  }

  private told({ headline, output, problem, reason }: Answer): Child[] {
    const remark = this.editedCode() === null && this.version.remark;
    return [
      make("p", "outcome", headline),
      output && make("pre", { tabindex: 0 }, output),
      problem && make("ul", {}, problemItem(problem, this)),
      reason && make("p", {}, prose(sentence(reason))),
      remark && make("p", "aside", prose(remark)),
    ];
  }
}
