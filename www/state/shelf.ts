// Work and decks kept in the browser. Each piece has a key of its own, so nothing that is opened overwrites another.

import { signal } from "@preact/signals";
import { askToPersist, forget, recall, remember, storedKeys } from "../platform/storage";

type Kind = "work" | "deck";

/** What storage refused. */
const unstored = new Map<string, string>();
export const shelfVersion = signal(0);

let lastKeyTime = 0;

/** Keys sort by the time at which the work was begun, even if two are made at once. */
export function newKey(kind: Kind = "work"): string {
  lastKeyTime = Math.max(Date.now(), lastKeyTime + 1);
  return `${kind}:${lastKeyTime}-${Math.random().toString(36).slice(2, 8)}`;
}

/** Tells whether it was stored. If not, it stays on the shelf for as long as the tab is open. */
export function shelve(key: string, text: string): boolean {
  const isStored = remember("localStorage", key, text);
  if (isStored) unstored.delete(key);
  else unstored.set(key, text);
  shelfVersion.value++;
  askToPersist();
  return isStored;
}

export const unshelve = (key: string): string | undefined => unstored.get(key) ?? recall("localStorage", key);

export function discard(key: string): void {
  forget(key);
  unstored.delete(key);
  shelfVersion.value++;
}

/** Newest first. */
export function shelvedKeys(kind: Kind = "work"): string[] {
  const waiting = [...unstored.keys()].filter((key) => key.startsWith(kind));
  return [...new Set([...storedKeys(`${kind}:`), ...waiting])].sort().reverse();
}

export const begunAt = (key: string): Date => new Date(Number.parseInt(key.slice(key.indexOf(":") + 1), 10));
