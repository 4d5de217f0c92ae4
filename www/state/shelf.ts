// Work kept in the browser. Each piece has a key of its own, so nothing that is opened overwrites another.

import { signal } from "@preact/signals";
import { complain } from "../platform/messages";

const PREFIX = "lambda-diamond:";
const WORK = "work:";
type Area = "localStorage" | "sessionStorage";

/** An embedded view stores nothing. */
export const isEmbedded = new URLSearchParams(location.search).get("embed") === "1";

let hasComplained = false;

export function recall(area: Area, key: string): string | undefined {
  try {
    return isEmbedded ? undefined : (window[area].getItem(PREFIX + key) ?? undefined);
  } catch {
    return undefined;
  }
}

export function remember(area: Area, key: string, text: string): boolean {
  if (isEmbedded) return false;
  try {
    window[area].setItem(PREFIX + key, text);
    return true;
  } catch (error) {
    const cause = error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
    if (!hasComplained) {
      complain(
        `The browser’s storage is ${cause}, so this work lasts only while the tab is open. Save it to a file, or share it.`,
      );
    }
    hasComplained = true;
    return false;
  }
}

/** What storage refused. */
const unstored = new Map<string, string>();
export const shelfVersion = signal(0);

let lastKeyTime = 0;

/** Keys sort by the time at which the work was begun, even if two are made at once. */
export function newKey(): string {
  lastKeyTime = Math.max(Date.now(), lastKeyTime + 1);
  return `${WORK}${lastKeyTime}-${Math.random().toString(36).slice(2, 8)}`;
}

/** Whether the browser has promised not to delete the storage by itself. */
export const isPersistent = signal(false);
let hasAskedToPersist = false;

/** Firefox asks the user, so this waits until there is something to keep. */
export function askToPersist(): void {
  if (hasAskedToPersist || isEmbedded) return;
  hasAskedToPersist = true;
  navigator.storage?.persist?.().then(
    (isGranted) => {
      isPersistent.value = isGranted;
    },
    () => {},
  );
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
  if (recall("localStorage", key) !== undefined) localStorage.removeItem(PREFIX + key);
  unstored.delete(key);
  shelfVersion.value++;
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX + WORK) ? key.slice(PREFIX.length) : []));
  } catch {
    return [];
  }
}

/** Newest first. */
export const shelvedKeys = (): string[] => [...new Set([...storedKeys(), ...unstored.keys()])].sort().reverse();

export const begunAt = (key: string): Date => new Date(Number.parseInt(key.slice(WORK.length), 10));
