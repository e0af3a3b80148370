// The replies that the views draw.

import type { Ending, Place, Problem } from "../protocol";

export interface Step {
  id: number;
  judgement: string;
  figure: string | null;
  rule: string;
  place: Place;
  declaration: Place | null;
  environment: number;
  holds: boolean;
  reason: string | null;
  isCondition: boolean;
  isStatement: boolean;
  converts: boolean;
  /** How many premises it has. A page of them is listed, or none until they are asked for. */
  count: number;
  from: number;
  pageSize: number;
  premises: Step[];
}

export interface Environment {
  name: string;
  scopes: { name: string; type: string; place?: Place; isHidden?: boolean }[][];
  leftOut: number;
}

/** Parents are numbered from 1, in the order of the list. */
export type TreeNode = [parent: number | null, kind: string, text: string | null, ...Place];

export interface Scope {
  id: number;
  parent: number | null;
  kind: string;
  name: string | null;
  line: number;
  end_line: number;
  place: Place;
  symbols: ScopeSymbol[];
}

/** A course may add fields of its own, such as an address. */
export interface ScopeSymbol extends Record<string, unknown> {
  name: string;
  kind: string;
  line: number;
  more: { signature: string; place: Place; uses: Place[] | null } | null;
}

export interface Token {
  kind: string;
  text: string;
  class: string;
  line: number;
  place: Place;
}

export interface Listing {
  pieces: [text: string, origin: Place | null][];
  leftOut: number;
  problems: Problem[];
}

export interface CheckerStep {
  count: number;
  says: string;
  fails: boolean;
  place: Place;
  declaration: Place | null;
  scopes: OpenScope[];
}

export interface OpenScope {
  title: string;
  place: Place;
  leftOut: number;
  symbols: {
    name: string;
    kind: string;
    type: string;
    place: Place;
    isHidden: boolean;
    isSubject: boolean;
  }[];
}

export interface Picture {
  step: number;
  place: Place | null;
  line: number | null;
  calls: Call[];
  output: string;
  isOutputCut: boolean;
  ending: Ending | null;
}

export interface Call {
  index: number;
  function: string | null;
  place: Place | null;
  line: number | null;
  leftOut: number;
  variables: Variable[];
}

export interface Variable {
  key: string;
  name: string;
  place: Place;
  isHidden: boolean;
  contents: Contents;
}

export type Contents =
  | { sort: "plain"; text: string }
  | { sort: "array"; key: string; length: number; cells: Contents[] }
  | { sort: "pointer"; target: string; name: string; value: string | null };
