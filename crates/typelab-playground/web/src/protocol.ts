// What the page can ask the compilers, and what they reply. `src/request.rs` has the same list.

import type * as practice from "./practice/protocol";
import type * as views from "./views/protocol";

/** Each request's details, and its reply. */
export interface Protocol {
  catalogue: [object, Catalogue];
  link: [{ fragment: string }, Link];
  examples: [{ lang: string }, Example[]];
  rule: [{ lang: string; name: string }, Explanation];
  open: [{ name: string; bytes: number[] }, { code: string; lang: string | null }];

  check: [About, Checked];
  hover: [About & { at: number }, Card | null];
  complete: [About & { at: number }, Completions | null];
  fixAll: [About, { edits: Edit[]; titles: string[] }];

  derivation: [About & { step: number; from?: number }, views.Step];
  scopes: [About & { environment: number }, views.Environment];
  tree: [About, views.TreeNode[]];
  symbols: [About, views.Scope[]];
  tokens: [About, { tokens: views.Token[]; leftOut: number }];
  listing: [About & { kind: string }, views.Listing];
  checker: [About & { step: number }, views.CheckerStep];

  run: [About & { stdin: string }, null];
  resume: [object, { output: string; ending: Ending | null }];
  seek: [About & { stdin: string; step: number }, views.Picture | null];

  questions: [object, Question[]];
  answer: [About & { stdin: string }, Answer];
  lattices: [object, string];
  exercise: [{ exercise: practice.Choice; answers: string[] }, practice.Exercise];
}

/** Where a stretch of a program starts and ends. */
export type Place = readonly [number, number];

export interface Program {
  lang: string;
  code: string;
}

interface About {
  program: Program;
}

export interface Language {
  name: string;
  title: string;
  runs: boolean;
  listings: [name: string, about: string][];
}

export interface Catalogue {
  title: string;
  version: string;
  first: string;
  languages: Language[];
  exercises: { name: string; title: string; hasLanguage: boolean }[];
  limits: Record<"text" | "nesting" | "calls" | "memory" | "output" | "steps", number>;
}

export interface Link {
  page: string | null;
  lang: string | null;
  code: string | null;
  stdin: string | null;
  view: string | null;
  listing: string | null;
  step: number | null;
  question: string | null;
  programs: Record<string, string>;
  shown: string[];
  kind: string | null;
  seed: number | null;
  answers: string[];
  faults: string[];
}

export interface Example {
  group: string;
  title: string;
  code: string;
  stdin: string;
}

/** A line of a figure, in stretches of one font. */
export type Runs = [font: string, text: string][];

export interface Figure {
  name: string;
  premises: { runs: Runs; rule: string | null }[];
  conclusion: Runs;
}

export interface Explanation {
  sort: string;
  statement: string;
  reason: string;
  figures: Figure[];
  broken: string | null;
  valid: string | null;
}

export interface Edit {
  place: Place;
  text: string;
}

export interface Label {
  place: Place;
  line: number;
  message: string;
}

export interface Problem extends Label {
  severity: "error" | "warning";
  /** The rule, or else the phase. */
  tag: string;
  isExplained: boolean;
  label: string;
  related: Label[];
  calls: Label[];
  help: string | null;
  fix: { title: string; isMechanical: boolean; edits: Edit[] } | null;
}

export interface Checked {
  verdict: string;
  errors: number;
  warnings: number;
  problems: Problem[];
  /** A start, an end and a colour for each stretch. */
  colours: number[];
}

export interface Card {
  place: Place;
  judgement: string;
  notes: string;
  rule: { name: string; statement: string } | null;
}

export interface Completions {
  from: number;
  options: { label: string; type: string; detail?: string }[];
}

export interface Ending {
  status: number;
  problem: Problem | null;
  reason: string | null;
}

export interface Version {
  lang: string;
  code: string | null;
  /** Why the language cannot express the question. */
  lack: string | null;
  remark: string | null;
}

export interface Question {
  name: string;
  text: string;
  topic: string | null;
  note: string | null;
  stdin: string;
  versions: Version[];
}

export interface Answer {
  tone: string;
  headline: string;
  output: string | null;
  problem: Problem | null;
  reason: string | null;
}
