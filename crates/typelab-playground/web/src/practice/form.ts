// What the two sorts of exercise have in common.

import type { Exercise } from "./protocol";

/** The controls of one exercise. They are made once, so that marking never moves the focus. */
export interface Form {
  readonly element: HTMLElement;
  /** Shows the marks of `exercise`, and tells whether all of it is right. */
  mark(exercise: Exercise): boolean;
  /** The right answers. */
  key(): string[];
}

export type Field = HTMLSelectElement | HTMLTextAreaElement;

/** Gives a field its answer so far, and reports each change to it. */
export type Bind = <F extends Field>(field: F, slot: number) => F;

export const SIGNS = { right: "✓", wrong: "✗", open: "○" };
