// What `lsp --describe` prints. The extension names no command and no language: it is packed for
// one description, which then stands in its manifest.

export interface Description {
  /** The command's name. It is also the prefix of the extension's settings and commands. */
  program: string;
  version: string;
  languages: Language[];
}

export interface Language {
  name: string;
  title: string;
  runs: boolean;
  line_comment: string | null;
  block_comment: Pair | null;
  brackets: Pair[];
  strings: StringForm[];
}

export type Pair = [open: string, close: string];

export interface StringForm {
  quote: string;
  spans_lines: boolean;
  escapes_quote: boolean;
}
