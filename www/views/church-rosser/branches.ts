// The two branches that the tiling and the proof are about.

import { branchEnds, lineage, movesTo } from "../../state/history";
import { ask } from "../../state/store";
import type { Work } from "../../state/work";

const TRIES = 20;

export const SCRAMBLED = "The history has no two branches yet, so these two are scrambled.";

export interface Branches {
  /** The nodes at their ends, and the one at which they part. */
  left: number;
  right: number;
  fork: number;
  /** The moves to that node. */
  stem: string[];
  /** The moves of each, from the start. Absent unless the history has two branches. */
  sides: [string[], string[]] | undefined;
}

export function branchesOf({ steps, selection }: Work): Branches {
  const ends = branchEnds(steps);
  const [left, right] = [selection.leftBranch ?? ends.at(-2) ?? 0, selection.rightBranch ?? ends.at(-1) ?? 0];
  if (ends.length < 2) return { left, right, fork: 0, stem: [], sides: undefined };
  const toRight = new Set(lineage(steps, right));
  const fork = lineage(steps, left).findLast((node) => toRight.has(node)) ?? 0;
  return { left, right, fork, stem: movesTo(steps, fork), sides: [movesTo(steps, left), movesTo(steps, right)] };
}

/** Two scrambled reductions of the start that begin differently, if it has such. */
export async function scrambled(seed: number): Promise<[string[], string[]]> {
  const left = await ask("scramble", { moves: [], seed });
  let right = left;
  for (let attempt = 1; attempt <= TRIES && right[0] === left[0]; attempt++) {
    const other = await ask("scramble", { moves: [], seed: seed + attempt });
    if (other.join() !== left.join()) right = other;
  }
  return [left.slice(0, 3), right.slice(0, 3)];
}

/** A seed that the last two have not used. */
export const nextSeed = (seed: number): number => seed + TRIES;
