// The symbol table: each scope as a box inside the one around it.

import { ask } from "../backend";
import { fill, make } from "../dom";
import { lights, roving } from "../pointing";
import { leftOut } from "../words";
import type { Scope, ScopeSymbol } from "./protocol";
import type { Desk, View } from "./view";

/** The fields that every language has. Any other is a column of its course. */
const USUAL = ["name", "kind", "type", "parameters", "line", "column", "node", "more"];

const MOST_SCOPES = 300;
const MOST_NAMES = 300;
const MOST_USES = 1000;

export class SymbolsView implements View {
  readonly name = "symbols";
  readonly title = "Symbols";
  readonly element = roving(make("div", "symbols scrolls"), "Symbol table");

  constructor(private readonly desk: Desk) {}

  async draw(): Promise<void> {
    const scopes = await ask("symbols", { program: this.desk.program() });
    const boxes = new Map<number | null, HTMLElement>([[null, this.element]]);
    fill(this.element);
    for (const scope of scopes.slice(0, MOST_SCOPES)) {
      const box = make("section", "scope", heading(scope), ...table(scope.symbols));
      boxes.get(scope.parent)?.append(box);
      boxes.set(scope.id, box);
    }
    this.element.append(leftOut(scopes.length - MOST_SCOPES, "scope") ?? "");
  }
}

function heading({ kind, name, line, end_line, place }: Scope): HTMLElement {
  const lines = line === end_line ? `line ${line}` : `lines ${line} to ${end_line}`;
  const parts = [kind, " ", name && make("code", {}, name), " ", make("small", {}, lines)];
  return lights(make("div", "title", ...parts), place);
}

function table(symbols: ScopeSymbol[]): (HTMLElement | null)[] {
  if (!symbols[0]) return [make("p", "aside", "no names")];
  const further = Object.keys(symbols[0]).filter(
    (field) => !USUAL.includes(field) && symbols.some((symbol) => symbol[field] !== null),
  );
  const titles = ["name", "type", "kind", "line", ...further];
  const head = make("tr", {}, ...titles.map((title) => make("th", { scope: "col" }, title)));
  const rows = symbols.slice(0, MOST_NAMES).map((symbol) => row(symbol, further));
  return [make("table", {}, head, ...rows), leftOut(symbols.length - MOST_NAMES, "name")];
}

function row(symbol: ScopeSymbol, further: string[]): HTMLElement {
  const { name, kind, line, more } = symbol;
  const own = further.map((field) => (symbol[field] ?? "") as string | number);
  const cells = [make("code", {}, name), make("code", "is-type", more?.signature), kind];
  const made = make(
    "tr",
    {},
    ...[...cells, ...[line, ...own].map(String)].map((it) => make("td", {}, it)),
  );
  return more ? lights(made, more.place, ...(more.uses ?? []).slice(0, MOST_USES)) : made;
}
