// The tokens, line by line, each with the course's name for its kind.

import { ask } from "../backend";
import { fill, make } from "../dom";
import { lights, roving } from "../pointing";
import { leftOut } from "../words";
import type { Desk, View } from "./view";

export class TokensView implements View {
  readonly name = "tokens";
  readonly title = "Tokens";
  readonly element = roving(make("div", "tokens scrolls"), "Tokens");

  constructor(private readonly desk: Desk) {}

  async draw(): Promise<void> {
    const found = await ask("tokens", { program: this.desk.program() });
    const lines = new Map<number, HTMLElement>();
    for (const { kind, text, line, place, class: sort } of found.tokens) {
      const parts = [make("code", `is-${sort}`, text), " ", make("small", {}, kind)];
      const row = lines.get(line) ?? make("div", "chips");
      row.append(lights(make("span", "token", ...parts), place));
      lines.set(line, row);
    }
    const rows = [...lines].map(([line, row]) =>
      make("div", "line", make("small", {}, `${line}`), row),
    );
    const none = rows.length === 0 && make("p", "aside", "There are no tokens.");
    fill(this.element, ...rows, none, leftOut(found.leftOut, "token"));
  }
}
