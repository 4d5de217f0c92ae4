// Asks why an edge of the graph is a step.

import { signal } from "@preact/signals";

/** While an edge is pointed at: takes that step, and opens its derivation. */
export const pointedStep = signal<(() => void) | undefined>(undefined);
