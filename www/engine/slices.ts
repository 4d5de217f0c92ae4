// Jobs that the engine does in slices, and the one Stop that ends every job.

import { signal } from "@preact/signals";
import { counted } from "../platform/messages";
import { endWorker, isSlow } from "./client";

/** The time that one slice should take. */
const SLICE_MS = 30;
const FIRST_SLICE = 16;

/** What the job under way has done so far. */
export const progress = signal<string | undefined>(undefined);

let stops = 0;
let jobs = 0;
/** What may not begin until the user acts again, so that the questions behind a stopped one need no Stop each. */
let barred: "nothing" | "replays" | "questions" = "nothing";

export const mayAsk = (): boolean => barred !== "questions";
export const mayReplay = (): boolean => barred === "nothing";

/** Sliced jobs end after their slice, and keep what they have found. */
export function endSlicedJobs(): void {
  stops++;
}

export function stop(): void {
  endSlicedJobs();
  barred = isSlow.peek() ? "questions" : "replays";
  if (isSlow.peek()) endWorker();
}

function allowJobs(): void {
  barred = "nothing";
}

for (const action of ["click", "keydown", "input", "drop", "popstate"]) {
  addEventListener(action, allowJobs, { capture: true });
}

/**
 * Calls `slice` until it gives no count. Gives the last count if it was stopped.
 * Steps differ a millionfold in cost, so each slice is offered a size that follows how long the last one took.
 */
export async function inSlices(
  describe: (count: number) => string,
  slice: (size: number) => Promise<number | undefined>,
): Promise<number | undefined> {
  const stopsBefore = stops;
  let size = FIRST_SLICE;
  jobs++;
  try {
    while (true) {
      const start = performance.now();
      const count = await slice(size);
      if (count === undefined || stops !== stopsBefore) return count;
      size = performance.now() - start < SLICE_MS ? 2 * size : Math.ceil(size / 2);
      progress.value = `${describe(count)}…`;
    }
  } finally {
    if (--jobs === 0) progress.value = undefined;
  }
}

export const countOf = (noun: string) => (count: number) => counted(count, noun);
