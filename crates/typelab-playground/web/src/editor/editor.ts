// A program in CodeMirror. It knows no language: the compilers say how the text looks.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { make } from "../dom";
import type { Light } from "../pointing";
import { type Remedies, problemItem } from "../problem";
import type { Edit, Place, Problem } from "../protocol";
import { layers, setColours, setLight, setStep } from "./marks";

export interface EditorOptions {
  /** What a screen reader calls it. */
  label: string;
  extensions?: Extension;
  /** Without this, the text cannot be changed. */
  edited?: () => void;
}

export class Editor {
  readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, { label, extensions = [], edited }: EditorOptions) {
    this.extensions = [
      extensions,
      layers,
      highlightSpecialChars(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorState.readOnly.of(!edited),
      EditorView.contentAttributes.of({ "aria-label": label, inputmode: edited ? "text" : "none" }),
      EditorView.updateListener.of((update) => update.docChanged && edited?.()),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  /** An editor with line numbers. */
  static numbered(parent: HTMLElement, options: EditorOptions): Editor {
    return new Editor(parent, {
      ...options,
      extensions: [lineNumbers(), options.extensions ?? []],
    });
  }

  get code(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh on another program. */
  load(code: string): void {
    this.view.setState(EditorState.create({ doc: code, extensions: this.extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** Makes edits that one Undo takes back. */
  apply(edits: Edit[]): void {
    const changes = edits.map(({ place: [from, to], text }) => ({ from, to, insert: text }));
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
    this.view.focus();
  }

  goTo([from, to]: Place): void {
    const [anchor, head] = [this.clip(to), this.clip(from)];
    this.view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    this.view.focus();
  }

  colour(numbers: number[]): void {
    this.view.dispatch({ effects: setColours(this.view.state.doc, numbers) });
  }

  /** Underlines `problems`. Pointing at one shows it as the list does. */
  underline(problems: Problem[], remedies: Remedies): void {
    const diagnostics = problems.map((problem): Diagnostic => ({
      from: this.clip(problem.place[0]),
      to: this.clip(problem.place[1]),
      severity: problem.severity,
      message: problem.message,
      renderMessage: () => make("ul", {}, problemItem(problem, remedies)),
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  light(light: Light | null): void {
    this.view.dispatch({ effects: setLight(this.view.state.doc, light) });
    if (light) this.reveal(light.place);
  }

  /** Shows where a stepper stands. */
  standAt(light: Light | null): void {
    this.view.dispatch({ effects: setStep(this.view.state.doc, light) });
    if (light && !this.view.hasFocus) this.reveal(light.place);
  }

  /** Only the editor scrolls. Were the page to, the pointer would come to lie on something else. */
  private reveal([from, to]: Place): void {
    const { scrollTop, clientHeight } = this.view.scrollDOM;
    const first = this.view.lineBlockAt(this.clip(from));
    const last = this.view.lineBlockAt(this.clip(to));
    if (last.top < scrollTop || first.bottom > scrollTop + clientHeight - first.height) {
      this.view.scrollDOM.scrollTop = first.top - clientHeight / 3;
    }
  }

  private clip(at: number): number {
    return Math.min(at, this.view.state.doc.length);
  }
}
