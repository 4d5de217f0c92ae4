// Work and decks kept in the browser. Each piece has a key of its own, so nothing that is opened overwrites another.

import { askToPersist, recall, remember, storedKeys } from "../platform/storage";

export type Kind = "work" | "deck";

let lastKeyTime = 0;

/** Keys sort by the time at which the work was begun, even if two are made at once. */
export function newKey(kind: Kind = "work"): string {
  lastKeyTime = Math.max(Date.now(), lastKeyTime + 1);
  return `${kind}:${lastKeyTime}-${Math.random().toString(36).slice(2, 8)}`;
}

/** Tells whether it was stored. If not, it stays on the shelf for as long as the tab is open. */
export function shelve(key: string, text: string): boolean {
  const isStored = remember("localStorage", key, text);
  askToPersist();
  return isStored;
}

export const unshelve = (key: string): string | undefined => recall("localStorage", key);

/** Newest first. */
export const shelvedKeys = (kind: Kind = "work"): string[] => storedKeys(`${kind}:`).sort().reverse();

export const begunAt = (key: string): Date => new Date(Number.parseInt(key.slice(key.indexOf(":") + 1), 10));
