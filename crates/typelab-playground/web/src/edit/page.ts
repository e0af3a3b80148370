// The main page: one program, with its problems, its run and its views.

import { EditorView, keymap } from "@codemirror/view";
import { Refusal, ask, orRefusal } from "../backend";
import { byId, fill, option } from "../dom";
import { completions, hovers } from "../editor/assist";
import { Editor } from "../editor/editor";
import { oneAtATime } from "../pacing";
import { watchPointing } from "../pointing";
import type { Edit, Link, Place, Program } from "../protocol";
import { explain } from "../shell/explanation";
import { type Parts, programParts, writeLink } from "../shell/link";
import { notify } from "../shell/notice";
import type { Page, Shell } from "../shell/shell";
import { keep } from "../shell/storage";
import { Panel } from "../views/panel";
import type { Desk } from "../views/view";
import { count } from "../words";
import { offerDivider } from "./divider";
import { Examples } from "./examples";
import { offerFiles, saveFile } from "./files";
import { showReport, withdrawVerdict } from "./report";
import { Runner } from "./runner";

export class EditPage implements Page, Desk {
  readonly name = "edit";
  readonly title = "Editor";
  readonly editor: Editor;
  private readonly language = byId("language", HTMLSelectElement);
  private readonly input = byId("stdin", HTMLTextAreaElement);
  private readonly runner = new Runner(this);
  private readonly examples: Examples;
  private readonly panel: Panel;
  private lang = "";
  /** Counts the changes of the program, so that a reply about an older one can be dropped. */
  private version = 0;
  private checkedVersion = -1;

  constructor(readonly shell: Shell) {
    this.editor = Editor.numbered(byId("editor", HTMLElement), {
      label: "Program",
      edited: () => this.edited(),
      extensions: [
        hovers(this),
        completions(this),
        // The document's listener runs the program; this keeps the editor from starting a line.
        keymap.of([{ key: "Mod-Enter", run: () => true }]),
        EditorView.updateListener.of(({ selectionSet, docChanged, state }) => {
          if (selectionSet && !docChanged) this.panel.follow(state.selection.main.head);
        }),
      ],
    });
    this.panel = new Panel(this);
    this.examples = new Examples(shell, (code, stdin) => this.load(this.lang, code, stdin));
    fill(this.language, ...shell.catalogue.languages.map(({ name, title }) => option(name, title)));
    offerDivider();
    offerFiles(this, (lang, code) => {
      this.examples.deselect();
      this.load(lang ?? this.lang, code, this.stdin);
    });
    watchPointing(byId("edit", HTMLElement), (light) => this.editor.light(light));
    this.listen();
  }

  get stdin(): string {
    return this.input.value;
  }

  program(): Program {
    return { lang: this.lang, code: this.editor.code };
  }

  async open(link: Link): Promise<void> {
    const lang = this.shell.language(link.lang).name;
    const start = link.code === null ? await this.examples.start(lang) : { code: link.code };
    this.panel.open(link, this.shell.language(lang));
    this.examples.deselect();
    this.load(lang, start.code, link.stdin ?? ("stdin" in start ? start.stdin : ""));
  }

  parts(): Parts {
    return [...this.draft(), ...this.panel.parts()];
  }

  forget(): void {
    this.version++;
    withdrawVerdict();
    this.runner.clear();
  }

  resume(): void {
    if (this.checkedVersion !== this.version) this.check();
  }

  explain(rule: string): void {
    void explain(this.shell, this.lang, rule);
  }

  goTo(place: Place): void {
    this.editor.goTo(place);
  }

  /** Edits fit only the text that they were made for. */
  apply(edits: Edit[]): void {
    if (this.checkedVersion === this.version) this.editor.apply(edits);
  }

  private listen(): void {
    const run = (): void => void this.runner.run(this.program(), this.stdin);
    byId("run", HTMLElement).addEventListener("click", run);
    byId("fix-all", HTMLElement).addEventListener("click", () => void this.fixAll());
    this.language.addEventListener("change", () => void this.switchTo(this.language.value));
    this.input.addEventListener("input", () => void this.inputEdited());
    document.addEventListener("keydown", (event) => {
      const action = { Enter: run, s: () => saveFile(this.program()) }[event.key];
      if (!action || !(event.ctrlKey || event.metaKey) || byId("edit", HTMLElement).hidden) return;
      event.preventDefault();
      action();
    });
  }

  private draft(): Parts {
    return programParts(this.lang, this.editor.code, this.stdin);
  }

  private async switchTo(lang: string): Promise<void> {
    const { code, stdin } = await this.examples.start(lang);
    this.load(lang, code, stdin);
  }

  private load(lang: string, code: string, stdin: string): void {
    [this.lang, this.language.value, this.input.value] = [lang, lang, stdin];
    this.editor.load(code);
    this.runner.clear();
    byId("run", HTMLButtonElement).disabled = !this.shell.language(lang).runs;
    this.refresh();
    this.panel.refresh();
    void this.examples.list(lang);
  }

  /** Only typing replaces a language's draft, so an example or a link never costs one's work. */
  private edited(): void {
    this.refresh();
    this.panel.refreshSoon();
    this.keepDraft();
  }

  /** Input that is typed for another program than the draft is no reason to replace that. */
  private async inputEdited(): Promise<void> {
    this.refresh();
    this.panel.refreshSoon();
    const draft = await this.shell.stored(`draft/${this.lang}`);
    if (draft.lang === this.lang && draft.code === this.editor.code) this.keepDraft();
  }

  private keepDraft(): void {
    const [name, draft] = [`draft/${this.lang}`, this.draft()];
    setTimeout(() => keep(name, writeLink(draft)) && this.examples.offerDraft());
  }

  private refresh(): void {
    this.version++;
    withdrawVerdict();
    this.check();
    this.shell.changed();
  }

  private readonly check = oneAtATime(async () => {
    const version = this.version;
    const checked = await orRefusal(ask("check", { program: this.program() }));
    if (version !== this.version) return;
    this.checkedVersion = version;
    showReport(checked, this);
    this.editor.underline(checked instanceof Refusal ? [] : checked.problems, this);
    this.editor.colour(checked instanceof Refusal ? [] : checked.colours);
  });

  private async fixAll(): Promise<void> {
    const version = this.version;
    const { edits, titles } = await ask("fixAll", { program: this.program() });
    if (version !== this.version) return;
    this.editor.apply(edits);
    const made = [...new Set(titles)].slice(0, 8).join("; ");
    notify(`Made ${count(titles.length, "repair")}: ${made}. Ctrl+Z takes that back.`, "good");
  }
}
