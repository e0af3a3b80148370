// The syntax tree, drawn as a tree. A node folds when it is clicked.

import { ask } from "../backend";
import { button, fill, make } from "../dom";
import { roving } from "../pointing";
import { count } from "../words";
import { Drawing, type Shown } from "./drawing";
import type { TreeNode } from "./protocol";
import type { Desk, View } from "./view";

/** Levels start unfolded until there are this many nodes, and no drawing has more than the most. */
const COMFORTABLE = 250;
const MOST = 3000;

/** A tree shrinks to this scale to fit. If that is not enough, it starts sideways. */
const SMALLEST = 0.8;
const LARGEST = 1.15;
const ZOOM_STEP = 1.25;

export class TreeView implements View {
  readonly name = "tree";
  readonly title = "Tree";
  private readonly area = make("div", { class: "tree scrolls", role: "tree" });
  private readonly note = make("span", "aside");
  readonly element = make("div", "framed", this.toolbar(), roving(this.area, "Syntax tree"));
  private nodes: TreeNode[] = [];
  private children: number[][] = [];
  private unfolded = new Set<number>();
  /** Until the user chooses, the tree lies the way in which it fits. */
  private chosenSideways: boolean | undefined;
  private isSideways = false;
  private zoom = 1;

  constructor(private readonly desk: Desk) {
    this.area.addEventListener("click", ({ target }) => this.toggle(target));
    this.area.addEventListener(
      "keydown",
      ({ key, target }) => key === "Enter" && this.toggle(target),
    );
  }

  async draw(): Promise<void> {
    this.nodes = await ask("tree", { program: this.desk.program() });
    this.children = this.nodes.map(() => []);
    this.nodes.forEach(
      ([parent], index) => parent !== null && this.children[parent - 1]?.push(index),
    );
    this.unfolded = new Set();
    for (const waiting = [0]; ;) {
      const index = waiting[this.unfolded.size];
      if (index === undefined || waiting.length > COMFORTABLE) break;
      this.unfolded.add(index);
      waiting.push(...(this.children[index] ?? []).slice(0, MOST));
    }
    this.isSideways = this.chosenSideways ?? false;
    if (this.paint() < SMALLEST && this.chosenSideways === undefined) {
      this.isSideways = true;
      this.paint();
    }
    this.showRoot();
  }

  private toolbar(): HTMLElement {
    const zoom = (label: string, sign: string, factor: number): HTMLElement =>
      button(sign, { class: "small", "aria-label": label, title: label }, () => {
        this.zoom = Math.min(Math.max(this.zoom * factor, 0.2), 4);
        this.paint();
      });
    const turn = button("Turn", { class: "small", title: "Downwards or sideways" }, () => {
      this.chosenSideways = this.isSideways = !this.isSideways;
      this.paint();
      this.showRoot();
    });
    const buttons = [turn, zoom("Zoom out", "−", 1 / ZOOM_STEP), zoom("Zoom in", "+", ZOOM_STEP)];
    return make("div", "toolbar", this.note, make("span", "actions", ...buttons));
  }

  /** Gives the scale at which the drawing would fit. */
  private paint(): number {
    const budget = { left: MOST };
    const svg = new Drawing(this.isSideways).draw(this.shown(0, budget));
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    const width = svg.viewBox.baseVal.width * rem;
    const fitting = this.area.clientWidth / width;
    const scale = this.zoom * Math.min(Math.max(fitting, SMALLEST), LARGEST);
    svg.style.width = `${Math.floor(width * scale)}px`;
    fill(this.area, svg);
    const cut = budget.left === 0 ? `, of which ${count(MOST, "node")} are drawn` : "";
    this.note.textContent = `${count(this.nodes.length, "node")}${cut}. Click one to fold it.`;
    return fitting;
  }

  private shown(index: number, budget: { left: number }): Shown {
    const [, kind = "", text = null, from = 0, to = 0] = this.nodes[index] ?? [];
    const all = this.children[index] ?? [];
    const drawn = this.unfolded.has(index) ? all.slice(0, budget.left) : [];
    budget.left -= drawn.length;
    const children = drawn.map((child) => this.shown(child, budget));
    const isFolded = drawn.length < all.length;
    return { index, kind, text, place: [from, to], isFolded, children, breadth: 0, offset: 0 };
  }

  private showRoot(): void {
    const root = this.area.querySelector(".node")?.getBoundingClientRect();
    const area = this.area.getBoundingClientRect();
    if (root && !this.isSideways) this.area.scrollBy(root.x - area.x - area.width / 2, 0);
  }

  private toggle(target: EventTarget | null): void {
    const node = target instanceof Element ? target.closest<SVGElement>(".node") : null;
    if (!node) return;
    const index = Number(node.dataset.node);
    if (!this.unfolded.delete(index)) this.unfolded.add(index);
    this.paint();
    const again = this.area.querySelector<SVGElement>(`[data-node="${index}"]`);
    again?.setAttribute("tabindex", "-1");
    again?.focus();
  }
}
