// Types on hover, and completion. Both come from the compilers.

import {
  type CompletionContext,
  type CompletionResult,
  autocompletion,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import {
  type EditorView,
  type Tooltip,
  activateHover,
  closeHoverTooltips,
  hoverTooltip,
  keymap,
} from "@codemirror/view";
import { Refusal, ask, orRefusal } from "../backend";
import { make } from "../dom";
import { ruleButton } from "../problem";
import type { Program } from "../protocol";
import { prose } from "../words";

export interface Subject {
  program(): Program;
  explain(rule: string): void;
}

export function hovers(subject: Subject): Extension {
  const show = (view: EditorView): boolean => {
    activateHover(view, view.state.selection.main.head, 1);
    return true;
  };
  const hide = (view: EditorView): boolean => {
    view.dispatch({ effects: closeHoverTooltips });
    return false;
  };
  return [
    hoverTooltip((_, at, side) => card(subject, side < 0 ? at - 1 : at), { hideOnChange: true }),
    keymap.of([
      { key: "Mod-i", run: show },
      { key: "Escape", run: hide },
    ]),
  ];
}

export function completions(subject: Subject): Extension {
  return autocompletion({ override: [(context) => complete(subject, context)], icons: false });
}

async function card(subject: Subject, at: number): Promise<Tooltip | null> {
  const found = await orRefusal(ask("hover", { program: subject.program(), at: Math.max(at, 0) }));
  if (!found || found instanceof Refusal) return null;
  const { place, judgement, notes, rule } = found;
  const dom = make(
    "div",
    { class: "card", role: "status" },
    make("code", "judgement", judgement),
    notes && make("p", {}, prose(notes)),
    rule && make("p", {}, ruleButton(rule.name, subject), " ", prose(rule.statement)),
  );
  return { pos: place[0], end: place[1], above: true, create: () => ({ dom }) };
}

async function complete(subject: Subject, at: CompletionContext): Promise<CompletionResult | null> {
  if (!at.explicit && !at.matchBefore(/\w/)) return null;
  const found = await orRefusal(ask("complete", { program: subject.program(), at: at.pos }));
  if (!found || found instanceof Refusal) return null;
  // The compilers list the nearest names first. Only what starts as typed is offered, and a word
  // that is whole is not, so that Enter after it starts a line.
  const typed = at.state.sliceDoc(found.from, at.pos);
  if (!at.explicit && found.options.some(({ label }) => label === typed)) return null;
  const begins = (label: string): boolean => label.toLowerCase().startsWith(typed.toLowerCase());
  return {
    from: found.from,
    options: found.options.filter((it) => begins(it.label)),
    filter: false,
    getMatch: () => [0, typed.length],
  };
}
