// Work that the engine does in slices, with a count and a way to stop.

import { signal } from "@preact/signals";
import { ask } from "../engine/client";
import { complain, counted } from "./messages";
import { edition, goTo, inTurn, moves, nextNode, work } from "./store";

export const FIRST_BUDGET = 10_000;
const MAX_BUDGET = 100_000_000;

export const progress = signal<{ text: string; stop: () => void } | undefined>(undefined);
/** How the last run ended. It is shown while its node is current. */
export const outcome = signal<
  { edition: number | undefined; node: number; message: string; nextBudget: number | undefined } | undefined
>(undefined);

/** Calls `slice` until it gives no count. Gives the last count if it was stopped. */
export async function inSlices(noun: string, slice: () => Promise<number | undefined>): Promise<number | undefined> {
  const startedIn = edition.peek();
  let isStopped = false;
  const stop = (): void => {
    isStopped = true;
  };
  try {
    for (let count = await slice(); count !== undefined; count = await slice()) {
      if (isStopped || edition.peek() !== startedIn) return count;
      progress.value = { text: `${counted(count, noun)}…`, stop };
    }
    return undefined;
  } finally {
    if (progress.peek()?.stop === stop) progress.value = undefined;
  }
}

/** One step by the strategy. */
export function step(): void {
  void inTurn(async () => {
    const { current, settings } = work.peek();
    if (edition.peek() === undefined) return;
    const { next } = await ask("steps", moves.peek(), settings.strategy, 0);
    if (next !== undefined) goTo(current, [next]);
  });
}

/** Along the history where it goes on, and else by the strategy. */
export function forward(): void {
  void inTurn(async () => {
    const next = nextNode();
    if (next === undefined) step();
    else goTo(next);
  });
}

let isRunning = false;

async function finish(
  job: () => Promise<{ moves: string[]; message: string; resumable: boolean }>,
  budget: number,
): Promise<void> {
  if (isRunning) return;
  isRunning = true;
  const [{ current }, startedIn] = [work.peek(), edition.peek()];
  try {
    const end = await job();
    if (edition.peek() !== startedIn) return;
    goTo(current, end.moves);
    const nextBudget = end.resumable ? Math.min(100 * budget, MAX_BUDGET) : undefined;
    outcome.value = { edition: startedIn, node: work.peek().current, message: end.message, nextBudget };
  } catch (error) {
    if (edition.peek() === startedIn) complain(error);
  } finally {
    isRunning = false;
  }
}

export function run(budget: number): void {
  let size = 16;
  // Steps differ a millionfold in cost, so each slice is sized by how long the last one took.
  async function slice(): Promise<number | undefined> {
    const start = performance.now();
    const count = await ask("advanceRun", size);
    size = performance.now() - start < 30 ? 2 * size : Math.ceil(size / 2);
    return count;
  }
  void inTurn(async () => {
    void finish(async () => {
      await ask("startRun", moves.peek(), work.peek().settings.strategy, budget);
      await inSlices("step", slice);
      return ask("finishRun");
    }, budget);
  });
}

export const skipToNormalForm = (): void => void finish(() => ask("evaluate", moves.peek()), 0);
