// The tabs beside the editor. Only the view in sight is drawn.

import { Refusal, orRefusal } from "../backend";
import { button, byId, fill } from "../dom";
import { afterPause, oneAtATime } from "../pacing";
import type { Language, Link } from "../protocol";
import type { Parts } from "../shell/link";
import { prose, sentence } from "../words";
import { CheckerView } from "./checker";
import { DerivationView } from "./derivation";
import { ListingsView } from "./listings";
import { StepsView } from "./steps";
import { SymbolsView } from "./symbols";
import { TokensView } from "./tokens";
import { TreeView } from "./tree";
import type { Desk, View } from "./view";

/** While someone types, the problems come first. A long program's view waits longer. */
const PAUSE_MILLISECONDS = 300;
const LONGER_PER_LINE = 0.7;
const LONGEST_MILLISECONDS = 1500;

export class Panel {
  private readonly views: View[];
  private readonly tabs: HTMLElement[];
  private readonly area = byId("view", HTMLElement);
  private current: View;
  /** Counts the reasons to draw, so that the outcome of an older drawing can be dropped. */
  private version = 0;

  constructor(private readonly desk: Desk) {
    const others = [TreeView, SymbolsView, TokensView, ListingsView, StepsView, CheckerView];
    this.current = new DerivationView(desk);
    this.views = [this.current, ...others.map((Sort) => new Sort(desk))];
    this.tabs = this.views.map((view) =>
      button(view.title, { role: "tab", id: `tab-${view.name}`, "aria-controls": "view" }, () => {
        this.select(view);
        this.refresh();
        desk.shell.changed();
      }),
    );
    const list = byId("view-tabs", HTMLElement);
    fill(list, ...this.tabs);
    list.addEventListener("keydown", (event) => this.moveWith(event));
    this.select(this.current);
  }

  open(link: Link, language: Language): void {
    this.select(this.views.find(({ name }) => name === link.view) ?? this.views[0] ?? this.current);
    if (link.listing !== null && !language.listings.some(([name]) => name === link.listing)) {
      link.faults.push(`${language.title} has no such listing`);
    }
    this.current.open?.(link);
  }

  parts(): Parts {
    const name = this.current === this.views[0] ? null : this.current.name;
    return [["view", name], ...(this.current.parts?.() ?? [])];
  }

  follow(at: number): void {
    this.current.follow?.(at);
  }

  /** Another program or view has come up, so what was drawn says nothing about it. */
  refresh(): void {
    this.area.classList.add("of-another");
    this.invalidate();
    this.draw();
  }

  refreshSoon(): void {
    this.invalidate();
    const lines = this.desk.editor.view.state.doc.lines;
    this.drawSoon(Math.min(lines * LONGER_PER_LINE, LONGEST_MILLISECONDS));
  }

  private invalidate(): void {
    this.version++;
    this.area.ariaBusy = "true";
    this.current.leave?.();
  }

  private readonly drawSoon = afterPause(PAUSE_MILLISECONDS, () => this.draw());

  private readonly draw = oneAtATime(async () => {
    const version = this.version;
    const refusal = await orRefusal(this.current.draw());
    if (version !== this.version) return;
    const lack = byId("view-lack", HTMLElement);
    const isRefused = refusal instanceof Refusal;
    fill(lack, isRefused && prose(sentence(refusal.message)));
    lack.hidden = !isRefused;
    // What was drawn before stays, faded, so that a half-typed line does not blank the view.
    this.area.inert = isRefused;
    this.area.ariaBusy = "false";
    if (isRefused) this.desk.editor.standAt(null);
    else this.area.classList.remove("of-another");
  });

  private select(view: View): void {
    this.current.leave?.();
    this.desk.editor.standAt(null);
    this.current = view;
    this.tabs.forEach((tab, index) => {
      const isSelected = this.views[index] === view;
      [tab.ariaSelected, tab.tabIndex] = [String(isSelected), isSelected ? 0 : -1];
    });
    this.area.setAttribute("aria-labelledby", `tab-${view.name}`);
    fill(this.area, view.element);
  }

  private moveWith(event: KeyboardEvent): void {
    const at = this.views.indexOf(this.current);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const tab = this.tabs.at(to % this.tabs.length);
    tab?.focus();
    tab?.click();
  }
}
