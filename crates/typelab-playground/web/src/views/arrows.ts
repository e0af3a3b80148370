// Draws an arrow from each pointer in a picture of memory to what it points at.

import { makeSvg } from "../dom";

/** Arrows run in lanes beside the frames. All but the number of `LANES` are in pixels. */
const LANE = 12;
const LANES = 5;
const HEAD = 7;
const CORNER = 8;

export function drawArrows(memory: HTMLElement): void {
  memory.querySelector(".arrows")?.remove();
  const origin = memory.getBoundingClientRect();
  const local = (element: Element): DOMRect => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return new DOMRect(x - origin.x, y - origin.y, width, height);
  };
  const edge = Math.max(0, ...[...memory.querySelectorAll(".frame")].map((it) => local(it).right));
  const svg = makeSvg("svg", { class: "arrows", "aria-hidden": true });
  const lanes = new Map<Element, number>();
  for (const pointer of memory.querySelectorAll<HTMLElement>("[data-target]")) {
    const target = memory.querySelector(`[data-key="${pointer.dataset.target ?? ""}"]`);
    if (!target || target === pointer) continue;
    // Arrows to one place share a lane.
    const lane = lanes.get(target) ?? lanes.size % LANES;
    lanes.set(target, lane);
    svg.append(arrow(local(pointer), local(target), edge + LANE * (lane + 1), isInArray(target)));
  }
  memory.append(svg);
}

function isInArray(target: Element): boolean {
  return target.parentElement?.classList.contains("slot") ?? false;
}

/** It leaves to the right, and comes back from there; to an array's cell, from below. */
function arrow(from: DOMRect, to: DOMRect, lane: number, fromBelow: boolean): SVGElement {
  const start = from.top + from.height / 2;
  const level = fromBelow ? to.bottom + HEAD + 3 : to.top + to.height / 2;
  const turn = Math.sign(level - start) * CORNER;
  const around =
    `M${from.right},${start} H${lane - CORNER} q${CORNER},0 ${CORNER},${turn} ` +
    `V${level - turn} q0,${turn} ${-CORNER},${turn}`;
  const middle = to.left + to.width / 2;
  const [end, head] = fromBelow
    ? [`H${middle} V${to.bottom + HEAD}`, `M${middle},${to.bottom} l-4,${HEAD} h8 z`]
    : [`H${to.right + HEAD}`, `M${to.right},${level} l${HEAD},-4 v8 z`];
  return makeSvg(
    "g",
    "arrow",
    makeSvg("path", { d: `${around} ${end}` }),
    makeSvg("path", { class: "head", d: head }),
    makeSvg("circle", { cx: from.right, cy: start, r: 3 }),
  );
}
