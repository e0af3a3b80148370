// What a view is, and what it can use.

import type { Editor } from "../editor/editor";
import type { Remedies } from "../problem";
import type { Link, Program } from "../protocol";
import type { Parts } from "../shell/link";
import type { Shell } from "../shell/shell";

/** The program that is being edited, and what is around it. */
export interface Desk extends Remedies {
  readonly shell: Shell;
  readonly editor: Editor;
  readonly stdin: string;
  program(): Program;
}

export interface View {
  /** Its name in links. */
  readonly name: string;
  readonly title: string;
  readonly element: HTMLElement;
  /** Draws the desk's program. A refusal is shown in its place. */
  draw(): Promise<void>;
  /** Takes its own state from a link, and gives it for one. */
  open?(link: Link): void;
  parts?(): Parts;
  /** The editor's cursor has moved. */
  follow?(at: number): void;
  /** It goes out of sight, or out of date. */
  leave?(): void;
}
