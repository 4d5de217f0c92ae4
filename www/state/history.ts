// The tree of steps.

import { counted } from "../platform/messages";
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

/** How long some moves are, in words. A run is written `strategy:count`, and an evaluation counts no steps. */
export function lengthOf(moves: string[]): string {
  const counts = moves.filter((move) => move !== "evaluate").map((move) => Number(/:(\d+)/.exec(move)?.[1] ?? 1));
  const steps = counted(
    counts.reduce((sum, count) => sum + count, 0),
    "step",
  );
  if (counts.length === moves.length) return steps;
  return counts.length === 0 ? "an evaluation" : `${steps} and an evaluation`;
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
  const steps = [...first.steps];
  const known = new Map(steps.map(([parent, move], at) => [`${parent} ${move}`, at + 1]));
  // The number that each of the second's nodes has in the result.
  const numbers = [0];
  for (const [oldParent, move] of second.steps) {
    const parent = numbers[oldParent] ?? 0;
    numbers.push(known.get(`${parent} ${move}`) ?? steps.push([parent, move]));
  }
  return { steps, current: numbers[second.current] || first.current };
}

/** Takes out some nodes and all below them. If the current node goes, its nearest ancestor that stays is current. */
export function without({ steps, current }: History, nodes: number[]): History {
  const cut = new Set(nodes);
  const kept: Step[] = [];
  // The new number of each node, or for one that goes, that of its nearest ancestor.
  const numbers = [0];
  for (const [at, [parent, move]] of steps.entries()) {
    if (cut.has(parent)) cut.add(at + 1);
    const newParent = numbers[parent] ?? 0;
    numbers.push(cut.has(at + 1) ? newParent : kept.push([newParent, move]));
  }
  return { steps: kept, current: numbers[current] ?? 0 };
}

/** The child on the way to `towards` if there is one, or else the newest. */
export function childOf(steps: Step[], node: number, towards: number): number | undefined {
  const way = lineage(steps, towards);
  const onWay = way.includes(node) ? way[way.indexOf(node) + 1] : undefined;
  return onWay ?? (steps.findLastIndex(([parent]) => parent === node) + 1 || undefined);
}
