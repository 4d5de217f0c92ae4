// What the page tells the user, outside the views.

import { signal } from "@preact/signals";

export const message = signal<{ text: string; isError: boolean } | undefined>(undefined);
/** For screen readers alone. */
export const announcement = signal("");

export const describe = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function inform(text: string): void {
  const shown = { text, isError: false };
  message.value = shown;
  setTimeout(() => {
    if (message.peek() === shown) message.value = undefined;
  }, 5000);
}

/** A wait that is shorter than this is not worth a word. */
export const PATIENCE_MS = 700;

/** A job that the user has stopped, or has made pointless. */
export class Stopped extends Error {
  static readonly MESSAGE = "Stopped. Your work is kept.";

  constructor() {
    super(Stopped.MESSAGE);
  }
}

/** It stays until it is dismissed. */
export function complain(error: unknown): void {
  if (error instanceof Stopped) return;
  message.value = { text: describe(error), isError: true };
}

export function counted(count: number, noun: string): string {
  // The first use of a locale takes longer than a frame, and a first step should not wait for it.
  const digits = count < 1000 ? String(count) : count.toLocaleString("en");
  return `${digits} ${noun}${count === 1 ? "" : "s"}`;
}
