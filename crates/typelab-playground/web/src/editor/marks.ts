// What is painted over the text: colours, what is pointed at, and where a stepper stands.

import { type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Light } from "../pointing";
import type { Place } from "../protocol";

/** In the order of `COLOURS` in `src/editing.rs`. */
const COLOURS = "keyword type operator number string comment parameter function constant"
  .split(" ")
  .map((name) => Decoration.mark({ class: `is-${name}` }));

const LIT = Decoration.mark({ class: "lit" });
const RELATED = Decoration.mark({ class: "related" });
const CURRENT = Decoration.mark({ class: "current" });
const CURRENT_LINE = Decoration.line({ class: "current-line" });

/** Marks that are set as a whole, and move with the text until they are set again. */
class Layer {
  private readonly effect = StateEffect.define<DecorationSet>();

  readonly field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((effect) => effect.is(this.effect))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  set(marks: Range<Decoration>[]): StateEffect<DecorationSet> {
    return this.effect.of(Decoration.set(marks, true));
  }
}

const [colourLayer, lightLayer, stepLayer] = [new Layer(), new Layer(), new Layer()];

export const layers = [colourLayer.field, lightLayer.field, stepLayer.field];

export function setColours(text: Text, numbers: number[]): StateEffect<DecorationSet> {
  const marks: Range<Decoration>[] = [];
  for (let at = 0; at < numbers.length; at += 3) {
    const colour = COLOURS[numbers[at + 2] ?? 0];
    if (colour) marks.push(...over(text, [numbers[at] ?? 0, numbers[at + 1] ?? 0], colour));
  }
  return colourLayer.set(marks);
}

export function setLight(text: Text, light: Light | null): StateEffect<DecorationSet> {
  return lightLayer.set(light ? around(text, light, LIT) : []);
}

export function setStep(text: Text, light: Light | null): StateEffect<DecorationSet> {
  if (!light) return stepLayer.set([]);
  const line = text.lineAt(Math.min(light.place[0], text.length));
  return stepLayer.set([CURRENT_LINE.range(line.from), ...around(text, light, CURRENT)]);
}

function around(text: Text, { place, others }: Light, mark: Decoration): Range<Decoration>[] {
  return [...over(text, place, mark), ...others.flatMap((other) => over(text, other, RELATED))];
}

/** A view may be a keystroke behind the text, so a place may lie past its end. */
function over(text: Text, [from, to]: Place, mark: Decoration): Range<Decoration>[] {
  const end = Math.min(to, text.length);
  return from < end ? [mark.range(from, end)] : [];
}
