// The tree of steps.

import type { Step, Work } from "./work";

export type History = Pick<Work, "steps" | "current">;
export const NO_HISTORY: History = { steps: [], current: 0 };

export const parentOf = (steps: Step[], node: number): number => steps[node - 1]?.[0] ?? 0;

/** The nodes from the start down to `node`. */
export function lineage(steps: Step[], node: number): number[] {
  const nodes = [node];
  for (let at = node; at > 0; at = parentOf(steps, at)) nodes.push(parentOf(steps, at));
  return nodes.reverse();
}

export function movesTo(steps: Step[], node: number): string[] {
  return lineage(steps, node).flatMap((at) => steps[at - 1]?.[1] ?? []);
}

/** Follows moves from a node, and adds those that the tree does not have yet. */
export function graft(steps: Step[], from: number, moves: string[]): { steps: Step[]; node: number } {
  const grown = [...steps];
  let node = from;
  for (const move of moves) {
    const known = grown.findIndex((step) => step[0] === node && step[1] === move);
    node = known >= 0 ? known + 1 : grown.push([node, move]);
  }
  return { steps: grown.length > steps.length ? grown : steps, node };
}

/** The last node of each branch, oldest first. */
export function branchEnds(steps: Step[]): number[] {
  const parents = new Set(steps.map(([parent]) => parent));
  return steps.map((_, at) => at + 1).filter((node) => !parents.has(node));
}

/** The branches of both. The second's current node stays current, unless it is the start. */
export function merged(first: History, second: History): History {
  const steps = branchEnds(second.steps).reduce(
    (tree, end) => graft(tree, 0, movesTo(second.steps, end)).steps,
    first.steps,
  );
  return { steps, current: graft(steps, 0, movesTo(second.steps, second.current)).node || first.current };
}

/** The child on the way to `towards` if there is one, or else the newest. */
export function childOf(steps: Step[], node: number, towards: number): number | undefined {
  const way = lineage(steps, towards);
  const onWay = way.includes(node) ? way[way.indexOf(node) + 1] : undefined;
  return onWay ?? (steps.findLastIndex(([parent]) => parent === node) + 1 || undefined);
}
