// Draws a syntax tree, downwards or sideways. All sizes are in the drawing's own units.

import { classes, makeSvg } from "../dom";
import { lights } from "../pointing";
import type { Place } from "../protocol";
import { type Branch, arrange, extent } from "./layout";

const CHARACTER = 7.8;
const LINE = 16;
const PADDING = 6;
const MARGIN = 12;
const BETWEEN_LEVELS = 20;

export interface Shown extends Branch {
  /** Its index among all the nodes. */
  index: number;
  kind: string;
  text: string | null;
  place: Place;
  isFolded: boolean;
  children: Shown[];
}

interface Point {
  x: number;
  y: number;
}

export class Drawing {
  private readonly edges = makeSvg("g", "edges");
  private readonly nodes = makeSvg("g", { role: "none" });
  /** For each level, how far its largest node reaches toward the next. */
  private readonly depths: number[] = [];
  /** How far from the root the drawing reaches. */
  private reach = 0;

  constructor(private readonly isSideways: boolean) {}

  draw(root: Shown): SVGSVGElement {
    this.measure(root, 0);
    const [low, high] = extent(arrange(root, this.isSideways ? 4 : 8, !this.isSideways));
    this.add(root, 0, MARGIN - low, MARGIN);
    const { x, y } = this.point(high - low + 2 * MARGIN, this.reach + MARGIN);
    return makeSvg("svg", { viewBox: `0 0 ${x} ${y}`, role: "none" }, this.edges, this.nodes);
  }

  private size({ kind, text }: Shown): { width: number; height: number } {
    const lengths = [kind.length, text?.length ?? 0] as const;
    const inOneLine = this.isSideways || text === null;
    const length = inOneLine ? lengths[0] + lengths[1] + (text ? 1 : 0) : Math.max(...lengths);
    return {
      width: length * CHARACTER + 2 * PADDING,
      height: (inOneLine ? 1 : 2) * LINE + PADDING,
    };
  }

  private depth(node: Shown): number {
    return this.size(node)[this.isSideways ? "width" : "height"];
  }

  private measure(node: Shown, level: number): void {
    node.breadth = this.size(node)[this.isSideways ? "height" : "width"];
    this.depths[level] = Math.max(this.depths[level] ?? 0, this.depth(node));
    for (const child of node.children) this.measure(child, level + 1);
  }

  /** `along` runs along a level, and `down` from the root toward the leaves. */
  private point(along: number, down: number): Point {
    return this.isSideways ? { x: down, y: along } : { x: along, y: down };
  }

  private add(node: Shown, level: number, along: number, down: number): void {
    this.nodes.append(this.box(node, level, this.point(along - node.breadth / 2, down)));
    const end = down + (this.isSideways ? this.depth(node) : (this.depths[level] ?? 0));
    this.reach = Math.max(this.reach, end);
    const next = end + BETWEEN_LEVELS;
    const bend = next - BETWEEN_LEVELS / 2;
    const at = (along: number, down: number): string =>
      Object.values(this.point(along, down)).join();
    for (const child of node.children) {
      const to = along + child.offset;
      const corners = [
        at(along, down + this.depth(node)),
        at(along, bend),
        at(to, bend),
        at(to, next),
      ];
      this.edges.append(makeSvg("polyline", { points: corners.join(" ") }));
      this.add(child, level + 1, to, next);
    }
  }

  private box(node: Shown, level: number, { x, y }: Point): SVGElement {
    const { width, height } = this.size(node);
    const second = this.isSideways ? { dx: CHARACTER } : { x: width / 2, dy: LINE };
    const isLeaf = node.children.length === 0 && !node.isFolded;
    const box = makeSvg(
      "g",
      {
        class: classes("node", { leaf: isLeaf, folded: node.isFolded }),
        transform: `translate(${x} ${y})`,
        role: "treeitem",
        "aria-label": `${node.kind} ${node.text ?? ""}`,
        "aria-level": level + 1,
        "aria-expanded": isLeaf ? undefined : !node.isFolded,
        "data-node": node.index,
      },
      makeSvg("rect", { width, height, rx: 6 }),
      makeSvg(
        "text",
        { x: width / 2, y: LINE - 1 },
        node.kind,
        node.text !== null && makeSvg("tspan", second, node.text),
      ),
    );
    return lights(box, node.place);
  }
}
