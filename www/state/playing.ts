// A run that plays each of its steps.

import { signal } from "@preact/signals";
import { step } from "./jobs";
import { untilStill } from "./motion";
import { work } from "./store";

/** One press plays no more moves than this, since a term may have no end. */
const MOST_PLAYED = 500;

/** Whether Run plays its steps, rather than jumping to their end. */
export const playsRuns = signal(false);
export const playing = signal<symbol | undefined>(undefined);

export function pause(): void {
  playing.value = undefined;
}

/** Anything else that the user does to the work ends it. */
export async function play(): Promise<void> {
  const own = Symbol();
  playing.value = own;
  for (let count = 0; count < MOST_PLAYED && playing.peek() === own; count++) {
    const from = work.peek().current;
    await step();
    const stepped = work.peek();
    if (stepped.current === from) break;
    await untilStill();
    if (work.peek() !== stepped) break;
  }
  if (playing.peek() === own) pause();
}
