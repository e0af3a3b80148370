// The active calls as frames, with their variables, arrays and pointers.

import { classes, fill, make } from "../dom";
import { lights } from "../pointing";
import { count, leftOut } from "../words";
import type { Call, Contents, Variable } from "./protocol";

type ArrayContents = Extract<Contents, { sort: "array" }>;

export class Memory {
  readonly element = make("div", "memory");
  /** What each variable and cell held in the picture before, and holds in this one. */
  private before = new Map<string, string>();
  private now = new Map<string, string>();
  /** The arrays that are drawn already, with the name under which they are. */
  private readonly owners = new Map<string, string>();

  forget(): void {
    this.now = new Map();
  }

  show(calls: Call[]): void {
    this.before = this.now;
    this.now = new Map();
    this.owners.clear();
    const frames = calls.flatMap((call, at) => {
      const skipped = call.index - (calls[at - 1]?.index ?? -1) - 1;
      if (call.index === 0 && call.variables.length === 0 && calls.length > 1) return [];
      return [leftOut(skipped, "call"), this.frame(call, at === calls.length - 1)];
    });
    fill(this.element, ...frames);
  }

  private frame(call: Call, isActive: boolean): HTMLElement {
    const name = call.function === null ? "The program" : make("code", {}, call.function);
    const origin = call.line !== null && make("small", {}, `called on line ${call.line}`);
    const title = make("div", "title", name, " ", origin);
    const rows = call.variables.map((variable) => this.row(variable));
    return make(
      "section",
      classes("frame", { active: isActive }),
      call.place ? lights(title, call.place) : title,
      leftOut(call.leftOut, "variable"),
      rows.length > 0 ? make("div", "variables", ...rows) : make("p", "aside", "no variables"),
    );
  }

  private row({ key, name, place, isHidden, contents }: Variable): HTMLElement {
    const note = isHidden && make("span", "unseen", " (hidden)");
    const parts = [make("code", "name", name, note), this.value(key, name, contents)];
    return lights(make("div", classes("variable", { shadowed: isHidden }), ...parts), place);
  }

  private value(key: string, name: string, contents: Contents): HTMLElement {
    if (contents.sort === "plain") return this.cell(key, contents.text);
    if (contents.sort === "pointer") {
      const value = contents.value === null ? "" : ` = ${contents.value}`;
      return this.cell(key, `→ ${contents.name}${value}`, contents.target);
    }
    const owner = this.owners.get(contents.key);
    if (owner !== undefined) return this.cell(key, `→ ${owner}`, contents.key);
    this.owners.set(contents.key, name);
    return this.array(name, contents);
  }

  private array(name: string, { key, length, cells }: ArrayContents): HTMLElement {
    const slots = cells.map((cell, index) =>
      make(
        "span",
        "slot",
        make("small", {}, `${index}`),
        this.value(`${key}.${index}`, name, cell),
      ),
    );
    const rest = length > cells.length && make("small", {}, `… ${count(length, "cell")} in all`);
    return make("span", { class: "array", "data-key": key }, ...slots, rest);
  }

  private cell(key: string, text: string, target?: string): HTMLElement {
    const isChanged = this.before.size > 0 && this.before.get(key) !== text;
    this.now.set(key, text);
    const traits = classes("cell", { changed: isChanged, pointer: target !== undefined });
    return make("code", { class: traits, "data-key": key, "data-target": target }, text);
  }
}
