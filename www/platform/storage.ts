// The browser's storage, which may be full, blocked or not for keeps.

import { signal } from "@preact/signals";
import { complain } from "./messages";

const PREFIX = "lambda-diamond:";
type Area = "localStorage" | "sessionStorage";

/** An embedded view stores nothing. */
export const isEmbedded = new URLSearchParams(location.search).get("embed") === "1";

/** What local storage has refused. It is recalled like the rest, for as long as the tab is open. */
const refused = new Map<string, string>();
/** Changes with local storage, so that whatever shows it can follow. */
export const storageRevision = signal(0);

/** The keys of what a user has made, and would miss. */
const PRECIOUS = /^(work|deck|answers|marking)/;

export const hasUnkeptWork = (): boolean => !isEmbedded && [...refused.keys()].some((key) => PRECIOUS.test(key));

export function recall(area: Area, key: string): string | undefined {
  if (area === "localStorage" && refused.has(key)) return refused.get(key);
  try {
    return isEmbedded ? undefined : (window[area].getItem(PREFIX + key) ?? undefined);
  } catch {
    return undefined;
  }
}

/** Gives the reason, if it is refused. */
function write(area: Area, key: string, text: string): "full" | "blocked" | undefined {
  if (isEmbedded) return "blocked";
  try {
    window[area].setItem(PREFIX + key, text);
    return undefined;
  } catch (error) {
    return error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
  }
}

/** Tells whether it was stored. The tab's history stands in for the session's storage, so only the other complains. */
export function remember(area: Area, key: string, text: string): boolean {
  const refusal = write(area, key, text);
  if (area === "sessionStorage") return !refusal;
  if (refusal) refused.set(key, text);
  else refused.delete(key);
  storageRevision.value = storageRevision.peek() + 1;
  if (refusal && !isEmbedded) {
    complain(
      `The browser’s storage is ${refusal}, so this work lasts only while the tab is open. Save it to a file, or share it.`,
    );
  }
  return !refusal;
}

export function forget(key: string): void {
  refused.delete(key);
  if (recall("localStorage", key) !== undefined) localStorage.removeItem(PREFIX + key);
  storageRevision.value = storageRevision.peek() + 1;
}

function keysInStorage(): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []));
  } catch {
    return [];
  }
}

export const storedKeys = (start: string): string[] =>
  [...new Set([...keysInStorage(), ...refused.keys()])].filter((key) => key.startsWith(start));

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
