// Places the nodes of a tree so that none overlap, and each parent is midway between its children.

export interface Branch {
  /** How much room it takes along its level. */
  breadth: number;
  children: Branch[];
  /** Its middle, from that of its parent. `arrange` sets it. */
  offset: number;
}

/** For each level of a subtree, from its root down: how far it reaches to either side. */
export type Contour = [low: number, high: number][];

/**
 * Pushes each subtree as close to its elder siblings as their contours let it. Where the nodes of
 * a level are not in line, subtrees must not reach under one another, so each counts as one block.
 */
export function arrange(branch: Branch, gap: number, isInLine: boolean): Contour {
  const below: Contour = [];
  for (const child of branch.children) {
    const contour = arrange(child, gap, isInLine);
    const needed = contour.map(([low], level) => (below[level]?.[1] ?? -Infinity) + gap - low);
    child.offset = below.length > 0 ? Math.max(...needed) : 0;
    contour.forEach(([low, high], level) => {
      below[level] = [below[level]?.[0] ?? low + child.offset, high + child.offset];
    });
  }
  const middle = (branch.children.at(-1)?.offset ?? 0) / 2;
  for (const child of branch.children) child.offset -= middle;
  const shifted: Contour = below.map(([low, high]) => [low - middle, high - middle]);
  const contour: Contour = [[-branch.breadth / 2, branch.breadth / 2], ...shifted];
  return isInLine ? contour : [extent(contour)];
}

export function extent(contour: Contour): Contour[0] {
  return [Math.min(...contour.map(([low]) => low)), Math.max(...contour.map(([, high]) => high))];
}
