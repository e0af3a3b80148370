// An exercise, with the marks for the answers so far.

import type { Figure, Place } from "../protocol";
import type { Environment } from "../views/protocol";

export interface Choice {
  lang: string;
  kind: string;
  seed: number;
}

/** It has either blanks or a proof. */
export interface Exercise {
  task: string;
  stdin: string;
  programs: { lang: string; code: string; colours: number[] }[];
  blanks?: Blank[];
  proof?: Proof;
}

export interface Blank {
  label: string;
  /** Without any, the blank is for a program's output. */
  choices: string[];
  isRight: boolean;
  reason: string;
  key: string;
}

export interface Proof {
  /** In pre-order. Each takes two answers: its figure and its type. */
  steps: ProofStep[];
  figures: Figure[];
  types: string[];
  scopes: Environment;
}

export interface ProofStep {
  /** The judgement, up to its type. */
  lead: string;
  place: Place;
  premises: number[];
  conditions: { text: string; truth: boolean | null }[];
  mark: "right" | "wrong" | "open";
  flaw: { premise: number | null; reason: string } | null;
  keyFigure: string | null;
  keyType: string | null;
}
